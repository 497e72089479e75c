//! The form for policies, start and seed: a table of rules by schemes, with three lines below it.

use crossterm::event::{KeyCode, KeyEvent};
use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    contract::{Answer, Dialog, Reply},
    frame::{Hints, frame},
};
use crate::{
    solver::{Plan, Policy, Rule, Scheme, Start},
    text::counted,
    tui::{
        action::Action,
        draw::{
            Canvas, below, row_of, slice,
            text::{columns, titles, wrapped},
            theme,
        },
        session::{MOST_RUNS, Session},
        setting::cycled,
    },
};

/// A line of the policy form.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PolicyField {
    Rule(Rule),
    Attract,
    Start,
    Seed,
}

/// The lines below the table.
const SETTINGS: [PolicyField; 3] = [PolicyField::Attract, PolicyField::Start, PolicyField::Seed];

/// The box, the titles, the settings, the remark and the footer.
const LINES_BESIDE_RULES: usize = 12;

/// The dialog in which the runs' policies, start and seed are chosen.
struct PolicyForm {
    /// The chosen runs, what-if runs among them, in their order.
    plans: Vec<Plan>,
    /// The user's own rules, and then the built-in ones.
    rules: Vec<Rule>,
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

/// The dialog for choosing the policies, the start and the seed.
pub fn policies(session: &Session) -> Box<dyn Dialog> {
    Box::new(PolicyForm::new(session.runs().plans(), &session.files().rules))
}

impl PolicyForm {
    fn new(plans: Vec<Plan>, own_rules: &[Rule]) -> Self {
        let rules = own_rules.iter().copied().chain(Rule::built_in()).collect();
        let common = plans[0].clone();
        let from_file =
            matches!(common.start, Start::Moves(_)).then(|| ("file", common.start.clone()));
        let starts = Start::NAMED.into_iter().chain(from_file).collect();
        Self { plans, rules, common, starts, attracts: false, problem: None, row: 0, column: 0 }
    }

    /// The policy in the table's cell for this scheme and rule, if there is one.
    fn policy(&self, scheme: Scheme, rule: Rule) -> Option<Policy> {
        Policy::new(scheme, rule)?.attracting(self.attracts)
    }

    /// The line that the cursor is on.
    fn field(&self) -> PolicyField {
        let rules = self.rules.iter().copied().map(PolicyField::Rule);
        rules.chain(SETTINGS).nth(self.row).unwrap_or(PolicyField::Seed)
    }

    /// Handles ← and →: moves to another scheme, or changes the start or the seed.
    fn move_across(&mut self, by: isize) {
        match self.field() {
            PolicyField::Rule(_) => {
                self.column = self.column.saturating_add_signed(by).min(Scheme::ALL.len() - 1);
            }
            PolicyField::Attract => self.attracts = !self.attracts,
            PolicyField::Seed => {
                self.common.seed = self.common.seed.saturating_add_signed(by as i64);
            }
            PolicyField::Start => {
                let starts = self.starts.iter().map(|(_, start)| start).collect_vec();
                self.common.start = cycled(&starts, &self.common.start, by).clone();
            }
        }
    }

    /// Adds a run of the policy under the cursor, or removes its latest run.
    fn toggle(&mut self, rule: Rule, session: &Session) {
        let Some(policy) = self.policy(Scheme::ALL[self.column], rule) else {
            return;
        };
        match self.plans.iter().rposition(|plan| plan.policy == policy) {
            Some(place) => drop(self.plans.remove(place)),
            None if let Err(refusal) = policy.check(&session.document().game) => {
                self.problem = Some(refusal);
            }
            None if self.plans.len() < MOST_RUNS => {
                self.plans.push(self.common.with_policy(policy));
            }
            None => {
                self.problem = Some(format!("At most {MOST_RUNS} runs fit: take one out first."));
            }
        }
    }

    /// What the cell or the setting under the cursor means.
    fn about(&self) -> String {
        let scheme = Scheme::ALL[self.column];
        match self.field() {
            PolicyField::Rule(rule) => match self.policy(scheme, rule) {
                Some(policy) => format!(
                    "{}: {}.\n{} picks {}.",
                    scheme.name(),
                    scheme.summary(),
                    policy.rule.name(),
                    policy.rule.summary()
                ),
                None if self.attracts && !scheme.can_attract() => {
                    format!("{} does not take +attract.", scheme.name())
                }
                None => format!("{} does not take the rule {}.", scheme.name(), rule.name()),
            },
            PolicyField::Attract => {
                "With +attract, decided vertices rest, and each player walks straight into their own. It asks only who wins. + changes the table.".to_owned()
            }
            PolicyField::Start => {
                "The successor that each vertex plays at step 0. ←→ changes it.".to_owned()
            }
            PolicyField::Seed => {
                "Draws random rules, starts and games. Type a number, or use ←→.".to_owned()
            }
        }
    }

    /// Answers with the chosen plans, if there are at least two.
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
        self.problem = None;
        let seed = self.common.seed;
        match (key.code, self.field()) {
            (KeyCode::Enter, _) => return self.answer(),
            (KeyCode::Esc | KeyCode::Char('q'), _) => return Reply::Close,
            (KeyCode::Up | KeyCode::BackTab | KeyCode::Char('k'), _) => {
                self.row = self.row.saturating_sub(1);
            }
            (KeyCode::Down | KeyCode::Tab | KeyCode::Char('j'), _) => {
                self.row = (self.row + 1).min(self.rules.len() + SETTINGS.len() - 1);
            }
            (KeyCode::Left | KeyCode::Char('h'), _) => self.move_across(-1),
            (KeyCode::Right | KeyCode::Char('l'), _)
            | (KeyCode::Char(' '), PolicyField::Attract | PolicyField::Start) => {
                self.move_across(1);
            }
            (KeyCode::Char('+'), _) => self.attracts = !self.attracts,
            (KeyCode::Char(' '), PolicyField::Rule(rule)) => self.toggle(rule, session),
            (KeyCode::Backspace, PolicyField::Seed) => self.common.seed /= 10,
            (KeyCode::Char(digit @ '0'..='9'), PolicyField::Seed) => {
                self.common.seed = format!("{seed}{digit}").parse().unwrap_or(seed);
            }
            _ => {}
        }
        Reply::Stay
    }

    /// Handles a click on a cell.
    ///
    /// The cells are numbered row by row. The settings have two each, for back and on.
    fn pick(&mut self, number: usize, session: &Session) -> Reply {
        let column = number % Scheme::ALL.len();
        self.row = number / Scheme::ALL.len();
        self.problem = None;
        if let PolicyField::Rule(rule) = self.field() {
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
        let first = (self.row + 1).min(self.rules.len()).saturating_sub(room);
        let rules = self.rules.iter().copied().skip(first).take(room).collect_vec();
        let widths = [vec![13], vec![8; Scheme::ALL.len()]].concat();
        let (firsts, seconds): (Vec<_>, Vec<_>) = Scheme::ALL.into_iter().map(title).unzip();
        let mut lines = [firsts, seconds]
            .map(|halves| titles([""].into_iter().chain(halves), &widths))
            .to_vec();
        let style = |is_focused| if is_focused { theme::SELECTED } else { theme::PLAIN };
        for &rule in &rules {
            let cell = |(column, scheme): (usize, Scheme)| {
                let policy = self.policy(scheme, rule);
                let text = match policy {
                    Some(policy) if self.plans.iter().any(|plan| plan.policy == policy) => "[x]",
                    Some(_) => "[ ]",
                    None => " - ",
                };
                Span::styled(
                    text,
                    style(self.field() == PolicyField::Rule(rule) && self.column == column),
                )
            };
            lines.push(columns(
                [rule.name().into()]
                    .into_iter()
                    .chain(Scheme::ALL.into_iter().enumerate().map(cell)),
                &widths,
            ));
        }
        let start = self
            .starts
            .iter()
            .find(|(_, start)| *start == self.common.start)
            .map_or("", |(name, _)| name);
        let others = self.plans.iter().filter(|plan| plan.policy.attracts != self.attracts);
        let others = match others.count() {
            0 => String::new(),
            count => format!("  the other has {}", counted(count, "run", "runs")),
        };
        let table = if self.attracts { "with +attract" } else { "without +attract" };
        for (field, name, value) in [
            (PolicyField::Attract, "table", table.to_owned()),
            (PolicyField::Start, "start", start.to_owned()),
            (PolicyField::Seed, "seed", self.common.seed.to_string()),
        ] {
            let remark = if field == PolicyField::Attract { others.as_str() } else { "" };
            lines.push(columns(
                [
                    Line::from(name),
                    Line::from(vec![
                        Span::styled(format!("‹ {value} ›"), style(self.field() == field)),
                        Span::styled(remark.to_owned(), theme::MUTED),
                    ]),
                ],
                &[widths[0], 50],
            ));
        }
        let (about, style) = self
            .problem
            .clone()
            .map_or((self.about(), theme::MUTED), |problem| (problem, theme::STRONG));
        let hints: Hints = &[
            ("←↑↓→", "move"),
            ("Space", "add or remove"),
            ("+", "attract"),
            ("Enter", "apply"),
            ("Esc", "close"),
        ];
        let area = frame(canvas, screen, "Policies: two to four", lines.len() + 3, hints);
        canvas.put_lines(
            below(area, lines.len() + 1),
            wrapped(&about, area.width.into()).into_iter().map(|line| line.style(style)),
        );
        for (row, column) in
            (0..rules.len() + SETTINGS.len()).cartesian_product(0..Scheme::ALL.len())
        {
            let (field, pitch) = match row.checked_sub(rules.len()) {
                None => (first + row, widths[1] + 1),
                Some(setting) => (self.rules.len() + setting, 2),
            };
            canvas.click(
                slice(row_of(area, row + 2), widths[0] + 1 + column * pitch, pitch),
                Action::Pick(field * Scheme::ALL.len() + column),
            );
        }
        canvas.put_lines(area, lines);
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
