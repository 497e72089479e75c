//! One value on one line.

use itertools::Itertools;

use super::{Compared, ValueText};
use crate::{
    game::{Rational, Vertex},
    present::Notation,
    solver::valuation::{Criterion, Difference, FullValue, ParityParts},
    text::decimal,
};

impl Notation {
    /// A value on its own, with as much of C as fits in `width`.
    pub fn value(&self, value: &FullValue, width: usize) -> String {
        self.value_below(value, None, width)
    }

    /// A value in a list. If it is too long, the members of C that it shares with the one `above` fold.
    pub fn value_below(
        &self,
        value: &FullValue,
        above: Option<&FullValue>,
        width: usize,
    ) -> String {
        match value {
            FullValue::Parity(parts) => {
                let shared = match above {
                    Some(FullValue::Parity(above)) if above.dominant == parts.dominant => {
                        parts.passed.iter().zip(&above.passed).take_while(|(a, b)| a == b).count()
                    }
                    _ => 0,
                };
                let start = shared.min(parts.passed.len().saturating_sub(1));
                let named = self.triple(parts, None, start, width);
                named.map_or_else(|| self.colours_only(parts, width), |text| text.to_string())
            }
            FullValue::MeanPayoff { mean: payoff, .. } | FullValue::Discounted(payoff) => {
                decimal(payoff)
            }
        }
    }

    /// A value in at most `width` columns, or in as few as show what decides.
    pub fn compared(&self, compared: &Compared, width: usize) -> ValueText {
        let Some(difference) = &compared.difference else {
            return ValueText::plain(self.value(&compared.value, width));
        };
        let forms = match &compared.value {
            FullValue::Parity(parts) => {
                let start = difference.member.map_or(0, |member| self.members_above(parts, member));
                let triple = self.triple(parts, Some(difference), start, width);
                triple.into_iter().chain(self.deciding_part(parts, difference)).collect()
            }
            FullValue::Discounted(sum) => vec![part("", number(sum, difference))],
            FullValue::MeanPayoff { mean, potential, route } => {
                let (titles, text): (&[&str], _) = match difference.criterion {
                    Criterion::Potential => {
                        (&["potential ", "pot. "], number(potential, difference))
                    }
                    Criterion::Cycle => (&["cycle of "], self.name_within(route.anchor, 8)),
                    Criterion::Route => (&["by "], "route".to_owned()),
                    _ => return part("", number(mean, difference)),
                };
                let with_mean = titles.iter().map(|title| format!("{}, {title}", decimal(mean)));
                let leads =
                    with_mean.chain(titles.iter().map(ToString::to_string)).chain([String::new()]);
                leads.map(|lead| part(&lead, text.clone())).collect()
            }
        };
        forms.into_iter().find_or_last(|form| form.width() <= width).unwrap_or_default()
    }

    /// How many of the listed members of C are higher than `member`.
    fn members_above(&self, parts: &ParityParts, member: Vertex) -> usize {
        let height = |vertex: Vertex| (self.game.significance(vertex), vertex);
        parts.passed.partition_point(|&own| height(own) > height(member))
    }

    /// Whether C is cut above `member`, so that the members that are listed do not tell of it.
    pub(super) fn is_below_cut(&self, parts: &ParityParts, member: Vertex) -> bool {
        parts.is_cut && self.members_above(parts, member) == parts.passed.len()
    }

    /// Whether the member that decides is in this value's C, and not in the other's.
    fn has_deciding_member(&self, difference: &Difference) -> bool {
        difference
            .member
            .is_some_and(|member| self.game.favoured(member).view(difference.order).is_gt())
    }

    /// (c, C, d) with all of C if that fits, and else with as many members from `start` on as do.
    fn triple(
        &self,
        parts: &ParityParts,
        difference: Option<&Difference>,
        start: usize,
        width: usize,
    ) -> Option<ValueText> {
        let criterion = difference.map(|difference| difference.criterion);
        let member = difference.and_then(|difference| difference.member);
        let unlisted = member.filter(|member| parts.passed.get(start) != Some(member));
        let count = parts.passed.len() + usize::from(unlisted.is_some());
        let no =
            if difference.is_some_and(|own| self.has_deciding_member(own)) { "" } else { "no " };
        let item = |place: usize| match unlisted {
            Some(unlisted) if place == start => format!("{no}{}", self.member(unlisted)),
            Some(_) if place > start => self.member(parts.passed[place - 1]),
            _ => self.member(parts.passed[place]),
        };
        let form = |shown: std::ops::Range<usize>, [comma, beside_fold]: [&str; 2]| {
            let mut text = ValueText::plain("(".to_owned());
            text.push_part(&self.member(parts.dominant), criterion == Some(Criterion::Dominant));
            text.push(comma);
            if count == 0 {
                text.push("∅");
            } else if shown.is_empty() {
                text.push("{…}");
            } else {
                text.push(&if shown.start > 0 {
                    format!("{{…{beside_fold}")
                } else {
                    "{".into()
                });
                for place in shown.clone() {
                    text.push(if place > shown.start { comma } else { "" });
                    text.push_part(&item(place), member.is_some() && place == start);
                }
                let has_more = shown.end < count || parts.is_cut;
                text.push(&if has_more { format!("{beside_fold}…}}") } else { "}".into() });
            }
            text.push(comma);
            text.push_part(&parts.distance.to_string(), criterion == Some(Criterion::Distance));
            text.push(")");
            text
        };
        // A member takes at least two columns.
        let most = width / 2;
        let has_gap = member.is_some_and(|member| self.is_below_cut(parts, member));
        let whole = (count <= most && !has_gap).then_some(0..count);
        let folded = (start + 1..=count.min(start + most)).rev().map(|end| start..end);
        let without_members = (criterion.is_some() && member.is_none()).then_some(0..0);
        let spacings = [[", ", ", "], [",", ","], [",", ""]];
        let windows = whole.into_iter().chain(folded).chain(without_members);
        let mut forms = windows.cartesian_product(spacings).map(|(shown, gaps)| form(shown, gaps));
        forms.find(|text| text.width() <= width)
    }

    /// Ever shorter words for the one part of (c, C, d) that decides.
    fn deciding_part(&self, parts: &ParityParts, difference: &Difference) -> Vec<ValueText> {
        let spellings = |vertex| [self.member(vertex), self.member_by_id(vertex)];
        let (leads, texts): (&[&str], _) = match difference.member {
            Some(member) if self.has_deciding_member(difference) => {
                (&["C has ", "has "], spellings(member))
            }
            Some(member) => (&["C lacks ", "no "], spellings(member)),
            None if difference.criterion == Criterion::Distance => {
                return vec![part("d is ", parts.distance.to_string())];
            }
            None => (&["c is ", "c "], spellings(parts.dominant)),
        };
        texts.into_iter().cartesian_product(leads).map(|(text, lead)| part(lead, text)).collect()
    }

    /// (c, C, d) without the names that tell equal colours apart.
    fn colours_only(&self, parts: &ParityParts, width: usize) -> String {
        let dominant = self.number(parts.dominant);
        // Without their names, members of one colour would read as a set with repeats.
        let colours =
            parts.passed.iter().take(width).map(|&own| self.number(own)).dedup().collect_vec();
        let form = |(count, comma): (usize, &str)| {
            let rest = (count < parts.passed.len() || parts.is_cut).then_some("…");
            let set = colours[..count].iter().map(String::as_str).chain(rest).join(comma);
            let set = if set.is_empty() { "∅".to_owned() } else { format!("{{{set}}}") };
            ValueText::plain(format!("({dominant}{comma}{set}{comma}{})", parts.distance))
        };
        let mut forms = (0..=colours.len()).rev().cartesian_product([", ", ","]).map(form);
        // Cutting the text short could pass off part of d for the whole.
        forms
            .find(|text| text.width() <= width)
            .map_or(format!("({dominant},…)"), |text| text.before)
    }
}

fn part(lead: &str, deciding: String) -> ValueText {
    ValueText { before: lead.to_owned(), deciding, after: String::new() }
}

/// A payoff that decides. If its short decimal is the other one's too, this gives the gap instead.
pub(super) fn number(own: &Rational, difference: &Difference) -> String {
    let text = decimal(own);
    match &difference.gap {
        Some(gap) if decimal(&(own - gap)) == text => {
            let more = if difference.order.is_gt() { "more" } else { "less" };
            format!("{:.0e} {more}", gap.to_f64().value().abs())
        }
        _ => text,
    }
}
