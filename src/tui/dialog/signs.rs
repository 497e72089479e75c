//! The reader's warnings, and a legend of the paper's signs and the screen's.

use ratatui::text::Line;

use super::{Dialog, frame::paragraph, page::page};
use crate::{
    game::{Game, Objective},
    present::words::{deciding_colour_word, rank_words},
    tui::{
        document::Document,
        draw::{text::legend_entry, theme},
        signs::{self, Sign},
    },
};

pub fn signs() -> Box<dyn Dialog> {
    page("Signs", Box::new(|session, width| lines(session.document(), width)))
}

fn lines(document: &Document, width: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for warning in &document.warnings {
        lines.extend(paragraph(&format!("warning: {warning}"), theme::STRONG, width));
    }
    let entry = |sign: Sign| (sign.mark, sign.meaning.to_owned());
    let strategies = signs::PAPER.map(entry).into();
    let signs = signs::of_the_screen().map(entry).collect();
    for section in [strategies, values(&document.game), signs] {
        lines.extend((!lines.is_empty()).then(Line::default));
        for (sign, meaning) in section {
            lines.extend(legend_entry(sign, &meaning, [13, width - 14]));
        }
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
            ("  equals", "of two vertices with one colour, the higher id outranks the other".to_owned()),
        ],
    }
}
