//! Evidence and optimal plays as games of their own, for other solvers and for pictures.

use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;

use super::{Evidence, OptimalPlay, evidence::edges_from};
use crate::{
    game::{
        ColourPacking, Edge, EditableGame, Game, GameError, Label, Objective, PerVertex, Player,
        Vertex, VertexDefinition,
    },
    present::{Excerpt, MOST_DRAWN, Notation, words},
    text::{capitalised, clipped, decimal},
};

/// Longer names are cut, to leave room for the id.
const LONGEST_NAME: usize = 100;
/// The most columns of signals that are written beside an edge.
const LONGEST_CONDITION: usize = 24;

/// A part of a game in which every vertex keeps its winner or its value.
pub struct Subgame<'a> {
    game: &'a Game,
    /// From the start to the vertices furthest from it.
    vertices: IndexSet<Vertex>,
    /// Sorted.
    edges: Vec<Edge>,
    proof: Proof<'a>,
}

enum Proof<'a> {
    Evidence(&'a Evidence),
    Play(&'a OptimalPlay<'a>),
}

impl<'a> Subgame<'a> {
    pub fn of_evidence(game: &'a Game, evidence: &'a Evidence) -> Self {
        let vertices = evidence.nearest_first().collect();
        Self { game, vertices, edges: evidence.edges.clone(), proof: Proof::Evidence(evidence) }
    }

    /// The play, the other moves on its way, and the optimal plays that follow those.
    pub fn of_play(game: &'a Game, play: &'a OptimalPlay<'a>) -> Self {
        let mut vertices: IndexSet<Vertex> = play.edges.iter().map(|edge| edge.from).collect();
        let mut edges = play.alternatives().collect_vec();
        vertices.extend(edges.iter().map(|edge| edge.to));
        let mut done = 0;
        while let Some(&from) = vertices.get_index(done) {
            let edge = play.optimal.moves().edge(from);
            edges.push(edge);
            vertices.insert(edge.to);
            done += 1;
        }
        edges.sort_unstable();
        Self { game, vertices, edges, proof: Proof::Play(play) }
    }

    /// The subgame as other solvers need it: under max-parity, and numbered without gaps from the
    /// start, which is 0. Each name ends in `#` and the id that the vertex has in the game.
    pub fn renumbered(&self) -> Result<Game, GameError> {
        let mut editable =
            self.editable(|vertex| self.vertices.get_index_of(&vertex).unwrap_or(0) as u64);
        for (row, &vertex) in editable.rows.iter_mut().zip(&self.vertices) {
            // PGSolver's format has no way to write a quote inside a name.
            let name = clipped(&row.name, LONGEST_NAME).replace(['"', '“', '”', '„'], "'");
            row.name = format!("{name}#{}", self.game.id(vertex));
        }
        to_max_parity(&mut editable);
        editable.build()
    }

    /// The subgame for a picture, with the game's own ids. `title` names the game.
    /// Other solvers can read a picture only if it `is_max_parity`.
    pub fn excerpt(&self, title: &str, is_max_parity: bool) -> Result<Excerpt, GameError> {
        let mut editable = self.editable(|vertex| self.game.id(vertex));
        editable.rows.sort_unstable_by_key(|row| row.id);
        if is_max_parity {
            to_max_parity(&mut editable);
        }
        let part = Arc::new(editable.build()?);
        let own = |vertex| part.vertex(self.game.id(vertex)).unwrap_or_default();
        let own_edge = |edge: &Edge| Edge { from: own(edge.from), to: own(edge.to) };
        let notation = Arc::new(Notation::new(&part));
        let vertices = self.vertices.iter().copied().map(own).collect_vec();
        let start = notation.name(vertices[0]);
        let title = format!("{} · {}", clipped(title, 40), notation.objective());
        let [max, min] = Player::BOTH.map(|player| self.game.player_name(player));
        let shapes = format!("round: {max}'s, square: {min}'s");
        let conditions = self.conditions().map(|(edge, text)| (own_edge(&edge), text)).collect();
        let (winner, values, played, caption);
        match self.proof {
            Proof::Evidence(evidence) => {
                let own = evidence.winner;
                let name = self.game.player_name(own);
                let loser = capitalised(self.game.player_name(own.opponent()));
                let (top, kind) = (words::deciding_colour_word(&part), words::parity(own));
                winner = Some(own);
                values = PerVertex::default();
                played = part.edges().filter(|edge| part.owner(edge.from) == own).collect();
                caption = [
                    format!("{title} · {name} wins from {start}"),
                    format!(
                        "{loser} cannot leave this part, and the {top} colour of every cycle is {kind}"
                    ),
                    format!("bold: {name}'s moves · {shapes}"),
                ];
            }
            Proof::Play(play) => {
                let value = decimal(&play.value(self.vertices[0]));
                let thin = "thin: other moves, and the best play after them";
                winner = None;
                values = self.vertices.iter().sorted().map(|&vertex| play.value(vertex)).collect();
                played = play.edges.iter().map(own_edge).collect();
                caption = [
                    format!("{title} · {start} is worth {value}"),
                    "No other move on the way is better for its owner".to_owned(),
                    format!("bold: the optimal play · {thin} · {shapes}"),
                ];
            }
        }
        Ok(Excerpt { notation, vertices, winner, values, played, conditions, caption })
    }

    /// The outputs that make the controller's moves, as far as a picture shows those.
    /// The inputs are already in the names of the vertices.
    fn conditions(&self) -> impl Iterator<Item = (Edge, String)> {
        let drawn = self.vertices.iter().take(MOST_DRAWN).copied();
        let own = drawn.filter(|&from| self.game.owner(from) == Player::Max);
        own.flat_map(|from| edges_from(&self.edges, from)).filter_map(|&edge| {
            let condition = self.game.specification()?.condition(edge)?;
            Some((edge, clipped(&condition, LONGEST_CONDITION).into_owned()))
        })
    }

    /// The subgame with a row for each of `vertices` in their order, under the ids that `id` gives.
    fn editable(&self, id: impl Fn(Vertex) -> u64) -> EditableGame {
        let row = |&vertex: &Vertex| {
            let successors =
                edges_from(&self.edges, vertex).iter().map(|edge| id(edge.to)).collect();
            let definition = VertexDefinition::of(self.game, vertex);
            VertexDefinition { id: id(vertex), successors, ..definition }
        };
        let payoffs = self.game.payoffs();
        let mut editable =
            EditableGame::empty(self.game.objective(), self.game.usual_discount().clone());
        editable.rows = self.vertices.iter().map(row).collect();
        for edge in self.edges.iter().filter(|_| !self.game.objective().is_parity()) {
            let ids = (id(edge.from), id(edge.to));
            let weight = payoffs.edge_weights.get(edge);
            editable.edge_weights.extend(weight.map(|weight| (ids, weight.clone())));
            editable.edge_discounts.insert(ids, payoffs.discount(*edge).clone());
        }
        editable
    }
}

/// Reverses the order of a min-parity game's colours and keeps their parities, since no file
/// format can say that the lowest colour decides.
fn to_max_parity(editable: &mut EditableGame) {
    if editable.objective != Objective::MinParity {
        return;
    }
    editable.objective = Objective::Parity;
    editable.pack_colours(ColourPacking::Distinct);
    let colours = editable.rows.iter_mut().filter_map(|row| match &mut row.label {
        Label::Colour(colour) => Some(colour),
        Label::Weight(_) => None,
    });
    let colours = colours.collect_vec();
    let top = colours.iter().map(|colour| colour.next_multiple_of(2)).max().unwrap_or_default();
    for colour in colours {
        *colour = top - *colour;
    }
}
