//! The explorer without a terminal: keys in, screens out.

mod arena;
mod causes;
mod classroom;
mod documents;
mod editing;
mod lesson_markdown;
mod lessons;
mod matches;
mod plays;
mod random_keys;
mod recovery;
mod saving;
mod screens;
#[cfg(unix)]
mod storage;
mod tasks;
mod truth;
mod values;
mod verdict;

use std::{
    sync::{
        Arc,
        mpsc::{self, Receiver},
    },
    time::Duration,
};

use crossterm::event::{
    Event as Input, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use itertools::Itertools;
use proptest::{prelude::*, test_runner::RngSeed};
use ratatui::{buffer::Buffer, layout::Rect};
use unicode_width::UnicodeWidthStr;

use super::{
    App, Document, Lessons, NamedFiles, ScreenOptions, Session, StartOptions, action::View,
};
use crate::{
    format::{ReadOptions, Source},
    history::{Run, Status},
    solver::{Plan, Policy},
};

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Every policy, with `+attract` and without.
fn all_policies() -> Vec<Policy> {
    Policy::all().chain(Policy::all().filter_map(|policy| policy.attracting(true))).collect()
}

/// Games in PGSolver's format, whose vertices are called v0, v1 and so on.
fn games(sizes: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = String> {
    let vertex = |size| (0..12_u8, 0..2_u8, prop::collection::btree_set(0..size, 1..=5));
    let line =
        |(id, (colour, owner, successors)): (
            usize,
            (u8, u8, std::collections::BTreeSet<usize>),
        )| { format!("{id} {colour} {owner} {} \"v{id}\";", successors.iter().join(",")) };
    let rows = sizes.prop_flat_map(move |size| prop::collection::vec(vertex(size), size));
    rows.prop_map(move |rows| rows.into_iter().enumerate().map(line).join("\n"))
}

/// Only so that a failure does not hang.
const PATIENCE: Duration = Duration::from_mins(1);

struct Explorer {
    app: App,
    news: Receiver<()>,
    buffer: Buffer,
}

impl Explorer {
    /// Takes any `λ=DISCOUNT`, a game and any policies, separated by spaces.
    fn open(arguments: &str) -> Self {
        Self::with_limit(arguments, Run::HISTORY_BYTES)
    }

    fn of_text(text: &str) -> Self {
        Self::of_text_under(text, "")
    }

    fn of_text_under(text: &str, policies: &str) -> Self {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, text).unwrap();
        Self::open(format!("{} {policies}", file.path().display()).trim_end())
    }

    fn with_limit(arguments: &str, history_bytes: usize) -> Self {
        let mut words = arguments.split(' ').peekable();
        let mut options = ReadOptions::default();
        if let Some(discount) = words.next_if(|word| word.starts_with("λ=")) {
            options.discount = discount["λ=".len()..].parse().ok();
        }
        let document = Document::load(Source::of(words.next().unwrap().as_ref()), options).unwrap();
        let given = words.map(|word| word.parse().unwrap()).collect_vec();
        let policies = document.policies(&given);
        let opening = StartOptions {
            plans: policies.into_iter().map(Plan::new).collect(),
            screen: ScreenOptions::at(document.first_step()),
            files: NamedFiles::default(),

            activity: None,
            document,
        };
        let (_, lessons) =
            crate::cli::opening(vec!["symstrat".to_owned(), "figure1".to_owned()]).unwrap();
        Self::start((opening, lessons), history_bytes)
    }

    /// Opens what this command line would open.
    fn of_command(command: &str) -> Self {
        let opening = crate::cli::opening(shlex::split(command).unwrap());
        Self::start(
            opening.unwrap_or_else(|error| panic!("{command}: {error:#}")),
            Run::HISTORY_BYTES,
        )
    }

    fn start((opening, lessons): (StartOptions, Lessons), history_bytes: usize) -> Self {
        let (sender, news) = mpsc::channel();
        let wake = Arc::new(move || sender.send(()).unwrap_or_default());
        let app = App::new(Session::new(opening, wake, history_bytes), lessons, true, None);
        let mut explorer = Self { app, news, buffer: Buffer::default() };
        explorer.resize(80, 24);
        explorer
    }

    fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.settle()
    }

    /// Waits for all work in the background, and draws.
    fn settle(&mut self) -> &mut Self {
        loop {
            let is_recording =
                |app: &App| app.session.runs.iter().any(|run| run.status() == Status::Recording);
            let was_busy = is_recording(&self.app) || self.app.job.is_some();
            self.buffer.reset();
            self.app.draw(&mut self.buffer);
            if is_recording(&self.app)
                || self.app.job.is_some()
                || self.app.session.playhead.is_evaluating()
                || self.app.session.cause.is_busy()
                || matches!(self.app.session.chain.state(), super::session::ChainState::Finding)
                || self.app.screen.is_busy()
                || self.app.activity.as_ref().is_some_and(|activity| activity.is_busy())
            {
                self.news.recv_timeout(PATIENCE).unwrap();
            } else if !was_busy {
                // The drawing may have started a job of a pane's own, and that may have ended since.
                if matches!(self.app.session.view, View::Progress | View::Vertex) {
                    self.buffer.reset();
                    self.app.draw(&mut self.buffer);
                }
                return self;
            }
        }
    }

    fn send(&mut self, input: &Input) -> &mut Self {
        self.app.handle(input);
        self.settle()
    }

    /// On the first letter of the last place that shows `text`.
    #[track_caller]
    fn click(&mut self, text: &str) -> &mut Self {
        let screen = self.text();
        let (before, _) =
            screen.rsplit_once(text).unwrap_or_else(|| panic!("no {text:?} in\n{screen}"));
        let (column, row) = (
            before.rsplit('\n').next().unwrap().width() as u16,
            before.matches('\n').count() as u16,
        );
        self.send(&Input::Mouse(MouseEvent {
            kind: MouseEventKind::Down(MouseButton::Left),
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }))
    }

    /// Each word is the name of a key, or else is typed.
    fn press(&mut self, words: &str) -> &mut Self {
        use KeyCode::{
            Backspace, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
        };
        let named =
            [Backspace, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up];
        for word in words.split_whitespace() {
            let key = named
                .into_iter()
                .find(|key| format!("{key:?}") == word)
                .or((word == "Space").then_some(Char(' ')));
            for code in key.map_or_else(|| word.chars().map(Char).collect(), |key| vec![key]) {
                self.send(&Input::Key(KeyEvent::from(code)));
            }
        }
        self
    }

    fn press_ctrl(&mut self, letter: char) -> &mut Self {
        self.send(&Input::Key(KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL)))
    }

    fn text(&self) -> String {
        let line = |cells: &[ratatui::buffer::Cell]| {
            let mut line = String::new();
            for (column, cell) in cells.iter().enumerate() {
                // A wide letter covers the cell after it.
                line += if line.width() > column { "" } else { cell.symbol() };
            }
            line.trim_end().to_owned()
        };
        self.buffer.content.chunks(usize::from(self.buffer.area.width).max(1)).map(line).join("\n")
    }

    /// The names that follow the shape of a vertex.
    fn named_vertices(&self) -> std::collections::HashSet<String> {
        let text = self.text();
        let labels =
            text.split(['●', '■']).skip(1).filter_map(|rest| rest.lines().next()?.split_once(':'));
        let names = labels.map(|(name, _)| name.trim_start_matches([' ', '[', '{']).to_owned());
        names.filter(|name| !name.contains(' ')).collect()
    }

    /// Runs of spaces count as one.
    #[track_caller]
    fn shows(&mut self, expected: &str) -> &mut Self {
        assert!(
            self.text().split_whitespace().join(" ").contains(expected),
            "no {expected:?} in\n{}",
            self.text()
        );
        self
    }
}
