//! How the adversary breaks least-entered's ties on Friedmann's two traps for it.
//!
//! Level i has the centre E with the pair a and b, and the centre X with the pair w and v. In the
//! linear family o, p, q and r are their exits. A pair vertex is *in* if it moves to its centre.

use std::collections::HashMap;

use super::parts;
use crate::game::{Edge, EdgeRank, Forest, Game, Strategies, Vertex};

/// A centre, its pair, and their exits.
const HALVES: [(char, [char; 2], [char; 2]); 2] =
    [('E', ['a', 'b'], ['o', 'p']), ('X', ['w', 'v'], ['q', 'r'])];

// The classes of edges, in the order in which they go.
const EXIT_WHILE_IN: u8 = 1;
const LEAVES_CENTRE_OR_Y: u8 = 2;
const AT_M: u8 = 3;
const WHILE_OUT: u8 = 4;
const TO_CENTRE: u8 = 5;
const AT_F: u8 = 6;
const ELSEWHERE: u8 = 7;
const AT_D: u8 = 8;

/// Zadeh's ties as an [`EdgeOrder`](crate::game::EdgeOrder).
pub fn order<'a>(game: &'a Game, moves: &'a Strategies) -> Box<dyn Fn(Edge) -> EdgeRank + 'a> {
    let ties = ZadehTies::new(game, moves);
    Box::new(move |edge| ties.rank(edge))
}

/// Ranks edges to break least-entered's ties, from the counter's bits under the current moves.
struct ZadehTies<'a> {
    game: &'a Game,
    moves: &'a Strategies,
    vertices: HashMap<(char, usize), Vertex>,
    /// Whether each bit is set, from level 0 up, and then the bit above all, which is never set.
    bits: Vec<bool>,
}

impl<'a> ZadehTies<'a> {
    fn new(game: &'a Game, moves: &'a Strategies) -> Self {
        let key = |vertex| (parts(game, vertex).0, parts(game, vertex).1);
        let vertices: HashMap<_, _> = game.vertices().map(|vertex| (key(vertex), vertex)).collect();
        let levels = vertices.keys().filter(|(letter, _)| *letter == 'E').count();
        let mut bits = vec![false; levels + 1];
        let plays = Forest::new(moves);
        // A bit is set if its active centre is closed: the plays of both its pair pass through it.
        for level in (0..levels).rev() {
            let (centre, pair, _) = HALVES[usize::from(bits[level + 1])];
            let at = |letter| vertices.get(&(letter, level)).copied();
            bits[level] = pair.into_iter().all(|own| {
                at(own).zip(at(centre)).is_some_and(|(own, centre)| plays.leads(own, centre))
            });
        }
        Self { game, moves, vertices, bits }
    }

    /// The edge's class from 1 to 8, and its rank within that. The least goes first.
    fn rank(&self, edge: Edge) -> EdgeRank {
        let (from, level, _) = parts(self.game, edge.from);
        let (to, ..) = parts(self.game, edge.to);
        let target = |letter| {
            self.vertices
                .get(&(letter, level))
                .map(|&vertex| parts(self.game, self.moves[vertex]).0)
        };
        let bit = |level: usize| self.bits.get(level) == Some(&true);
        let mut class = match from {
            'm' => AT_M,
            'f' => AT_F,
            'd' => AT_D,
            _ => ELSEWHERE,
        };
        for (half, (centre, pair, exits)) in HALVES.into_iter().enumerate() {
            let is_in = |side: usize| target(pair[side]) == Some(centre);
            for side in 0..2 {
                if from == exits[side] {
                    class = if is_in(side) { EXIT_WHILE_IN } else { WHILE_OUT };
                } else if from == pair[side] && to != centre {
                    class = if is_in(side) || target(from) == Some('Y') {
                        LEAVES_CENTRE_OR_Y
                    } else {
                        WHILE_OUT
                    };
                } else if from == pair[side] {
                    let is_idle = half != usize::from(bit(level + 1));
                    let is_partner_in = is_in(1 - side);
                    let within = [is_partner_in.into(), bit(level).into(), level, is_idle.into()];
                    return EdgeRank { class: TO_CENTRE, within };
                }
            }
        }
        EdgeRank { class, within: [0; 4] }
    }
}
