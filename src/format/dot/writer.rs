//! A game as plain DOT: only what it takes to read it back, with its places.

use std::io::{self, Write};

use dashu_base::UnsignedAbs;
use dashu_int::UBig;
use itertools::Itertools;

use crate::{
    format::{
        GameFormat,
        comments::{Anchor, Comment, CommentWriter},
    },
    game::{Edge, Game, Objective, PerVertex, StartMark, Vertex},
    text::{label, printable},
};

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

pub fn write(out: &mut dyn Write, game: &Game, comments: &[Comment]) -> io::Result<()> {
    let mut out = CommentWriter::new(out, comments, GameFormat::Dot);
    let are_unique = game.vertices().map(|vertex| label(game, vertex)).all_unique();
    let key =
        |vertex| if are_unique { word(&label(game, vertex)) } else { game.id(vertex).to_string() };
    let keys: PerVertex<_> = game.vertices().map(key).collect();
    let usual = game.usual_discount();
    out.statement(Anchor::Heading, "digraph game {")?;
    if overflows_graphviz(game) {
        out.plain("  graph [layout=sfdp];")?;
    }
    if game.objective() == Objective::Discounted {
        out.plain(format_args!("  edge [discount={}];", word(&usual.to_string())))?;
    }
    for vertex in game.vertices() {
        let name = game.name(vertex).map(word).filter(|name| *name != keys[vertex]);
        let attributes =
            vertex_attributes(game, vertex).chain(name.map(|name| format!("name={name}")));
        let statement = format_args!("{} [{}];", keys[vertex], attributes.format(", "));
        out.statement(Anchor::Vertex(game.id(vertex)), statement)?;
    }
    for edge @ Edge { from, to } in game.edges() {
        let weight = game.payoffs().edge_weights.get(&edge).map(|weight| ("weight", weight));
        let discount = Some(game.payoffs().discount(edge)).filter(|&own| own != usual);
        let numbers = weight.into_iter().chain(discount.map(|discount| ("discount", discount)));
        let list =
            numbers.map(|(key, number)| format!("{key}={}", word(&number.to_string()))).join(", ");
        let list = if list.is_empty() { list } else { format!(" [{list}]") };
        let statement = format_args!("{} -> {}{list};", keys[from], keys[to]);
        out.statement(Anchor::Edge(game.link(edge)), statement)?;
    }
    out.plain("}")?;
    out.finish()
}

/// Whether the program `dot` may crash on the weights, unless the file asks for another layout.
/// It takes each for a wish to keep the edge short, up to any slash, and sums them over the
/// layers that the edges cross, in 32 bits.
fn overflows_graphviz(game: &Game) -> bool {
    const SAFE_SUM: u32 = 10_000_000;
    let weights = game.payoffs().edge_weights.values();
    let sum: UBig = weights.map(|weight| weight.numerator().unsigned_abs()).sum();
    sum * game.vertex_count() > UBig::from(SAFE_SUM)
}

fn vertex_attributes(game: &Game, vertex: Vertex) -> impl Iterator<Item = String> {
    let number = if game.objective().is_parity() { "priority" } else { "weight" };
    let point = game.places().and_then(|places| places.points[vertex]);
    let always = [
        format!("player={}", game.owner(vertex).number()),
        format!("{number}={}", word(&game.label(vertex).to_string())),
    ];
    // The start cannot be listed first instead, since the order gives the ids.
    let is_implied = vertex.index() == 0 && game.start_id().mark == StartMark::ListedFirst;
    let initial = (vertex == game.start() && !is_implied).then(|| "initial=true".to_owned());
    let place = point.map(|point| format!(r#"pos="{},{}""#, point.x, point.y));
    always.into_iter().chain(initial).chain(place)
}

/// The text as a DOT identifier: in quotes, unless it is a plain name or whole number.
fn word(text: &str) -> String {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_name = text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        && !KEYWORDS.contains(&&*text.to_ascii_lowercase());
    if is_name || is_digits(text.strip_prefix('-').unwrap_or(text)) {
        return text.to_owned();
    }
    format!(r#""{}""#, escape_for_dot(text))
}

pub fn escape_for_dot(text: &str) -> String {
    printable(text).replace('\\', r"\\").replace('"', r#"\""#)
}
