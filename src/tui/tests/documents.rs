//! Keeps the screens in the documents true. With `SYMSTRAT_UPDATE_DOCS=1` it writes them anew.

use std::{env, fs, path::Path};

use itertools::Itertools;
use ratatui::{
    buffer::Buffer,
    style::{Color, Modifier},
};

use super::Explorer;

const MARKER: &str = "<!-- screen: ";
const FENCE: &str = "```";
const CELL: (usize, usize) = (9, 18);
const INK: &str = "#d4d4d4";
const PAPER: &str = "#1b1b1f";

fn keep_true(file: &str, make: impl FnOnce(&str) -> String) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    let old = fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
    let new = make(&old);
    if env::var_os("SYMSTRAT_UPDATE_DOCS").is_some() {
        fs::write(path, new).unwrap();
    } else {
        assert!(
            old == new,
            "{file} is out of date: run SYMSTRAT_UPDATE_DOCS=1 cargo test documents"
        );
    }
}

/// A comment `screen: GAME POLICY… | KEYS` stands before each block.
#[test]
fn the_tour_shows_real_screens() {
    keep_true("docs/tour.md", |old| {
        let mut parts = old.split(MARKER);
        let opening = parts.next().unwrap().to_owned();
        let screens = parts.map(|part| {
            let (recipe, rest) = part.split_once(" -->").unwrap();
            let (arguments, keys) = recipe.split_once(" |").unwrap();
            let (screen, after) = (
                Explorer::open(arguments).press(keys).text(),
                rest.splitn(3, FENCE).nth(2).unwrap(),
            );
            format!("{MARKER}{recipe} -->\n{FENCE}text\n{screen}\n{FENCE}{after}")
        });
        [opening].into_iter().chain(screens).join("")
    });
}

#[test]
fn the_readme_shows_the_real_screen() {
    keep_true("docs/explorer.svg", |_| svg(&Explorer::open("figure1").resize(96, 24).buffer));
}

/// Each letter has its own position, so that the grid holds in any font.
fn svg(buffer: &Buffer) -> String {
    let (width, height) =
        (usize::from(buffer.area.width + 2) * CELL.0, usize::from(buffer.area.height + 1) * CELL.1);
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15">"#
        ),
        format!(r#"<rect width="100%" height="100%" rx="6" fill="{PAPER}"/>"#),
    ];
    for (row, cells) in buffer.content.chunks(buffer.area.width.into()).enumerate() {
        let (mut left, top) = (CELL.0, row * CELL.1 + CELL.1 / 2);
        for run in cells.chunk_by(|a, b| a.style() == b.style()) {
            let (mut ink, width) = (colour(run[0].fg), run.len() * CELL.0);
            if run[0].modifier.contains(Modifier::REVERSED) {
                lines.push(format!(
                    r#"<rect x="{left}" y="{top}" width="{width}" height="{}" fill="{ink}"/>"#,
                    CELL.1
                ));
                PAPER.clone_into(&mut ink);
            }
            let cells = run.iter().enumerate().filter(|(_, cell)| cell.symbol() != " ");
            let mut letters = cells.map(|(place, cell)| {
                let letter = cell.symbol().replace('&', "&amp;").replace('<', "&lt;");
                format!(r#"<tspan x="{}">{letter}</tspan>"#, left + place * CELL.0)
            });
            let (letters, y) = (letters.join(""), top + 14);
            let weight = if run[0].modifier.contains(Modifier::BOLD) { "bold" } else { "normal" };
            if !letters.is_empty() {
                lines.push(format!(
                    r#"<text y="{y}" fill="{ink}" font-weight="{weight}">{letters}</text>"#
                ));
            }
            left += width;
        }
    }
    lines.join("\n") + "\n</svg>\n"
}

/// The 256-colour palette of xterm, beyond its first sixteen.
fn colour(colour: Color) -> String {
    let channels = match colour {
        Color::Indexed(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Indexed(cube @ 16..) => {
            [36, 6, 1].map(|unit| [0, 95, 135, 175, 215, 255][usize::from((cube - 16) / unit % 6)])
        }
        _ => return INK.to_owned(),
    };
    format!("#{:02x}", channels.iter().format(""))
}
