//! Small random changes to a game whose ids have no gaps.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::game::{EditableGame, Label, Player, VertexDefinition};

/// Room between the colours lets a vertex take any rank with either parity.
const COLOURS_PER_VERTEX: u64 = 4;

/// Adds vertices until there are `count`. No old vertex leads to them yet.
pub fn grow(editable: &mut EditableGame, count: usize, random: &mut ChaCha8Rng) {
    for id in editable.rows.len() as u64..count as u64 {
        let mut row = VertexDefinition::blank(id, editable.objective);
        row.owner = if random.random() { Player::Max } else { Player::Min };
        row.label = random_label(&row.label, count, random);
        row.successors = vec![random.random_range(0..count as u64)];
        editable.put(row);
    }
}

/// A random colour or weight, of the same kind as `old`, for a game of `count` vertices.
fn random_label(old: &Label, count: usize, random: &mut ChaCha8Rng) -> Label {
    let range = COLOURS_PER_VERTEX * count as u64;
    match old {
        Label::Colour(_) => Label::Colour(random.random_range(0..range)),
        Label::Weight(_) => {
            // Hard payoff games need weights of different sizes.
            let bound = range.cast_signed().pow(random.random_range(1..=2));
            Label::Weight(random.random_range(-bound..=bound).into())
        }
    }
}

/// Changes a colour or weight, an owner, an edge or the order of edges. Gives the one or two vertices
/// that have changed, as they were before.
pub fn mutate(
    editable: &mut EditableGame,
    random: &mut ChaCha8Rng,
) -> [Option<VertexDefinition>; 2] {
    let count = editable.rows.len();
    loop {
        let place = random.random_range(0..count);
        let other = random.random_range(0..count);
        let mut row = editable.rows[place].clone();
        let degree = row.successors.len();
        let target = other as u64;
        let exit = random.random_range(0..degree);
        let is_new = !row.successors.contains(&target);
        let mut second = None;
        match random.random_range(0..13) {
            0..3 => row.label = random_label(&row.label, count, random),
            3..6 if is_new => row.successors[exit] = target,
            6..8 if is_new => row.successors.insert(random.random_range(0..=degree), target),
            8..10 if degree > 1 => drop(row.successors.remove(exit)),
            10 if exit > 0 => row.successors.swap(0, exit),
            11 => row.owner = row.owner.opponent(),
            12 if other != place => {
                second = Some(editable.rows[other].clone());
                std::mem::swap(&mut row.label, &mut editable.rows[other].label);
            }
            _ => continue,
        }
        return [Some(std::mem::replace(&mut editable.rows[place], row)), second];
    }
}
