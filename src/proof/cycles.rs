//! Why every cycle of the evidence is good for the winner, one strongly connected part at a time.

use itertools::Itertools;

use super::{Evidence, INDENT, MOST_ITEMS, path, signals::is_between_states};
use crate::{
    game::{PerVertex, Vertex, bottom_up},
    present::{Notation, words},
    text::{counted, grouped, listed},
};

/// Parts that lie deeper than this in other parts are indented no further.
const DEEPEST_INDENT: usize = 6;

pub struct Cycles<'a> {
    pub evidence: &'a Evidence,
    pub notation: &'a Notation,
}

impl Cycles<'_> {
    /// The whole argument about the cycles among `vertices`, which are those of the evidence.
    pub fn argument(&self, vertices: &[Vertex]) -> Vec<String> {
        let parts = self.parts(vertices);
        if let [only] = &parts[..] {
            let Some(cycle) = self.only_cycle(only) else { return self.part_lines(only, 0) };
            return vec![format!("The only cycle is {cycle}. Its {}.", self.deciding_colour(only))];
        }
        let mut lines = vec![format!("The cycles lie in {} separate parts:", parts.len())];
        lines.extend(parts.iter().flat_map(|part| self.part_lines(part, 1)));
        lines
    }

    /// The cycles among `vertices` in one line.
    pub fn summary(&self, vertices: &[Vertex]) -> String {
        let parts = self.parts(vertices);
        let largest = parts.iter().max_by_key(|part| part.len()).map_or(&[][..], Vec::as_slice);
        let size = counted(largest.len(), "vertex", "vertices");
        let place = match parts.len() {
            1 => format!("one strongly connected part of {size}"),
            count => format!("{} strongly connected parts. The largest has {size}", grouped(count)),
        };
        format!("The cycles lie in {place}. Its {}.", self.deciding_colour(largest))
    }

    /// Argues about the cycles through the deciding colour of `part`, and then about the others.
    fn part_lines(&self, part: &[Vertex], depth: usize) -> Vec<String> {
        let indent = INDENT.repeat(depth.min(DEEPEST_INDENT));
        let colour = self.deciding_colour(part);
        if let Some(cycle) = self.only_cycle(part) {
            return vec![format!("{indent}On the cycle {cycle} the {colour}.")];
        }
        let game = &self.notation.game;
        let top = part.iter().map(|&vertex| game.significance(vertex)).max();
        let (tops, rest): (Vec<_>, Vec<_>) =
            part.iter().partition(|&&vertex| Some(game.significance(vertex)) == top);
        let names = |vertices: &[Vertex], conjunction| {
            let names = vertices.iter().map(|&vertex| self.notation.name(vertex));
            listed(names, conjunction, MOST_ITEMS)
        };
        let states = self.states(part);
        let among = if states.len() == 1 { "Around" } else { "Among" };
        let mut lines = vec![format!("{indent}{among} {} the {colour}.", names(&states, "and"))];
        let winner = game.player_name(self.evidence.winner);
        let inner = self.parts(&rest);
        // A specification has its colours between the states, on vertices that the text leaves out.
        let place =
            if game.is_specification() { "" } else { &format!(" at {}", names(&tops, "or")) };
        lines.push(if inner.is_empty() {
            format!("{indent}Every cycle there meets it{place}, so {winner} wins them all.")
        } else {
            format!("{indent}So {winner} wins every cycle there that meets it{place}. That leaves:")
        });
        lines.extend(inner.iter().flat_map(|part| self.part_lines(part, depth + 1)));
        lines
    }

    /// A phrase such as "highest colour is 1, which is odd".
    fn deciding_colour(&self, part: &[Vertex]) -> String {
        let game = &self.notation.game;
        let top = part.iter().copied().max_by_key(|&vertex| game.significance(vertex));
        words::deciding_colour(self.notation, top.unwrap_or(self.evidence.vertex))
    }

    /// The path round a strongly connected part, if the part is a single cycle.
    fn only_cycle(&self, part: &[Vertex]) -> Option<String> {
        let mut cycle = vec![part[0]];
        for _ in part {
            let targets = self.evidence.edges_from(*cycle.last()?).iter().map(|edge| edge.to);
            cycle.push(targets.filter(|to| part.contains(to)).exactly_one().ok()?);
        }
        let mut cycle = self.states(&cycle[..part.len()]);
        cycle.push(*cycle.first()?);
        Some(path(self.notation, &cycle))
    }

    /// Those of `vertices` that a reader needs: of a specification, only the states.
    fn states(&self, vertices: &[Vertex]) -> Vec<Vertex> {
        let game = &self.notation.game;
        vertices.iter().copied().filter(|&vertex| !is_between_states(game, vertex)).collect()
    }

    /// The strongly connected parts among `vertices` that have a cycle, in the order of `vertices`.
    fn parts(&self, vertices: &[Vertex]) -> Vec<Vec<Vertex>> {
        let mut places = PerVertex::filled(None, self.notation.game.vertex_count());
        for (place, &vertex) in vertices.iter().enumerate() {
            places[vertex] = Some(Vertex::at(place));
        }
        let mut starts = vec![0];
        let mut targets = Vec::new();
        for &from in vertices {
            let edges = self.evidence.edges_from(from);
            targets.extend(edges.iter().filter_map(|edge| places[edge.to]));
            starts.push(targets.len());
        }
        let successors = |place: Vertex| &targets[starts[place.index()]..starts[place.index() + 1]];
        let mut parts = Vec::new();
        bottom_up(vertices.len(), successors, |part| {
            if part.len() > 1 || successors(part[0]).contains(&part[0]) {
                parts.push(part.iter().copied().sorted_unstable().collect_vec());
            }
            Some(())
        });
        parts.sort_unstable();
        for place in parts.iter_mut().flatten() {
            *place = vertices[place.index()];
        }
        parts
    }
}
