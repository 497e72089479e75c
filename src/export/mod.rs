//! Games, steps and batches as files for other programs: pictures, charts and the web page.

mod chart;
mod dot;
mod export;
mod figure;
mod geometry;
mod page;
pub mod palette;
mod pgtrace;
mod steps;
pub mod svg;
pub mod tikz;
pub mod web;

pub use chart::{Chart, Point, Series};
pub use export::{
    Export, MOST_PAGES, PictureFormat, numbered_files, numbered_paths, write_excerpt,
};
pub use page::Slides;
pub use steps::Steps;
