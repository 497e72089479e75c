//! A compact record of which keys, such as edges or vertices, occur at which steps. A long run meets the
//! same few keys again and again, so a block of 64 steps holds each key once, with a bit for every step.

use std::ops::RangeInclusive;

use itertools::{EitherOrBoth, Itertools};

use crate::solver::set_bits;

pub const BLOCK_STEPS: usize = u64::BITS as usize;

/// The keys that occur in 64 successive steps, each with a bit mask of its steps.
#[derive(Debug, PartialEq, Eq)]
pub struct Block<K> {
    /// The keys, in rising order.
    keys: Box<[K]>,
    masks: Box<[u64]>,
}

impl<K: Copy + Ord> Block<K> {
    pub fn of(entries: impl IntoIterator<Item = (K, u64)>) -> Self {
        let (keys, masks): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
        Self { keys: keys.into(), masks: masks.into() }
    }

    /// Each key with the mask of its steps.
    pub fn entries(&self) -> impl Iterator<Item = (K, u64)> {
        self.keys.iter().copied().zip(self.masks.iter().copied())
    }

    pub fn within(&self, keys: &RangeInclusive<K>) -> impl Iterator<Item = (K, u64)> + use<'_, K> {
        let start = self.keys.partition_point(|key| key < keys.start());
        let end = *keys.end();
        let entries = self.keys[start..].iter().copied().zip(self.masks[start..].iter().copied());
        entries.take_while(move |&(key, _)| key <= end)
    }

    /// The mask of the steps at which any of `keys` occurs.
    fn mask(&self, keys: &RangeInclusive<K>) -> u64 {
        self.within(keys).fold(0, |all, (_, mask)| all | mask)
    }

    /// Sets `bit` for those of the rising `keys` that the block has, and returns the others.
    fn mark(&mut self, keys: &[K], bit: u64) -> Vec<K> {
        let mut new = Vec::new();
        let mut place = 0;
        for &key in keys {
            while self.keys.get(place).is_some_and(|&known| known < key) {
                place += 1;
            }
            if self.keys.get(place) == Some(&key) {
                self.masks[place] |= bit;
            } else {
                new.push(key);
            }
        }
        new
    }

    /// The mask of the steps at which the two blocks differ in a key that `counts`.
    pub fn differences(&self, other: &Self, counts: impl Fn(K) -> bool) -> u64 {
        let pairs = self.entries().merge_join_by(other.entries(), |a, b| a.0.cmp(&b.0));
        let difference = |pair: EitherOrBoth<(K, u64)>| pair.reduce(|a, b| (a.0, a.1 ^ b.1));
        pairs.map(difference).filter(|&(key, _)| counts(key)).fold(0, |all, (_, mask)| all | mask)
    }
}

#[derive(Debug)]
pub struct Log<K> {
    pub blocks: Vec<Block<K>>,
    pub entry_count: usize,
}

impl<K> Default for Log<K> {
    fn default() -> Self {
        Self { blocks: Vec::new(), entry_count: 0 }
    }
}

impl<K: Copy + Ord> Log<K> {
    /// Notes the rising `keys` of a step.
    pub fn push(&mut self, step: usize, keys: &[K]) {
        self.blocks.resize_with(step / BLOCK_STEPS + 1, || Block::of([]));
        let block = &mut self.blocks[step / BLOCK_STEPS];
        let new = block.mark(keys, bit(step));
        if !new.is_empty() {
            self.entry_count += new.len();
            *block = Block::of(block.entries().merge(new.into_iter().map(|key| (key, bit(step)))));
        }
    }

    /// A copy of the log with only the steps before `step`.
    pub fn before(&self, step: usize) -> Self {
        let block = |(place, block): (usize, &Block<K>)| {
            let entries = block.entries().map(|(key, mask)| (key, mask & mask_before(place, step)));
            Block::of(entries.filter(|&(_, mask)| mask != 0))
        };
        let kept = self.blocks.iter().take(step.div_ceil(BLOCK_STEPS));
        let blocks = kept.enumerate().map(block).collect_vec();
        Self { entry_count: blocks.iter().map(|block| block.keys.len()).sum(), blocks }
    }

    /// Each key with its number of steps, block by block.
    pub fn counts(&self) -> impl Iterator<Item = (K, u32)> {
        self.blocks.iter().flat_map(Block::entries).map(|(key, mask)| (key, mask.count_ones()))
    }

    pub fn keys_at(&self, step: usize) -> impl Iterator<Item = K> {
        let entries = self.blocks[step / BLOCK_STEPS].entries();
        entries.filter(move |(_, mask)| mask & bit(step) != 0).map(|(key, _)| key)
    }

    /// The least of `keys` that occurs at `step`.
    pub fn find_at(&self, step: usize, keys: &RangeInclusive<K>) -> Option<K> {
        let mut entries = self.blocks.get(step / BLOCK_STEPS)?.within(keys);
        entries.find(|(_, mask)| mask & bit(step) != 0).map(|(key, _)| key)
    }

    /// The steps at which any of `keys` occurs, rising.
    pub fn steps(&self, keys: RangeInclusive<K>) -> impl Iterator<Item = usize> {
        let blocks = self.blocks.iter().enumerate();
        blocks.flat_map(move |(place, block)| set_bits(place, block.mask(&keys)))
    }

    /// Of the steps at which any of `keys` occurs, the last `count` before `step` and the next `count`.
    pub fn steps_near(&self, keys: &RangeInclusive<K>, step: usize, count: usize) -> Vec<usize> {
        let own = step / BLOCK_STEPS;
        let steps = |place: usize| set_bits(place, self.blocks[place].mask(keys));
        let earlier_blocks = (0..self.blocks.len().min(own + 1)).rev();
        let before = earlier_blocks.flat_map(|place| steps(place).collect_vec().into_iter().rev());
        let after = (own..self.blocks.len()).flat_map(steps).filter(|&other| other >= step);
        before.filter(|&other| other < step).take(count).chain(after.take(count)).sorted().collect()
    }

    pub fn bytes(&self) -> usize {
        self.entry_count * (size_of::<K>() + size_of::<u64>()) + size_of_val(&*self.blocks)
    }
}

/// The bit of `step` in its block's masks.
fn bit(step: usize) -> u64 {
    1 << (step % BLOCK_STEPS)
}

/// The mask of those steps of the block at `place` that come before `step`.
pub fn mask_before(place: usize, step: usize) -> u64 {
    match step.saturating_sub(place * BLOCK_STEPS) {
        count @ ..BLOCK_STEPS => (1 << count) - 1,
        _ => u64::MAX,
    }
}
