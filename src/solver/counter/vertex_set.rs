//! A set of vertices that lists its members in time about proportional to their number.

use std::iter::successors;

use crate::game::Vertex;

const BITS: usize = u64::BITS as usize;

/// A bit for each vertex, and a second level with a bit for each word of the first that is not zero.
#[derive(Clone, Debug, Default)]
pub struct VertexSet {
    words: Vec<u64>,
    used_words: Vec<u64>,
}

impl VertexSet {
    pub fn empty(vertex_count: usize) -> Self {
        let count = vertex_count.div_ceil(BITS);
        Self { words: vec![0; count], used_words: vec![0; count.div_ceil(BITS)] }
    }

    #[inline]
    pub fn insert(&mut self, vertex: Vertex) {
        let place = vertex.index() / BITS;
        self.words[place] |= bit(vertex.index());
        self.used_words[place / BITS] |= bit(place);
    }

    #[inline]
    pub fn remove(&mut self, vertex: Vertex) {
        self.keep_in_word(vertex.index() / BITS, !bit(vertex.index()));
    }

    pub fn intersect_with(&mut self, other: &Self) {
        for group in 0..self.used_words.len() {
            for place in set_bits(group, self.used_words[group]) {
                self.keep_in_word(place, other.words[place]);
            }
        }
    }

    pub fn clear(&mut self) {
        for (group, used) in self.used_words.iter_mut().enumerate() {
            set_bits(group, std::mem::take(used)).for_each(|place| self.words[place] = 0);
        }
    }

    /// The members, by rising id.
    pub fn iter(&self) -> impl Iterator<Item = Vertex> {
        let groups = self.used_words.iter().enumerate();
        let places = groups.flat_map(|(group, &used)| set_bits(group, used));
        places.flat_map(|place| set_bits(place, self.words[place])).map(Vertex::at)
    }

    #[inline]
    fn keep_in_word(&mut self, place: usize, kept: u64) {
        self.words[place] &= kept;
        if self.words[place] == 0 {
            self.used_words[place / BITS] &= !bit(place);
        }
    }
}

fn bit(index: usize) -> u64 {
    1 << (index % BITS)
}

/// The rising indices of the bits that are set in `word`, if it is at `place` in a long row of bits.
pub fn set_bits(place: usize, word: u64) -> impl Iterator<Item = usize> {
    let rests = successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
    let lowest = move |rest: u64| place * BITS + rest.trailing_zeros() as usize;
    rests.take_while(|&rest| rest != 0).map(lowest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_holds_what_an_ordered_set_does() {
        const COUNT: usize = 10_000;
        let every = |stride| (0..COUNT).step_by(stride).map(Vertex::at);
        let [mut set, mut other] = [VertexSet::empty(COUNT), VertexSet::empty(COUNT)];
        every(7).for_each(|vertex| set.insert(vertex));
        every(2).for_each(|vertex| set.remove(vertex));
        every(45).for_each(|vertex| other.insert(vertex));
        set.intersect_with(&other);
        assert!(set.iter().eq(every(7 * 45).skip(1).step_by(2)));
        set.clear();
        set.insert(Vertex::at(316));
        assert!(set.iter().eq([Vertex::at(316)]));
    }
}
