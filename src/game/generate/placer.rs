//! Gives a game's vertices places by their names.

use std::{collections::HashMap, fmt::Display};

use itertools::Itertools;

use crate::game::{Edge, Game, PartLabel, PerVertex, Places, Point, Vertex};

/// A grid on which columns count from the left, and rows from the bottom.
pub struct GridPlacer<'a> {
    /// Vertices of one name are placed by rising id.
    by_name: HashMap<&'a str, Vec<Vertex>>,
    places: Places,
}

impl<'a> GridPlacer<'a> {
    pub fn of(game: &'a Game, draw: impl FnOnce(&mut Self)) -> Places {
        let by_name = game.vertices().into_group_map_by(|&v| game.name(v).unwrap_or_default());
        let points = PerVertex::filled(None, game.vertex_count());
        let mut placer = Self { by_name, places: Places { points, part_labels: Vec::new() } };
        draw(&mut placer);
        placer.places
    }

    /// Places the next vertex with this name. A name that the game lacks leaves its place empty.
    pub fn put(&mut self, column: usize, row: usize, name: &str) {
        let mut vertices = self.by_name.get(name).into_iter().flatten();
        if let Some(&vertex) = vertices.find(|&&vertex| self.places.points[vertex].is_none()) {
            self.places.points[vertex] = Some(point(column, row));
        }
    }

    /// Places a block of vertices, given as rows of letters from the top down.
    /// Each name is a letter with `index` after it. A `.` is a gap.
    pub fn block(&mut self, left: usize, bottom: usize, index: impl Display, rows: &[&str]) {
        for (row, letters) in rows.iter().rev().enumerate() {
            for (column, letter) in letters.split_whitespace().enumerate() {
                self.put(left + column, bottom + row, &format!("{letter}{index}"));
            }
        }
    }

    pub fn title(&mut self, column: usize, row: usize, title: &str) {
        let part_label = PartLabel { title: title.to_owned(), closing: Vec::new() };
        self.places.part_labels.push((point(column, row), part_label));
    }

    /// Labels a bit of the counter, which is set once Max plays along all of `way`.
    /// The `way` may be left empty.
    pub fn bit(&mut self, column: usize, row: usize, index: usize, way: &[String]) {
        let way = way.iter().filter_map(|name| Some(self.by_name.get(name.as_str())?[0]));
        let closing = way.tuple_windows().map(|(from, to)| Edge { from, to }).collect();
        let part_label = PartLabel { title: format!("bit {index}"), closing };
        self.places.part_labels.push((point(column, row), part_label));
    }
}

fn point(column: usize, row: usize) -> Point {
    Point { x: column as f64, y: row as f64 }
}
