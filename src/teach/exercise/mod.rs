//! Sheets on which to do a run by hand, blank or with the answers.

mod document;
mod find;
mod html;
mod instructions;
mod latex;
mod reasons;
mod tables;

use std::{
    io::{self, Write},
    sync::Arc,
};

use document::{Block, Document};
pub use find::find_game;
use unicode_width::UnicodeWidthStr;

use crate::{
    export::{ExportFormat, Slides},
    format::GameFormat,
    game::Game,
    history::{Frame, Run, Status},
    present::Notation,
    solver::{Outcome, Plan, valuation::ValueTooLarge},
    text::{grouped, size_of_game},
};

/// The most vertices and edges whose picture can still be read on a page.
const MOST_VERTICES: usize = 16;
const MOST_EDGES: usize = 48;
const MOST_ITERATIONS: usize = 12;
/// The most bytes of a game's text, which is about two pages.
const LONGEST_TEXT: usize = 6000;
/// If any name is longer than this, all vertices go by their ids, so that the columns hold them.
const LONGEST_NAME: usize = 8;

/// Why there is no sheet, and how to ask for one that there can be.
#[derive(Debug, thiserror::Error)]
pub enum SheetError {
    #[error(
        "a sheet holds at most {MOST_VERTICES} vertices and {MOST_EDGES} edges, and this game has {0}: cut it down with `symstrat shrink`, or leave out GAME to have a small one found"
    )]
    TooLarge(String),
    #[error(
        "a sheet holds at most {MOST_ITERATIONS} iterations, and this run takes more: end it sooner, as with --max-steps 3"
    )]
    TooLong,
    #[error(
        "a sheet holds at most {LONGEST_TEXT} bytes of a game's text, and this game has {0}: shorten its names or numbers"
    )]
    TooMuchText(String),
    #[error("{0}")]
    RuleFailed(&'static str),
    #[error(transparent)]
    Value(#[from] ValueTooLarge),
    #[error(transparent)]
    Text(#[from] io::Error),
}

/// A run that is small enough to do by hand, with all its steps evaluated.
pub struct Exercise {
    /// Tells the game from others: its name, or its seed.
    name: String,
    notation: Arc<Notation>,
    game_text: String,
    run: Run,
    frames: Vec<Arc<Frame>>,
    /// The solution, if the run reaches it.
    answer: Option<Arc<Frame>>,
    /// The step at which the student is told to stop, if there is one.
    last_step: Option<usize>,
}

impl Exercise {
    /// Runs `plan` on `game`, or refuses if that is too much for a sheet.
    pub fn new(name: String, game: &Arc<Game>, plan: Plan) -> Result<Self, SheetError> {
        if game.vertex_count() > MOST_VERTICES || game.edge_count() > MOST_EDGES {
            return Err(SheetError::TooLarge(size_of_game(game)));
        }
        let game_text = GameFormat::choose_for(game, None).text(game, &[])?;
        if game_text.len() > LONGEST_TEXT {
            return Err(SheetError::TooMuchText(grouped(game_text.len())));
        }
        let last_step = plan.max_steps.filter(|&step| step < MOST_ITERATIONS);
        let run = Run::record(game, plan.max_steps(last_step.or(Some(MOST_ITERATIONS - 1))))?;
        if let Status::Ended(Outcome::RuleFailed(message)) = run.status() {
            return Err(SheetError::RuleFailed(message));
        } else if run.status() == Status::Ended(Outcome::MaxSteps) && last_step.is_none() {
            return Err(SheetError::TooLong);
        }
        let frames = (0..=run.last_step()).map(|step| run.frame(step)).collect::<Result<_, _>>()?;
        let answer = run.is_solved().then(|| run.answer()).transpose()?;
        let notation = Notation::new(game);
        let is_long = |vertex| notation.full_name(vertex).width() > LONGEST_NAME;
        let notation = Arc::new(notation.showing_ids(game.vertices().any(is_long)));
        Ok(Self { name, notation, game_text, run, frames, answer, last_step })
    }

    /// The sheet: blank, or filled in and with the reasons.
    pub fn sheet(&self, has_answers: bool) -> Document {
        let kind = if has_answers { "Answers" } else { "Exercise" };
        let title = format!("{kind}: strategy improvement on {}", self.name);
        let name = (!has_answers).then(|| Block::Paragraph(format!("Name: {}", ". ".repeat(30))));
        let mut blocks = Vec::from_iter(name);
        blocks.extend([
            Block::Paragraph(self.task()),
            Block::Picture(Box::new(Slides::of_game(Arc::clone(&self.notation), None))),
            Block::Table(self.game_table()),
            Block::Definitions("The rules", self.rules()),
            Block::Definitions("The columns", self.column_rules()),
        ]);
        for frame in &self.frames {
            blocks.push(Block::Table(self.step_table(frame, has_answers)));
            blocks.extend(has_answers.then(|| Block::Reasons(self.step_reasons(frame))));
        }
        blocks.push(Block::Table(self.result_table(has_answers)));
        blocks.extend(has_answers.then(|| Block::Reasons(vec![self.result_reason()])));
        let game = &self.notation.game;
        let flag = GameFormat::choose_for(game, None).flag_to_read(game);
        let flag = flag.map(|flag| format!(", for {flag}")).unwrap_or_default();
        blocks.push(Block::Code(format!("The game as a file{flag}"), self.game_text.clone()));
        Document { title, blocks }
    }
}

impl Document {
    pub fn write(&self, out: &mut dyn Write, format: ExportFormat) -> io::Result<()> {
        match format {
            ExportFormat::Html => html::write(out, self),
            ExportFormat::Tikz => latex::write(out, self),
            other => Err(io::Error::other(format!("a sheet cannot be a .{} file", other.ending()))),
        }
    }
}
