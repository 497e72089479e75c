//! Limits the size of each exact value, and of all exact values together.

use dashu_base::BitTest;

use crate::game::{Game, Rational, limits};

/// How many copies of its values a run may hold at once: in each player's evaluation of two steps, and
/// in a solution and its digits.
const COPIES: usize = 6;
/// Below this total, it is not worth checking whether the values fit in memory.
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

#[derive(Clone, Debug, Default)]
pub struct TotalSize {
    bits: u64,
    /// The total that is known to fit in memory.
    granted_bits: u64,
}

impl TotalSize {
    #[inline]
    pub fn replace(&mut self, old_bits: usize, new_bits: usize) {
        self.bits = self.bits + new_bits as u64 - old_bits as u64;
    }

    /// Fails unless the values would still fit in memory after growing by a quarter.
    #[inline]
    pub fn check(&mut self) -> Result<(), ValueTooLarge> {
        if self.bits > ALWAYS_GRANTED_BITS && self.bits > self.granted_bits {
            let wanted_bits = self.bits + self.bits / 4;
            if !limits::fit_in_memory(COPIES.saturating_mul((wanted_bits / 8) as usize)) {
                return Err(ValueTooLarge(Excess::AllValues));
            }
            self.granted_bits = wanted_bits;
        }
        Ok(())
    }
}

pub fn most_bits(game: &Game) -> usize {
    (u32::MAX as usize / game.vertex_count()).clamp(1 << 10, 1 << 20)
}

pub fn bits_of(value: &Rational) -> usize {
    value.numerator().bit_len() + value.denominator().bit_len()
}

/// Refuses a value of more than `bits`, before a long path of them exhausts memory or time.
pub fn within_bits(value: Rational, bits: usize) -> Result<Rational, ValueTooLarge> {
    if bits_of(&value) <= bits { Ok(value) } else { Err(ValueTooLarge(Excess::OneValue { bits })) }
}
