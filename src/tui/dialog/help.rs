//! The game and its notation in brief, and all keys. Typing narrows the list, and Enter does the chosen thing.

use crossterm::event::{KeyCode, KeyEvent};
use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use super::{
    contract::{Answer, Dialog, PAGE, Reply},
    frame::{Hints, frame, inner_width},
    line::TextLine,
};
use crate::{
    present::words,
    text::size_of_game,
    tui::{
        action::Action,
        document::Document,
        draw::{
            Canvas, below, row_of, slice,
            text::{columns, wrapped},
            theme,
        },
        keymap::{Binding, GROUPS, bindings},
        session::Session,
    },
};

const KEYS_WIDTH: usize = 9;
const COLUMNS: usize = 2;

/// One line of the list.
enum Entry {
    Heading(&'static str),
    Binding(&'static Binding),
}

struct Help {
    input: TextLine,
    entries: Vec<Entry>,
    /// The place in `entries` of the binding that Enter takes.
    cursor: usize,
    /// The rows of a column in the last drawing.
    rows: usize,
}

pub fn help() -> Box<dyn Dialog> {
    let mut help = Help { input: TextLine::new(""), entries: Vec::new(), cursor: 0, rows: 1 };
    help.list();
    Box::new(help)
}

/// What the game is, and what the paper's notation means in it.
fn introduction(document: &Document, width: usize) -> Vec<Line<'static>> {
    let game = &document.game;
    let facts = format!("{}, {}", document.objective(), size_of_game(game));
    let about = match document.purpose() {
        Some(purpose) if purpose.width() + 3 + facts.width() > width => {
            format!("{purpose}\n{facts}")
        }
        Some(purpose) => format!("{purpose} · {facts}"),
        None => facts,
    };
    let value = if game.objective().is_parity() {
        let (deciding, (stronger, _)) =
            (words::deciding_colour_word(game), words::rank_words(game));
        format!("(c, C, d): the cycle's {deciding} colour, {stronger} ones before it, moves to it.")
    } else {
        format!("Its payoff: {}. Max wants more.", words::payoff_meaning(game.objective()))
    };
    let notation = [
        "σ, τ: the strategies of Max and Min. σᶜ, τᶜ: their best answers to τ and σ.",
        "val(σ), val(τ): what the play is worth if σ meets τᶜ, and if τ meets σᶜ.",
        &value,
    ];
    let about = wrapped(&about, width).into_iter().map(|line| line.style(theme::STRONG));
    about.chain(wrapped(&notation.join("\n"), width)).chain([Line::default()]).collect()
}

impl Help {
    /// Lists the bindings that have every typed word, in their own text or in their group's.
    fn list(&mut self) {
        let typed = self.input.text().to_lowercase();
        let has_all =
            |text: String| typed.split_whitespace().all(|word| text.to_lowercase().contains(word));
        let own_text = |binding: &Binding| format!("{} {}", binding.shown, binding.does);
        // A group's name counts only if no line has the words itself, or "edit" would lead to the wrong one.
        let is_direct = bindings().any(|binding| has_all(own_text(binding)));
        self.entries.clear();
        for &(heading, group) in GROUPS {
            let prefix = if is_direct { "" } else { heading };
            let matching =
                group.iter().filter(|own| has_all(format!("{prefix} {}", own_text(own))));
            let matching = matching.map(Entry::Binding).collect_vec();
            if !matching.is_empty() {
                self.entries.push(Entry::Heading(heading));
                self.entries.extend(matching);
            }
        }
        self.cursor = 1;
    }

    fn choose(&self) -> Reply {
        match self.entries.get(self.cursor) {
            Some(Entry::Binding(binding)) => Reply::Answer(Answer::Act(binding.action())),
            _ => Reply::Stay,
        }
    }
}

impl Dialog for Help {
    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply {
        let is_blank = self.input.text().is_empty();
        match key.code {
            KeyCode::Esc => return Reply::Close,
            KeyCode::Char('?') if is_blank => return Reply::Close,
            KeyCode::Enter => return self.choose(),
            KeyCode::Up | KeyCode::BackTab => self.scroll(-1),
            KeyCode::Down | KeyCode::Tab => self.scroll(1),
            KeyCode::Left if is_blank => self.scroll(-self.rows.cast_signed()),
            KeyCode::Right if is_blank => self.scroll(self.rows.cast_signed()),
            KeyCode::PageUp => self.scroll(-4 * PAGE),
            KeyCode::PageDown => self.scroll(4 * PAGE),
            _ => self.press_modified(key, session),
        }
        Reply::Stay
    }

    fn press_modified(&mut self, key: KeyEvent, _: &Session) {
        if self.input.press(key) {
            self.list();
        }
    }

    fn paste(&mut self, text: &str, _: &Session) {
        self.input.paste(text);
        self.list();
    }

    fn pick(&mut self, number: usize, _: &Session) -> Reply {
        self.cursor = number;
        self.choose()
    }

    fn scroll(&mut self, rows: isize) {
        let last = self.entries.len().max(2) - 1;
        self.cursor = self.cursor.saturating_add_signed(rows).clamp(1, last);
        if let Some(Entry::Heading(_)) = self.entries.get(self.cursor) {
            self.cursor = self.cursor.saturating_add_signed(rows.signum());
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect) {
        let introduction = introduction(session.document(), inner_width(screen));
        let top = introduction.len();
        let all_rows = (GROUPS.len() + bindings().count()).div_ceil(COLUMNS);
        self.rows = all_rows.min(usize::from(screen.height) - 3 - top);
        let page = self.rows * COLUMNS;
        let first = self.cursor / page * page;
        let hints: Hints = if first + page < self.entries.len() {
            &[
                ("↑↓", "choose"),
                ("Enter", "do it"),
                ("PgDn", "more: edit, save, learn…"),
                ("Esc", "close"),
            ]
        } else {
            &[("↑↓", "choose"), ("Enter", "do it"), ("Esc", "close")]
        };
        let area = frame(canvas, screen, "Help", top + self.rows + 1, hints);
        canvas.put_lines(area, introduction);
        let area = below(area, top);
        let lead = Span::styled("Type what you want to do: ", theme::MUTED);
        let typed = self.input.spans(usize::from(area.width) - lead.width() - 1);
        canvas.put(area, [&[lead], &typed[..]].concat());
        if self.entries.is_empty() {
            canvas.put(row_of(area, 1), "No line has these words. Backspace takes a letter back.");
        }
        let width = usize::from(area.width + 1) / COLUMNS;
        for (place, entry) in self.entries.iter().enumerate().skip(first).take(page) {
            let (column, row) = ((place - first) / self.rows, (place - first) % self.rows);
            let cell = slice(row_of(below(area, 1), row), column * width, width);
            match entry {
                Entry::Heading(heading) => {
                    canvas.put(cell, Span::styled(*heading, theme::STRONG.underlined()));
                }
                Entry::Binding(binding) => {
                    let style = if place == self.cursor { theme::SELECTED } else { theme::PLAIN };
                    let spans = [
                        Span::styled(binding.shown, theme::KEY),
                        Span::styled(binding.does, style),
                    ];
                    canvas.click(cell, Action::Pick(place));
                    canvas.put(cell, columns(spans, &[KEYS_WIDTH, width - KEYS_WIDTH - 1]));
                }
            }
        }
    }
}
