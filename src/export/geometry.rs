//! Points and curves on a page, in typographic points with y downwards.

use std::ops::{Add, Mul, Sub};

/// The length of an arrow's head.
const ARROWHEAD_LENGTH: f64 = 8.0;

/// A point or a displacement on a page.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector {
    pub x: f64,
    pub y: f64,
}

impl Vector {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The unit vector at this angle.
    pub fn at_angle(radians: f64) -> Self {
        Self::new(radians.cos(), radians.sin())
    }

    pub fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    pub fn unit(self) -> Self {
        self * self.length().recip()
    }

    /// The vector turned a quarter to the left.
    pub fn normal(self) -> Self {
        Self::new(self.y, -self.x)
    }

    /// The point as `x,y` with one decimal, as SVG and DOT write it.
    pub fn written(self) -> String {
        format!("{:.1},{:.1}", self.x, self.y)
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug)]
pub struct Curve(pub [Vector; 4]);

impl Curve {
    /// A curve from `start` to `end` that is pulled towards `bend`.
    pub fn bent(start: Vector, bend: Vector, end: Vector) -> Self {
        Self([start, start + (bend - start) * (2.0 / 3.0), end + (bend - end) * (2.0 / 3.0), end])
    }

    /// The point on the curve at parameter `share`, from 0 at its start to 1 at its end.
    pub fn at(self, share: f64) -> Vector {
        let [a, b, c, d] = self.0;
        let rest = 1.0 - share;
        a * rest.powi(3)
            + b * (3.0 * rest * rest * share)
            + c * (3.0 * rest * share * share)
            + d * share.powi(3)
    }

    /// Fifteen points spread along the curve, without its ends.
    pub fn samples(self) -> impl Iterator<Item = Vector> {
        (1..16).map(move |part| self.at(f64::from(part) / 16.0))
    }

    /// The curve that stops short of its end, to leave room for an arrow's head.
    pub fn shortened(self) -> Self {
        let [a, b, c, end] = self.0;
        let back = (c - end).unit() * ARROWHEAD_LENGTH;
        Self([a, b, c + back * 0.5, end + back])
    }
}
