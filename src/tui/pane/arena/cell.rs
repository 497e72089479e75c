//! Cells of the map, which can be larger than any terminal.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell {
    pub x: isize,
    pub y: isize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Heading {
    Right,
    Down,
    Left,
    Up,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    pub corner: Cell,
    pub width: usize,
    pub height: usize,
}

impl Cell {
    pub fn moved(self, right: isize, down: isize) -> Self {
        Self { x: self.x + right, y: self.y + down }
    }

    pub fn beyond(self, right: usize, down: usize) -> Self {
        self.moved(right.cast_signed(), down.cast_signed())
    }

    pub fn next(self, heading: Heading) -> Self {
        let (right, down) = [(1, 0), (0, 1), (-1, 0), (0, -1)][heading as usize];
        self.moved(right, down)
    }
}

impl Heading {
    pub const ALL: [Self; 4] = [Self::Right, Self::Down, Self::Left, Self::Up];

    pub fn is_level(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }

    /// By quarter turns to the right.
    pub fn turned(self, quarters: usize) -> Self {
        Self::ALL[(self as usize + quarters) % 4]
    }
}

impl Patch {
    /// The cell at the bottom right.
    pub fn last(self) -> Cell {
        self.corner.beyond(self.width, self.height).moved(-1, -1)
    }

    pub fn contains(self, cell: Cell) -> bool {
        !self.is_empty() && self.offset(cell) == (0, 0)
    }

    pub fn is_empty(self) -> bool {
        self.width * self.height == 0
    }

    /// How many columns and rows the cell lies outside.
    pub fn offset(self, cell: Cell) -> (usize, usize) {
        let outside =
            |at: isize, from: isize, to: isize| (from - at).max(at - to).max(0).unsigned_abs();
        let last = self.last();
        (outside(cell.x, self.corner.x, last.x), outside(cell.y, self.corner.y, last.y))
    }

    pub fn cells(self) -> impl Iterator<Item = Cell> {
        (0..self.height).flat_map(move |y| (0..self.width).map(move |x| self.corner.beyond(x, y)))
    }

    pub fn grown(self, across: usize, down: usize) -> Self {
        let corner = self.corner.moved(-across.cast_signed(), -down.cast_signed());
        Self { corner, width: self.width + 2 * across, height: self.height + 2 * down }
    }

    pub fn joined(self, other: Self) -> Self {
        let corner =
            Cell { x: self.corner.x.min(other.corner.x), y: self.corner.y.min(other.corner.y) };
        let (a, b) = (self.last(), other.last());
        Self {
            corner,
            width: a.x.max(b.x).abs_diff(corner.x) + 1,
            height: a.y.max(b.y).abs_diff(corner.y) + 1,
        }
    }
}
