//! Saves the game, and loses nothing of a file that it replaces.

use std::{io, path::PathBuf, sync::Arc};

use itertools::Itertools;

use super::{Job, JobKind, JobOutput, backup, renumber::new_gap};
use crate::{
    cancellation::Cancellation,
    format::{Comment, GameFormat, Source, check_writable, lines_lost, read_file, replace_file},
    game::Game,
    text::{clipped, counted, printable, shown_path},
    tui::{
        background::Workers,
        dialog::{self, Answer},
        document::{Document, Origin},
        session::{Renumbered, Saved, Session},
    },
};

const TITLE: &str = "Save the game";
const MOST_LINES_SHOWN: usize = 10;

#[derive(Clone)]
pub struct Save {
    pub path: PathBuf,
    pub format: GameFormat,
    /// The user has agreed to replace another file, or to lose parts of the game's own.
    is_confirmed: bool,
    gaps: Gaps,
}

/// What becomes of new gaps in the ids, in a format that has ids.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gaps {
    Ask,
    Keep,
    Close,
}

pub fn save(workers: &Workers, session: &Session, save: Save) -> Job {
    let document = session.document().clone();
    let job = Job::start(workers, format!("saving {}", shown_path(&save.path)), move |context| {
        let output = save.run(&document, &context.cancellation);
        output.map_err(|error| format!("The game is not saved: {error}."))
    });
    Job { kind: JobKind::Writing, ..job }
}

impl Save {
    pub fn new(path: PathBuf, format: GameFormat) -> Self {
        Self { path, format, is_confirmed: false, gaps: Gaps::Ask }
    }

    /// Writes the file, or else gives the question that the user must answer first.
    fn run(self, document: &Document, cancellation: &Cancellation) -> io::Result<JobOutput> {
        let name = shown_path(&self.path);
        check_writable(&self.path)?;
        let renumbered =
            (self.gaps == Gaps::Close).then(|| Renumbered::new(document, comments(document)));
        let renumbered = renumbered.transpose()?;
        let saved = renumbered.as_ref().map_or(document, |new| &new.document);
        let game = Arc::clone(&saved.game);
        let comments = comments(saved);
        let text = self.format.text(&game, &comments)?;
        let asks_about_gaps = self.gaps == Gaps::Ask && self.format == GameFormat::PgSolver;
        if asks_about_gaps && let Some(id) = new_gap(document) {
            return Ok(self.ask_about_gap(id));
        }

        let on_disk = self.path.is_file().then(|| read_file(&self.path).ok()).flatten();
        let (file, losses) = match (self.own_text(document), on_disk) {
            (Some(old), Some(on_disk)) if on_disk.text == old => {
                let (file, mut losses) = on_disk.stored_alike(text);
                losses.extend(loss(document, old, self.format));
                (file, losses)
            }
            (Some(_), _) => {
                return Err(io::Error::other(format!(
                    "{name} has changed on disk since it was opened. Save under another name, or press r to reload it and drop your changes"
                )));
            }
            (None, _) if self.path.exists() && !self.is_confirmed => {
                return Ok(self.ask_to_confirm(format!("{name} exists. Replace it?")));
            }
            (None, Some(other)) => (other.packed_alike(text), Vec::new()),
            (None, None) => (text.into(), Vec::new()),
        };
        let backup = (!losses.is_empty()).then(|| backup::free_path(&self.path));
        let backup_name = backup.as_deref().map(shown_path);
        if let Some(backup) = backup_name.as_ref().filter(|_| !self.is_confirmed) {
            let text = format!("{}\n\nSave, and keep the old file as {backup}?", losses.join("\n"));
            return Ok(self.ask_to_confirm(text));
        }

        cancellation.check().map_err(|_| io::ErrorKind::Interrupted)?;
        if let Some(backup) = &backup {
            backup::make(&self.path, backup)?;
        }
        replace_file(&self.path, |out| file.write(out)).map_err(|error| match &backup_name {
            Some(name) => io::Error::other(format!("{error}. The old file is also kept as {name}")),
            None => error,
        })?;
        let notice = self.notice(&game, backup_name);
        let mut origin = Origin::new(Source::File(self.path), game, Some(file.text));
        origin.comments = Some(comments);
        Ok(JobOutput::Saved(Saved { origin, renumbered, notice }.into()))
    }

    fn ask_to_confirm(self, text: String) -> JobOutput {
        let yes = Answer::Save(Self { is_confirmed: true, ..self });
        JobOutput::Question(dialog::question(TITLE, text, yes))
    }

    fn ask_about_gap(&self, missing_id: u64) -> JobOutput {
        let text = format!(
            "The edits have left a gap in the ids: there is no vertex {missing_id}. Oink refuses a file with gaps.\n\n\
             Renumber the vertices from 0? Their order, names and comments stay."
        );
        let keys =
            &[("r", "renumber and save"), ("k", "keep the ids and save"), ("Esc", "go back")];
        let answers =
            [Gaps::Close, Gaps::Keep].map(|gaps| Answer::Save(Self { gaps, ..self.clone() }));
        JobOutput::Question(dialog::choice(TITLE, text, keys, answers.into()))
    }

    fn notice(&self, game: &Game, backup_name: Option<String>) -> String {
        let loses_places = self.format == GameFormat::PgSolver && game.places().is_some();
        let flag = self.format.flag_to_read(game).map(|flag| format!("Open it with {flag}."));
        let sentences = [
            Some(format!("Saved {}.", shown_path(&self.path))),
            (self.gaps == Gaps::Close).then(|| "The ids are new.".to_owned()),
            backup_name.map(|name| format!("The old file is {name}.")),
            flag.or(loses_places.then(|| "Only DOT would keep the places.".to_owned())),
        ];
        sentences.into_iter().flatten().join(" ")
    }

    /// What the file held when it was opened, if it is the game's own and still there.
    fn own_text<'a>(&self, document: &'a Document) -> Option<&'a str> {
        let Source::File(own) = document.source() else { return None };
        let is_own = own.is_file() && own.canonicalize().ok()? == self.path.canonicalize().ok()?;
        document.origin.text.as_deref().filter(|_| is_own)
    }
}

/// The comments to save. Ours say what a game shows or scores, so they go after an edit.
fn comments(document: &Document) -> Arc<[Comment]> {
    let Origin { source, game, text, comments, .. } = &document.origin;
    let is_ours = matches!(source, Source::BuiltIn(_) | Source::Unsaved(_));
    let text = text.as_deref().filter(|_| !(is_ours && document.is_edited()));
    let read = |text| Comment::all_of(text, game, GameFormat::of_text(text)).into();
    comments.clone().or_else(|| text.map(read)).unwrap_or_default()
}

/// A warning of the lines of `old` that saving would lose even without an edit, if any.
fn loss(document: &Document, old: &str, format: GameFormat) -> Option<String> {
    let rewritten = format.text(&document.origin.game, &[]).unwrap_or_default();
    let lost = Some(lines_lost(old, &rewritten)).filter(|lost| !lost.is_empty())?;
    let line = |(number, line): &(usize, String)| {
        format!("line {number}: {}", clipped(&printable(line), 64))
    };
    Some(format!(
        "Saving keeps the game and its comments, and nothing else. It would rewrite or drop {} of the file:\n\n{}{}",
        counted(lost.len(), "line", "lines"),
        lost.iter().take(MOST_LINES_SHOWN).map(line).join("\n"),
        if lost.len() > MOST_LINES_SHOWN { "\n…" } else { "" }
    ))
}
