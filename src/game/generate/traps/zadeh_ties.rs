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
    let key = |vertex| (parts(game, vertex).0, parts(game, vertex).1);
    let vertices: HashMap<_, _> = game.vertices().map(|vertex| (key(vertex), vertex)).collect();
    let bits = bits(&vertices, &Forest::new(moves));
    Box::new(move |edge| {
        let ((from, level), (to, _)) = (key(edge.from), key(edge.to));
        let target = |letter| vertices.get(&(letter, level)).map(|&vertex| key(moves[vertex]).0);
        let bit = |level: usize| bits.get(level) == Some(&true);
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
                    let leaves = is_in(side) || target(from) == Some('Y');
                    class = if leaves { LEAVES_CENTRE_OR_Y } else { WHILE_OUT };
                } else if from == pair[side] {
                    let is_idle = half != usize::from(bit(level + 1));
                    let is_partner_in = is_in(1 - side);
                    let within = [is_partner_in.into(), bit(level).into(), level, is_idle.into()];
                    return EdgeRank { class: TO_CENTRE, within };
                }
            }
        }
        EdgeRank { class, within: [0; 4] }
    })
}

/// Whether each bit is set, from level 0 up, and then the bit above all, which is never set.
/// A bit is set if its active centre is closed: the plays of both its pair pass through it.
fn bits(by_letter_and_level: &HashMap<(char, usize), Vertex>, plays: &Forest) -> Vec<bool> {
    let levels = by_letter_and_level.keys().filter(|(letter, _)| *letter == 'E').count();
    let mut bits = vec![false; levels + 1];
    for level in (0..levels).rev() {
        let (centre, pair, _) = HALVES[usize::from(bits[level + 1])];
        let at = |letter| by_letter_and_level.get(&(letter, level)).copied();
        let leads = |own| Some(plays.leads(at(own)?, at(centre)?));
        bits[level] = pair.into_iter().all(|own| leads(own) == Some(true));
    }
    bits
}
