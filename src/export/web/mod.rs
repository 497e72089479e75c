//! Runs as one web page, which needs no network and no server.
//!
//! All that the page can show is worded and drawn here. Its script only looks it up.

mod content;
mod legend;
mod moments;
mod tables;
mod track;

use std::{io, sync::Arc};

use content::Content;
use moments::Moments;
pub use moments::record;

use super::{Slides, Steps};
use crate::{cancellation::Cancellation, game::Vertex, history::Run, solver::ShownStep};

/// The most megabytes of a page's texts and changes. More is slow to send and to open.
const MOST_MEGABYTES: usize = 10;

/// The whole file, with `steps` of `runs` on the slides that `lay_out` makes of the first step.
pub(super) fn html(
    runs: &[Arc<Run>],
    steps: Steps,
    selected: Option<Vertex>,
    lay_out: impl FnOnce(&ShownStep) -> Slides,
    cancellation: &Cancellation,
    on_step: &dyn Fn(),
) -> io::Result<String> {
    let moments = Moments::new(runs, steps)?;
    let slides = lay_out(&moments.frames(moments.first)?[0].snapshot);
    let mut content = Content::new(&slides, &moments, selected);
    for step in moments.all() {
        cancellation.check()?;
        on_step();
        content.push(step, &moments.frames(step)?);
        if content.bytes() > MOST_MEGABYTES * 1_000_000 {
            let excess = format!("the page passes {MOST_MEGABYTES} MB at step {step}");
            return Err(too_large(&excess, moments.first, step.checked_sub(1)));
        }
    }
    // Without any `<`, no name can end the element that holds the data.
    let data = crate::format::json::to_string(&content)?.replace('<', r"\u003c");
    Ok(format!(
        include_str!("page.html"),
        style = include_str!("page.css"),
        view = include_str!("view.js"),
        script = include_str!("page.js"),
        data = data,
    ))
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
