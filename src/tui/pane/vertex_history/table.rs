//! One valuation of one run: a row for each step at which the vertex's value or move changes.

use itertools::{Itertools, izip};
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::changes::{Changes, RowKey};
use crate::{
    game::{Edge, Player},
    present::{Compared, words},
    text::grouped,
    tui::{
        draw::{
            Canvas, below, row_of,
            text::{self, columns, titles},
            theme,
        },
        pane::cells,
        session::{Change, Session},
    },
};

/// The rows that a table's sentence and its column titles take.
pub const HEADING_ROWS: usize = 2;
/// The longest name in a move or a cause.
const NAME_WIDTH: usize = 8;

/// The steps of one table.
pub struct Table {
    pub run: usize,
    pub player: Player,
    /// The run's step on screen.
    now: usize,
    steps: Vec<usize>,
    /// Whether there are earlier rows than `steps`. Likewise for later ones.
    has_earlier: bool,
    has_later: bool,
}

impl Table {
    /// The table with at least `count` rows on each side of step `now`, if it has so many.
    pub fn around(session: &Session, run: usize, player: Player, now: usize, count: usize) -> Self {
        let vertex = session.selected();
        let owner = session.document().game.owner(vertex);
        let steps =
            session.runs()[run].history().changes_near(player, vertex, owner, now, count + 1);
        Self { run, player, now, steps, has_earlier: false, has_later: false }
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
        let values = found.iter().flatten().map(|change| Compared {
            value: change.value.clone(),
            difference: change.difference.clone(),
        });
        let values = values.collect_vec();
        let signs = values.iter().map(|value| cells::change_sign(value, self.player)).collect_vec();
        let causes = found.iter().zip(&self.steps).filter_map(|(change, step)| {
            let cause = change.as_ref()?.cause;
            let text =
                cause.map(|edge| format!("{} at {}", short_edge(session, edge), grouped(step - 1)));
            Some(Line::from(text.unwrap_or_default()))
        });
        let causes = causes.collect_vec();
        let moves = self.steps.iter().map(|&step| self.move_at(session, step)).collect_vec();

        let step_width = grouped(self.steps.last().copied().unwrap_or(0)).len().max(2) + 2;
        let move_width = moves.iter().flatten().map(|own| own.width().max(4)).max().unwrap_or(0);
        let sign_width = signs.iter().map(Span::width).fold(1, usize::max);
        let cause_width = causes.iter().map(Line::width).fold("because".len(), usize::max);
        let taken = step_width + move_width + sign_width + cause_width + 5;
        let listed = document.listed(&values, usize::from(area.width).saturating_sub(taken));
        let widths = [step_width, move_width, sign_width, listed.width().max(9) + 1, cause_width];

        let losses = values.iter().any(|value| value.is_better_for(self.player) == Some(false));
        canvas.put(area, self.sentence(session, losses));
        let more = match (self.has_earlier, self.has_later) {
            (true, true) => "more rows above and below",
            (true, false) => "more rows above",
            (false, true) => "more rows below",
            (false, false) => "",
        };
        let value_title = match &listed.title[..] {
            "" if document.game.objective().is_parity() => "(c, C, d)",
            "" => "value",
            title => title,
        };
        if self.sentence(session, losses).width() + more.len() < area.width.into() {
            canvas.put_right(area, Line::styled(more, theme::MUTED));
        }
        canvas.put(row_of(area, 1), titles(["step", "move", "", value_title, "because"], &widths));
        let mut ready = izip!(signs, listed.rows, causes);
        let rows = izip!(below(area, HEADING_ROWS).rows(), &self.steps, moves, &found);
        for (place, (row, &step, own_move, change)) in rows.enumerate() {
            let (pointer, style) = match place == self.present_row() {
                true if step == self.now => ("▶", theme::SELECTED),
                true => ("▶", theme::KEY),
                false => (" ", theme::PLAIN),
            };
            let number = format!("{:>1$}", grouped(step), step_width - 2);
            let number = Line::from(vec![
                Span::styled(pointer, theme::KEY),
                " ".into(),
                Span::styled(number, style),
            ]);
            let mut cells = vec![number, own_move.unwrap_or_default()];
            match change.as_ref().and_then(|_| ready.next()) {
                Some((sign, value, cause)) => {
                    cells.extend([sign.into(), text::value(value), cause]);
                }
                None => cells.extend([Line::default(), Line::styled("…", theme::MUTED)]),
            }
            canvas.click(row, Change::ShowRun(self.run));
            canvas.click(row, Change::GoTo(step));
            canvas.put(row, columns(cells, &widths));
        }
    }

    /// What the valuation is, and which way it goes.
    fn sentence(&self, session: &Session, has_losses: bool) -> Line<'static> {
        let who = session.document().player(self.player);
        let way = self.player.pick("rise", "fall");
        let way = if has_losses {
            format!("It should only {way}.")
        } else {
            format!("Improving makes it {way}.")
        };
        let name = format!("val({})", words::strategy(self.player));
        vec![
            Span::styled(name, theme::player(self.player).bold()),
            format!(": what {who} can guarantee. {way}").into(),
        ]
        .into()
    }

    /// The vertex's move at `step` with its switch, if the vertex is this table's player's.
    fn move_at(&self, session: &Session, step: usize) -> Option<Line<'static>> {
        let vertex = session.selected();
        if session.document().game.owner(vertex) != self.player {
            return None;
        }
        let history = session.runs()[self.run].history();
        let (now, next) = history.moves(vertex, step..step + 2).collect_tuple()?;
        let name = |to| session.document().name_within(to, NAME_WIDTH);
        let switch = if now == next { String::new() } else { format!(" → {}", name(next)) };
        Some(vec![name(now).into(), Span::styled(switch, theme::SWITCH)].into())
    }
}

fn short_edge(session: &Session, edge: Edge) -> String {
    [edge.from, edge.to].map(|end| session.document().name_within(end, NAME_WIDTH)).join(" → ")
}
