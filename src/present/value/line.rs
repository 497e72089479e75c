//! A value in the paper's notation, such as `(1, {44, 43, …}, 8)`.

use std::{cmp::Reverse, collections::BTreeMap};

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Compared, ValueText};
use crate::{
    game::{Rational, Vertex},
    present::Notation,
    solver::valuation::{Criterion, FullValue, ParityParts},
    text::decimal,
};

/// A member of C takes at least this many columns, with its comma.
const NARROWEST_MEMBER: usize = 3;

/// The members of a C that are written, by their places in it.
type Shown = BTreeMap<usize, Vertex>;

/// A member of C as it is written, or else a `…` or a gap.
struct Cell {
    word: String,
    member: Option<Vertex>,
    /// The comma or the spaces after the word.
    after: &'static str,
}

impl Notation {
    /// A value for a zoom, a page or a picture. If all of C fits that way, shared colours have their vertices' names.
    pub fn value(&self, value: &FullValue, width: usize) -> String {
        if let FullValue::Parity(parts) = value
            && !parts.is_cut
            && parts.passed.len() <= width / NARROWEST_MEMBER
        {
            let members = parts.passed.iter().map(|&member| self.member(member)).join(", ");
            let set = if members.is_empty() { "∅".to_owned() } else { format!("{{{members}}}") };
            let named = format!("({}, {set}, {})", self.member(parts.dominant), parts.distance);
            if named.width() <= width {
                return named;
            }
        }
        self.compared(&Compared::alone(value.clone()), width).to_string()
    }

    /// A value in `width` columns, with C cut from the low end. The part that decides stays in sight.
    pub fn compared(&self, compared: &Compared, width: usize) -> ValueText {
        let parts = match &compared.value {
            FullValue::Parity(parts) => parts,
            FullValue::MeanPayoff { mean, .. } => return payoff(compared, mean, Criterion::Mean),
            FullValue::Discounted(sum) => return payoff(compared, sum, Criterion::Sum),
        };
        let most = parts.passed.len().min(width / NARROWEST_MEMBER);
        let forms = self.deciding_places(compared, parts).into_iter().flat_map(|kept| {
            (0..=most).rev().map(move |count| {
                let highest = parts.passed[..count].iter().copied().enumerate();
                self.triple(compared, parts, &highest.chain(kept.clone()).collect())
            })
        });
        forms.find_or_last(|form| form.width() <= width).unwrap_or_default()
    }

    /// A mean-payoff value's potential, which has a column of its own.
    pub fn potential(compared: &Compared) -> ValueText {
        match &compared.value {
            FullValue::MeanPayoff { potential, .. } => {
                payoff(compared, potential, Criterion::Potential)
            }
            _ => ValueText::default(),
        }
    }

    /// The members of C to keep in sight, as choices from the longest to none. They are the member
    /// that decides, or its neighbours if only the other C has it.
    fn deciding_places(&self, compared: &Compared, parts: &ParityParts) -> Vec<Shown> {
        let Some((member, is_own)) = compared.deciding_member(&self.game) else {
            return vec![Shown::new()];
        };
        let place = parts.passed.partition_point(|&own| self.height(own) > self.height(member));
        let listed = |places: [usize; 2]| {
            places.into_iter().filter_map(|own| Some((own, *parts.passed.get(own)?))).collect()
        };
        let is_below_cut = parts.is_cut && place == parts.passed.len();
        let mut choices = match (is_own, is_below_cut) {
            (true, true) => vec![Shown::from([(place + 1, member)])],
            (true, false) if place + 2 == parts.passed.len() => {
                vec![listed([place, place + 1]), listed([place; 2])]
            }
            (true, false) => vec![listed([place; 2])],
            (false, true) => Vec::new(),
            (false, false) => vec![listed([place.saturating_sub(1), place])],
        };
        choices.push(Shown::new());
        choices
    }

    /// (c, C, d) with these members of C, and `…` for the others.
    fn triple(&self, compared: &Compared, parts: &ParityParts, shown: &Shown) -> ValueText {
        let dots = || Cell { word: "…".to_owned(), member: None, after: ", " };
        let mut cells = Vec::new();
        let mut next = 0;
        for (&place, &member) in shown {
            cells.extend((place > next).then(dots));
            cells.push(Cell { word: self.number(member), member: Some(member), after: ", " });
            next = place + 1;
        }
        cells.extend((parts.is_cut || next < parts.passed.len()).then(dots));
        if let Some(last) = cells.last_mut() {
            last.after = "";
        }
        self.around_set(compared, parts, [0, 0], &cells)
    }

    /// The values with all of C, each colour in a column of its own. `None` if they do not fit so.
    pub fn aligned(&self, values: &[Compared], width: usize) -> Option<Vec<ValueText>> {
        let whole = |compared| match compared {
            &Compared { value: FullValue::Parity(ref parts), .. } if !parts.is_cut => Some(parts),
            _ => None,
        };
        let all: Vec<&ParityParts> = values.iter().map(whole).collect::<Option<_>>()?;
        let members = all.iter().flat_map(|parts| parts.passed.iter().copied()).unique();
        let members =
            members.take(width).sorted_by_key(|&own| Reverse(self.height(own))).collect_vec();
        let dominant_width = all.iter().map(|parts| self.number(parts.dominant).width()).max()?;
        let distance_width = all.iter().map(|parts| parts.distance.to_string().len()).max()?;
        let row = |(compared, parts): (&Compared, &ParityParts)| {
            let cell = |member: &Vertex| {
                let (number, is_own) = (self.number(*member), parts.passed.contains(member));
                let after = match Some(member) {
                    last if last == members.last() => "",
                    last if last == parts.passed.last() || !is_own => "  ",
                    _ => ", ",
                };
                let word = if is_own { number } else { " ".repeat(number.width()) };
                Cell { word, member: is_own.then_some(*member), after }
            };
            let cells = members.iter().map(cell).collect_vec();
            self.around_set(compared, parts, [dominant_width, distance_width], &cells)
        };
        let rows = values.iter().zip(all).map(row).collect_vec();
        rows.iter().all(|own| own.width() <= width).then_some(rows)
    }

    /// Puts c and d, in these widths, around the cells of C.
    fn around_set(
        &self,
        compared: &Compared,
        parts: &ParityParts,
        [dominant_width, distance_width]: [usize; 2],
        cells: &[Cell],
    ) -> ValueText {
        let deciding = compared.difference.as_ref().and_then(|own| own.member);
        let dominant = format!("{:>dominant_width$}", self.number(parts.dominant));
        let distance = format!("{:>distance_width$}", parts.distance);
        let [open, close] = match cells.len() {
            0 => [", ∅", ", "],
            _ if parts.passed.is_empty() && !parts.is_cut => [", ∅,", "  "],
            _ => [", {", "}, "],
        };
        let mut text = ValueText::plain("(");
        text.push(&dominant, compared.is_decided_by(Criterion::Dominant));
        text.push(open, false);
        for cell in cells {
            text.push(&cell.word, cell.member.is_some() && cell.member == deciding);
            text.push(cell.after, false);
        }
        text.push(close, false);
        text.push(&distance, compared.is_decided_by(Criterion::Distance));
        text.push(")", false);
        text
    }

    /// The order of the members of C.
    fn height(&self, vertex: Vertex) -> impl Ord + use<> {
        (self.game.significance(vertex), vertex)
    }
}

/// A number of a payoff game's value, which stands out if it is the `part` that decides.
fn payoff(compared: &Compared, number: &Rational, part: Criterion) -> ValueText {
    let mut text = ValueText::default();
    text.push(&decimal(number), compared.is_decided_by(part));
    text
}
