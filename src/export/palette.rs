//! The paper's colours: σ blue, τ red and switches green. Lines differ too, so that a picture
//! still reads in grey.

use crate::{
    game::Player,
    present::{EdgeStyle, Stroke},
};

/// The colour of an edge, as `#rrggbb`.
pub fn edge_colour(edge_style: EdgeStyle) -> &'static str {
    match edge_style.stroke {
        Stroke::Switch => "#008a00",
        Stroke::Played | Stroke::Counter => edge_style.owner.pick("#1446d2", "#d21e1e"),
        Stroke::Profitable => "#000000",
        Stroke::Plain => "#808080",
    }
}

pub fn fill(winner: Option<Player>) -> &'static str {
    winner.map_or("#f4f4f4", |winner| winner.pick("#b9d2ff", "#ffc4be"))
}
