//! One valuation of one run: a row for each step at which the vertex's value or move changes.

use std::sync::Arc;

use itertools::{Itertools, izip};
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::changes::{Changes, RowKey};
use crate::{
    game::Player,
    history::ValueChange,
    present::{Compared, Notation, ValueText, words},
    text::grouped,
    tui::{
        draw::{Canvas, Column, Table, below, text::lit, theme},
        pane::cells,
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
    run: usize,
    player: Player,
    /// The run's step on screen.
    now: usize,
    steps: Vec<usize>,
    /// Whether there are earlier rows than `steps`. Likewise for later ones.
    has_earlier: bool,
    has_later: bool,
    pub has_moves: bool,
}

impl ValueTable {
    /// The table with at least `count` rows on each side of step `now`, if it has so many.
    pub fn around(session: &Session, run: usize, player: Player, now: usize, count: usize) -> Self {
        let vertex = session.selected();
        let owner = session.document().game.owner(vertex);
        let steps =
            session.runs()[run].history().changes_near(player, vertex, owner, now, count + 1);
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

    pub fn draw(&self, canvas: &mut Canvas, session: &Session, changes: &Changes, area: Rect) {
        let document = session.document();
        let found = self.keys().map(|key| changes.get(session, key)).collect_vec();
        let compared = |change: &ValueChange| Compared {
            value: change.value.clone(),
            difference: change.difference.clone(),
        };
        let values = found.iter().map(|change| change.map(|own| compared(own))).collect_vec();
        let reason = |value: &Option<Compared>| {
            value.as_ref().map(|own| words::what_changed(document, own, self.player))
        };
        let reasons = values.iter().map(|value| reason(value).unwrap_or_default()).collect_vec();
        let cause = |(change, step): (Option<&Arc<ValueChange>>, &usize)| {
            let [from, to] = change
                .and_then(|own| own.cause)
                .map(|edge| [edge.from, edge.to])?
                .map(|end| document.name_within(end, NAME_WIDTH));
            Some(format!("{from} → {to}, step {}", grouped(step - 1)))
        };
        let causes = found
            .iter()
            .copied()
            .zip(&self.steps)
            .map(|row| Line::from(cause(row).unwrap_or_default()))
            .collect_vec();

        let has_losses =
            values.iter().flatten().any(|value| value.is_better_for(self.player) == Some(false));
        let area = canvas.pane(area, self.title(session, has_losses), self.note(session));
        let is_owner = document.game.owner(session.selected()) == self.player;
        let width = usize::from(area.width);
        // The zoom is for whole sets, which on a narrow screen need the room of the words.
        let has_words = !canvas.is_zoomed || width >= 100;
        let step_width = grouped(self.steps.last().copied().unwrap_or(0)).len().max(4) + 2;
        // The other player's table leaves the column empty, so that all values start in one column.
        let move_width =
            if self.has_moves { cells::move_width(document.name_width.min(NAME_WIDTH)) } else { 0 };
        let reason_width = reasons.iter().map(ValueText::width).fold(USUAL_REASON, usize::max) + 1;
        let cause_width = causes.iter().map(Line::width).fold(USUAL_REASON, usize::max);
        let [reason_width, cause_width] =
            if has_words { [reason_width, cause_width] } else { [0, 0] };
        let others =
            [step_width, move_width, cells::potential_width(session), reason_width, cause_width];
        let taken: usize = others.into_iter().filter(|&own| own > 0).map(|own| own + 1).sum();
        let room = width
            .saturating_sub(taken + 1)
            .min(cells::value_width(session, if canvas.is_zoomed { width } else { MOST_MEMBERS }))
            .max(cells::value_width(session, 0));
        let columns = [
            Column::new("  step", step_width),
            Column::new(if is_owner { "plays" } else { "" }, move_width),
            Column::new(
                if cells::potential_width(session) > 0 { "mean" } else { "value" },
                room + 1,
            ),
            Column::new("potential", cells::potential_width(session)),
            Column::new("what decides", reason_width),
            Column::new("caused by", cause_width),
        ];
        let table = Table::new(columns, width);
        canvas.put(area, table.heading());

        let all: Option<Vec<Compared>> = values.iter().cloned().collect();
        let aligned = all.filter(|_| self.has_moves).and_then(|all| document.aligned(&all, room));
        let is_shown = self.run == session.shown();
        let is_main = is_shown && (is_owner || session.run().plan.policy.scheme.is_one_sided());
        for (place, row, &step, value, reason, cause) in
            izip!(0.., below(area, 1).rows(), &self.steps, values, reasons, causes)
        {
            let is_present = place == self.present_row();
            let is_lit = is_main && is_present;
            let cell = |text: ValueText| if is_lit { lit(text) } else { text.to_string().into() };
            let number = vec![
                Span::styled(if is_present { "▶ " } else { "  " }, theme::KEY),
                Span::styled(grouped(step), if is_lit { theme::SELECTED } else { theme::PLAIN }),
            ];
            let written = match (&aligned, &value) {
                (Some(rows), _) => rows[place].clone(),
                (None, Some(value)) if is_lit => document.compared(value, room),
                (None, Some(value)) => {
                    document.compared(&Compared::alone(value.value.clone()), room)
                }
                (None, None) => ValueText::plain("…".to_owned()),
            };
            let potential = value.as_ref().map(Notation::potential).unwrap_or_default();
            let is_loss =
                value.as_ref().is_some_and(|own| own.is_better_for(self.player) == Some(false));
            let style = if is_loss { theme::STRONG } else { theme::PLAIN };
            let moves =
                self.move_at(session, step, move_width).filter(|_| is_owner).unwrap_or_default();
            canvas.click(row, Change::ShowRun(self.run));
            canvas.click(row, Change::GoTo(step));
            canvas.put(
                row,
                table.row([
                    number.into(),
                    moves,
                    cell(written),
                    cell(potential),
                    cell(reason).style(style),
                    cause,
                ]),
            );
        }
    }

    /// What the valuation is, and which way it goes.
    fn title(&self, session: &Session, has_losses: bool) -> Line<'static> {
        let way = if has_losses {
            self.player.pick("should rise", "should fall")
        } else {
            self.player.pick("rises", "falls")
        };
        let name = Span::styled(
            format!("val({})", words::strategy(self.player)),
            theme::player(self.player).bold(),
        );
        let rest = if self.run == session.shown() {
            format!(" {way}: what {} can guarantee", session.document().player(self.player))
        } else {
            format!(" under {}", run_name(session, self.run))
        };
        vec![name, rest.into()].into()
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
        Some(cells::moves(session, now, next, width))
    }
}
