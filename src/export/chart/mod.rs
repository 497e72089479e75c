//! A chart of iterations, for `paper` and `compare`, as text or as SVG.

mod axis;
mod svg;
mod text;

use axis::Axis;
use itertools::Itertools;

/// Counts that differ by this factor get a logarithmic axis.
const LOGARITHMIC_SPAN: f64 = 30.0;

/// Iterations over some number, such as the size, for several series.
pub struct Chart {
    /// The title of the horizontal axis.
    pub across: String,
    /// The title of the vertical axis.
    pub up: String,
    pub series: Vec<Series>,
}

/// One line of a chart.
pub struct Series {
    /// Text that is safe to print.
    pub name: String,
    /// From left to right.
    pub points: Vec<Point>,
}

/// The iterations at one place on the horizontal axis, over one or more runs.
#[derive(Clone, Copy)]
pub struct Point {
    pub at: usize,
    pub mean: f64,
    pub least: f64,
    pub greatest: f64,
}

impl Series {
    /// A series with one count for `first` and for each number after it.
    pub fn counting(name: &str, first: usize, counts: impl IntoIterator<Item = u32>) -> Self {
        let point = |(at, count)| Point { at, mean: count, least: count, greatest: count };
        let points = (first..).zip(counts.into_iter().map(f64::from)).map(point).collect();
        Self { name: name.to_owned(), points }
    }
}

impl Chart {
    pub fn of_iterations(across: &str, series: Vec<Series>) -> Self {
        Self { across: across.to_owned(), up: "iterations".to_owned(), series }
    }

    fn points(&self) -> impl Iterator<Item = &Point> {
        self.series.iter().flat_map(|series| &series.points)
    }

    /// The horizontal axis. It is logarithmic if the numbers span much and are unevenly spaced.
    fn horizontal(&self) -> Axis {
        let places = self.points().map(|point| point.at).sorted().dedup().collect_vec();
        let (low, high) = bounds(places.iter().map(|&at| at as f64));
        let middle = places.get(places.len().saturating_sub(1) / 2).map_or(low, |&at| at as f64);
        let is_logarithmic =
            places.len() > 2 && high >= LOGARITHMIC_SPAN * low && 4.0 * middle < high;
        if is_logarithmic { Axis::logarithmic(low, high) } else { Axis::exact(low, high) }
    }

    fn vertical(counts: impl Iterator<Item = f64>) -> Axis {
        let (low, high) = bounds(counts);
        let is_logarithmic = high >= LOGARITHMIC_SPAN * low;
        if is_logarithmic { Axis::logarithmic(low, high) } else { Axis::rounded(low, high) }
    }
}

fn bounds(numbers: impl Iterator<Item = f64>) -> (f64, f64) {
    numbers.minmax().into_option().unwrap_or((1.0, 1.0))
}
