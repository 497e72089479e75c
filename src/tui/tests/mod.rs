//! The explorer without a terminal: keys in, screens out.

mod arena;
mod background;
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

use std::sync::Arc;

use crossterm::event::{
    Event as Input, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use itertools::Itertools;
use proptest::{prelude::*, test_runner::RngSeed};
use ratatui::{buffer::Buffer, layout::Rect};
use unicode_width::UnicodeWidthStr;

use super::{App, Opening, background::Workers};
use crate::{
    history::lock,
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

fn opening_of(command: &str) -> Opening {
    let opening = crate::cli::opening(shlex::split(command).unwrap());
    opening.unwrap_or_else(|error| panic!("{command}: {error:#}"))
}

/// What [`Explorer::open`] opens. The policies need not suit the game, as they must on the command line.
fn opening(arguments: &str) -> Opening {
    let mut words = arguments.split(' ').peekable();
    let discount = words.next_if(|word| word.starts_with("λ="));
    let flag = discount.map(|own| own.replace("λ=", "--discount ")).unwrap_or_default();
    let game = shlex::try_quote(words.next().unwrap()).unwrap();
    let mut opening = opening_of(&format!("symstrat {game} {flag}"));
    let given = words.map(|word| word.parse().unwrap()).collect_vec();
    opening.start.plans =
        opening.start.document.policies(&given).into_iter().map(Plan::new).collect();
    opening
}

/// The order in which waiting work is done.
#[derive(Clone, Copy)]
enum Oldest {
    First,
    Last,
}

/// The explorer, whose work in the background is done only when a test says so.
struct Explorer {
    app: App,
    workers: Workers,
    /// Whether all work is done after each key.
    is_settling: bool,
    buffer: Buffer,
}

impl Explorer {
    /// Takes any `λ=DISCOUNT`, a game and any policies, separated by spaces.
    fn open(arguments: &str) -> Self {
        Self::start(opening(arguments))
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
        let mut opening = opening(arguments);
        opening.start.history_bytes = history_bytes;
        Self::start(opening)
    }

    /// Opens what this command line would open.
    fn of_command(command: &str) -> Self {
        Self::start(opening_of(command))
    }

    fn start(opening: Opening) -> Self {
        let mut explorer = Self::unsettled(opening);
        explorer.is_settling = true;
        explorer.settle();
        explorer
    }

    /// An explorer that has done none of its work yet, and does none until it is told to.
    fn unsettled(opening: Opening) -> Self {
        let workers = Workers::Held(Arc::default());
        let app = App::new(opening, workers.clone(), None);
        let mut explorer = Self { app, workers, is_settling: false, buffer: Buffer::default() };
        explorer.resize(80, 24);
        explorer
    }

    fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.go_on()
    }

    fn draw(&mut self) {
        self.buffer.reset();
        self.app.show(&mut self.buffer);
    }

    /// Does the piece of work that has waited longest, or the newest, and draws. Gives whether there was any.
    fn work(&mut self, end: Oldest) -> bool {
        let Workers::Held(queue) = &self.workers else { unreachable!("tests hold their work") };
        let work = match end {
            Oldest::First => lock(queue).pop_front(),
            Oldest::Last => lock(queue).pop_back(),
        };
        let Some(work) = work else { return false };
        work();
        self.draw();
        true
    }

    /// Draws, and does all work that comes of that.
    fn settle(&mut self) -> &mut Self {
        self.draw();
        while self.work(Oldest::First) {}
        self
    }

    fn go_on(&mut self) -> &mut Self {
        if self.is_settling {
            return self.settle();
        }
        self.draw();
        self
    }

    fn send(&mut self, input: &Input) -> &mut Self {
        self.app.handle(input);
        self.go_on()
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
