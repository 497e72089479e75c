//! Runs as one web page, which needs no network and no server.
//!
//! All that the page can show is worded and drawn here. Its script only looks it up.

mod content;
mod moments;
mod track;

use std::{io, sync::Arc};

use content::Content;
use moments::Moments;
pub use moments::record;

use super::{Slides, Steps};
use crate::{game::Vertex, history::Run, present::Notation};

/// The file extension of a web page, without its dot.
pub const ENDING: &str = "html";
/// The most megabytes of a page's texts and changes. More is slow to send and to open.
const MOST_MEGABYTES: usize = 10;

/// The settings of one export of runs as a web page.
pub struct WebPage {
    pub notation: Arc<Notation>,
    /// Names the game.
    pub title: String,
    /// At least one. The page goes only as far as an unfinished one has got.
    pub runs: Vec<Arc<Run>>,
    pub steps: Steps,
    pub has_valuations: bool,
    /// The vertex that is selected at first. A game too large to draw whole is drawn around it.
    pub centre: Option<Vertex>,
}

impl WebPage {
    /// The whole file. The work is interrupted once `goes_on` gives `false`.
    pub fn html(&self, goes_on: &dyn Fn() -> bool) -> io::Result<String> {
        let moments = Moments::new(&self.runs, self.steps)?;
        let slides = Slides::new(
            Arc::clone(&self.notation),
            self.title.clone(),
            &moments.frames(moments.first)?[0].snapshot,
            self.centre,
            self.has_valuations,
        );
        let mut content = Content::new(&slides, &moments, self.centre);
        for step in moments.all() {
            if !goes_on() {
                return Err(io::ErrorKind::Interrupted.into());
            }
            content.push(step, &moments.frames(step)?);
            if content.bytes() > MOST_MEGABYTES * 1_000_000 {
                let excess = format!("the page passes {MOST_MEGABYTES} MB at step {step}");
                return Err(too_large(&excess, moments.first, step.checked_sub(1)));
            }
        }
        // Without any `<`, no name can end the element that holds the data.
        let data = serde_json::to_string(&content)?.replace('<', r"\u003c");
        Ok(format!(
            include_str!("page.html"),
            style = include_str!("page.css"),
            script = include_str!("page.js"),
            data = data,
            deciding = crate::present::words::deciding_colour_word(&slides.notation.game),
        ))
    }
}

/// The refusal of a page that is too large, with the flags for the steps that would fit.
fn too_large(excess: &str, first: usize, last_fitting: Option<usize>) -> io::Error {
    io::Error::other(match last_fitting.filter(|&last| last >= first) {
        Some(last) => {
            format!(
                "{excess}: ask for less, with export --step {first}..{last} or with --max-steps"
            )
        }
        None => format!("{excess}: ask for fewer runs, or for a picture with --format svg"),
    })
}
