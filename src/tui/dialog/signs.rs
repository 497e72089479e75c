//! The reader's warnings, and a legend of the paper's signs and the screen's.

use ratatui::text::Line;

use super::{contract::Dialog, page::page};
use crate::{
    game::{Game, Objective},
    present::words::{deciding_colour_word, rank_words},
    tui::{
        document::Document,
        draw::{
            text::{legend_entry, wrapped},
            theme,
        },
    },
};

const STRATEGIES: [(&str, &str); 5] = [
    ("● Max  ■ Min", "the two players, 0 and 1 in files; a vertex's owner picks its move"),
    ("σ  τ", "Max's and Min's current strategy, under \"plays\""),
    ("σᶜ  τᶜ", "Max's best answer to τ, and Min's to σ, under \"counter\""),
    ("val(σ) val(τ)", "what a vertex is worth under σ against τᶜ, and under τ against σᶜ"),
    ("Prof", "the profitable edges: those that beat the current move in the owner's own valuation"),
];

const SIGNS: [(&str, &str); 12] = [
    ("a → b", "switches from a to b after this step"),
    ("✓b", "a profitable edge that the scheme agrees to"),
    ("▲  ▼", "the value has just risen or fallen for Max; its marked part decides that"),
    ("≠  +3", "differs between runs; 3 more, left out"),
    ("a {b} ([c])↺", "a play: (its cycle)↺, [c], and {a member of C}"),
    ("a#17", "the vertex with id 17, where its name is shared or shortened"),
    ("decided ⁺ ⁻", "σ wins the vertex for Max, or τ for Min, or both give it one value"),
    ("━ ═ ╌ ─ ┈", "edges: played, switch, counter, profitable, other"),
    ("┗▸r", "a stub: an edge to r that is not drawn all the way"),
    ("↺ ⇑ ↑ └", "in the plays: the root, its cycle, and vertices that move to the one above"),
    ("waiting", "has a profitable edge, but the scheme agrees to none"),
    ("mouse", "a click selects or chooses, the wheel scrolls, and dragging pans"),
];

/// The page that explains the signs.
pub fn signs() -> Box<dyn Dialog> {
    page("Signs".to_owned(), Box::new(|session, width| lines(session.document(), width)))
}

/// The page's text.
fn lines(document: &Document, width: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for warning in &document.warnings {
        lines.extend(
            wrapped(&format!("warning: {warning}"), width)
                .into_iter()
                .map(|line| line.style(theme::CHANGED)),
        );
    }
    let owned = |&(sign, meaning): &(&'static str, &str)| (sign, meaning.to_owned());
    let strategies = STRATEGIES.iter().map(owned).collect();
    let signs = SIGNS.iter().map(owned).collect();
    for section in [strategies, values(&document.game), signs] {
        lines.extend((!lines.is_empty()).then(Line::default));
        lines.extend(
            section
                .iter()
                .flat_map(|(sign, meaning)| legend_entry(sign, meaning, [13, width - 14])),
        );
    }
    lines
}

/// The entries on what a value is under the game's objective, and on how two compare.
fn values(game: &Game) -> Vec<(&'static str, String)> {
    let (deciding, (stronger, weaker)) = (deciding_colour_word(game), rank_words(game));
    match game.objective() {
        Objective::MeanPayoff => vec![(
            "value",
            "the mean weight of the cycle reached. Max wants more, Min less. On one cycle the potential decides: the sum of weight − mean on the way".to_owned(),
        )],
        Objective::Discounted => vec![(
            "value",
            "weight + λ · the value of the next vertex. Max wants more, Min less".to_owned(),
        )],
        Objective::Parity | Objective::MinParity => vec![
            (
                "(c, C, d)",
                format!("c: the cycle's {deciding} colour; C: the {stronger} colours met before c; d: the moves to c. Min's order is the reverse of Max's:"),
            ),
            ("  first c", format!("Max prefers even to odd, a {stronger} even colour, a {weaker} odd one")),
            ("  then C", format!("the {deciding} colour among the vertices in only one C counts: for it if even, else against")),
            ("  then d", "shorter if c is even, longer if c is odd".to_owned()),
            ("v7:3", "v7 with its colour, in a value if that is shared. Of equals, the higher id counts".to_owned()),
            ("{…6…}  no 6", "C has 6, or lacks it, and that decides against the value beside it or before it. … stands for other members".to_owned()),
        ],
    }
}
