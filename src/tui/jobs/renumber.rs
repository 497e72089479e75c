//! Closes the gaps that edits have left in the ids, which Oink refuses.

use std::{fmt::Write, io, sync::Arc};

use crate::{
    format::{Comment, GameFormat},
    game::{EditableGame, Game},
    present::Notation,
    tui::{document::Document, session::Renumbered},
};

/// The first gap in the ids, unless the game was opened with a gap in a format that has ids.
pub fn new_gap(document: &Document) -> Option<u64> {
    let origin = &document.origin;
    let is_dot =
        origin.text.as_deref().is_some_and(|text| GameFormat::of_text(text) == GameFormat::Dot);
    first_gap(&document.game).filter(|_| is_dot || first_gap(&origin.game).is_none())
}

/// The lowest id that is missing below the highest.
fn first_gap(game: &Game) -> Option<u64> {
    (0..).zip(game.vertices()).find(|&(id, vertex)| game.id(vertex) != id).map(|(id, _)| id)
}

impl Renumbered {
    pub fn new(document: &Document, old_comments: Arc<[Comment]>) -> io::Result<Self> {
        let mut editable = EditableGame::of(&document.game);
        editable.pack_ids();
        let game = editable.build().map_err(io::Error::other)?;
        let comments = moved(&old_comments, &document.game, &game)?;
        // Every vertex keeps its place in the order, and so on the map.
        let mut document =
            Document { notation: Notation::for_screen(&game.into()).into(), ..document.clone() };
        document.origin.comments = Some(comments);
        Ok(Self { document, old_comments })
    }
}

/// The comments on the `old` game, attached to the ids of the `new` one.
///
/// Comments belong to the id that starts their line, so they are read again from lines with new ids.
fn moved(comments: &[Comment], old: &Game, new: &Game) -> io::Result<Arc<[Comment]>> {
    if comments.is_empty() {
        return Ok(Arc::default());
    }
    let mut text = String::new();
    for line in GameFormat::PgSolver.text(old, comments)?.lines() {
        let (id, rest) = line.split_once(' ').unwrap_or_default();
        _ = match id.parse().ok().and_then(|id| old.vertex(id)) {
            Some(vertex) => writeln!(text, "{} {rest}", new.id(vertex)),
            None => writeln!(text, "{line}"),
        };
    }
    Ok(Comment::all_of(&text, new, GameFormat::PgSolver).into())
}
