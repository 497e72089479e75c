//! Saves the game, and loses nothing of a file that it replaces.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    sync::Arc,
};

use itertools::Itertools;

use super::{Job, Product};
use crate::{
    format::{Comment, Dialect, Source, check_writable, lines_lost, read_file, replace_file},
    objective::Brake,
    text::{clipped, counted, printable, shown_path},
    tui::{
        background::Stake,
        session::Session,
        subject::{Origin, Subject},
    },
};

const MOST_LINES_SHOWN: usize = 10;

#[derive(Clone)]
pub struct Save {
    pub path: PathBuf,
    pub dialect: Dialect,
    /// The user has said yes to its [`Product::Doubt`].
    pub is_confirmed: bool,
}

pub fn save(session: &Session, save: Save) -> Job {
    let subject = session.subject.clone();
    let job =
        Job::start(format!("saving {}", shown_path(&save.path)), &session.wake, move |reins| {
            save.run(&subject, &reins.brake)
                .map_err(|error| format!("Nothing was written: {error}."))
        });
    job.staking(Stake::Writing)
}

impl Save {
    fn run(self, subject: &Subject, brake: &Brake) -> io::Result<Product> {
        let (game, name) = (&subject.game, shown_path(&self.path));
        check_writable(&self.path)?;
        let comments = comments(subject);
        let text = self.dialect.text(game, &comments)?;
        let mut notice = format!("Saved {name}.");
        if let Some(old) = self.own_text(subject) {
            if read_file(&self.path).ok().as_deref() != Some(old) {
                return Err(io::Error::other(format!(
                    "{name} has changed on disk since it was opened. Save under another name, or press r to reload it and drop your changes"
                )));
            }
            if let Some(loss) = loss(subject, old, self.dialect) {
                let backup = self.backup_path();
                if !self.is_confirmed {
                    let doubt = format!(
                        "{loss}\n\nSave, and keep the old file as {}?",
                        shown_path(&backup)
                    );
                    return Ok(Product::Doubt(self, doubt));
                }
                io::copy(&mut File::open(&self.path)?, &mut File::create_new(&backup)?)?;
                notice = format!("{notice} The old file is {}.", shown_path(&backup));
            }
        } else if self.path.exists() && !self.is_confirmed {
            return Ok(Product::Doubt(self, format!("{name} exists. Replace it?")));
        }
        brake.check().map_err(|_| io::ErrorKind::Interrupted)?;
        replace_file(&self.path, |out| out.write_all(text.as_bytes()))?;
        if let Some(flag) = self.dialect.flag_to_read(game) {
            notice = format!("{notice} Open it with {flag}.");
        } else if self.dialect == Dialect::PgSolver && game.places().is_some() {
            notice += " Only DOT would keep the places.";
        }
        let origin = Origin::new(Source::File(self.path), Arc::clone(game), Some(text));
        Ok(Product::Saved(Origin { comments: Some(comments), ..origin }, notice))
    }

    /// What the file held when it was opened, if it is the game's own and still there.
    fn own_text<'a>(&self, subject: &'a Subject) -> Option<&'a str> {
        let Source::File(own) = subject.source() else {
            return None;
        };
        let real = |path: &Path| fs::canonicalize(path).ok().filter(|path| path.is_file());
        subject
            .origin
            .text
            .as_deref()
            .filter(|_| real(own).is_some_and(|own| Some(own) == real(&self.path)))
    }

    fn backup_path(&self) -> PathBuf {
        let mut path = self.path.with_added_extension("orig");
        for number in 2_u32.. {
            if path.symlink_metadata().is_err() {
                break;
            }
            path = self.path.with_added_extension(format!("orig{number}"));
        }
        path
    }
}

/// Our own comments say what a game shows or scores, which an edit may have made untrue.
fn comments(subject: &Subject) -> Arc<[Comment]> {
    let Origin { source, game, text, comments, .. } = &subject.origin;
    let is_ours = matches!(source, Source::BuiltIn(_) | Source::Unsaved(_));
    let text = text.as_deref().filter(|_| !(is_ours && subject.is_edited()));
    let read =
        |text| Comment::all_of(text, game, Dialect::of_text(text) == Dialect::PgSolver).into();
    comments.clone().or_else(|| text.map(read)).unwrap_or_default()
}

/// What of the `old` text would not survive even without any edit.
fn loss(subject: &Subject, old: &str, dialect: Dialect) -> Option<String> {
    let rewritten = dialect.text(&subject.origin.game, &[]).unwrap_or_default();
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
