//! Drawing: this file lays out the views, and each pane has a file of its own.

mod canvas;
mod cells;
mod charts;
mod dialog;
mod diff;
mod footer;
mod graph;
mod header;
mod help;
mod inspector;
mod play;
mod side_by_side;
mod strategies;
mod text;
mod timeline;
mod totals;

use canvas::{Canvas, Memory};
use ratatui::{
    buffer::Buffer,
    layout::{Constraint, Layout, Position, Rect},
    style::Color,
    widgets::{Paragraph, Widget, Wrap},
};

use super::{
    action::{Action, Extent, Pane, View},
    app::{App, Scene},
};
use crate::history::Status;

const LEAST_SIZE: (u16, u16) = (80, 24);
/// From this height on, panes have whole borders rather than a line on top.
const ROOMY_HEIGHT: u16 = 32;

/// Remembers from one drawing to the next what is scrolled, and what can be clicked.
pub struct Screen {
    memory: Memory,
    has_colour: bool,
}

impl Screen {
    pub fn new(has_colour: bool) -> Self {
        Self { memory: Memory::default(), has_colour }
    }

    pub fn extent(&self) -> Extent {
        self.memory.extent
    }

    pub fn actions_at(&self, x: u16, y: u16) -> Vec<Action> {
        let hit = self.memory.targets.iter().filter(|(area, _)| area.contains(Position { x, y }));
        hit.map(|&(_, action)| action).collect()
    }

    pub fn draw(&mut self, app: &App, buffer: &mut Buffer) {
        let area = buffer.area;
        self.memory.targets.clear();
        self.memory.extent.inspector_scroll = 0;
        if area.width < LEAST_SIZE.0 || area.height < LEAST_SIZE.1 {
            let ((width, height), Rect { width: columns, height: rows, .. }) = (LEAST_SIZE, area);
            let plea = format!(
                "The terminal is too small: symstrat needs {width}×{height}, and has {columns}×{rows}. q quits."
            );
            return Paragraph::new(plea).wrap(Wrap { trim: true }).render(area, buffer);
        }
        let is_roomy = area.height >= ROOMY_HEIGHT;
        let mut canvas = Canvas { app, buffer, memory: &mut self.memory, is_roomy };
        let rows = [Constraint::Length(header::HEIGHT), Constraint::Fill(1), Constraint::Length(1)];
        let [top, body, bottom] = Layout::vertical(rows).areas(area);
        header::draw(&mut canvas, top);
        match &app.scene {
            Some(scene) => draw_panes(&mut canvas, scene, body),
            None => draw_wait(&mut canvas, body),
        }
        footer::draw(&mut canvas, bottom);
        if let Some(dialog) = &app.dialog {
            dialog::draw(&mut canvas, dialog, area);
        }
        if !self.has_colour {
            buffer.content.iter_mut().for_each(|cell| cell.fg = Color::Reset);
        }
    }
}

fn draw_wait(canvas: &mut Canvas, area: Rect) {
    let failure = canvas.app.runs.iter().find_map(|run| match run.status() {
        Status::Failed(error) => Some(format!("{} cannot start: {error}.", run.plan.policy)),
        _ => None,
    });
    let text = failure.unwrap_or_else(|| format!("Evaluating step {}…", canvas.app.step()));
    let middle = area.centered_vertically(Constraint::Length(3));
    Paragraph::new(text).centered().wrap(Wrap { trim: true }).render(middle, canvas.buffer);
}

fn draw_panes(canvas: &mut Canvas, scene: &Scene, body: Rect) {
    let mut top = body.y;
    for (pane, height) in heights(canvas, body.height) {
        let area = Rect { y: top, height, ..body };
        top += height;
        canvas.click(area, Action::Focus(pane));
        match pane {
            Pane::Strategies => strategies::draw(canvas, scene, area),
            Pane::Inspector => inspector::draw(canvas, scene, area),
            Pane::Diff => diff::draw(canvas, scene, area),
            Pane::Totals => totals::draw(canvas, scene, area),
            Pane::SideBySide => side_by_side::draw(canvas, scene, area),
            Pane::Graph => graph::draw(canvas, scene, area),
            Pane::Charts => charts::draw(canvas, scene, area),
            Pane::Timeline => timeline::draw(canvas, scene, area),
        }
    }
}

/// The panes from the top down. They depend on the game and the size alone, so stepping moves none.
fn heights(canvas: &Canvas, total: u16) -> Vec<(Pane, u16)> {
    let (app, border) = (canvas.app, canvas.border_rows());
    let runs = app.runs.len() as u16;
    let inspector = (total / 3).clamp(8, 14) + border - 1;
    match app.view {
        _ if app.is_zoomed => vec![(app.focus, total)],
        View::Overview => {
            let diff = (total / 5).min(10) + border - 1;
            let whole_table = app.subject.game.vertex_count().min(total.into()) as u16 + 1 + border;
            let table = whole_table.min(total - inspector - diff);
            let spare = total - table - inspector - diff;
            vec![
                (Pane::Strategies, table),
                (Pane::Inspector, inspector + spare.div_ceil(2)),
                (Pane::Diff, diff + spare / 2),
            ]
        }
        View::Compare => {
            let totals = runs + 2 + border;
            vec![(Pane::Totals, totals), (Pane::SideBySide, total - totals)]
        }
        View::Graph if canvas.is_roomy || app.focus == Pane::Inspector => {
            vec![(Pane::Graph, total - inspector + 2), (Pane::Inspector, inspector - 2)]
        }
        View::Graph => vec![(Pane::Graph, total)],
        View::Progress => {
            let charts = (total / 4 / runs).max(2) * runs + 1 + border;
            vec![(Pane::Charts, charts), (Pane::Timeline, total - charts)]
        }
    }
}
