//! The quiz: the user does a step by hand, and the screen shows only what has been asked.

mod options;

use std::{collections::HashMap, sync::Arc};

use crossterm::event::KeyCode;
use itertools::Itertools;
use ratatui::layout::Rect;

use super::{Activity, Reaction};
use crate::{
    game::{Edge, Player},
    history::Frame,
    present::{
        Stroke, counter, strategy, verdict,
        words::{self, Phase},
    },
    solver::{Outcome, evaluation::Evaluation},
    teach::quiz::{Question, Reply, Ticks, Topic, questions},
    text::{enumerated, grouped},
    tui::{
        action::Action,
        background::Workers,
        draw::{Canvas, Scroll, below, text::wrapped, theme},
        keymap::Hint,
        overlay::{Overlay, StepMoves},
        session::{Change, Session},
    },
};

#[derive(Default)]
pub struct Quiz {
    /// The step that is asked about, once it is evaluated.
    frame: Option<Arc<Frame>>,
    questions: Vec<Question>,
    /// The place of the present question. After the last comes the step's result.
    place: usize,
    cursor: usize,
    scroll: Scroll,
    ticks: Ticks,
    /// The present question's hint, once the user has asked for it.
    hint: Option<String>,
    /// The answers given so far, by their step and their question's place.
    answers: HashMap<(usize, usize), Answer>,
    /// The step that is asked about. The game's answer comes after the last.
    step: usize,
    overlay: Overlay,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Attempt {
    Made,
    Skipped,
}

/// What the user has answered, kept so that they can go back to it.
struct Answer {
    ticks: Ticks,
    remark: String,
    is_right: bool,
}

/// The answer names a player's vertices if they are no more than these.
const MOST_NAMED: usize = 8;

/// Starts a quiz at the step that the explorer is at, or on its way to.
pub fn quiz() -> Box<dyn Activity> {
    Box::new(Quiz::default())
}

impl Quiz {
    fn question(&self) -> Option<&Question> {
        self.questions.get(self.place)
    }

    fn open_question(&self) -> Option<&Question> {
        self.question().filter(|_| self.given().is_none())
    }

    /// The user's answer to the present question.
    fn given(&self) -> Option<&Answer> {
        self.answers.get(&(self.step, self.place))
    }

    fn score(&self) -> String {
        let right = self.answers.values().filter(|answer| answer.is_right).count();
        format!("{right} of {} right", self.answers.len())
    }

    /// Shows the question at `place` with any answer that it has had, or else the step's result.
    fn show(&mut self, place: usize, session: &Session) {
        self.place = place;
        self.ticks = self.given().map(|answer| answer.ticks.clone()).unwrap_or_default();
        self.cursor = self.ticks.first().copied().unwrap_or_default();
        self.hint = None;
        self.mark(session);
    }

    /// Has the arena show the moves that the question builds on, and no others.
    fn mark(&mut self, session: &Session) {
        let Some(frame) = &self.frame else { return };
        let strategies = match self.question() {
            Some(question) => vec![question.evaluated],
            None => frame.snapshot.evaluations().iter().map(Evaluation::player).collect(),
        };
        let has_switches = self.question().is_none() && !frame.snapshot.is_answer;
        let counters = match self.question().map(|question| question.topic) {
            None if has_switches => Vec::new(),
            Some(Topic::CounterMove) if self.given().is_none() => Vec::new(),
            Some(Topic::Candidates) => strategies.clone(),
            _ => strategies.iter().copied().map(Player::opponent).collect(),
        };
        let mut overlay = Overlay::default();
        let played = strategies.iter().map(|&player| (player, Stroke::Played, strategy(player)));
        let answering = counters.iter().map(|&player| (player, Stroke::Counter, counter(player)));
        for (player, stroke, symbol) in played.chain(answering) {
            let meaning = format!("{}'s {symbol}", session.document().player(player));
            overlay.add_legend(stroke, theme::player(player), meaning);
        }
        if has_switches && !frame.snapshot.switches().is_empty() {
            overlay.add_legend(Stroke::Switch, theme::SWITCH, "switch");
        }
        let vertex = self.question().map(|question| question.vertex).or(self.overlay.vertex);
        let step_moves = Some(StepMoves { strategies, counters, has_switches });
        self.overlay = Overlay { vertex, step_moves, ..overlay };
    }

    /// Marks the answer, or for a skipped question only gives the right one.
    fn answer(&mut self, attempt: Attempt, session: &Session) {
        let Some(question) = self.questions.get(self.place) else { return };
        let Some(frame) = &self.frame else { return };
        if attempt == Attempt::Skipped {
            self.ticks.clear();
        } else if !question.topic.takes_many() {
            self.ticks = Ticks::from([self.cursor]);
        }
        let solution = question.solution_text(session.document(), frame);
        let (is_right, remark) = match question.fault(&self.ticks, session.document(), frame) {
            _ if attempt == Attempt::Skipped => (false, format!("The answer is {solution}.")),
            Some(fault) => (false, format!("No. {fault} The answer is {solution}.")),
            None if self.ticks == question.solution => (true, format!("Right: {solution}.")),
            None => (true, format!("Right. The run takes {solution}, which is just as good.")),
        };
        let answer = Answer { ticks: self.ticks.clone(), remark, is_right };
        self.answers.insert((self.step, self.place), answer);
        self.mark(session);
    }

    /// Goes to the next question, the next step, or back to the explorer.
    fn go_on(&mut self, session: &Session) -> Reaction {
        let Some(frame) = &self.frame else { return Reaction::Handled };
        if self.question().is_some() {
            self.show(self.place + 1, session);
            return Reaction::Handled;
        }
        let is_cut_off = frame.snapshot.outcome().is_some_and(|outcome| outcome != Outcome::Solved);
        if frame.snapshot.is_answer || is_cut_off || !session.run().goes_on_after(frame.step()) {
            return Reaction::Leave(format!("The quiz is over, with {}.", self.score()));
        }
        self.go_to_step(self.step + 1)
    }

    /// Goes to the question before, or from the first to the step before.
    fn go_back(&mut self, session: &Session) -> Reaction {
        if self.place > 0 {
            self.show(self.place - 1, session);
        } else if self.step > 0 {
            return self.go_to_step(self.step - 1);
        }
        Reaction::Handled
    }

    fn go_to_step(&mut self, step: usize) -> Reaction {
        self.overlay = Overlay { vertex: self.overlay.vertex, ..Overlay::default() };
        self.frame = None;
        self.questions.clear();
        self.place = 0;
        Reaction::Change(Change::GoTo(step))
    }

    /// What the step comes to, once all is asked.
    fn result(&self, session: &Session, frame: &Frame) -> String {
        let document = session.document();
        if let Some(summary) = &frame.answer_summary {
            let [result, _] = verdict(&frame.snapshot, summary);
            let is_won = |&vertex: &_| frame.snapshot.winner(vertex) == Some(Player::Max);
            let won = document.game.vertices().filter(is_won).take(MOST_NAMED + 1);
            let won = won.map(|vertex| document.name(vertex)).collect_vec();
            let names = format!(" {}'s are {}.", document.player(Player::Max), enumerated(&won));
            let names = if (1..=MOST_NAMED).contains(&won.len()) { &names } else { "" };
            return format!("The answer: {result}.{names} You had {}.", self.score());
        }
        let sentence = words::headline(document, session.run(), frame, frame.step(), Phase::Switch);
        let switches = frame.snapshot.switches();
        // The sentence names a few switches itself.
        let is_named = |&edge: &Edge| sentence.contains(&document.edge(edge));
        if switches.len() >= 1000 || switches.iter().all(is_named) {
            return sentence;
        }
        let named = switches.iter().map(|&edge| document.edge(edge)).collect_vec();
        format!("{sentence} The new moves: {}.", enumerated(&named))
    }

    /// Ticks this option, or gives it as the answer.
    fn choose(&mut self, place: usize, session: &Session) {
        self.cursor = place;
        if !self.question().is_some_and(|question| question.topic.takes_many()) {
            self.answer(Attempt::Made, session);
        } else if !self.ticks.remove(&place) {
            self.ticks.insert(place);
        }
    }
}

impl Activity for Quiz {
    fn title(&self, session: &Session) -> String {
        let moment = match &self.frame {
            Some(frame) if frame.snapshot.is_answer => "the answer".to_owned(),
            _ => format!("step {}", grouped(session.step())),
        };
        let score =
            if self.answers.is_empty() { String::new() } else { format!(" · {}", self.score()) };
        format!("Quiz on {}, {moment}{score}", words::plan_name(&session.run().plan))
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, area: Rect) {
        let title = match self.question() {
            Some(_) => format!("Question {} of {}", self.place + 1, self.questions.len()),
            None => "The result".to_owned(),
        };
        let is_step = self.frame.as_ref().is_some_and(|frame| !frame.snapshot.is_answer);
        let phase = self.question().map(|question| format!("phase: {}", question.phase().name()));
        let area = canvas.pane(area, title, &phase.filter(|_| is_step).unwrap_or_default());
        let document = session.document();
        let Some(frame) = &self.frame else { return canvas.put(area, "Evaluating the step…") };
        let (text, options) = match self.question() {
            Some(own) => (own.text(document, frame), own.option_texts(document, frame)),
            None => (self.result(session, frame), Vec::new()),
        };
        let lines = wrapped(&text, usize::from(area.width) - 1);
        let rest = below(area, lines.len() + usize::from(area.height > 9));
        canvas.put_lines(area, lines.into_iter().map(|line| line.style(theme::STRONG)));
        self.draw_choice(canvas, &options, rest);
    }

    fn hints(&self) -> Vec<Hint> {
        let back = (self.place > 0 || self.step > 0).then_some(("←", "back"));
        let Some(question) = self.open_question() else {
            return [("Enter", "go on")].into_iter().chain(back).collect();
        };
        let tick = question.topic.takes_many().then_some(("Space", "tick"));
        let others = [("Enter", "answer"), ("h", "hint"), ("s", "skip")];
        [("↑↓", "pick")].into_iter().chain(tick).chain(others).chain(back).collect()
    }

    fn overlay(&self) -> &Overlay {
        &self.overlay
    }

    fn press(&mut self, key: KeyCode, session: &Session) -> Reaction {
        let open = self.open_question().zip(self.frame.as_ref());
        let hint =
            |(question, frame): (&Question, &Arc<_>)| question.hint(session.document(), frame);
        match key {
            // Elsewhere h is ←, but here it must not leave even a question that has been answered.
            KeyCode::Char('h') => self.hint = open.map(hint),
            KeyCode::Char('s') if open.is_some() => self.answer(Attempt::Skipped, session),
            _ => return Reaction::Ignored,
        }
        Reaction::Handled
    }

    fn act(&mut self, action: &Action, session: &Session) -> Reaction {
        if matches!(action, Action::Change(Change::Steps(-1) | Change::GoBack)) {
            return self.go_back(session);
        }
        let Some(Question { options, .. }) = self.open_question() else {
            return match action {
                Action::Enter | Action::Change(Change::PlayOrPause | Change::Steps(1)) => {
                    self.go_on(session)
                }
                _ => Reaction::Ignored,
            };
        };
        let place_of = |vertex| options.iter().position(|own| *own == Reply::Vertex(vertex));
        match *action {
            Action::Rows(by) => {
                self.cursor = self.cursor.saturating_add_signed(by).min(options.len() - 1);
            }
            Action::Change(Change::PlayOrPause) => self.choose(self.cursor, session),
            Action::Pick(place) => self.choose(place, session),
            Action::Change(Change::Select(vertex)) if let Some(place) = place_of(vertex) => {
                self.choose(place, session);
            }
            Action::Enter => self.answer(Attempt::Made, session),
            _ => return Reaction::Ignored,
        }
        Reaction::Handled
    }

    fn ask(&mut self, _: &Workers, session: &Session) -> Reaction {
        if self.frame.is_none() && session.has_arrived() {
            self.frame = session.frame().cloned();
            if let Some(frame) = &self.frame {
                self.step = frame.step() + usize::from(frame.snapshot.is_answer);
                self.questions = questions(frame, &session.run().plan);
            }
            let is_answered = |&place: &usize| self.answers.contains_key(&(self.step, place));
            self.show((0..self.questions.len()).take_while(is_answered).count(), session);
        }
        Reaction::Ignored
    }

    fn rows(&self, width: usize) -> usize {
        if width < 110 { 10 } else { 8 }
    }
}
