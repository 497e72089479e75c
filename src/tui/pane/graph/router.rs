//! Finds each edge a way of its own between the boxes. Ways may cross, but never share a cell
//! otherwise, so each can be followed by eye.

use std::collections::HashMap;

use pathfinding::prelude::astar;
use ratatui::layout::{Margin, Position, Rect};

const BEND_COST: u32 = 5;
const CROSSING_COST: u32 = 14;
/// Brushing a box would close it to other edges, and look like touching it.
const BRUSH_COST: u32 = 6;
/// A cell is about twice as high as it is wide.
const VERTICAL_COST: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Heading {
    Right,
    Down,
    Left,
    Up,
}

impl Heading {
    const ALL: [Self; 4] = [Self::Right, Self::Down, Self::Left, Self::Up];

    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }

    fn reversed(self) -> Self {
        Self::ALL[(self as usize + 2) % Self::ALL.len()]
    }

    fn from(self, Position { x, y }: Position) -> Position {
        match self {
            Self::Right => Position::new(x + 1, y),
            Self::Down => Position::new(x, y + 1),
            Self::Left => Position::new(x.wrapping_sub(1), y),
            Self::Up => Position::new(x, y.wrapping_sub(1)),
        }
    }
}

/// A cell of a way, with the heading on which it is entered.
pub type Stride = (Position, Heading);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ground {
    Beside,
    /// One way runs straight through, horizontally or not, so another may cross it.
    Straight(bool),
    Taken,
}

pub struct Router {
    area: Rect,
    ground: HashMap<Position, Ground>,
}

impl Router {
    pub fn new(area: Rect, boxes: &[Rect]) -> Self {
        let beside = boxes
            .iter()
            .flat_map(|place| place.outer(Margin::new(1, 1)).positions())
            .map(|cell| (cell, Ground::Beside));
        let inside =
            boxes.iter().flat_map(|place| place.positions()).map(|cell| (cell, Ground::Taken));
        Self { area, ground: beside.chain(inside).collect() }
    }

    pub fn is_crossing(&self, way: &[Stride], place: usize) -> bool {
        let is_straight = way.get(place + 1).is_some_and(|next| next.1 == way[place].1);
        place > 0 && is_straight && self.ground.get(&way[place].0) == Some(&Ground::Taken)
    }

    /// A way leaves its box straight, and meets the other head-on. Gives its cost too.
    pub fn route(&mut self, from: Rect, to: Rect) -> Option<(Vec<Stride>, u32)> {
        let (starts, ends) = (self.ports(from), self.ports(to));
        let successors = |stride: &Option<Stride>| -> Vec<(Option<Stride>, u32)> {
            let Some((cell, heading)) = *stride else {
                return starts.iter().map(|&(port, offset)| (Some(port), offset)).collect();
            };
            // A longer stub at the sides leaves even a loop room for its letters.
            let is_stub = |&((port, out), _): &(Stride, u32)| {
                port == cell || (out.is_horizontal() && (out.from(port), out) == (cell, heading))
            };
            let may_turn = !matches!(self.ground.get(&cell), Some(Ground::Straight(_)))
                && !starts.iter().any(is_stub);
            let headings = Heading::ALL
                .into_iter()
                .filter(|&next| next == heading || (may_turn && next != heading.reversed()));
            let step = |next: Heading| {
                let (stride, bend) =
                    ((next.from(cell), next), u32::from(next != heading) * BEND_COST);
                let end = ends.iter().find(|&&(port, _)| port == (stride.0, next.reversed()));
                Some((
                    Some(stride),
                    bend + end.map(|&(_, offset)| offset + 1).or_else(|| self.cost(stride))?,
                ))
            };
            headings.filter_map(step).collect()
        };
        let distance = |stride: &Option<Stride>| {
            let gap = |place: u16, start: u16, end: u16| {
                u32::from(start.saturating_sub(place + 1) + place.saturating_sub(end))
            };
            stride.map_or(0, |(cell, _)| {
                gap(cell.x, to.left(), to.right()) + gap(cell.y, to.top(), to.bottom())
            })
        };
        let is_end = |stride: &Option<Stride>| {
            stride.is_some_and(|(cell, heading)| {
                ends.iter().any(|&(port, _)| port == (cell, heading.reversed()))
            })
        };
        let (way, cost) = astar(&None, successors, distance, is_end)?;
        let way: Vec<Stride> = way.into_iter().flatten().collect();
        for (place, &(cell, heading)) in way.iter().enumerate() {
            let is_straight = place > 0 && way.get(place + 1).is_some_and(|next| next.1 == heading);
            let is_first = self.is_free(cell);
            self.ground.insert(
                cell,
                if is_straight && is_first {
                    Ground::Straight(heading.is_horizontal())
                } else {
                    Ground::Taken
                },
            );
        }
        Some((way, cost))
    }

    fn is_free(&self, cell: Position) -> bool {
        self.area.contains(cell)
            && self.ground.get(&cell).is_none_or(|&ground| ground == Ground::Beside)
    }

    fn cost(&self, (cell, heading): Stride) -> Option<u32> {
        let length = if heading.is_horizontal() { 1 } else { VERTICAL_COST };
        match self.ground.get(&cell) {
            None => self.area.contains(cell).then_some(length),
            Some(Ground::Beside) => self.area.contains(cell).then_some(length + BRUSH_COST),
            Some(&Ground::Straight(is_horizontal)) if is_horizontal != heading.is_horizontal() => {
                Some(length + CROSSING_COST)
            }
            Some(_) => None,
        }
    }

    /// The free cells along a box's sides, heading out, each with its distance from the middle.
    fn ports(&self, place: Rect) -> Vec<(Stride, u32)> {
        let inner = place.inner(Margin::new(1, 1));
        let middle = inner.x + inner.width / 2;
        let across =
            (inner.left()..inner.right()).filter(|x| x.abs_diff(middle) % 2 == 0).flat_map(|x| {
                let offset = u32::from(x.abs_diff(middle)) / 2;
                [
                    (Position::new(x, place.top()), Heading::Up, offset),
                    (Position::new(x, place.bottom() - 1), Heading::Down, offset),
                ]
            });
        let down = (inner.top()..inner.bottom()).flat_map(|y| {
            let offset = u32::from(y - inner.top());
            [
                (Position::new(place.left(), y), Heading::Left, offset),
                (Position::new(place.right() - 1, y), Heading::Right, offset),
            ]
        });
        let ports = down
            .chain(across)
            .map(|(border, heading, offset)| ((heading.from(border), heading), offset));
        ports.filter(|&((cell, _), _)| self.is_free(cell)).collect()
    }
}
