//! Names the stretches that repeat in a list of switches, by Larsson and Moffat's Re-Pair.
//!
//! The most frequent pair of neighbours is replaced by a name, again and again. With a linked list and
//! each pair's places kept beside its count, that takes about linear time.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, HashMap},
};

use crate::game::Edge;

/// A name that stands for fewer switches than this is written out.
const SHORTEST_STRETCH: usize = 3;

/// A switch, or a stretch by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    Switch(Edge),
    Stretch(usize),
}

/// A list of parts, and how many switches it stands for.
pub struct Stretch {
    pub parts: Vec<Part>,
    pub length: usize,
}

/// A folded list. Each stretch uses only earlier ones, and the last is the whole list.
pub struct Folded(pub Vec<Stretch>);

impl Folded {
    pub fn of(switches: impl Iterator<Item = Edge>) -> Self {
        let (pairs, rest) = replace_pairs(switches.map(Part::Switch).collect());
        let mut uses = vec![0; pairs.len()];
        for part in pairs.iter().flatten().chain(&rest) {
            if let Part::Stretch(pair) = *part {
                uses[pair] += 1;
            }
        }
        let mut folded = Self(Vec::new());
        // For each pair, its stretch if it keeps a name.
        let mut names: Vec<Option<Part>> = Vec::new();
        let mut lengths = Vec::new();
        for (pair, parts) in pairs.iter().enumerate() {
            let length_of = |part: &Part| match *part {
                Part::Switch(_) => 1,
                Part::Stretch(inner) => lengths[inner],
            };
            let length = parts.iter().map(length_of).sum();
            lengths.push(length);
            let keeps_name = uses[pair] > 1 && length >= SHORTEST_STRETCH;
            names.push(keeps_name.then_some(Part::Stretch(folded.0.len())));
            if keeps_name {
                folded.0.push(Stretch { parts: written_out(parts, &pairs, &names), length });
            }
        }
        let parts = written_out(&rest, &pairs, &names);
        let length = parts.iter().map(|&part| folded.length(part)).sum();
        folded.0.push(Stretch { parts, length });
        folded
    }

    /// The number of the stretch that is the whole list.
    pub fn whole(&self) -> usize {
        self.0.len() - 1
    }

    pub fn length(&self, part: Part) -> usize {
        match part {
            Part::Switch(_) => 1,
            Part::Stretch(number) => self.0[number].length,
        }
    }

    /// For each stretch, where in the whole list it first starts.
    pub fn first_starts(&self) -> Vec<usize> {
        let mut starts: Vec<Option<usize>> = vec![None; self.0.len()];
        for (number, stretch) in self.0.iter().enumerate().rev() {
            let mut start = starts[number].unwrap_or_default();
            for &part in &stretch.parts {
                if let Part::Stretch(inner) = part {
                    starts[inner] = Some(starts[inner].map_or(start, |known| known.min(start)));
                }
                start += self.length(part);
            }
        }
        starts.into_iter().map(Option::unwrap_or_default).collect()
    }
}

/// The parts, with each pair that has lost its name replaced by what it stands for.
fn written_out(parts: &[Part], pairs: &[[Part; 2]], names: &[Option<Part>]) -> Vec<Part> {
    let mut written = Vec::new();
    let mut pending: Vec<Part> = parts.iter().rev().copied().collect();
    while let Some(part) = pending.pop() {
        match part {
            Part::Switch(_) => written.push(part),
            Part::Stretch(pair) => match names[pair] {
                Some(name) => written.push(name),
                None => pending.extend(pairs[pair].iter().rev()),
            },
        }
    }
    written
}

/// A pair with the places at which it started when it was last looked at.
/// The most frequent is the greatest, and among equals the earliest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    count: usize,
    places: Reverse<Vec<usize>>,
    pair: [Part; 2],
}

/// A list from which items can be taken out, while the others keep their places.
struct LinkedList {
    items: Vec<Option<Part>>,
    next: Vec<usize>,
    previous: Vec<Option<usize>>,
}

impl LinkedList {
    fn pair_at(&self, place: usize) -> Option<[Part; 2]> {
        Some([self.items[place]?, (*self.items.get(self.next[place])?)?])
    }

    /// The pairs that start at more than one of these rising places.
    fn candidates(&self, places: impl Iterator<Item = usize>) -> Vec<Candidate> {
        let mut found: HashMap<[Part; 2], Vec<usize>> = HashMap::new();
        for place in places {
            let Some(pair) = self.pair_at(place) else { continue };
            let known = found.entry(pair).or_default();
            // In `a a a` the pair counts once, since only one of the two can be replaced.
            if known.last().is_none_or(|&last| last != place && self.next[last] != place) {
                known.push(place);
            }
        }
        let repeated = found.into_iter().filter(|(_, places)| places.len() > 1);
        repeated
            .map(|(pair, places)| Candidate { count: places.len(), places: Reverse(places), pair })
            .collect()
    }

    fn replace_pair(&mut self, place: usize, name: Part) {
        let second = self.next[place];
        self.items[place] = Some(name);
        self.items[second] = None;
        self.next[place] = self.next[second];
        if let Some(previous) = self.previous.get_mut(self.next[place]) {
            *previous = Some(place);
        }
    }
}

/// Replaces pairs until none repeats. Gives the pairs by their numbers, and what is left of the list.
fn replace_pairs(parts: Vec<Part>) -> (Vec<[Part; 2]>, Vec<Part>) {
    let count = parts.len();
    let mut list = LinkedList {
        items: parts.into_iter().map(Some).collect(),
        next: (1..=count).collect(),
        previous: (0..count).map(|place| place.checked_sub(1)).collect(),
    };
    let mut candidates: BinaryHeap<_> = list.candidates(0..count).into();
    let mut pairs = Vec::new();
    while let Some(Candidate { count, places: Reverse(mut places), pair }) = candidates.pop() {
        places.retain(|&place| list.pair_at(place) == Some(pair));
        if places.len() < count {
            candidates.extend(list.candidates(places.into_iter()));
            continue;
        }
        for &place in &places {
            list.replace_pair(place, Part::Stretch(pairs.len()));
        }
        pairs.push(pair);
        let around =
            places.iter().flat_map(|&place| list.previous[place].into_iter().chain([place]));
        candidates.extend(list.candidates(around));
    }
    (pairs, list.items.into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;
    use crate::game::Vertex;

    fn unfolded(folded: &Folded, part: Part) -> Vec<Edge> {
        match part {
            Part::Switch(edge) => vec![edge],
            Part::Stretch(number) => {
                folded.0[number].parts.iter().flat_map(|&inner| unfolded(folded, inner)).collect()
            }
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2015), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn unfolding_gives_the_list_back(letters in prop::collection::vec(0..3_usize, 0..200)) {
            let edge = |letter| Edge { from: Vertex::at(letter), to: Vertex::at(0) };
            let switches: Vec<_> = letters.into_iter().map(edge).collect();
            let folded = Folded::of(switches.iter().copied());
            prop_assert_eq!(&unfolded(&folded, Part::Stretch(folded.whole())), &switches);
            for (number, start) in folded.first_starts().into_iter().enumerate() {
                let own = unfolded(&folded, Part::Stretch(number));
                prop_assert_eq!(&own[..], &switches[start..start + folded.0[number].length]);
                let uses = folded.0.iter().flat_map(|stretch| &stretch.parts).filter(|&&part| part == Part::Stretch(number));
                prop_assert!(number == folded.whole() || (uses.count() > 1 && own.len() >= SHORTEST_STRETCH));
            }
        }
    }
}
