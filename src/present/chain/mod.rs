//! A chain as it is read: folded into lines, with a few sentences on its length and what repeats.

mod fold;
mod sentences;

use fold::Folded;
pub use fold::Part;
use itertools::Itertools;
pub use sentences::{ChainEnd, cause_sentence, chain_sentences};

use super::Notation;
use crate::{
    history::{Cause, Chain, Switch, WaitedFor},
    text::grouped,
};

/// Of a longer line, only its ends and the surroundings of the marked part are written.
const LONGEST_LINE: usize = 48;
/// How many parts that is at each end, and on each side of the marked one.
const PARTS_AT_AN_END: usize = 8;
/// Beyond this many, the shortest stretches get no line.
const MOST_LINES: usize = 24;

pub struct FoldedChain {
    pub chain: Chain,
    folded: Folded,
    first_starts: Vec<usize>,
    /// How many different vertices switch.
    vertex_count: usize,
    /// How many switches waited for agreement.
    agreement_count: usize,
}

/// One line of a folded chain, such as `P2 = P1 d0→a1 P1`.
pub struct ChainLine {
    pub name: String,
    pub words: Vec<ChainWord>,
    /// The switches that it stands for.
    pub length: usize,
}

/// A switch, the name of a stretch, or a count of the parts that are left out.
pub struct ChainWord {
    pub text: String,
    /// The part, and the place in the chain at which it starts.
    pub part: Option<(Part, usize)>,
    /// Whether the marked switch is this part, or in it.
    pub is_marked: bool,
}

impl FoldedChain {
    pub fn new(chain: Chain) -> Self {
        let folded = Folded::of(chain.iter().map(|(switch, _)| switch.edge));
        let vertex_count = chain.iter().map(|(switch, _)| switch.edge.from).unique().count();
        let is_agreement = |cause| matches!(cause, Cause::Switch(_, WaitedFor::Agreement));
        let agreement_count = chain.iter().filter(|&&(_, cause)| is_agreement(cause)).count();
        Self { first_starts: folded.first_starts(), chain, folded, vertex_count, agreement_count }
    }

    /// The place in the chain of its switch at `step`, if it has one there.
    pub fn place_of(&self, step: usize) -> Option<usize> {
        self.chain.binary_search_by_key(&step, |(switch, _)| switch.step).ok()
    }

    /// The switches of a part that starts at this place.
    pub fn switches(&self, part: Part, start: usize) -> impl Iterator<Item = Switch> {
        self.chain[start..start + self.folded.length(part)].iter().map(|&(switch, _)| switch)
    }

    /// `P1`, `P2` and so on, or `all` for the whole chain.
    pub fn name(&self, stretch: usize) -> String {
        if stretch == self.folded.whole() { "all".to_owned() } else { format!("P{}", stretch + 1) }
    }

    /// The lines, with the whole chain last. A stretch round the `marked` place stands for that
    /// occurrence of itself, and any other for its first.
    pub fn lines(&self, notation: &Notation, marked: Option<usize>) -> Vec<ChainLine> {
        let stretches = &self.folded.0;
        let longest =
            (0..stretches.len()).k_largest_by_key(MOST_LINES, |&own| (stretches[own].length, own));
        let mut lines = Vec::new();
        // The stretch that holds the marked place, and where it starts. An outer one comes before an inner.
        let mut holder = (self.folded.whole(), 0);
        for stretch in longest.sorted().rev() {
            let start = if holder.0 == stretch { holder.1 } else { self.first_starts[stretch] };
            let words = self.words(notation, stretch, start, marked);
            let marked_part = words.iter().find(|word| word.is_marked).and_then(|word| word.part);
            if let Some((Part::Stretch(inner), start)) = marked_part {
                holder = (inner, start);
            }
            let (name, length) = (self.name(stretch), stretches[stretch].length);
            lines.push(ChainLine { name, words, length });
        }
        lines.reverse();
        lines
    }

    fn words(
        &self,
        notation: &Notation,
        stretch: usize,
        mut start: usize,
        marked: Option<usize>,
    ) -> Vec<ChainWord> {
        let parts = &self.folded.0[stretch].parts;
        let mut placed = Vec::with_capacity(parts.len());
        let mut marked_index = None;
        for (index, &part) in parts.iter().enumerate() {
            let end = start + self.folded.length(part);
            if marked.is_some_and(|place| (start..end).contains(&place)) {
                marked_index = Some(index);
            }
            placed.push((index, part, start));
            start = end;
        }
        let is_written = |index: usize| {
            parts.len() <= LONGEST_LINE
                || index < PARTS_AT_AN_END
                || index + PARTS_AT_AN_END >= parts.len()
                || marked_index.is_some_and(|own| own.abs_diff(index) <= PARTS_AT_AN_END)
        };
        let groups = placed.chunk_by(|a, b| !is_written(a.0) && !is_written(b.0));
        let name = |vertex| notation.name_within(vertex, 12);
        let word = |group: &[(usize, Part, usize)]| {
            let &[(index, part, start)] = group else {
                let text = format!("({} more)", grouped(group.len()));
                return ChainWord { text, part: None, is_marked: false };
            };
            let text = match part {
                Part::Switch(edge) => format!("{}→{}", name(edge.from), name(edge.to)),
                Part::Stretch(inner) => self.name(inner),
            };
            ChainWord { text, part: Some((part, start)), is_marked: marked_index == Some(index) }
        };
        groups.map(word).collect()
    }
}
