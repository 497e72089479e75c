//! What the explorer asks of a dialog, and what it can get back.

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use crate::{
    format::Source,
    game::Vertex,
    solver::{Intervention, Plan},
    tui::{draw::Canvas, jobs::Export, session::Session},
};

pub trait Dialog {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect);

    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply;

    /// A click on the thing that the dialog has drawn with this number.
    fn pick(&mut self, _number: usize, _: &Session) -> Reply {
        Reply::Stay
    }

    fn paste(&mut self, _text: &str, _: &Session) {}

    fn scroll(&mut self, _rows: isize) {}
}

#[derive(Clone)]
pub enum Answer {
    Step(usize),
    Vertex(Vertex),
    Plans(Vec<Plan>),
    WhatIf(Intervention),
    Open(Source),
    Export(Export),
    Overwrite(Export),
    Quit,
}

pub enum Reply {
    Stay,
    Close,
    Answer(Answer),
}

/// The rows of a page in a dialog.
pub const PAGE: isize = 10;
