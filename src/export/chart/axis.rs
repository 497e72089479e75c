//! A chart's axis, with ticks at round numbers.

use itertools::Itertools;

/// The most spaces between the ticks of an axis.
const MOST_INTERVALS: u64 = 8;

/// The range of an axis, and its ticks. All numbers on it are positive, and its ticks whole.
pub struct Axis {
    low: f64,
    high: f64,
    pub is_logarithmic: bool,
    pub ticks: Vec<u64>,
}

/// 1, 2, 5, 10, 20, 50 and so on.
fn round_numbers() -> impl Iterator<Item = u64> + Clone {
    (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)))
}

#[expect(clippy::cast_sign_loss, reason = "sizes and counts are positive")]
fn whole_bounds(low: f64, high: f64) -> (u64, u64) {
    (low.floor() as u64, high.ceil() as u64)
}

/// The least round distance between ticks that gives few enough of them.
fn tick_distance(low: u64, high: u64, most_intervals: u64) -> u64 {
    let fits = |&distance: &u64| high.div_ceil(distance) - low / distance <= most_intervals;
    round_numbers().find(fits).unwrap_or(high)
}

impl Axis {
    /// A linear axis from just `low` to `high`.
    pub fn exact(low: f64, high: f64) -> Self {
        let (first, last) = whole_bounds(low, high);
        // Short numbers can stand closer together.
        let most = if last < 100 { 2 * MOST_INTERVALS } else { MOST_INTERVALS + 2 };
        let distance = tick_distance(first, last, most);
        let ticks = (first.div_ceil(distance)..=last / distance).map(|tick| tick * distance);
        Self { low, high, is_logarithmic: false, ticks: ticks.collect() }
    }

    /// A linear axis that starts and ends on a tick.
    pub fn rounded(low: f64, high: f64) -> Self {
        let (first, last) = whole_bounds(low, high);
        let (first, last) = if first == last { (first - 1, last + 1) } else { (first, last) };
        let distance = tick_distance(first, last, MOST_INTERVALS);
        let ticks = (first / distance..=last.div_ceil(distance)).map(|tick| tick * distance);
        let ticks = ticks.collect_vec();
        let [low, high] = [0, ticks.len() - 1].map(|end| ticks[end] as f64);
        Self { low, high, is_logarithmic: false, ticks }
    }

    /// A logarithmic axis between round numbers. A long one has ticks only at the powers of ten.
    pub fn logarithmic(low: f64, high: f64) -> Self {
        let (first, last) = whole_bounds(low, high);
        let first = round_numbers().take_while(|&number| number <= first).last().unwrap_or(1);
        let last = round_numbers().find(|&number| number >= last).unwrap_or(last);
        let mut ticks = round_numbers().filter(|tick| (first..=last).contains(tick)).collect_vec();
        if ticks.len() as u64 > MOST_INTERVALS {
            ticks.retain(|&tick| 10_u64.pow(tick.ilog10()) == tick);
        }
        Self { low: first as f64, high: last as f64, is_logarithmic: true, ticks }
    }

    /// How far along the axis a number is, from 0 to 1.
    pub fn share(&self, number: f64) -> f64 {
        let scaled = |number: f64| if self.is_logarithmic { number.ln() } else { number };
        let length = scaled(self.high) - scaled(self.low);
        if length > 0.0 { (scaled(number) - scaled(self.low)) / length } else { 0.5 }
    }

    pub fn title(&self, words: &str) -> String {
        format!("{words}{}", if self.is_logarithmic { " (logarithmic)" } else { "" })
    }
}
