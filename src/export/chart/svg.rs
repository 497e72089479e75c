//! A chart as SVG, for a paper. Its series differ in shape too, so that it reads in grey.

use std::io::{self, Write};

use itertools::Itertools;
use svg::{
    Node,
    node::element::{Group, Path},
};
use unicode_width::UnicodeWidthStr;

use super::{Axis, Chart, Point, Series};
use crate::{
    export::{
        figure::LETTER_WIDTH,
        geometry::Vector,
        svg::{blank_document, line, text},
    },
    text::grouped,
};

/// The top left corner and the size of the area between the axes, in points.
const CORNER: Vector = Vector::new(72.0, 12.0);
const SIZE: Vector = Vector::new(340.0, 210.0);
const LEGEND_LINE: f64 = 15.0;
/// These stay apart for colour-blind readers too.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00"];
/// A circle, a square, a triangle, a diamond and a triangle on its tip, each drawn from its centre.
const MARKS: [&str; 5] = [
    "m-3,0 a3,3 0 1 0 6,0 a3,3 0 1 0 -6,0z",
    "m-2.6,-2.6 h5.2 v5.2 h-5.2z",
    "m0,-3.6 l3.4,6 h-6.8z",
    "m0,-3.8 l3.8,3.8 l-3.8,3.8 l-3.8,-3.8z",
    "m0,3.6 l3.4,-6 h-6.8z",
];

/// A later line has ever wider gaps, through which an earlier one on the same course shows.
const DASHES: [&str; 5] = ["none", "9 6", "5 10", "2 13", "0.8 14.2"];

/// The two axes, which turn numbers into places.
struct Axes {
    across: Axis,
    up: Axis,
}

impl Chart {
    /// Writes a line through each series' means, on a band from its least to its greatest counts.
    pub fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let counts = self.points().flat_map(|point| [point.least, point.greatest]);
        let axes = Axes { across: self.horizontal(), up: Self::vertical(counts) };
        let has_band = self.points().any(|point| point.least < point.greatest);
        let legend = CORNER + Vector::new(0.0, SIZE.y + 50.0);
        let row = |number: usize| legend + Vector::new(0.0, LEGEND_LINE * number as f64);
        let longest = self.series.iter().map(|series| series.name.width()).max().unwrap_or(0);
        let width = CORNER.x + 24.0 + SIZE.x.max(LETTER_WIDTH * longest as f64 + 12.0);
        let height = row(self.series.len() + usize::from(has_band)).y;

        let mut document = blank_document(Vector::new(width, height)).add(axes.drawing(self));
        for (number, series) in self.series.iter().enumerate() {
            document.append(axes.band(series).set("fill", COLOURS[number % COLOURS.len()]));
        }
        let label = |words, place| text(words, place, 10).set("text-anchor", "start");
        for (number, series) in self.series.iter().enumerate() {
            let means = series.points.iter().map(|point| axes.place(point.at as f64, point.mean));
            let means = means.collect_vec();
            let sample = [0.0, 12.0, 24.0].map(|x| row(number) + Vector::new(x, 0.0));
            document.append(marked_line(&means, &means, number));
            document.append(marked_line(&sample, &sample[1..2], number));
            document.append(label(&series.name, row(number) + Vector::new(30.0, 0.0)));
        }
        if has_band {
            document
                .append(label("shaded: from the least to the greatest", row(self.series.len())));
        }
        writeln!(out, "{document}")
    }
}

impl Axes {
    fn place(&self, across: f64, up: f64) -> Vector {
        Vector::new(self.x(across), self.y(up))
    }

    /// The marks at either end keep a little way from the frame.
    fn x(&self, number: f64) -> f64 {
        CORNER.x + SIZE.x * (0.03 + 0.94 * self.across.share(number))
    }

    fn y(&self, number: f64) -> f64 {
        CORNER.y + SIZE.y * (1.0 - self.up.share(number))
    }

    /// The grid, the two axes, and their numbers and titles.
    fn drawing(&self, chart: &Chart) -> Group {
        let end = CORNER + SIZE;
        let stroke = |places: &[Vector], colour| line(&course(places), colour, 0.7);
        let mut group = Group::new();
        for &tick in &self.up.ticks {
            let [left, right] = [CORNER.x, end.x].map(|x| Vector::new(x, self.y(tick as f64)));
            group.append(stroke(&[left, right], "#dddddd"));
            let number = text(&grouped(tick as usize), left - Vector::new(5.0, 0.0), 9);
            group.append(number.set("text-anchor", "end"));
        }
        for &tick in &self.across.ticks {
            let below = |down| Vector::new(self.x(tick as f64), end.y + down);
            group.append(stroke(&[below(0.0), below(4.0)], "black"));
            group.append(text(&grouped(tick as usize), below(12.0), 9));
        }
        let middle = CORNER + SIZE * 0.5;
        let up_title = text(&self.up.title(&chart.up), Vector::new(-middle.y, 12.0), 10);
        group
            .add(stroke(&[CORNER, Vector::new(CORNER.x, end.y), end], "black"))
            .add(text(&self.across.title(&chart.across), Vector::new(middle.x, end.y + 28.0), 10))
            .add(up_title.set("transform", "rotate(-90)"))
    }

    /// The area between a series' least and greatest counts.
    fn band(&self, series: &Series) -> Path {
        let edge = |count: fn(&Point) -> f64| {
            series.points.iter().map(move |point| self.place(point.at as f64, count(point)))
        };
        let outline = edge(|point| point.least).chain(edge(|point| point.greatest).rev());
        Path::new().set("d", course(&outline.collect_vec())).set("fill-opacity", 0.13)
    }
}

/// A line with marks, in the look of the series of this number.
fn marked_line(line: &[Vector], marks: &[Vector], number: usize) -> Group {
    let colour = COLOURS[number % COLOURS.len()];
    let shape = MARKS[number % MARKS.len()];
    let marks = marks.iter().map(|place| format!("M{} {shape}", place.written())).join(" ");
    let line = Path::new().set("d", course(line));
    // Hollow marks let those of another series show through.
    let group = Group::new().set("fill", "none").set("stroke", colour).set("stroke-width", 1.1);
    let dashes = DASHES[number % DASHES.len()];
    group.add(line.set("stroke-dasharray", dashes)).add(Path::new().set("d", marks))
}

/// Straight lines through these places.
fn course(places: &[Vector]) -> String {
    format!("M{}", places.iter().map(|place| place.written()).join(" L"))
}
