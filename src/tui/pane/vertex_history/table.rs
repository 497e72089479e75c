//! One valuation of one run: a row for each step at which the vertex's value or move changes.

use itertools::{Itertools, izip};
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::changes::{Changes, RowKey};
use crate::{
    game::Player,
    present::{Compared, Notation, ValueText, words},
    text::grouped,
    tui::{
        draw::{Canvas, Table, below, text::lit, theme},
        pane::{Moment, cells},
        run_names::run_name,
        session::{Change, Session},
    },
};

/// The rows that a table's rule and its headings take.
pub const HEADING_ROWS: usize = 2;
/// The longest name in a move or a cause.
const NAME_WIDTH: usize = 8;
const USUAL_REASON: usize = 18;
const MOST_MEMBERS: usize = 20;

/// The steps of one table.
pub struct ValueTable {
    pub run: usize,
    player: Player,
    /// The run's step on screen.
    now: usize,
    steps: Vec<usize>,
    /// Whether there are earlier rows than `steps`. Likewise for later ones.
    has_earlier: bool,
    has_later: bool,
    pub has_moves: bool,
}

/// What a row says. All of it is empty until another thread has found it.
#[derive(Default)]
pub struct Row {
    value: Option<Compared>,
    reason: ValueText,
    cause: Line<'static>,
    is_loss: bool,
}

/// The widths of the two columns of words. All tables share them, so that their columns line up.
#[derive(Clone, Copy)]
pub struct WordWidths {
    reason: usize,
    cause: usize,
}

impl WordWidths {
    pub fn of(tables: &[Vec<Row>]) -> Self {
        let rows = || tables.iter().flatten();
        let reason = rows().map(|row| row.reason.width()).fold(USUAL_REASON, usize::max) + 1;
        let cause = rows().map(|row| row.cause.width()).fold(USUAL_REASON, usize::max);
        Self { reason, cause }
    }
}

impl ValueTable {
    /// The table with at least `count` rows on each side of step `now`, if it has so many.
    pub fn around(session: &Session, run: usize, player: Player, now: usize, count: usize) -> Self {
        let (vertex, history) = (session.selected(), session.runs()[run].history());
        let owner = session.document().game.owner(vertex);
        let steps = history.changes_near(player, vertex, owner, now, count + 1);
        Self { run, player, now, steps, has_earlier: false, has_later: false, has_moves: false }
    }

    pub fn height(&self) -> usize {
        HEADING_ROWS + self.steps.len()
    }

    /// Keeps the rows around the present step that fit in `height`.
    pub fn cut_to(&mut self, height: usize) {
        let room = height.saturating_sub(HEADING_ROWS).min(self.steps.len());
        let first = self.present_row().saturating_sub(room / 2).min(self.steps.len() - room);
        self.has_earlier = first > 0;
        self.has_later = first + room < self.steps.len();
        self.steps = self.steps[first..first + room].to_vec();
    }

    /// The row whose value holds at the present step.
    fn present_row(&self) -> usize {
        self.steps.partition_point(|&step| step <= self.now).saturating_sub(1)
    }

    pub fn keys(&self) -> impl Iterator<Item = RowKey> {
        self.steps.iter().map(|&step| RowKey { run: self.run, player: self.player, step })
    }

    pub fn rows(&self, session: &Session, changes: &Changes) -> Vec<Row> {
        self.keys().map(|key| row(session, changes, key)).collect()
    }

    pub fn draw(
        &self,
        canvas: &mut Canvas,
        moment: Moment,
        rows: Vec<Row>,
        widths: WordWidths,
        area: Rect,
    ) {
        let Moment { session, document, game, .. } = moment;
        let has_losses = rows.iter().any(|row| row.is_loss);
        let area = canvas.pane(area, self.title(session, has_losses), self.note(session));
        let is_owner = game.owner(session.selected()) == self.player;
        let width = usize::from(area.width);
        let step_width = grouped(self.steps.last().copied().unwrap_or(0)).len().max(4) + 2;
        // The other player's table leaves the column empty, so that all values start in one column.
        let name_width = document.name_width.min(NAME_WIDTH);
        let move_width = if self.has_moves { cells::move_width(name_width) } else { 0 };
        let potential = cells::potential_width(document);
        // The zoom is for whole sets, which on a narrow screen need the room of the words.
        let (reason, cause) =
            if canvas.is_zoomed && width < 100 { (0, 0) } else { (widths.reason, widths.cause) };
        let room = width
            .saturating_sub(Table::span(&[step_width, move_width, potential, reason, cause]) + 1)
            .min(cells::value_width(document, if canvas.is_zoomed { width } else { MOST_MEMBERS }))
            .max(cells::value_width(document, 0));
        let columns = [
            ("  step", step_width),
            (if is_owner { "plays" } else { "" }, move_width),
            (if potential > 0 { "mean" } else { "value" }, room + 1),
            ("potential", potential),
            ("what decides", reason),
            ("caused by", cause),
        ];
        let table = Table::new(&columns, width);
        canvas.put(area, table.heading());

        let all: Option<Vec<Compared>> = rows.iter().map(|row| row.value.clone()).collect();
        let aligned = all.filter(|_| self.has_moves).and_then(|all| document.aligned(&all, room));
        let is_shown = self.run == session.shown();
        let is_main = is_shown && (is_owner || session.run().plan.policy.scheme.is_one_sided());
        for (place, line, &step, row) in izip!(0.., below(area, 1).rows(), &self.steps, rows) {
            let is_present = place == self.present_row();
            let is_lit = is_main && is_present;
            let number = vec![
                Span::styled(if is_present { "▶ " } else { "  " }, theme::KEY),
                Span::styled(grouped(step), if is_lit { theme::SELECTED } else { theme::PLAIN }),
            ];
            let written = match (&aligned, &row.value) {
                (Some(values), _) => values[place].clone(),
                (None, Some(value)) => cells::compared(moment, value, is_lit, room),
                (None, None) => ValueText::plain("…".to_owned()),
            };
            let cells = [
                number.into(),
                self.move_at(session, step, move_width).filter(|_| is_owner).unwrap_or_default(),
                lit(written, is_lit),
                lit(row.value.as_ref().map(Notation::potential).unwrap_or_default(), is_lit),
                lit(row.reason, is_lit).style(if row.is_loss {
                    theme::STRONG
                } else {
                    theme::PLAIN
                }),
                row.cause,
            ];
            canvas.click(line, Change::ShowRun(self.run));
            canvas.click(line, Change::GoTo(step));
            canvas.put(line, table.row(cells));
        }
    }

    /// What the valuation is, and which way it goes.
    fn title(&self, session: &Session, has_losses: bool) -> Line<'static> {
        let (rises, falls) =
            if has_losses { ("should rise", "should fall") } else { ("rises", "falls") };
        let way = self.player.pick(rises, falls);
        let name = words::val(self.player);
        let rest = if self.run == session.shown() {
            format!(" {way}: what {} can guarantee", session.document().player(self.player))
        } else {
            format!(" under {}", run_name(session, self.run))
        };
        vec![Span::styled(name, theme::player(self.player).bold()), rest.into()].into()
    }

    fn note(&self, session: &Session) -> &'static str {
        let has_both = !session.runs()[self.run].plan.policy.scheme.is_one_sided();
        match (self.has_earlier, self.has_later) {
            (true, true) => "more rows above and below",
            (true, false) => "more rows above",
            (false, true) => "more rows below",
            _ if has_both && self.player == Player::Min => "the value lies between the two",
            _ => "",
        }
    }

    /// The vertex's move at `step`, with its switch.
    fn move_at(&self, session: &Session, step: usize, width: usize) -> Option<Line<'static>> {
        let history = session.runs()[self.run].history();
        let (now, next) = history.moves(session.selected(), step..step + 2).collect_tuple()?;
        Some(cells::moves(session.document(), now, next, width))
    }
}

fn row(session: &Session, changes: &Changes, key: RowKey) -> Row {
    let Some(change) = changes.get(session, key) else { return Row::default() };
    let value = Compared { value: change.value.clone(), difference: change.difference.clone() };
    let name = |vertex| session.document().name_within(vertex, NAME_WIDTH);
    let cause = change.cause.map_or(String::new(), |edge| {
        format!("{} → {}, step {}", name(edge.from), name(edge.to), grouped(key.step - 1))
    });
    let reason = words::what_changed(session.document(), &value, key.player);
    let is_loss = value.is_better_for(key.player) == Some(false);
    Row { value: Some(value), reason, cause: cause.into(), is_loss }
}
