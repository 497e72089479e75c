//! Writes a game in PGSolver's format, and tells which games it cannot hold.

use std::io::{self, Write};

use itertools::Itertools;

use super::grammar;
use crate::{
    format::{
        GameFormat,
        comments::{Anchor, Comment, CommentWriter},
        report_comments::without_search_report,
    },
    game::{Game, Objective, StartId, StartMark, UncheckedGame, limits},
    text::{printable, quoted},
};

/// Writes a game that has no [`unsupported_feature`] in PGSolver's format.
/// PGSolver and Oink know no comments, so only a user's are kept.
pub fn write(out: &mut dyn Write, game: &Game, comments: &[Comment]) -> io::Result<()> {
    let mut out = CommentWriter::new(out, &without_search_report(comments), GameFormat::PgSolver);
    out.statement(Anchor::Heading, format_args!("parity {};", game.highest_id()))?;
    let StartId { id: start, mark } = game.start_id();
    if mark == StartMark::Declared {
        // Oink passes over this line only if it stands alone, right after the header.
        out.statement(Anchor::Start, format_args!("start {start};"))?;
    }
    let first = (mark == StartMark::ListedFirst).then_some(game.start());
    let others = game.vertices().filter(|&vertex| Some(vertex) != first);
    for vertex in first.into_iter().chain(others) {
        let id = game.id(vertex);
        let label = game.label(vertex);
        let owner = game.owner(vertex).number();
        let successors = game.successors(vertex).iter().map(|&to| game.id(to)).format(",");
        let name = game.name(vertex).map(|name| format!(" \"{}\"", printable(name)));
        let line = format_args!("{id} {label} {owner} {successors}{};", name.unwrap_or_default());
        out.statement(Anchor::Vertex(id), line)?;
    }
    out.finish()
}

/// Names a feature of the game that PGSolver's format cannot express, if there is one.
pub fn unsupported_feature(game: &Game) -> Option<String> {
    let payoffs = game.payoffs();
    let usual = game.usual_discount();
    if !payoffs.edge_weights.is_empty() {
        return Some("weights on edges".to_owned());
    } else if !payoffs.edge_discounts.values().all(|own| own == usual) {
        return Some("more than one discount".to_owned());
    }
    let mut names = game.vertices().filter_map(|vertex| game.name(vertex));
    let lost = names.find(|name| !reads_back(&printable(name)))?;
    Some(format!("the name {}", quoted(lost)))
}

/// Whether a vertex's name would be read back unchanged from PGSolver's format.
/// PGSolver and Oink end a name at its first straight quote, and our reader may at a curly one.
fn reads_back(name: &str) -> bool {
    if name.contains('"') || name.len() > limits::NAME_BYTES {
        return false;
    } else if !name.contains(['“', '”', '„']) {
        return true;
    }
    let line = format!("0 0 0 0 \"{name}\";");
    let mut unchecked = UncheckedGame::default();
    let read = grammar::vertex(line.as_bytes(), Objective::Parity, &mut unchecked);
    let game = read.ok().and_then(|_| unchecked.finish(Objective::Parity).ok());
    game.is_some_and(|game| game.vertices().all(|only| game.name(only) == Some(name)))
}
