//! The game and its notation in brief, and all keys. Typing narrows the list, and Enter does the chosen thing.

use crossterm::event::{Event as Input, KeyCode, KeyEvent};
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use super::{
    Answer, Dialog, Reply,
    frame::{frame, inner_width, item_style, paragraph},
    line::TextLine,
};
use crate::{
    present::words,
    text::size_of_game,
    tui::{
        action::Action,
        document::Document,
        draw::{Canvas, Scroll, below, row_of, slice, text, theme},
        keymap::{Binding, GROUPS, bindings},
        session::Session,
    },
};

const KEYS_WIDTH: usize = 9;
const COLUMNS: usize = 2;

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
    /// The list scrolls by whole columns.
    scroll: Scroll,
}

pub fn help() -> Box<dyn Dialog> {
    let (input, entries) = (TextLine::new(""), entries(""));
    Box::new(Help { input, entries, cursor: 1, rows: 1, scroll: Scroll::default() })
}

/// What the game is, and what the paper's notation means in it.
fn introduction(document: &Document, width: usize) -> Vec<Line<'static>> {
    let game = &document.game;
    let facts = format!("{}, {}", document.objective(), size_of_game(game));
    let about = document.purpose().map_or(facts.clone(), |purpose| {
        let fits = purpose.width() + 3 + facts.width() <= width;
        format!("{purpose}{}{facts}", if fits { " · " } else { "\n" })
    });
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
    let notation = text::wrapped(&notation.join("\n"), width);
    [paragraph(&about, theme::STRONG, width), notation, vec![Line::default()]].concat()
}

/// The bindings that have every typed word, in their own text or in their group's.
fn entries(typed: &str) -> Vec<Entry> {
    let typed = typed.to_lowercase();
    let has_all = |prefix: &str, binding: &Binding| {
        let text = format!("{prefix} {} {}", binding.shown, binding.does).to_lowercase();
        typed.split_whitespace().all(|word| text.contains(word))
    };
    // A group's name counts only if no line has the words itself, or "edit" would lead to the wrong one.
    let is_direct = bindings().any(|binding| has_all("", binding));
    let mut entries = Vec::new();
    for &(heading, group) in GROUPS {
        let prefix = if is_direct { "" } else { heading };
        let mut matching = group.iter().filter(|binding| has_all(prefix, binding)).peekable();
        entries.extend(matching.peek().map(|_| Entry::Heading(heading)));
        entries.extend(matching.map(Entry::Binding));
    }
    entries
}

impl Dialog for Help {
    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply {
        let is_blank = self.input.text().is_empty();
        match key.code {
            KeyCode::Esc => return Reply::Close,
            KeyCode::Char('?') if is_blank => return Reply::Close,
            KeyCode::Enter => return self.pick(self.cursor, session),
            KeyCode::Up | KeyCode::BackTab => self.scroll(-1),
            KeyCode::Down | KeyCode::Tab => self.scroll(1),
            KeyCode::Left if is_blank => self.scroll(-self.rows.cast_signed()),
            KeyCode::Right if is_blank => self.scroll(self.rows.cast_signed()),
            KeyCode::PageUp | KeyCode::PageDown => {
                let pages = if key.code == KeyCode::PageUp { -1 } else { 1 };
                self.scroll.act(&Action::Pages(pages));
                self.scroll(pages * (self.rows * COLUMNS).cast_signed());
            }
            _ => self.edit_text(&Input::Key(key), session),
        }
        Reply::Stay
    }

    fn edit_text(&mut self, input: &Input, _: &Session) {
        if self.input.handle(input) {
            self.entries = entries(self.input.text());
            self.cursor = 1;
        }
    }

    fn pick(&mut self, number: usize, _: &Session) -> Reply {
        match self.entries.get(number) {
            Some(Entry::Binding(binding)) => Reply::Answer(Answer::Act(binding.action())),
            _ => Reply::Stay,
        }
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
        let columns = self.entries.len().div_ceil(self.rows);
        let window = self.scroll.window(canvas, columns, Some(self.cursor / self.rows), COLUMNS);
        let mut hints = vec![("↑↓", "choose"), ("Enter", "do it")];
        hints.extend((window.end < columns).then_some(("PgDn", "more: edit, save, learn…")));
        hints.push(("Esc", "close"));
        let area = frame(canvas, screen, "Help", top + self.rows + 1, &hints);
        canvas.put_lines(area, introduction);
        let area = below(area, top);
        let lead = Span::styled("Type what you want to do: ", theme::MUTED);
        let typed = self.input.spans(usize::from(area.width) - lead.width() - 1);
        canvas.put(area, [&[lead], &typed[..]].concat());
        if self.entries.is_empty() {
            canvas.put(row_of(area, 1), "No line has these words. Backspace takes a letter back.");
        }
        let width = usize::from(area.width + 1) / COLUMNS;
        let first = window.start * self.rows;
        let shown = self.entries.iter().enumerate().skip(first).take(self.rows * COLUMNS);
        for (place, entry) in shown {
            let (column, row) = ((place - first) / self.rows, (place - first) % self.rows);
            let cell = slice(row_of(below(area, 1), row), column * width, width);
            match entry {
                Entry::Heading(heading) => {
                    canvas.put(cell, Span::styled(*heading, theme::STRONG.underlined()));
                }
                Entry::Binding(binding) => {
                    let keys = Span::styled(binding.shown, theme::KEY);
                    let does = Span::styled(binding.does, item_style(place == self.cursor));
                    let widths = [KEYS_WIDTH, width - KEYS_WIDTH - 1];
                    canvas.put(cell, text::columns([keys, does], &widths));
                    canvas.click(cell, Action::Pick(place));
                }
            }
        }
    }
}
