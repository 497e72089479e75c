//! A line to type in, above the choices that it leaves.

use std::path::{Path, PathBuf};

use crossterm::event::{Event, KeyCode, KeyEvent};
use itertools::Itertools;
use tui_input::{Input, backend::crossterm::EventHandler};

use super::{Answer, Dialog, Export, Reply, Subject, open};
use crate::{
    game::Vertex,
    picture::Picture,
    text::quoted,
    tui::{app::App, words},
};

const MOST_CHOICES: usize = 200;
const MOST_LINES: usize = 18;
const EXPORTS: [(Option<Picture>, &str, &str); 3] = [
    (Some(Picture::Dot), "dot", "this step for Graphviz"),
    (Some(Picture::Tikz), "tex", "this step in TikZ, for pdflatex"),
    (None, "jsonl", "the recorded steps of this run, as a trace"),
];

#[derive(Clone)]
pub struct Choice {
    pub label: String,
    pub detail: String,
    /// Without one, as for a folder, the label goes into the line.
    pub answer: Option<Answer>,
}

enum Purpose {
    Step,
    Find,
    Open,
    Export,
    /// Typing narrows a fixed list.
    Among(Vec<Choice>),
}

pub struct Prompt {
    pub title: String,
    pub hint: String,
    pub input: Input,
    pub choices: Vec<Choice>,
    pub cursor: usize,
    /// Lines for the choices. It stays as it is, so that the box does not jump while one types.
    pub room: usize,
    pub problem: Option<String>,
    purpose: Purpose,
}

impl Dialog {
    pub fn step(last: usize, subject: &Subject) -> Self {
        Prompt::dialog(
            "Go to a step",
            format!("Steps 0 to {last} are recorded."),
            "",
            Purpose::Step,
            subject,
        )
    }

    pub fn find(subject: &Subject) -> Self {
        Prompt::dialog(
            "Find a vertex",
            "Type part of a name, or an id.",
            "",
            Purpose::Find,
            subject,
        )
    }

    pub fn open(subject: &Subject) -> Self {
        let hint = "Pick one, or type a path or NAME:SIZE. Tab copies a choice to edit it.";
        Prompt::dialog("Open a game", hint, "", Purpose::Open, subject)
    }

    pub fn export(app: &App) -> Option<Self> {
        let name = app.subject.source.short_name();
        let stem = name
            .split('.')
            .next()
            .unwrap_or_default()
            .replace(|letter: char| !letter.is_alphanumeric(), "-");
        let file = format!("{}-step-{}", stem.trim_matches('-'), app.frame()?.step());
        Some(Prompt::dialog(
            "Export",
            "Name the file, and pick what it holds.",
            &file,
            Purpose::Export,
            &app.subject,
        ))
    }

    pub fn what_if(app: &App) -> Result<Self, String> {
        let (subject, from) = (&app.subject, app.selected);
        let frame = app.frame().ok_or("The step is not evaluated yet.")?;
        let (name, owner) = (subject.name(from), subject.game.owner(from));
        let (current, _) = frame.course(from).ok_or_else(|| {
            format!(
                "{} leaves {owner} no strategy to change: {owner} always answers best.",
                frame.scheme.name()
            )
        })?;
        let others = words::ranked(frame, from).into_iter().filter(|edge| edge.to != current);
        let choices = others.map(|edge| Choice {
            label: subject.name(edge.to),
            detail: format!(
                "{}  {}",
                words::worth(subject, frame, edge, 30),
                words::roles(frame, edge, app.phase)
            ),
            answer: Some(Answer::WhatIf(frame.step(), edge)),
        });
        let choices = choices.collect_vec();
        if choices.is_empty() {
            return Err(format!("{name} has only one move."));
        }
        let title = format!("What if you switch {name} at step {}?", frame.step());
        let hint = "Pick its move. The policy goes on from there, as a new run.";
        Ok(Prompt::dialog(&title, hint, "", Purpose::Among(choices), subject))
    }
}

impl Prompt {
    fn dialog(
        title: &str,
        hint: impl Into<String>,
        text: &str,
        purpose: Purpose,
        subject: &Subject,
    ) -> Dialog {
        let (title, hint, input) = (title.to_owned(), hint.into(), Input::from(text));
        let mut prompt = Self {
            title,
            hint,
            input,
            choices: Vec::new(),
            cursor: 0,
            room: 0,
            problem: None,
            purpose,
        };
        prompt.list(subject);
        prompt.room = prompt.choices.len().min(MOST_LINES);
        Dialog::Prompt(prompt)
    }

    pub fn move_cursor(&mut self, by: isize) {
        self.cursor =
            self.cursor.saturating_add_signed(by).min(self.choices.len().saturating_sub(1));
    }

    pub fn press(&mut self, key: KeyEvent, subject: &Subject) -> Reply {
        match (key.code, self.choices.get(self.cursor)) {
            (KeyCode::Enter, Some(Choice { answer: Some(answer), .. })) => {
                return Reply::Answer(answer.clone());
            }
            (KeyCode::Enter | KeyCode::Tab, Some(choice)) => {
                self.input = Input::from(choice.label.as_str());
            }
            (KeyCode::Enter, None) => return self.answer_as_typed(),
            _ if self.input.handle_event(&Event::Key(key)).is_some_and(|change| change.value) => {}
            _ => return Reply::Stay,
        }
        self.list(subject);
        Reply::Stay
    }

    fn answer_as_typed(&mut self) -> Reply {
        let text = self.input.value().trim();
        self.problem = Some(match (&self.purpose, text.replace([',', '_'], "").parse()) {
            _ if text.is_empty() => return Reply::Close,
            (Purpose::Step, Ok(step)) => return Reply::Answer(Answer::Step(step)),
            (Purpose::Step, Err(_)) => format!("{} is not the number of a step.", quoted(text)),
            (Purpose::Open, _) => return Reply::Answer(Answer::Open(open::source(text))),
            _ => format!("No vertex matches {}.", quoted(text)),
        });
        Reply::Stay
    }

    fn list(&mut self, subject: &Subject) {
        let text = self.input.value().trim();
        self.choices = match &self.purpose {
            Purpose::Step => Vec::new(),
            Purpose::Find => subject
                .search(text)
                .take(MOST_CHOICES)
                .map(|vertex| found(subject, vertex))
                .collect(),
            Purpose::Open => open::choices(text),
            Purpose::Export => exports(text),
            Purpose::Among(all) => {
                all.iter().filter(|choice| choice.label.contains(text)).cloned().collect()
            }
        };
        self.problem = None;
        self.cursor = match self.purpose {
            Purpose::Export => EXPORTS
                .iter()
                .position(|(_, ending, _)| has_ending(text, ending))
                .unwrap_or(self.cursor),
            _ => 0,
        };
    }
}

fn found(subject: &Subject, vertex: Vertex) -> Choice {
    let (id, owner) = (subject.game.id(vertex), subject.game.owner(vertex));
    let detail =
        format!("id {id} · {owner} · {} {}", subject.number_title(), subject.number(vertex));
    Choice { label: subject.name(vertex), detail, answer: Some(Answer::Vertex(vertex)) }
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
        let answer = Some(Answer::Export(Export { path: open::expanded(&label), picture }));
        Choice { label, detail: detail.to_owned(), answer }
    };
    EXPORTS.iter().filter(|_| !text.is_empty()).map(choice).collect()
}
