//! Values under each other. C has a column for each colour, so that the leftmost difference decides.

use std::{cmp::Reverse, collections::BTreeSet};

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Compared, ValueText, line::number};
use crate::{
    game::Vertex,
    present::Notation,
    solver::valuation::{Criterion, FullValue, ParityParts},
    text::decimal,
};

/// A list of values as lines of text.
#[derive(Default)]
pub struct ValueColumns {
    /// The names of the columns. It is empty if each value stands on its own.
    pub title: String,
    pub rows: Vec<ValueText>,
}

impl ValueColumns {
    pub fn width(&self) -> usize {
        self.rows.iter().map(ValueText::width).fold(self.title.width(), usize::max)
    }
}

/// One column: its title, and for each row its text and whether that decides.
struct Column {
    title: &'static str,
    cells: Vec<(String, bool)>,
}

impl Column {
    fn width(&self) -> usize {
        self.cells.iter().map(|(text, _)| text.width()).fold(self.title.width(), usize::max)
    }
}

impl Notation {
    /// The values in columns if what decides fits in `width` that way, and else each on its own.
    pub fn listed(&self, values: &[Compared], width: usize) -> ValueColumns {
        let columns = match values.first().map(|first| &first.value) {
            Some(FullValue::Parity(_)) if values.len() > 1 => self.parity_columns(values, width),
            Some(FullValue::MeanPayoff { .. }) => self.mean_payoff_columns(values),
            _ => Vec::new(),
        };
        let aligned = aligned(&columns, values.len());
        if !columns.is_empty() && aligned.width() <= width {
            return aligned;
        }
        let rows = values.iter().map(|value| self.compared(value, width)).collect();
        ValueColumns { title: String::new(), rows }
    }

    fn parity_columns(&self, values: &[Compared], width: usize) -> Vec<Column> {
        let rows = values.iter().filter_map(|compared| match &compared.value {
            FullValue::Parity(parts) => Some((parts, compared.difference.as_ref())),
            _ => None,
        });
        let rows = rows.collect_vec();
        let column = |title, criterion, text: &dyn Fn(&ParityParts) -> String| {
            let cells = rows.iter().map(|(parts, difference)| {
                (text(parts), difference.is_some_and(|own| own.criterion == criterion))
            });
            Column { title, cells: cells.collect() }
        };
        let dominant = column("c", Criterion::Dominant, &|parts| self.member(parts.dominant));
        let distance = column("d", Criterion::Distance, &|parts| parts.distance.to_string());

        let deciding =
            rows.iter().filter_map(|(_, difference)| difference.as_ref()?.member).collect_vec();
        // A column would have to say of each row whether it has the member.
        let is_unknown = |member| rows.iter().any(|(parts, _)| self.is_below_cut(parts, member));
        if deciding.iter().copied().any(is_unknown) {
            return Vec::new();
        }
        let counts = rows.iter().flat_map(|(parts, _)| parts.passed.iter().copied()).counts();
        let height = |vertex: Vertex| Reverse((self.game.significance(vertex), vertex));
        let members = counts.keys().chain(&deciding).copied().sorted_by_key(|&own| height(own));
        let members = members.dedup().collect_vec();
        let is_cut = rows.iter().any(|(parts, _)| parts.is_cut);
        let room =
            width.saturating_sub(dominant.width() + distance.width() + 3 + 2 * usize::from(is_cut));
        let is_shared = |member| counts.get(&member) == Some(&rows.len());
        let shown = self.shown_members(&members, &deciding, &is_shared, room);

        let mut columns = Vec::new();
        let has = |parts: &ParityParts, member: Vertex| {
            parts.passed.binary_search_by_key(&height(member), |&own| height(own)).is_ok()
        };
        let places = (0..members.len()).collect_vec();
        for group in places.chunk_by(|a, b| !shown.contains(a) && !shown.contains(b)) {
            let member = members[group[0]];
            let cells = rows.iter().map(|(parts, difference)| {
                let decides = difference.is_some_and(|own| own.member == Some(member));
                let has_any = group.iter().any(|&place| has(parts, members[place]));
                let text = match (shown.contains(&group[0]), has_any) {
                    (true, true) => self.member(member),
                    (true, false) if decides => "no".to_owned(),
                    (false, true) => "…".to_owned(),
                    (_, false) => String::new(),
                };
                (text, decides)
            });
            columns.push(Column { title: "", cells: cells.collect() });
        }
        if is_cut || members.is_empty() {
            let cells = rows
                .iter()
                .map(|(parts, _)| (if parts.is_cut { "…" } else { "" }.to_owned(), false));
            columns.push(Column { title: "", cells: cells.collect() });
        }
        columns[0].title = "C";
        for ((text, _), (parts, difference)) in columns[0].cells.iter_mut().zip(&rows) {
            if parts.passed.is_empty() && difference.is_none_or(|own| own.member.is_none()) {
                "∅".clone_into(text);
            }
        }
        [dominant].into_iter().chain(columns).chain([distance]).collect()
    }

    /// The places of the members that get a column: those that decide, and as many others as fit.
    /// The highest come first, and those that every row has last.
    fn shown_members(
        &self,
        members: &[Vertex],
        deciding: &[Vertex],
        is_shared: &dyn Fn(Vertex) -> bool,
        room: usize,
    ) -> BTreeSet<usize> {
        let needs = |shown: &BTreeSet<usize>| {
            let ends = shown.iter().copied().chain([members.len()]);
            let starts = [0].into_iter().chain(shown.iter().map(|place| place + 1));
            let folds = starts.zip(ends).filter(|(start, end)| start < end).count();
            let width = |&place: &usize| {
                let least = if deciding.contains(&members[place]) { "no".len() } else { 1 };
                self.member(members[place]).width().max(least) + 1
            };
            shown.iter().map(width).sum::<usize>() + 2 * folds
        };
        let mut shown: BTreeSet<_> =
            members.iter().positions(|own| deciding.contains(own)).collect();
        let others = (0..members.len()).filter(|place| !shown.contains(place));
        for place in others.sorted_by_key(|&place| is_shared(members[place])) {
            shown.insert(place);
            if needs(&shown) > room {
                shown.remove(&place);
                break;
            }
        }
        shown
    }

    fn mean_payoff_columns(&self, values: &[Compared]) -> Vec<Column> {
        let mut columns =
            ["mean", "potential", "tie-break"].map(|title| Column { title, cells: Vec::new() });
        for Compared { value, difference } in values {
            let FullValue::MeanPayoff { mean, potential, route } = value else { continue };
            let cell = |criterion, own| match difference {
                Some(difference) if difference.criterion == criterion => {
                    (number(own, difference), true)
                }
                _ => (decimal(own), false),
            };
            let tie = match difference.as_ref().map(|difference| difference.criterion) {
                Some(Criterion::Cycle) => {
                    (format!("cycle of {}", self.name_within(route.anchor, 8)), true)
                }
                Some(Criterion::Route) => ("route".to_owned(), true),
                _ => (String::new(), false),
            };
            let cells = [cell(Criterion::Mean, mean), cell(Criterion::Potential, potential), tie];
            for (column, cell) in columns.iter_mut().zip(cells) {
                column.cells.push(cell);
            }
        }
        let is_used = |column: &Column| column.cells.iter().any(|(text, _)| !text.is_empty());
        columns.into_iter().filter(is_used).collect()
    }
}

/// Sets the columns side by side, each against its right edge. The first and last stand apart.
fn aligned(columns: &[Column], row_count: usize) -> ValueColumns {
    let mut lines =
        ValueColumns { title: String::new(), rows: vec![ValueText::default(); row_count] };
    for (place, column) in columns.iter().enumerate() {
        let gap = match place {
            0 => 0,
            _ if place == 1 || place + 1 == columns.len() => 2,
            _ => 1,
        };
        let width = gap + column.width();
        let padding = |text: &str| " ".repeat(width - text.width());
        lines.title += &(padding(column.title) + column.title);
        for (row, (text, decides)) in lines.rows.iter_mut().zip(&column.cells) {
            row.push(&padding(text));
            row.push_part(text, *decides);
        }
    }
    lines
}
