//! Pages as a LaTeX document, each a `tikzpicture` that can be pasted into a paper.

mod latex;

use std::io::{self, Write};

use itertools::Itertools;
pub use latex::escaped;

use super::{
    geometry::Vector,
    page::{Arrow, Page, Shown},
};
use crate::present::Stroke;

/// TeX's lengths end a little beyond this.
const LONGEST_SIDE: f64 = 16_000.0;

/// The fonts and styles that a document with these pictures needs, after TikZ itself.
pub const PREAMBLE: &str = r"\usepackage[T1]{fontenc}
\usepackage{lmodern}
\tikzset{game/.style={x=1pt, y=-1pt, >=latex,
  vertex/.style={draw, fill=black!4, align=center, inner sep=0pt},
  Max/.style={vertex, ellipse}, Min/.style={vertex, rectangle},
  Max wins/.style={fill=blue!22}, Min wins/.style={fill=red!22, double},
  move/.style={->, black!50}, profitable/.style={black},
  sigma/.style={blue}, tau/.style={red}, current/.style={very thick}, counter/.style={dashed},
  switch/.style={green!50!black, double, thick},
  words/.style={font=\footnotesize, inner sep=0pt}}}
\usetikzlibrary{shapes.geometric}";
pub const CLOSING: &str = r"\end{document}";

/// Writes the start of a document that has a page for each picture.
pub fn write_opening(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\\documentclass[tikz]{{standalone}}\n{PREAMBLE}\n\\begin{{document}}")
}

/// Writes the page as one `tikzpicture`.
pub fn write(out: &mut dyn Write, page: &Page) -> io::Result<()> {
    let game = page.game();
    let figure = &page.slides.figure;
    let size = page.slides.size();
    if size.x.max(size.y) > LONGEST_SIDE {
        return Err(io::Error::other("this picture is larger than a TeX page can be: use SVG"));
    }
    let left = (figure.size.x - size.x) / 2.0;
    let whole = figure.radius * 2.0;
    writeln!(
        out,
        r"\begin{{tikzpicture}}[game, size/.style={{minimum width={:.0}pt, minimum height={:.0}pt}}]",
        whole.x, whole.y
    )?;
    writeln!(out, r"  \useasboundingbox ({left:.0},0) rectangle +{};", point(size))?;
    for node in &figure.nodes {
        let owner = game.owner(node.vertex);
        let id = game.id(node.vertex);
        let centre = point(node.centre);
        let won =
            page.winner(node.vertex).map(|winner| format!(", {winner} wins")).unwrap_or_default();
        // The text is a node of its own, so that it cannot change the shape's size between pages.
        let lines = page
            .lines(node.vertex)
            .iter()
            .map(|line| format!("{{{}}}", escaped(line)))
            .join(r"\\[-1pt]\footnotesize");
        writeln!(
            out,
            r"  \node[{owner}, size{won}] (v{id}) at {centre} {{}} node[align=center] at (v{id}) {{{lines}}};"
        )?;
    }
    let arrows =
        figure.nodes.iter().flat_map(|node| page.arrows(node)).filter(|arrow| !arrow.shares_stub);
    for arrow in arrows.sorted_by_key(|arrow| arrow.edge_style.stroke).rev() {
        write_arrow(out, page, &arrow)?;
    }
    for (words, place) in page.part_labels() {
        writeln!(out, r"  \node[font=\itshape] at {} {{{}}};", point(place), escaped(&words))?;
    }
    let caption = page
        .caption(Shown::DrawnVertices)
        .map(|line| format!("{{{}}}", escaped(&line)))
        .join(r"\\");
    let below = point(Vector::new(figure.size.x / 2.0, figure.size.y - 6.0));
    writeln!(out, r"  \node[words, below, align=center] at {below} {{{caption}}};")?;
    writeln!(out, r"\end{{tikzpicture}}")
}

/// A position in TikZ's syntax.
fn point(point: Vector) -> String {
    format!("({:.0},{:.0})", point.x, point.y)
}

fn write_arrow(out: &mut dyn Write, page: &Page, arrow: &Arrow) -> io::Result<()> {
    let game = page.game();
    let owner = arrow.edge_style.owner;
    let style = match arrow.edge_style.stroke {
        Stroke::Switch => ", switch",
        Stroke::Played => owner.pick(", sigma, current", ", tau, current"),
        Stroke::Counter => owner.pick(", sigma, counter", ", tau, counter"),
        Stroke::Profitable => ", profitable",
        Stroke::Plain => "",
    };
    let [_, first, second, end] = arrow.curve.0.map(point);
    let course = if arrow.is_stub {
        format!("-- {end}")
    } else {
        format!(".. controls {first} and {second} .. (v{})", game.id(arrow.edge.to))
    };
    let words = arrow
        .words
        .iter()
        .map(|(words, at)| format!(" node[words] at {} {{{}}}", point(*at), escaped(words)))
        .join("");
    writeln!(out, r"  \draw[move{style}] (v{}) {course}{words};", game.id(arrow.edge.from))
}
