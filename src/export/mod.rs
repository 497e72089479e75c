//! Games, steps and batches as files for other programs: pictures, charts and the web page.

mod chart;
mod dot;
mod figure;
mod format;
mod geometry;
mod page;
mod palette;
mod pgtrace;
mod routine;
mod steps;
pub mod svg;
pub mod tikz;
pub mod web;

pub use chart::{Chart, Point, Series};
pub use format::{ExportFormat, Extent};
pub use page::Slides;
pub use routine::{Export, MOST_PAGES, Subject, numbered_paths, write_excerpt};
pub use steps::Steps;
