//! Dialogs, each in a box above the view.

use itertools::Itertools;
use ratatui::{
    layout::{Constraint, Margin, Rect},
    text::{Line, Span},
    widgets::{Block, BorderType, Clear, Widget},
};
use unicode_width::UnicodeWidthStr;

use super::{
    canvas::{Canvas, below, row_of},
    footer, help,
    text::{columns, share, titles, wrapped},
};
use crate::{
    solver::Scheme,
    text::{clipped, printable},
    tui::{
        app::letter,
        dialog::{Dialog, Field, PolicyForm, Prompt},
        theme,
    },
};

const WIDEST: u16 = 100;
/// The border and a space, on both sides.
const MARGINS: u16 = 4;

type Hints = &'static [(&'static str, &'static str)];

pub fn draw(canvas: &mut Canvas, dialog: &Dialog, screen: Rect) {
    let width = usize::from(screen.width.min(WIDEST) - MARGINS);
    match dialog {
        Dialog::Help { scroll } => {
            draw_text(canvas, screen, "Help", help::lines(&canvas.app.subject, width), *scroll);
        }
        Dialog::Message { title, text, scroll } => {
            draw_text(canvas, screen, title, wrapped(text, width), *scroll);
        }
        Dialog::Prompt(prompt) => draw_prompt(canvas, screen, prompt),
        Dialog::Policies(form) => draw_policies(canvas, screen, form),
        Dialog::Overwrite(export) => {
            let question = wrapped(
                &format!("{} exists. Replace it?", printable(&export.path.to_string_lossy())),
                width,
            );
            let area =
                frame(canvas, screen, "Export", question.len(), &[("y", "replace"), ("n", "keep")]);
            canvas.put_lines(area, question);
        }
    }
}

/// Draws the box, and gives the area inside.
fn frame(canvas: &mut Canvas, screen: Rect, title: &str, rows: usize, hints: Hints) -> Rect {
    let height = (rows + 2).min(screen.height.into()) as u16;
    let area =
        screen.centered(Constraint::Length(screen.width.min(WIDEST)), Constraint::Length(height));
    // What lies behind recedes, and the footer's keys do not apply.
    canvas.buffer.set_style(screen, ratatui::style::Style::reset().patch(theme::MUTED));
    Clear.render(row_of(screen, usize::from(screen.height) - 1), canvas.buffer);
    Clear.render(area, canvas.buffer);
    let title = Line::styled(
        format!(" {} ", clipped(title, usize::from(area.width - MARGINS))),
        theme::STRONG,
    );
    let block = Block::bordered().border_type(BorderType::Rounded).border_style(theme::KEY);
    let hints = footer::line(hints).style(ratatui::style::Style::reset());
    block.title(title).title_bottom(hints).render(area, canvas.buffer);
    area.inner(Margin::new(MARGINS / 2, 1))
}

fn draw_text(canvas: &mut Canvas, screen: Rect, title: &str, lines: Vec<Line>, scroll: usize) {
    let hidden = (lines.len() + 2).saturating_sub(screen.height.into());
    let hints: Hints = if hidden > 0 {
        &[("↑↓ PgDn", "scroll for more"), ("Esc", "close")]
    } else {
        &[("Esc", "close")]
    };
    let area = frame(canvas, screen, title, lines.len(), hints);
    canvas.memory.extent.dialog_scroll = hidden;
    canvas.put_lines(area, lines.into_iter().skip(scroll.min(hidden)));
}

fn draw_prompt(canvas: &mut Canvas, screen: Rect, prompt: &Prompt) {
    let hints: Hints = if prompt.room == 0 {
        &[("Enter", "go"), ("Esc", "close")]
    } else {
        &[("↑↓", "choose"), ("Enter", "take"), ("Esc", "close")]
    };
    let area = frame(canvas, screen, &prompt.title, prompt.room + 2, hints);
    let remark =
        prompt.problem.as_ref().map_or(Span::styled(&prompt.hint, theme::MUTED), |problem| {
            Span::styled(problem, theme::PROBLEM)
        });
    canvas.put(area, remark);
    let room = usize::from(area.width) - 4;
    let (text, cursor) = (prompt.input.value(), prompt.input.cursor());
    let part = |skipped, count| {
        printable(&text.chars().skip(skipped).take(count).collect::<String>()).into_owned()
    };
    let first = (cursor.saturating_sub(room)..cursor)
        .find(|&first| part(first, cursor - first).width() <= room)
        .unwrap_or(cursor);
    let under_cursor = Span::styled(format!("{:1}", part(cursor, 1)), theme::SELECTED);
    canvas.put(
        row_of(area, 1),
        vec![
            Span::styled("> ", theme::KEY),
            part(first, cursor - first).into(),
            under_cursor,
            part(cursor + 1, room).into(),
        ],
    );

    let list = below(area, 2);
    let label_width =
        prompt.choices.iter().map(|choice| choice.label.width()).max().unwrap_or_default();
    let detail_width =
        prompt.choices.iter().map(|choice| choice.detail.width()).max().unwrap_or_default();
    let widths = share(&[1, label_width + 1, detail_width], list.width.into());
    let first = (prompt.cursor + 2).min(prompt.choices.len()).saturating_sub(list.height.into());
    let rows = prompt.choices.iter().enumerate().skip(first).map(|(place, choice)| {
        let (pointer, style) =
            if place == prompt.cursor { ("▶", theme::SELECTED) } else { ("", theme::STRONG) };
        columns(
            [
                Span::styled(pointer, theme::KEY),
                Span::styled(printable(&choice.label), style),
                choice.detail.as_str().into(),
            ],
            &widths,
        )
    });
    canvas.put_lines(list, rows);
}

fn draw_policies(canvas: &mut Canvas, screen: Rect, form: &PolicyForm) {
    let rules = PolicyForm::rules();
    let widths = [vec![15], vec![9; rules.len()]].concat();
    let (firsts, seconds): (Vec<_>, Vec<_>) =
        rules.iter().filter_map(|rule| rule.split_once('-')).unzip();
    let mut lines =
        [firsts, seconds].map(|halves| titles([""].into_iter().chain(halves), &widths)).to_vec();
    let style = |is_focused| if is_focused { theme::SELECTED } else { theme::PLAIN };
    for scheme in Scheme::ALL {
        let cell = |(column, rule): (usize, &&str)| {
            let policy = PolicyForm::policy(scheme, rule);
            let runs: String = form
                .plans
                .iter()
                .positions(|plan| Some(plan.policy) == policy)
                .map(letter)
                .collect();
            let text = if policy.is_some() { format!("[{runs:1}]") } else { " - ".to_owned() };
            Span::styled(
                text,
                style(form.field() == Field::Scheme(scheme) && form.column == column),
            )
        };
        lines.push(columns(
            [scheme.name().into()].into_iter().chain(rules.iter().enumerate().map(cell)),
            &widths,
        ));
    }
    let start = form
        .starts
        .iter()
        .find(|(_, start)| *start == form.common.start)
        .map_or("", |(name, _)| name);
    lines.push(Line::default());
    for (field, name, value) in [
        (Field::Start, "start", start.to_owned()),
        (Field::Seed, "seed", form.common.seed.to_string()),
    ] {
        lines.push(columns(
            [name.into(), Span::styled(format!("‹ {value} ›"), style(form.field() == field))],
            &[widths[0], 30],
        ));
    }
    let about = match form.field() {
        Field::Scheme(scheme) => match PolicyForm::policy(scheme, rules[form.column]) {
            Some(policy) => format!(
                "{}: {}.\n{} picks {}.",
                scheme.name(),
                scheme.summary(),
                policy.rule_name(),
                policy.rule_summary()
            ),
            None => format!("{} does not take the rule {}.", scheme.name(), rules[form.column]),
        },
        Field::Start => "The successor that each vertex plays at step 0. ←→ changes it.".to_owned(),
        Field::Seed => "Draws random rules, starts and games. Type a number, or use ←→.".to_owned(),
    };
    let (about, style) =
        form.problem.clone().map_or((about, theme::MUTED), |problem| (problem, theme::PROBLEM));
    let hints: Hints =
        &[("←↑↓→", "move"), ("Space", "add or remove a run"), ("Enter", "apply"), ("Esc", "close")];
    let area = frame(canvas, screen, "Policies: two to four", lines.len() + 3, hints);
    canvas.put_lines(
        below(area, lines.len() + 1),
        wrapped(&about, area.width.into()).into_iter().map(|line| line.style(style)),
    );
    canvas.put_lines(area, lines);
}
