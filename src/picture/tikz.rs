//! A step as a LaTeX document, whose `tikzpicture` can be pasted into a paper.

use std::io::{self, Write};

use itertools::Itertools;

use super::{
    layout::{self, Slot},
    number, tags,
};
use crate::{
    game::{Edge, PerVertex},
    solver::Snapshot,
    text::{clipped, label},
};

/// More would exhaust TeX's memory, or a reader.
const MOST_VERTICES: usize = 300;
const MOST_EDGES: usize = 1500;
const LABEL_WIDTH: usize = 40;

const OPENING: &str = r"\documentclass[tikz,border=4mm]{standalone}
\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usetikzlibrary{backgrounds}
\begin{document}
\begin{tikzpicture}[x=28mm, y=-24mm, auto, >=latex,
  vertex/.style={draw, fill=blue!10, align=center, minimum size=11mm, inner sep=1pt},
  Max/.style={vertex, circle}, Min/.style={vertex, rectangle},
  move/.style={->, black!60, font=\footnotesize, inner sep=2pt},
  sigma/.style={blue}, tau/.style={red}, current/.style={very thick}, counter/.style={dashed},
  switch/.style={green!50!black, double, thick}]";
const LEGEND: &str = r"thick: $\sigma$ (blue), $\tau$ (red); dashed: only counter; +: profitable; double green: switch";

pub fn write(out: &mut dyn Write, snapshot: &Snapshot, caption: &str) -> io::Result<()> {
    let game = snapshot.game();
    if game.vertex_count() > MOST_VERTICES || game.edge_count() > MOST_EDGES {
        return Err(io::Error::other(format!(
            "a TikZ picture holds at most {MOST_VERTICES} vertices and {MOST_EDGES} edges; DOT has no limit"
        )));
    }
    let columns = (game.vertex_count().isqrt() + 2).max(5);
    let slots = layout::place(game, columns, game.vertex_count().div_ceil(columns));
    writeln!(out, "{OPENING}")?;
    for vertex in game.vertices() {
        let (owner, Slot { column, row }) = (game.owner(vertex), slots[vertex]);
        let (name, number) = (escaped(&label(game, vertex)), escaped(&number(game, vertex)));
        let id = game.id(vertex);
        writeln!(
            out,
            r"  \node[{owner}] (v{id}) at ({column},{row}) {{{{{name}}}\\{{{number}}}}};"
        )?;
    }
    writeln!(out, r"  \begin{{scope}}[on background layer]")?;
    for edge in game.edges() {
        write_edge(out, snapshot, &slots, edge)?;
    }
    writeln!(out, r"  \end{{scope}}")?;
    let caption = caption.split(" · ").map(escaped).join(", ");
    writeln!(
        out,
        r"  \node[below=4mm, align=center, font=\footnotesize] at (current bounding box.south)"
    )?;
    writeln!(out, "    {{{{{caption}}}\\\\{LEGEND}}};\n\\end{{tikzpicture}}\n\\end{{document}}")
}

fn write_edge(
    out: &mut dyn Write,
    snapshot: &Snapshot,
    slots: &PerVertex<Slot>,
    edge: Edge,
) -> io::Result<()> {
    let game = snapshot.game();
    let (role, owner) = (snapshot.role(edge), game.owner(edge.from));
    let style = match role {
        _ if role.is_switch => ", switch",
        _ if role.is_current => owner.pick(", sigma, current", ", tau, current"),
        _ if role.is_counter => owner.pick(", sigma, counter", ", tau, counter"),
        _ => "",
    };
    let (from, to) = (slots[edge.from], slots[edge.to]);
    let span = from.column.abs_diff(to.column).max(from.row.abs_diff(to.row));
    // A straight line would hide the edge back, or cross the vertices between.
    let course = match span {
        0 if slots.iter().any(|slot| (slot.column, slot.row + 1) == (from.column, from.row)) => {
            "out=70, in=30, loop"
        }
        0 => "loop above",
        1 if game.has_edge(Edge { from: edge.to, to: edge.from }) => "bend left=15",
        2..=5 => "bend left=25",
        // TeX's numbers overflow when it bends a long line.
        _ => "",
    };
    let weight = game.payoffs().edge_weights.get(&edge).map(|weight| escaped(&weight.to_string()));
    let tags = tags(role, owner, [r"$\sigma^c$", r"$\tau^c$"]).map(str::to_owned);
    let words = weight.into_iter().chain(tags).join(" ");
    let (from, to) = (game.id(edge.from), game.id(edge.to));
    writeln!(out, r"  \draw[move{style}] (v{from}) to[{course}] node {{{words}}} (v{to});")
}

/// Text that pdflatex prints as it stands. Letters that its fonts lack go by their code.
fn escaped(text: &str) -> String {
    let letter = |letter: char| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '"' => r"\textquotedbl{}".to_owned(),
        '\'' => r"\textquotesingle{}".to_owned(),
        '`' => r"\textasciigrave{}".to_owned(),
        '…' => r"\ldots{}".to_owned(),
        // Doubled, these would merge into other signs.
        '-' | '<' | '>' | ',' => format!("{letter}{{}}"),
        ' '..='~' | 'À'..='ÿ' => letter.to_string(),
        _ => format!("[U+{:04X}]", u32::from(letter)),
    };
    clipped(text, LABEL_WIDTH).chars().map(letter).collect()
}
