//! The inspector with nothing left out. Lines are made only as far as the user has scrolled.

use std::iter::once;

use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    Canvas, Play, change_steps, columns, step_word, successor, successor_titles, successor_widths,
    under, value, winner, wrapped,
};
use crate::{
    game::Edge,
    history::Frame,
    objective::{Evaluation, Value},
    tui::{app::App, theme, view::text::flowed},
};

/// Column widths come from this many successors.
const SAMPLE: usize = 100;

pub fn draw(canvas: &mut Canvas, frame: &Frame, ranked: &[Edge], explanation: &str, area: Rect) {
    let (app, width, height) = (canvas.app, usize::from(area.width), usize::from(area.height));
    let name = app.subject.whole_name(app.selected);
    let name =
        if name == app.subject.name(app.selected) { Vec::new() } else { wrapped(&name, width) };
    let plays = frame
        .snapshot
        .evaluations()
        .iter()
        .flat_map(|evaluation| play(app, frame, evaluation, width));
    let widths = successor_widths(app, frame, &ranked[..ranked.len().min(SAMPLE)], width);
    let successors = ranked
        .iter()
        .map(|&edge| columns(successor(app, frame, edge, [widths[0], widths[1]]), &widths));
    let changes = change_steps(app).into_iter().filter(|(_, steps)| !steps.is_empty()).flat_map(
        |(title, steps)| {
            let steps = steps.into_iter().map(|step| step_word(step, frame.step()));
            [Line::default(), Line::styled(title, theme::MUTED)]
                .into_iter()
                .chain(flowed(steps, width))
        },
    );
    let lines = (name.into_iter().chain(wrapped(explanation, width)).chain(plays))
        .chain([Line::default(), successor_titles(app, frame, &widths)])
        .chain(successors)
        .chain(changes);
    let ahead: Vec<Line> = lines.skip(app.inspector_scroll).take(2 * height).collect();
    canvas.memory.extent.inspector_scroll =
        (app.inspector_scroll + ahead.len()).saturating_sub(height);
    canvas.memory.extent.page_rows = height;
    canvas.put_lines(area, ahead);
}

fn play<'a>(
    app: &'a App,
    frame: &'a Frame,
    evaluation: &'a Evaluation,
    width: usize,
) -> impl Iterator<Item = Line<'static>> + 'a {
    let mut heading = Line::from(vec![under(evaluation), "  ".into()]);
    let (exact, passed) = match evaluation.value(app.selected) {
        Value::Parity { passed, .. } => {
            let winner = winner(app, evaluation);
            heading.extend(value(app, frame, evaluation, width / 2).spans);
            heading.push_span(Span::styled(format!("  {winner}"), winner.style));
            (String::new(), passed)
        }
        Value::Payoff(payoff) => match evaluation.potential(app.selected) {
            Some(potential) => (format!("mean {payoff}, potential {potential}"), Vec::new()),
            None => (format!("value {payoff}"), Vec::new()),
        },
    };
    let exact = if exact.is_empty() { Vec::new() } else { wrapped(&exact, width) };
    let title = |title| Span::styled(title, theme::MUTED);
    let set = (!passed.is_empty())
        .then(|| title("C:"))
        .into_iter()
        .chain(passed.into_iter().map(|member| app.subject.member(member).into()));
    let play = once(title("play:"))
        .chain(Play::new(&app.subject, frame, evaluation, app.selected).whole());
    [Line::default(), heading]
        .into_iter()
        .chain(exact)
        .chain(flowed(set, width))
        .chain(flowed(play, width))
}
