//! Choosing what to export, and where.

use std::path::{Path, PathBuf};

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;

use super::{
    contract::{Answer, Dialog, Reply},
    frame::{frame, inner_width},
    open::expanded,
    prompt::{Choice, Menu, prompt},
};
use crate::{
    picture::Picture,
    text::printable,
    tui::{
        draw::{Canvas, text::wrapped},
        jobs::Export,
        session::Session,
    },
};

const EXPORTS: [(Option<Picture>, &str, &str); 3] = [
    (Some(Picture::Dot), "dot", "this step for Graphviz"),
    (Some(Picture::Tikz), "tex", "this step in TikZ, for pdflatex"),
    (None, "jsonl", "the recorded steps of this run, as a trace"),
];

struct Files;

pub fn export(session: &Session) -> Option<Box<dyn Dialog>> {
    let name = session.subject.source.short_name();
    let stem = name
        .split('.')
        .next()
        .unwrap_or_default()
        .replace(|letter: char| !letter.is_alphanumeric(), "-");
    let file = format!("{}-step-{}", stem.trim_matches('-'), session.frame()?.step());
    Some(prompt("Export", "Name the file, and pick what it holds.", &file, Files, session))
}

impl Menu for Files {
    fn choices(&self, text: &str, _: &Session) -> Vec<Choice> {
        exports(text)
    }

    fn cursor(&self, text: &str, old: usize) -> usize {
        EXPORTS.iter().position(|(_, ending, _)| has_ending(text, ending)).unwrap_or(old)
    }
}

fn has_ending(text: &str, ending: &str) -> bool {
    Path::new(text).extension().is_some_and(|own| own == ending)
}

/// The typed name with each format's ending, unless it has an ending of its own.
fn exports(text: &str) -> Vec<Choice> {
    let path = PathBuf::from(text);
    let is_free =
        path.extension().is_none() || EXPORTS.iter().any(|(_, ending, _)| has_ending(text, ending));
    let choice = |&(picture, ending, detail): &(_, &str, &str)| {
        let path = if is_free { path.with_extension(ending) } else { path.clone() };
        let label = path.to_string_lossy().into_owned();
        let answer = Some(Answer::Export(Export { path: expanded(&label), picture }));
        Choice { label, detail: detail.to_owned(), answer }
    };
    EXPORTS.iter().filter(|_| !text.is_empty()).map(choice).collect()
}

struct Overwrite(Export);

pub fn overwrite(export: Export) -> Box<dyn Dialog> {
    Box::new(Overwrite(export))
}

impl Dialog for Overwrite {
    fn draw(&mut self, canvas: &mut Canvas, _: &Session, screen: Rect) {
        let question = format!("{} exists. Replace it?", printable(&self.0.path.to_string_lossy()));
        let question = wrapped(&question, inner_width(screen));
        let area =
            frame(canvas, screen, "Export", question.len(), &[("y", "replace"), ("n", "keep")]);
        canvas.put_lines(area, question);
    }

    fn press(&mut self, key: KeyEvent, _: &Session) -> Reply {
        match key.code {
            KeyCode::Char('y' | 'Y') => Reply::Answer(Answer::Overwrite(self.0.clone())),
            KeyCode::Char('n' | 'N' | 'q' | '?') | KeyCode::Esc | KeyCode::Enter => Reply::Close,
            _ => Reply::Stay,
        }
    }
}
