//! Tells in constant time whether one vertex's play passes through another.

use std::ops::Range;

use super::{Game, PerVertex, Strategies, Vertex};

/// The vertices are numbered so that those whose plays pass through a vertex are one range.
pub struct Passage {
    numbers: PerVertex<u32>,
    passing: PerVertex<Range<u32>>,
}

impl Passage {
    pub fn new(game: &Game, moves: &Strategies) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let (mut numbers, mut passing) = (
            PerVertex::filled(UNSEEN, game.vertex_count()),
            PerVertex::filled(0..0, game.vertex_count()),
        );
        let (mut is_walked, mut next) = (PerVertex::filled(false, game.vertex_count()), 0);
        for start in game.vertices() {
            let is_repeated = |&vertex: &Vertex| std::mem::replace(&mut is_walked[vertex], true);
            let Some(root) =
                (numbers[start] == UNSEEN).then(|| moves.play(start).find(is_repeated)).flatten()
            else {
                continue;
            };
            // Each vertex is on the stack twice: to be entered, and to be left.
            let (first, mut stack) = (next, vec![root]);
            while let Some(vertex) = stack.pop() {
                if numbers[vertex] == UNSEEN {
                    (numbers[vertex], next) = (next, next + 1);
                    stack.push(vertex);
                    stack.extend(
                        game.predecessors(vertex)
                            .iter()
                            .filter(|&&from| moves[from] == vertex && from != root),
                    );
                } else {
                    passing[vertex] = numbers[vertex]..next;
                }
            }
            moves.cycle(root).for_each(|member| passing[member] = first..next);
        }
        Self { numbers, passing }
    }

    /// A play passes through its own start.
    pub fn leads(&self, from: Vertex, through: Vertex) -> bool {
        self.passing[through].contains(&self.numbers[from])
    }
}
