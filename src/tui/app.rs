//! Hands each key to the dialog, a pane or the session.

use crossterm::event::{
    Event as Input, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::{buffer::Buffer, layout::Position};

use super::{
    action::{Action, Filter},
    dialog::{self, Answer, Dialog, Reply},
    jobs::{self, Job, Product},
    keymap,
    screen::Screen,
    session::Session,
};
use crate::{
    format::{ReadOptions, Source},
    solver::Plan,
};

const ROWS_A_NOTCH: isize = 3;

pub struct App {
    pub session: Session,
    pub screen: Screen,
    dialog: Option<Box<dyn Dialog>>,
    pub job: Option<Job>,
    /// Where the mouse was last, with its button down.
    grip: Position,
    pub should_quit: bool,
}

impl App {
    pub fn new(session: Session, has_colour: bool) -> Self {
        Self {
            session,
            screen: Screen::new(has_colour),
            dialog: None,
            job: None,
            grip: Position::ORIGIN,
            should_quit: false,
        }
    }

    /// Catches up with all that goes on in the background, and draws.
    pub fn draw(&mut self, buffer: &mut Buffer) {
        self.collect_job();
        self.session.refresh();
        self.screen.prepare(&mut self.session, buffer.area);
        let doing = self.job.as_ref().map(|job| job.doing.as_str());
        self.screen.draw(&self.session, doing, self.dialog.as_mut(), buffer);
    }

    pub fn handle(&mut self, input: &Input) {
        match *input {
            Input::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Input::Paste(ref text) => {
                if let Some(dialog) = &mut self.dialog {
                    dialog.paste(text, &self.session);
                }
            }
            Input::Mouse(mouse) => self.point(mouse),
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        if keymap::is_interrupt(key) {
            self.quit();
        } else if let Some(dialog) = &mut self.dialog {
            let reply = dialog.press(key, &self.session);
            self.heed(reply);
        } else if let Some(action) = keymap::action(key) {
            self.act(action);
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let place = Position::new(mouse.column, mouse.row);
        let grip = std::mem::replace(&mut self.grip, place);
        let actions = match mouse.kind {
            MouseEventKind::ScrollUp => vec![Action::Rows(-ROWS_A_NOTCH)],
            MouseEventKind::ScrollDown => vec![Action::Rows(ROWS_A_NOTCH)],
            MouseEventKind::Down(MouseButton::Left) => self.screen.actions_at(place),
            MouseEventKind::Drag(MouseButton::Left) => {
                let moved = |to: u16, from: u16| isize::from(to.cast_signed() - from.cast_signed());
                vec![Action::Drag(moved(place.x, grip.x), moved(place.y, grip.y))]
            }
            _ => Vec::new(),
        };
        match (&mut self.dialog, actions.last()) {
            (None, _) => actions.into_iter().for_each(|action| self.act(action)),
            (Some(dialog), Some(&Action::Rows(by))) => dialog.scroll(by),
            (Some(_), Some(&Action::Press(code))) => self.press(code.into()),
            (Some(dialog), Some(&Action::Pick(number))) => {
                let reply = dialog.pick(number, &self.session);
                self.heed(reply);
            }
            _ => {}
        }
    }

    fn act(&mut self, action: Action) {
        let session = &mut self.session;
        (session.notice, session.lesson) = (None, None);
        match action {
            Action::AskStep => self.dialog = Some(dialog::step(session)),
            Action::Find => self.dialog = Some(dialog::find(session)),
            Action::ChoosePolicies => self.dialog = Some(dialog::policies(session)),
            Action::WhatIf => match dialog::what_if(session) {
                Ok(dialog) => self.dialog = Some(dialog),
                Err(reason) => session.say(reason),
            },
            Action::Open => self.dialog = Some(dialog::open(session)),
            Action::Export => self.dialog = dialog::export(session),
            Action::Help => self.dialog = Some(dialog::help()),
            Action::Reload => self.reload(),
            Action::Cancel => self.cancel(),
            Action::Quit => self.quit(),
            _ => self.screen.act(action, session),
        }
    }

    fn heed(&mut self, reply: Reply) {
        let answer = match reply {
            Reply::Stay => return,
            Reply::Close => return self.dialog = None,
            Reply::Answer(answer) => answer,
        };
        self.dialog = None;
        let session = &mut self.session;
        match answer {
            Answer::Quit => self.should_quit = true,
            Answer::Step(step) => session.act(Action::GoTo(step)),
            Answer::Vertex(vertex) => session.visit(vertex),
            Answer::Plans(plans) => self.replan(plans),
            Answer::WhatIf(intervention) => session.what_if(intervention),
            Answer::Open(source) => self.job = Some(jobs::open(session, source)),
            Answer::Export(export) if export.files.iter().any(|file| file.exists()) => {
                self.dialog = Some(dialog::overwrite(export));
            }
            Answer::Export(export) | Answer::Overwrite(export) => {
                self.job = jobs::export(session, export);
            }
        }
    }

    /// Asks once if that would cut an export short.
    fn quit(&mut self) {
        match self.job.as_ref().filter(|job| job.is_writing && self.dialog.is_none()) {
            Some(job) => {
                self.dialog = Some(dialog::question(
                    "Quit",
                    format!("Still {}. Quit, and give that up?", job.doing),
                    Answer::Quit,
                ));
            }
            None => self.should_quit = true,
        }
    }

    fn reload(&mut self) {
        let session = &mut self.session;
        match session.subject.source {
            Source::File(_) => {
                let options = session.subject.options.clone();
                self.job = Some(jobs::reload(session, options, session.runs.plans()));
            }
            Source::StandardInput => {
                session.say("A game from standard input cannot be read again.");
            }
            _ => session.say("This game has no file to reload. `symstrat generate` writes one."),
        }
    }

    /// The seed also draws a random game, as on the command line.
    fn replan(&mut self, plans: Vec<Plan>) {
        let subject = &self.session.subject;
        let options = ReadOptions { seed: plans[0].seed, ..subject.options.clone() };
        if options.seed != subject.options.seed && matches!(subject.source, Source::Generated(_)) {
            self.job = Some(jobs::reload(&self.session, options, plans));
        } else {
            self.session.replan(options, plans);
        }
    }

    /// Stops the most recent kind of thing that is going on.
    fn cancel(&mut self) {
        if let Some(job) = self.job.take() {
            self.session.say(format!("Stopped {}.", job.doing));
        } else if !self.session.stop() && !self.screen.unzoom() {
            self.session.set_filter(Filter::All);
        }
    }

    fn collect_job(&mut self) {
        let Some((result, job)) = self
            .job
            .as_ref()
            .and_then(Job::result)
            .and_then(|result| Some((result, self.job.take()?)))
        else {
            return;
        };
        match result {
            Ok(Product::Game(opened)) => {
                // A dialog or a pane could still name vertices of the old game.
                self.dialog = None;
                self.screen.forget_panes();
                self.session.take_up(*opened);
            }
            Ok(Product::Export(name)) => self.session.say(format!("Wrote {name}.")),
            Err(cause) => {
                let text = format!("{cause}\n\nThe game on screen stays as it was.");
                self.dialog = Some(dialog::message(format!("Failed {}", job.doing), text));
            }
        }
    }
}
