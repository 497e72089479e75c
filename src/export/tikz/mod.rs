//! Pages as a LaTeX document, each a `tikzpicture` that can be pasted into a paper.

mod latex;

use std::io::{self, Write};

use itertools::Itertools;
pub use latex::escaped;

use super::{
    geometry::Vector,
    page::{Arrow, Page, Shown},
};
use crate::{game::Game, present::Stroke};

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

pub fn write(out: &mut dyn Write, page: &Page) -> io::Result<()> {
    let game = page.game();
    let figure = &page.slides.figure;
    let size = page.slides.size();
    if size.x.max(size.y) > LONGEST_SIDE {
        return Err(io::Error::other("this picture is larger than a TeX page can be: use SVG"));
    }
    let left = (figure.size.x - size.x) / 2.0;
    let Vector { x: width, y: height } = figure.radius * 2.0;
    let vertex_size = format!("minimum width={width:.0}pt, minimum height={height:.0}pt");
    writeln!(out, r"\begin{{tikzpicture}}[game, size/.style={{{vertex_size}}}]")?;
    writeln!(out, r"  \useasboundingbox ({left:.0},0) rectangle +{};", point(size))?;
    for node in &figure.nodes {
        let (owner, id) = (game.owner(node.vertex), game.id(node.vertex));
        let won = page.winner(node.vertex).map_or(String::new(), |own| format!(", {own} wins"));
        write!(out, r"  \node[{owner}, size{won}] (v{id}) at {} {{}}", point(node.centre))?;
        // The text is a node of its own, so that it cannot change the shape's size between pages.
        let lines = page.lines(node.vertex).iter().map(braced).join(r"\\[-1pt]\footnotesize");
        writeln!(out, " node[align=center] at (v{id}) {{{lines}}};")?;
    }
    page.stacked_arrows().try_for_each(|arrow| write_arrow(out, game, &arrow))?;
    for (words, place) in page.part_labels() {
        writeln!(out, r"  \node[font=\itshape] at {} {};", point(place), braced(words))?;
    }
    let caption = page.caption(Shown::DrawnVertices).map(braced).join(r"\\");
    let below = point(Vector::new(figure.size.x / 2.0, figure.size.y - 6.0));
    writeln!(out, r"  \node[words, below, align=center] at {below} {{{caption}}};")?;
    writeln!(out, r"\end{{tikzpicture}}")
}

fn braced(text: impl AsRef<str>) -> String {
    format!("{{{}}}", escaped(text.as_ref()))
}

fn point(point: Vector) -> String {
    format!("({:.0},{:.0})", point.x, point.y)
}

fn write_arrow(out: &mut dyn Write, game: &Game, arrow: &Arrow) -> io::Result<()> {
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
    let node =
        |(words, at): &(String, _)| format!(" node[words] at {} {}", point(*at), braced(words));
    let words = arrow.words.as_ref().map(node).unwrap_or_default();
    writeln!(out, r"  \draw[move{style}] (v{}) {course}{words};", game.id(arrow.edge.from))
}
