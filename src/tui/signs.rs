//! The one table of signs, from which the arena's legend, the help and the manual's table come.

use crate::present::Stroke;

/// A sign and its meaning.
#[derive(Clone, Copy)]
pub struct Sign {
    pub mark: &'static str,
    pub meaning: &'static str,
}

const fn sign(mark: &'static str, meaning: &'static str) -> Sign {
    Sign { mark, meaning }
}

#[rustfmt::skip]
pub const PAPER: [Sign; 5] = [
    sign("● ■", "a vertex of Max and of Min, who are 0 and 1 in files. Its owner picks its move"),
    sign("σ τ", "Max's and Min's strategy, in the column \"plays\""),
    sign("σᶜ τᶜ", "Max's best answer to τ and Min's to σ, in the column \"counter\""),
    sign("val(σ) val(τ)", "what a vertex is worth under σ and τᶜ, and under τ and σᶜ"),
    sign("Prof", "the profitable edges: those that beat the move in their owner's valuation"),
];

#[rustfmt::skip]
const SCREEN: [Sign; 9] = [
    sign("a → b", "plays a, and switches to b after this step"),
    sign("≠", "the runs play or switch this vertex differently"),
    sign("…", "members of C, or of a list, are left out"),
    sign("#3", "a vertex that goes by a number; a bare 3 is a colour"),
    sign("a#17", "the vertex with id 17, whose name is shared or shortened"),
    sign("⁺ ⁻", "decided: σ wins the vertex for Max, or τ wins it for Min"),
    sign("↑ ↓", "in Max's or Min's attractor"),
    sign("┗▸r", "an edge to r that is not drawn all the way; +1 is one more"),
    sign("↺ ⇑ ↑ └", "in Plays: the root, its cycle, and vertices that move to the one above"),
];

/// The sign of an edge that is drawn with this stroke.
pub fn edge(stroke: Stroke) -> Sign {
    match stroke {
        Stroke::Played => sign("━▸", "an edge of σ or τ"),
        Stroke::Switch => sign("═▸", "an edge that this step switches to"),
        Stroke::Counter => sign("╌▸", "an edge of σᶜ or τᶜ"),
        Stroke::Profitable => sign("─▸", "a profitable edge"),
        Stroke::Plain => sign("┈▸", "any other edge"),
    }
}

/// The signs that are not the paper's.
pub fn of_the_screen() -> impl Iterator<Item = Sign> {
    use Stroke::{Counter, Plain, Played, Profitable, Switch};
    SCREEN.into_iter().chain([Played, Switch, Counter, Profitable, Plain].map(edge))
}
