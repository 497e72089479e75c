//! The selected vertex: its plays, its ranked successors, why it switches or not, and its changes.

mod zoomed;

use itertools::Itertools;
use ratatui::{
    layout::{Margin, Rect},
    text::{Line, Span},
};

use super::{
    canvas::{Canvas, below, row_of, slice},
    cells,
    play::Play,
    text::{columns, listed, share, titles, wrapped},
};
use crate::{
    game::{Edge, Objective},
    history::Frame,
    objective::Evaluation,
    text::grouped,
    tui::{
        action::{Action, Pane},
        app::{App, Scene},
        theme, words,
    },
};

pub fn draw(canvas: &mut Canvas, scene: &Scene, area: Rect) {
    let (app, frame) = (canvas.app, &*scene.frames[canvas.app.shown]);
    let note = if app.is_zoomed {
        "↑↓ scroll · z back"
    } else if app.focus == Pane::Inspector {
        "z shows all"
    } else {
        ""
    };
    let area = canvas.pane(Pane::Inspector, area, title(app), note);
    let area = area.inner(Margin::new((!canvas.is_roomy).into(), 0));
    let ranked = words::ranked(frame, app.selected);
    let explanation = words::explanation(&app.subject, frame, &app.run().plan, app.phase, &ranked);
    if app.is_zoomed {
        return zoomed::draw(canvas, frame, &ranked, &explanation, area);
    }
    let width = usize::from(area.width);
    let evaluations = frame.snapshot.evaluations();
    let values =
        evaluations.iter().map(|evaluation| value(app, frame, evaluation, width / 3)).collect_vec();
    let value_width = values.iter().map(Line::width).max().unwrap_or_default() + 1;
    let plays = evaluations.iter().zip(values).map(|(evaluation, value)| {
        let mut widths =
            vec![12, value_width, if app.subject.game.objective().is_parity() { 9 } else { 0 }];
        widths.push(width.saturating_sub(widths.iter().sum::<usize>() + widths.len()));
        let play = Play::new(&app.subject, frame, evaluation, app.selected).shortened(widths[3]);
        columns([under(evaluation).into(), value, winner(app, evaluation), play], &widths)
    });
    canvas.put_lines(area, plays.collect_vec());

    let gap = usize::from(area.height >= 10);
    let mut rest = below(area, evaluations.len() + gap);
    let widths = successor_widths(
        app,
        frame,
        &ranked[..ranked.len().min(rest.height.into())],
        width * 11 / 20,
    );
    let left = widths.iter().sum::<usize>() + widths.len() + 1;
    let mut explanation = wrapped(&explanation, width - left);
    if explanation.len() > rest.height.into() {
        explanation[usize::from(rest.height) - 1] =
            Line::styled("… Tab and z show the rest", theme::MUTED);
    }
    // The explanation matters more than the list of changes, which the zoomed inspector has too.
    if explanation.len() < rest.height.into() {
        rest.height -= 1;
        canvas.put(row_of(area, usize::from(area.height) - 1), changes(app, frame.step(), width));
    }
    canvas.put_lines(slice(rest, left, width), explanation);
    draw_successors(canvas, frame, &ranked, &widths, slice(rest, 0, left - 1));
}

fn title(app: &App) -> Line<'static> {
    let (subject, vertex) = (&app.subject, app.selected);
    let (game, run) = (&subject.game, app.run());
    let id = game.name(vertex).map(|_| format!(" · id {}", game.id(vertex))).unwrap_or_default();
    let decided = match run.history().decided_since(vertex) {
        Some(step) => format!("decided at step {}", grouped(step)),
        None => "not decided".to_owned(),
    };
    let (owner, title, number) =
        (game.owner(vertex), subject.number_title(), subject.number(vertex));
    let name = Span::styled(format!(" {}", subject.name_within(vertex, 18)), theme::STRONG);
    let shape = Span::styled(words::shape(owner), theme::player(owner));
    Line::from(vec![shape, name, format!(" · {owner}'s · {title} {number}{id} · {decided}").into()])
}

fn under(evaluation: &Evaluation) -> Span<'static> {
    Span::styled(evaluation.player().pick("under σ, τᶜ", "under σᶜ, τ"), theme::MUTED)
}

/// A payoff is exact here, if that fits.
fn value(app: &App, frame: &Frame, evaluation: &Evaluation, width: usize) -> Line<'static> {
    let short = words::value(&app.subject, frame, evaluation.player(), app.selected, width);
    match evaluation.payoff(app.selected).map(ToString::to_string) {
        Some(exact) if exact.len() > width => format!("{short} (Tab z: exact)").into(),
        Some(exact) if exact != short => {
            format!("{exact} {}{short}", if short.starts_with('≈') { "" } else { "= " }).into()
        }
        _ => short.into(),
    }
}

fn winner(app: &App, evaluation: &Evaluation) -> Line<'static> {
    let winner = evaluation.winner(app.selected);
    winner
        .map(|winner| Line::styled(format!("{winner} wins"), theme::player(winner)))
        .unwrap_or_default()
}

fn worth_title(app: &App, frame: &Frame) -> String {
    let player = frame.evaluation_for(app.subject.game.owner(app.selected)).player();
    match app.subject.game.objective() {
        Objective::MeanPayoff => "mean, potential".to_owned(),
        Objective::Discounted => format!("w + λ·val({})", words::strategy(player)),
        _ => format!("val({})", words::strategy(player)),
    }
}

fn successor_widths(app: &App, frame: &Frame, edges: &[Edge], width: usize) -> Vec<usize> {
    let widest = |column: usize| {
        edges
            .iter()
            .map(|&edge| successor(app, frame, edge, [width; 2])[column].width())
            .max()
            .unwrap_or_default()
    };
    let (name, roles) = (widest(0).max("best first".len()), widest(2));
    let mut widths = share(&[name, widest(1)], width.saturating_sub(roles + 1));
    widths.push(roles);
    widths
}

fn successor(
    app: &App,
    frame: &Frame,
    edge: Edge,
    [name_width, width]: [usize; 2],
) -> [Line<'static>; 3] {
    let is_switch = words::revealed(frame, edge, app.phase).is_switch;
    let (arrow, style) = if is_switch { ("→", theme::SWITCH) } else { (" ", theme::PLAIN) };
    [
        Line::styled(
            format!("{arrow} {}", app.subject.name_within(edge.to, name_width.saturating_sub(2))),
            style,
        ),
        words::worth(&app.subject, frame, edge, width).into(),
        Line::styled(words::roles(frame, edge, app.phase), style),
    ]
}

fn successor_titles(app: &App, frame: &Frame, widths: &[usize]) -> Line<'static> {
    titles(["best first".to_owned(), worth_title(app, frame)], &[widths[0], widths[1] + widths[2]])
}

/// Where not all fit, those that play no part go first.
fn draw_successors(
    canvas: &mut Canvas,
    frame: &Frame,
    ranked: &[Edge],
    widths: &[usize],
    area: Rect,
) {
    let app = canvas.app;
    let room = usize::from(area.height).saturating_sub(1);
    let shown = cells::foremost(frame, ranked, room);
    canvas.put(area, successor_titles(app, frame, widths));
    if shown.len() < ranked.len() {
        canvas.put_right(
            area,
            Line::styled(format!("+{} more ", ranked.len() - shown.len()), theme::MUTED),
        );
    }
    for (row, edge) in below(area, 1).rows().zip(shown) {
        canvas.click(row, Action::Select(edge.to));
        canvas.put(row, columns(successor(app, frame, edge, [widths[0], widths[1]]), widths));
    }
}

/// The steps at which the vertex's move changes, and those at which its value does.
fn change_steps(app: &App) -> [(&'static str, Vec<usize>); 2] {
    let history = app.run().history();
    [
        ("new move at step", history.moved_at(app.selected).collect()),
        ("new value at step", history.revalued_at(app.selected).collect()),
    ]
}

fn step_word(step: usize, now: usize) -> Span<'static> {
    Span::styled(step.to_string(), if step == now { theme::SELECTED } else { theme::PLAIN })
}

/// A long list starts shortly before the present step.
fn changes(app: &App, now: usize, width: usize) -> Line<'static> {
    let mut line = Line::default();
    let parts = change_steps(app).into_iter().filter(|(_, steps)| !steps.is_empty()).collect_vec();
    for (place, (title, steps)) in parts.iter().enumerate() {
        let title =
            Span::styled(format!("{}{title} ", if place == 0 { "" } else { " · " }), theme::MUTED);
        let room = ((width - line.width()) / (parts.len() - place)).saturating_sub(title.width());
        let from = |first: usize| {
            listed(
                steps[first..].iter().map(|&step| step_word(step, now)),
                steps.len() - first,
                room.saturating_sub(2),
            )
        };
        let fits =
            steps.iter().take(room).map(|step| step.to_string().len() + 1).sum::<usize>() < room;
        let first =
            if fits { 0 } else { steps.partition_point(|&step| step < now).saturating_sub(1) };
        line.extend([title, Span::styled(if first > 0 { "… " } else { "" }, theme::MUTED)]);
        line.extend(from(first).spans);
    }
    if parts.is_empty() {
        Line::styled("its move and value never change", theme::MUTED)
    } else {
        line
    }
}
