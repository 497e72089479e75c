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

use super::{Export, Slides, Steps};
use crate::{cancellation::Cancellation, history::Run};

/// The most megabytes of a page's texts and changes. More is slow to send and to open.
const MOST_MEGABYTES: usize = 10;

/// The whole file, with `steps` of `runs`.
pub(super) fn html(
    export: &Export,
    runs: &[Arc<Run>],
    steps: Steps,
    cancellation: &Cancellation,
) -> io::Result<String> {
    let moments = Moments::new(runs, steps)?;
    let slides = Slides::of_run(export, &moments.frames(moments.first)?[0].snapshot);
    let mut content = Content::new(&slides, &moments, export.centre);
    for step in moments.first..=moments.last {
        cancellation.check()?;
        (export.on_step)();
        content.push(step, &moments.frames(step)?);
        if content.texts.bytes > MOST_MEGABYTES * 1_000_000 {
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
    let advice = match last_fitting.filter(|&last| last >= first) {
        Some(last) => format!("less, with export --step {first}..{last} or with --max-steps"),
        None => "fewer runs, or for a picture with --format svg".to_owned(),
    };
    io::Error::other(format!("{excess}: ask for {advice}"))
}
