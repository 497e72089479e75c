//! A value in the paper's notation, such as `(1, {44, 43, …}, 8)`.

use std::{cmp::Reverse, collections::BTreeMap};

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Compared, ValueText};
use crate::{
    game::Vertex,
    present::Notation,
    solver::valuation::{Criterion, FullValue, ParityParts},
    text::decimal,
};

/// A member of C takes at least this many columns, with its comma.
const NARROWEST_MEMBER: usize = 3;

/// The members of a C that are written, by their places in it.
type Shown = BTreeMap<usize, Vertex>;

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
        let criterion = compared.difference.as_ref().map(|difference| difference.criterion);
        let parts = match &compared.value {
            FullValue::Parity(parts) => parts,
            FullValue::MeanPayoff { mean: payoff, .. } | FullValue::Discounted(payoff) => {
                let mut text = ValueText::default();
                text.push_part(
                    &decimal(payoff),
                    matches!(criterion, Some(Criterion::Mean | Criterion::Sum)),
                );
                return text;
            }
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
        let mut text = ValueText::default();
        if let FullValue::MeanPayoff { potential, .. } = &compared.value {
            let criterion = compared.difference.as_ref().map(|difference| difference.criterion);
            text.push_part(&decimal(potential), criterion == Some(Criterion::Potential));
        }
        text
    }

    /// Ever fewer members to keep for the comparison: the one that decides, or those around its gap.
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
        let mut words = Vec::new();
        let mut next = 0;
        for (&place, &member) in shown {
            words.extend((place > next).then(|| ("…".to_owned(), None)));
            words.push((self.number(member), Some(member)));
            next = place + 1;
        }
        words.extend((parts.is_cut || next < parts.passed.len()).then(|| ("…".to_owned(), None)));
        let last = words.len().saturating_sub(1);
        let words = words.into_iter().enumerate();
        let cells = words.map(|(place, (word, member))| {
            (word, member, if place < last { ", " } else { "" }.to_owned())
        });
        self.around_set(compared, parts, [0, 0], cells.collect())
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
            let cell = |&member: &Vertex| {
                let number = self.number(member);
                let comma = if Some(&member) == members.last() { "" } else { ", " };
                let blank = |text: &str| " ".repeat(text.width());
                match parts.passed.iter().position(|&own| own == member) {
                    Some(place) if place + 1 < parts.passed.len() => {
                        (number, Some(member), comma.to_owned())
                    }
                    Some(_) => (number, Some(member), blank(comma)),
                    None => (blank(&number), None, blank(comma)),
                }
            };
            self.around_set(
                compared,
                parts,
                [dominant_width, distance_width],
                members.iter().map(cell).collect(),
            )
        };
        let rows = values.iter().zip(all).map(row).collect_vec();
        rows.iter().all(|own| own.width() <= width).then_some(rows)
    }

    /// Puts c and d, in these widths, around the cells of C: each a word, its member and what follows it.
    fn around_set(
        &self,
        compared: &Compared,
        parts: &ParityParts,
        [dominant_width, distance_width]: [usize; 2],
        cells: Vec<(String, Option<Vertex>, String)>,
    ) -> ValueText {
        let difference = compared.difference.as_ref();
        let decides = |criterion| difference.is_some_and(|own| own.criterion == criterion);
        let mut text = ValueText::plain("(".to_owned());
        text.push_part(
            &format!("{:>dominant_width$}", self.number(parts.dominant)),
            decides(Criterion::Dominant),
        );
        let [open, close] = match cells.len() {
            0 => [", ∅", ", "],
            _ if parts.passed.is_empty() && !parts.is_cut => [", ∅,", "  "],
            _ => [", {", "}, "],
        };
        text.push(open);
        for (word, member, after) in cells {
            text.push_part(
                &word,
                member.is_some() && member == difference.and_then(|own| own.member),
            );
            text.push(&after);
        }
        text.push(close);
        text.push_part(
            &format!("{:>distance_width$}", parts.distance),
            decides(Criterion::Distance),
        );
        text.push(")");
        text
    }

    /// The order of the members of C.
    fn height(&self, vertex: Vertex) -> impl Ord + use<> {
        (self.game.significance(vertex), vertex)
    }
}
