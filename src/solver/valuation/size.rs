//! Keeps exact values within the limit for one of them, and within the memory for all.

use dashu_base::BitTest;

use crate::game::{Game, Rational, limits};

/// How many times a run may hold its values: in each player's evaluation of two steps, or in a
/// solution and its digits.
const COPIES: usize = 6;
/// Values that take less are not worth asking the allocator about.
const ALWAYS_GRANTED_BITS: u64 = 8 << 20;

/// An exact value has outgrown its share of memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ValueTooLarge(Excess);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Excess {
    #[error(
        "an exact value needs more than {bits} bits, which is the limit for a game of this size"
    )]
    OneValue { bits: usize },
    #[error("the exact values along this game's long plays do not fit in memory")]
    AllValues,
}

/// The size of all values of a valuation together.
#[derive(Clone, Debug)]
pub struct TotalSize {
    bits: u64,
    /// Up to here the values are known to fit.
    granted_bits: u64,
}

impl Default for TotalSize {
    fn default() -> Self {
        Self { bits: 0, granted_bits: ALWAYS_GRANTED_BITS }
    }
}

impl TotalSize {
    /// Notes that a value of `new_bits` has taken the place of one of `old_bits`.
    #[inline]
    pub fn replace(&mut self, old_bits: usize, new_bits: usize) {
        self.bits = self.bits + new_bits as u64 - old_bits as u64;
    }

    /// Refuses values that would exhaust the memory, with room for them to grow by a quarter.
    #[inline]
    pub fn check(&mut self) -> Result<(), ValueTooLarge> {
        if self.bits > self.granted_bits {
            let wanted_bits = self.bits + self.bits / 4;
            if !limits::fit_in_memory(COPIES.saturating_mul((wanted_bits / 8) as usize)) {
                return Err(ValueTooLarge(Excess::AllValues));
            }
            self.granted_bits = wanted_bits;
        }
        Ok(())
    }
}

/// The most bits that one exact value may take in a game of this size.
pub fn most_bits(game: &Game) -> usize {
    (u32::MAX as usize / game.vertex_count()).clamp(1 << 10, 1 << 20)
}

/// The bits of a number's numerator and denominator.
pub fn bits_of(value: &Rational) -> usize {
    value.numerator().bit_len() + value.denominator().bit_len()
}

/// Refuses a value of more than `bits`, before a long path of them exhausts memory or time.
pub fn within_bits(value: Rational, bits: usize) -> Result<Rational, ValueTooLarge> {
    if bits_of(&value) <= bits { Ok(value) } else { Err(ValueTooLarge(Excess::OneValue { bits })) }
}
