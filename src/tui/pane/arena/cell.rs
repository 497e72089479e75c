//! Cells of the map, which can be larger than any terminal.

/// The position of one character on the arena's map, with y downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell {
    pub x: isize,
    pub y: isize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Right,
    Down,
    Left,
    Up,
}

/// A width and a height, in cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

/// A rectangle of cells on the map, with `corner` at its top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CellRect {
    pub corner: Cell,
    pub width: usize,
    pub height: usize,
}

impl Cell {
    /// The cell so many columns to the right and rows down. Either may be negative.
    pub fn moved(self, right: isize, down: isize) -> Self {
        Self { x: self.x + right, y: self.y + down }
    }

    /// The cell so many columns to the right and rows down, for unsigned distances.
    pub fn beyond(self, right: usize, down: usize) -> Self {
        self.moved(right.cast_signed(), down.cast_signed())
    }

    pub fn next(self, direction: Direction) -> Self {
        match direction {
            Direction::Right => self.moved(1, 0),
            Direction::Down => self.moved(0, 1),
            Direction::Left => self.moved(-1, 0),
            Direction::Up => self.moved(0, -1),
        }
    }
}

impl Direction {
    pub const ALL: [Self; 4] = [Self::Right, Self::Down, Self::Left, Self::Up];

    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Right | Self::Left)
    }

    /// The direction after so many quarter turns to the right.
    pub fn cycled(self, quarters: usize) -> Self {
        Self::ALL[(self as usize + quarters) % 4]
    }
}

impl CellRect {
    pub fn new(corner: Cell, width: usize, height: usize) -> Self {
        Self { corner, width, height }
    }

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

    /// The rectangle with a margin added on all sides.
    pub fn grown(self, across: usize, down: usize) -> Self {
        let corner = self.corner.moved(-across.cast_signed(), -down.cast_signed());
        Self { corner, width: self.width + 2 * across, height: self.height + 2 * down }
    }

    /// The smallest rectangle that contains both.
    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.corner.x.min(other.corner.x), self.corner.y.min(other.corner.y));
        let (a, b) = (self.last(), other.last());
        Self::new(Cell { x, y }, a.x.max(b.x).abs_diff(x) + 1, a.y.max(b.y).abs_diff(y) + 1)
    }
}
