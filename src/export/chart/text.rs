//! A chart in plain text, which reads the same in a file as on a terminal.

use std::io::{self, Write};

use itertools::Itertools;

use super::{Axis, Chart};
use crate::text::grouped;

const COLUMNS: usize = 61;
/// So many marks may stand to the right of one with which they coincide.
const MOST_BESIDE: usize = 3;
/// The most rows above the lowest.
const HEIGHT: usize = 16;
const LINE_WIDTH: usize = 80;
const MARKS: &str = "ox+#%@&=abcdefghijklmnpqrstuvwyz";
/// Stands for marks that coincide, and find no room side by side.
const SHARED: char = '*';

impl Chart {
    /// Writes the means as a scatter plot, with axes and a legend.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let across = self.horizontal();
        let up = Self::vertical(self.points().map(|point| point.mean));
        let height = self.text_height(&up);
        let mut cells = vec![[' '; COLUMNS + MOST_BESIDE]; height + 1];
        let mut hidden = Vec::new();
        for (series, mark) in self.series.iter().zip(MARKS.chars().cycle()) {
            for point in &series.points {
                let row = cell(&up, point.mean, height);
                let column = cell(&across, point.at as f64, COLUMNS - 1);
                if [' ', mark].contains(&cells[row][column]) {
                    cells[row][column] = mark;
                } else {
                    hidden.push((row, column, mark));
                }
            }
        }
        let mut has_moved = false;
        for (row, column, mark) in hidden.into_iter().unique() {
            let mut beside = cells[row].iter_mut().skip(column).take(1 + MOST_BESIDE);
            match beside.find(|own| **own == ' ') {
                Some(free) => (*free, has_moved) = (mark, true),
                None => cells[row][column] = SHARED,
            }
        }
        let margin = up.ticks.last().map_or(0, |&tick| grouped(tick as usize).len()).max(5);
        writeln!(out, "{}", up.title(&self.up))?;
        for (row, marks) in cells.iter().enumerate().rev() {
            let tick = up.ticks.iter().find(|&&tick| cell(&up, tick as f64, height) == row);
            let (label, edge) =
                tick.map_or((String::new(), '│'), |&tick| (grouped(tick as usize), '┤'));
            let line = format!("{label:>margin$} {edge} {}", String::from_iter(marks));
            writeln!(out, "{}", line.trim_end())?;
        }
        let (rule, labels) = horizontal_ticks(&across, margin);
        writeln!(out, "{rule}\n{labels}")?;
        let indent = " ".repeat(margin + 3);
        let title = format!("{indent}{:^COLUMNS$}", across.title(&self.across));
        writeln!(out, "{}", title.trim_end())?;
        let entries = self.series.iter().zip(MARKS.chars().cycle());
        let entries = entries.map(|(series, mark)| format!("{mark} {}", series.name));
        let has_shared = cells.iter().flatten().any(|&mark| mark == SHARED);
        let entries = entries.chain(has_shared.then(|| format!("{SHARED} several")));
        let remark = has_moved.then(|| "(marks that coincide stand side by side)".to_owned());
        let entries = entries.chain(remark).collect_vec();
        let fits = indent.len() + entries.join("   ").len() <= LINE_WIDTH;
        let gap = if fits { "   ".to_owned() } else { format!("\n{indent}") };
        writeln!(out, "{indent}{}", entries.join(&gap))
    }

    /// The rows above the lowest. A linear axis gets as many between any two ticks, and none
    /// that only a fraction could reach if all counts are whole.
    fn text_height(&self, up: &Axis) -> usize {
        let [first, .., last] = up.ticks[..] else { return HEIGHT };
        let span = (last - first) as usize;
        let intervals = up.ticks.len() - 1;
        match self.points().all(|point| point.mean.fract() == 0.0) {
            _ if up.is_logarithmic => HEIGHT,
            true if span <= HEIGHT => span,
            _ => HEIGHT / intervals * intervals,
        }
    }
}

/// The cell, from 0 to `last`, that is nearest to a number's place on the axis.
#[expect(clippy::cast_sign_loss, reason = "a share is not negative")]
fn cell(axis: &Axis, number: f64, last: usize) -> usize {
    (axis.share(number) * last as f64).round() as usize
}

/// The line of the horizontal axis, and the line of its numbers. Those that would touch are left out.
fn horizontal_ticks(axis: &Axis, margin: usize) -> (String, String) {
    let mut rule = ['─'; COLUMNS];
    let mut labels = String::new();
    for &tick in &axis.ticks {
        let column = cell(axis, tick as f64, COLUMNS - 1);
        let label = grouped(tick as usize);
        let start = (margin + 3 + column).saturating_sub(label.len() / 2);
        if start > labels.len() {
            rule[column] = '┬';
            labels = format!("{labels:start$}{label}");
        }
    }
    (format!("{:margin$} └─{}", "", String::from_iter(rule)), labels)
}
