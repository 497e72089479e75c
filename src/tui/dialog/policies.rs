//! The form for policies, start and seed: a table of rules by schemes, with three lines below it.

use crossterm::event::{KeyCode, KeyEvent};
use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    Answer, Dialog, Reply,
    frame::{frame, item_style, remark},
};
use crate::{
    solver::{Plan, Policy, Rule, Scheme, Start},
    text::counted,
    tui::{
        action::Action,
        draw::{Canvas, below, slice, text, theme},
        session::{MOST_RUNS, Session},
        setting::cycled,
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Rule(Rule),
    Attract,
    Start,
    Seed,
}

/// The lines below the table.
const SETTINGS: [Field; 3] = [Field::Attract, Field::Start, Field::Seed];

/// The box, the titles, the settings, the remark and the footer.
const LINES_BESIDE_RULES: usize = 12;
const NAME_WIDTH: usize = 13;
const CELL_WIDTH: usize = 8;

struct PolicyForm {
    /// The chosen runs, what-if runs among them, in their order.
    plans: Vec<Plan>,
    /// The user's own rules, the built-in ones, and the settings.
    fields: Vec<Field>,
    /// The start and the seed to give them all.
    common: Plan,
    /// The named starts, and that of a file if there is one.
    starts: Vec<(&'static str, Start)>,
    /// Whether the table is that of the policies with `+attract`.
    attracts: bool,
    problem: Option<String>,
    row: usize,
    column: usize,
}

pub fn policies(session: &Session) -> Box<dyn Dialog> {
    let plans = session.runs().plans();
    let rules = session.files().rules.iter().copied().chain(Rule::built_in());
    let fields = rules.map(Field::Rule).chain(SETTINGS).collect();
    let common = plans[0].clone();
    let from_file = matches!(common.start, Start::Moves(_)).then(|| ("file", common.start.clone()));
    let starts = Start::NAMED.into_iter().chain(from_file).collect();
    let (attracts, problem) = (false, None);
    Box::new(PolicyForm { plans, fields, common, starts, attracts, problem, row: 0, column: 0 })
}

impl PolicyForm {
    /// The policy in the table's cell for this scheme and rule, if there is one.
    fn policy(&self, scheme: Scheme, rule: Rule) -> Option<Policy> {
        Policy::new(scheme, rule)?.attracting(self.attracts)
    }

    /// Handles ← and →: moves to another scheme, or changes the start or the seed.
    fn move_across(&mut self, by: isize) {
        match self.fields[self.row] {
            Field::Rule(_) => {
                self.column = self.column.saturating_add_signed(by).min(Scheme::ALL.len() - 1);
            }
            Field::Attract => self.attracts = !self.attracts,
            Field::Seed => {
                self.common.seed = self.common.seed.saturating_add_signed(by as i64);
            }
            Field::Start => {
                let starts = self.starts.iter().map(|(_, start)| start).collect_vec();
                self.common.start = cycled(&starts, &self.common.start, by).clone();
            }
        }
    }

    /// Adds a run of the policy under the cursor, or removes its latest run.
    fn toggle(&mut self, rule: Rule, session: &Session) {
        let Some(policy) = self.policy(Scheme::ALL[self.column], rule) else { return };
        if let Some(place) = self.plans.iter().rposition(|plan| plan.policy == policy) {
            self.plans.remove(place);
        } else if let Err(refusal) = policy.check(&session.document().game) {
            self.problem = Some(refusal);
        } else if self.plans.len() < MOST_RUNS {
            self.plans.push(self.common.with_policy(policy));
        } else {
            self.problem = Some(format!("At most {MOST_RUNS} runs fit: take one out first."));
        }
    }

    /// What the cell or the setting under the cursor means.
    fn about(&self) -> String {
        let scheme = Scheme::ALL[self.column];
        let (name, summary) = (scheme.name(), scheme.summary());
        match self.fields[self.row] {
            Field::Rule(rule) => match self.policy(scheme, rule) {
                Some(_) => format!("{name}: {summary}.\n{} picks {}.", rule.name(), rule.summary()),
                None if self.attracts && !scheme.can_attract() => format!("{name} does not take +attract."),
                None => format!("{name} does not take the rule {}.", rule.name()),
            },
            Field::Attract => {
                "With +attract, a run finds only who wins: won vertices stop switching, and each player moves straight to those they win. + turns it on or off.".to_owned()
            }
            Field::Start => "The successor that each vertex plays at step 0. ←→ changes it.".into(),
            Field::Seed => "Draws random rules, starts and games. Type a number, or use ←→.".into(),
        }
    }

    /// A row of the form, as it is drawn in columns of these widths.
    fn line(&self, row: usize, widths: &[usize]) -> Line<'static> {
        let setting = |name: &'static str, value: &str, note: String| {
            let value = Span::styled(format!("‹ {value} ›"), item_style(row == self.row));
            let value = Line::from(vec![value, Span::styled(note, theme::MUTED)]);
            text::columns([name.into(), value], &[NAME_WIDTH, 50])
        };
        match self.fields[row] {
            Field::Rule(rule) => {
                let cells = Scheme::ALL.into_iter().enumerate().map(|(column, scheme)| {
                    let mark = match self.policy(scheme, rule) {
                        Some(own) if self.plans.iter().any(|plan| plan.policy == own) => "[x]",
                        Some(_) => "[ ]",
                        None => " - ",
                    };
                    Span::styled(mark, item_style((row, column) == (self.row, self.column)))
                });
                text::columns([rule.name().into()].into_iter().chain(cells), widths)
            }
            Field::Attract => {
                let others = self.plans.iter().filter(|plan| plan.policy.attracts != self.attracts);
                let note = match others.count() {
                    0 => String::new(),
                    count => format!("  the other has {}", counted(count, "run", "runs")),
                };
                let table = if self.attracts { "with +attract" } else { "without +attract" };
                setting("table", table, note)
            }
            Field::Start => {
                let start = self.starts.iter().find(|(_, start)| *start == self.common.start);
                setting("start", start.map_or("", |(name, _)| name), String::new())
            }
            Field::Seed => setting("seed", &self.common.seed.to_string(), String::new()),
        }
    }

    fn answer(&mut self) -> Reply {
        if self.plans.len() < 2 {
            self.problem = Some("Choose at least two policies, with Space.".to_owned());
            return Reply::Stay;
        }
        let alike =
            |plan: &Plan| plan.clone().start(self.common.start.clone()).seed(self.common.seed);
        Reply::Answer(Answer::Plans(self.plans.iter().map(alike).collect()))
    }
}

impl Dialog for PolicyForm {
    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply {
        use KeyCode::{BackTab, Backspace, Char, Down, Enter, Esc, Left, Right, Tab, Up};
        self.problem = None;
        let seed = self.common.seed;
        match (key.code, self.fields[self.row]) {
            (Enter, _) => return self.answer(),
            (Esc | Char('q'), _) => return Reply::Close,
            (Up | BackTab | Char('k'), _) => self.row = self.row.saturating_sub(1),
            (Down | Tab | Char('j'), _) => self.row = (self.row + 1).min(self.fields.len() - 1),
            (Left | Char('h'), _) => self.move_across(-1),
            (Right | Char('l'), _) | (Char(' '), Field::Attract | Field::Start) => {
                self.move_across(1);
            }
            (Char('+'), _) => self.attracts = !self.attracts,
            (Char(' '), Field::Rule(rule)) => self.toggle(rule, session),
            (Backspace, Field::Seed) => self.common.seed /= 10,
            (Char(digit @ '0'..='9'), Field::Seed) => {
                self.common.seed = format!("{seed}{digit}").parse().unwrap_or(seed);
            }
            _ => {}
        }
        Reply::Stay
    }

    /// The cells are numbered row by row. The settings have two each, for back and on.
    fn pick(&mut self, number: usize, session: &Session) -> Reply {
        let column = number % Scheme::ALL.len();
        self.row = number / Scheme::ALL.len();
        self.problem = None;
        if let Field::Rule(rule) = self.fields[self.row] {
            self.column = column;
            self.toggle(rule, session);
        } else {
            self.move_across(if column == 0 { -1 } else { 1 });
        }
        Reply::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, screen: Rect) {
        // With many rules of the user's own, only those around the cursor fit.
        let room = usize::from(screen.height).saturating_sub(LINES_BESIDE_RULES).max(1);
        let rule_count = self.fields.len() - SETTINGS.len();
        let first = (self.row + 1).min(rule_count).saturating_sub(room);
        let rows = (first..rule_count).take(room).chain(rule_count..self.fields.len());
        let rows = rows.collect_vec();
        let hints = &[
            ("←↑↓→", "move"),
            ("Space", "add or remove"),
            ("+", "attract"),
            ("Enter", "apply"),
            ("Esc", "close"),
        ];
        let area = frame(canvas, screen, "Policies: two to four", rows.len() + 5, hints);
        let widths = [vec![NAME_WIDTH], vec![CELL_WIDTH; Scheme::ALL.len()]].concat();
        let (uppers, lowers): (Vec<_>, Vec<_>) = Scheme::ALL.into_iter().map(title).unzip();
        let heading = |halves| text::titles([""].into_iter().chain(halves), &widths);
        canvas.put_lines(area, [uppers, lowers].map(heading));
        for (line, &row) in below(area, 2).rows().zip(&rows) {
            canvas.put(line, self.line(row, &widths));
            let pitch = if row < rule_count { CELL_WIDTH + 1 } else { 2 };
            for column in 0..Scheme::ALL.len() {
                let cell = slice(line, NAME_WIDTH + 1 + column * pitch, pitch);
                canvas.click(cell, Action::Pick(row * Scheme::ALL.len() + column));
            }
        }
        let lines = remark(self.problem.as_deref(), &self.about(), area.width.into());
        canvas.put_lines(below(area, rows.len() + 3), lines);
    }
}

/// A scheme's name on two lines of a narrow column.
fn title(scheme: Scheme) -> (&'static str, &'static str) {
    match scheme {
        Scheme::Symmetric => ("sym-", "metric"),
        Scheme::SymmetricBoth => ("symm.", "-both"),
        Scheme::ClassicMin => ("classic", "-min"),
        Scheme::Generalized => ("general-", "ized"),
        Scheme::Classic | Scheme::Naive | Scheme::Parallel => (scheme.name(), ""),
    }
}
