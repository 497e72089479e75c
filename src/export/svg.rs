//! A page as SVG, which needs no other program.

use std::io::{self, Write};

use svg::{
    Document, Node,
    node::element::{Ellipse, Group, Path, Rectangle, Text},
};
use unicode_width::UnicodeWidthStr;

use super::{
    figure::{FigureVertex, LETTER_WIDTH},
    geometry::Vector,
    page::{Arrow, LINE_HEIGHT, Page, Shown},
    palette,
};
use crate::{game::Player, present::Stroke};

pub fn write(out: &mut dyn Write, page: &Page) -> io::Result<()> {
    let figure = &page.slides.figure;
    let size = page.slides.size();
    let left = (size.x - figure.size.x) / 2.0;
    let mut drawing = Group::new().set("transform", format!("translate({left:.1})"));
    page.stacked_arrows().for_each(|arrow| drawing.append(edge(&arrow)));
    figure.nodes.iter().flat_map(|node| vertex(page, node)).for_each(|part| drawing.append(part));
    page.part_labels().for_each(|(words, place)| drawing.append(part_label(&words, place)));
    let mut document = blank_document(size).add(drawing);
    for (place, line) in page.caption(Shown::DrawnVertices).iter().enumerate() {
        let middle = Vector::new(size.x / 2.0, figure.size.y + LINE_HEIGHT * place as f64);
        document.append(text(line, middle, if place == 0 { 10 } else { 9 }));
    }
    writeln!(out, "{document}")
}

/// A white document of this size in points, whose text is centred.
pub(super) fn blank_document(size: Vector) -> Document {
    let (width, height) = (size.x.ceil(), size.y.ceil());
    Document::new()
        .set("viewBox", (0, 0, width, height))
        .set("width", format!("{width}pt"))
        .set("height", format!("{height}pt"))
        .set("font-family", "Helvetica, Arial, DejaVu Sans, sans-serif")
        .set("text-anchor", "middle")
        .add(Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "white"))
}

/// A vertex's outline and text as SVG elements.
pub fn vertex(page: &Page, node: &FigureVertex) -> Vec<Box<dyn Node>> {
    let radius = page.slides.figure.radius;
    let owner = page.game().owner(node.vertex);
    let winner = page.winner(node.vertex);
    let shape = |radius, fill| outline(owner, node.centre, radius).set("fill", fill).into();
    let mut parts = vec![shape(radius, palette::fill(winner))];
    if winner == Some(Player::Min) {
        parts.push(shape(radius + Vector::new(3.0, 3.0), "none"));
    }
    let lines = page.lines(node.vertex);
    for (place, line) in lines.iter().enumerate() {
        let down = LINE_HEIGHT * (place as f64 - (lines.len() - 1) as f64 / 2.0);
        let size = if place == 0 { 11 } else { 9 };
        parts.push(text(line, node.centre + Vector::new(0.0, down), size).into());
    }
    parts
}

pub fn part_label(words: &str, middle: Vector) -> Text {
    text(words, middle, 11).set("font-style", "italic")
}

fn rounded(number: f64) -> String {
    format!("{number:.1}")
}

/// A text element centred on `middle`.
pub(super) fn text(words: &str, middle: Vector, size: u8) -> Text {
    let baseline = middle.y + 0.35 * f64::from(size);
    Text::new(words).set("x", rounded(middle.x)).set("y", rounded(baseline)).set("font-size", size)
}

fn outline(owner: Player, centre: Vector, radius: Vector) -> Group {
    let group = Group::new().set("stroke", "black");
    match owner {
        Player::Max => {
            let round = Ellipse::new().set("cx", rounded(centre.x)).set("cy", rounded(centre.y));
            group.add(round.set("rx", rounded(radius.x)).set("ry", rounded(radius.y)))
        }
        Player::Min => {
            let (corner, size) = (centre - radius, radius * 2.0);
            let square = Rectangle::new().set("x", rounded(corner.x)).set("y", rounded(corner.y));
            group.add(square.set("width", rounded(size.x)).set("height", rounded(size.y)))
        }
    }
}

/// A path that is drawn as a line, and not filled.
pub(super) fn line(course: &str, colour: &str, width: f64) -> Path {
    let path = Path::new().set("d", course).set("fill", "none");
    path.set("stroke", colour).set("stroke-width", width)
}

/// An arrow's line, head and text as SVG elements.
pub fn edge(arrow: &Arrow) -> Group {
    let ink = palette::edge_colour(arrow.edge_style);
    let shaft = arrow.curve.shortened().0;
    let [a, b, c, d] = shaft.map(Vector::written);
    let course = format!("M{a} C{b} {c} {d}");
    let line = |colour, width| line(&course, colour, width);
    let mut group = match arrow.edge_style.stroke {
        Stroke::Switch => Group::new().add(line(ink, 3.6)).add(line("white", 1.2)),
        Stroke::Played => Group::new().add(line(ink, 2.2)),
        Stroke::Counter => Group::new().add(line(ink, 1.2).set("stroke-dasharray", "4 2.5")),
        Stroke::Profitable | Stroke::Plain => Group::new().add(line(ink, 0.7)),
    };
    let (base, tip) = (shaft[3], arrow.curve.0[3]);
    let breadth = if arrow.edge_style.stroke <= Stroke::Played { 0.5 } else { 0.33 };
    let wing = (tip - base).normal() * breadth;
    let [point, left, right] = [tip, base + wing, base - wing].map(Vector::written);
    group.append(Path::new().set("d", format!("M{point} L{left} {right}z")).set("fill", ink));
    if let Some((words, middle)) = &arrow.words {
        let label = if arrow.is_stub {
            // A stub has room for the longest name. A shorter one moves up to the arrow's tip.
            let reach = LETTER_WIDTH * words.width() as f64 / 2.0 + 4.0;
            text(words, Vector::new(middle.x.clamp(tip.x - reach, tip.x + reach), middle.y), 10)
        } else {
            text(words, *middle, 9)
        };
        group.append(label.set("fill", ink));
    }
    group
}
