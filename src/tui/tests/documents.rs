//! Keeps the screens in the documents true. With `SYMSTRAT_UPDATE_DOCS=1` it writes them anew.

use std::{env, fs, path::Path};

use itertools::Itertools;
use ratatui::{
    buffer::{Buffer, Cell},
    style::{Color, Modifier},
};

use svg::{
    Document,
    node::{
        Blob,
        element::{Animate, Group, Rectangle},
    },
};

use super::Explorer;
use crate::{text::capitalised, tui::signs};

const MARKER: &str = "<!-- screen: ";
const FENCE: &str = "```";
const CELL: (usize, usize) = (9, 18);
const SECONDS_A_STEP: usize = 2;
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
            "{file} is out of date: run SYMSTRAT_UPDATE_DOCS=1 cargo test --lib documents"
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
fn the_manual_has_the_table_of_signs() {
    const HEADING: &str = "| Sign | Means |\n| --- | --- |\n";
    keep_true("docs/explorer.md", |old| {
        let (before, rest) = old.split_once(HEADING).unwrap();
        let rows = signs::of_the_screen()
            .map(|sign| format!("| `{}` | {} |", sign.mark, capitalised(sign.meaning)));
        format!("{before}{HEADING}{}\n\n{}", rows.format("\n"), rest.split_once("\n\n").unwrap().1)
    });
}

#[test]
fn the_readme_shows_the_real_screen() {
    keep_true("docs/explorer.svg", |_| {
        let mut explorer = Explorer::open("figure2");
        explorer.resize(116, 36).press("/ d2 Enter");
        let mut screens = vec![explorer.buffer.clone()];
        // Each press shows a later step, and the last one shows the answer.
        for _ in 0..=explorer.app.session().run().last_step() {
            screens.push(explorer.press("Right").buffer.clone());
        }
        explorer.shows("It took 7 iterations");
        animation(&screens)
    });
}

/// Shows the screens in turn. A viewer that does not animate shows the first.
fn animation(screens: &[Buffer]) -> String {
    let (area, count) = (screens[0].area, screens.len());
    let (width, height) =
        (usize::from(area.width + 2) * CELL.0, usize::from(area.height + 1) * CELL.1);
    let mut document = Document::new()
        .set("viewBox", (0, 0, width, height))
        .set("font-family", "DejaVu Sans Mono, Menlo, Consolas, monospace")
        .set("font-size", 15)
        .add(
            Rectangle::new()
                .set("width", "100%")
                .set("height", "100%")
                .set("rx", 6)
                .set("fill", PAPER),
        );
    for (place, screen) in screens.iter().enumerate() {
        // The answer stays for two beats.
        let shown = |beat: usize| if beat.min(count - 1) == place { "inline" } else { "none" };
        let turns = Animate::new()
            .set("attributeName", "display")
            .set("values", (0..=count).map(shown).join(";"));
        let turns = turns
            .set("dur", format!("{}s", SECONDS_A_STEP * (count + 1)))
            .set("repeatCount", "indefinite");
        document = document.add(drawing(screen).set("display", shown(0)).add(turns));
    }
    format!("{document}\n")
}

/// Each word has its own position and length, so that the grid holds in any font.
fn drawing(buffer: &Buffer) -> Group {
    let mut group = Group::new();
    for (row, cells) in buffer.content.chunks(buffer.area.width.into()).enumerate() {
        let (mut left, top) = (CELL.0, row * CELL.1 + CELL.1 / 2);
        for run in cells.chunk_by(|a, b| a.style() == b.style()) {
            let (mut ink, mut paper, width) =
                (colour(run[0].fg, INK), colour(run[0].bg, PAPER), run.len() * CELL.0);
            if run[0].modifier.contains(Modifier::REVERSED) {
                std::mem::swap(&mut ink, &mut paper);
            }
            if paper != PAPER {
                let patch = Rectangle::new()
                    .set("x", left)
                    .set("y", top)
                    .set("width", width)
                    .set("height", CELL.1);
                group = group.add(patch.set("fill", paper));
            }
            // Some viewers drop spaces, so each word is a text of its own.
            let words = run.split(|cell| cell.symbol() == " ");
            let starts = words.scan(left, |x, word| {
                Some((std::mem::replace(x, *x + (word.len() + 1) * CELL.0), word))
            });
            for (x, word) in starts.filter(|(_, word)| !word.is_empty()) {
                let text = word
                    .iter()
                    .map(Cell::symbol)
                    .join("")
                    .replace('&', "&amp;")
                    .replace('<', "&lt;");
                let weight = if word[0].modifier.contains(Modifier::BOLD) {
                    r#" font-weight="bold""#
                } else {
                    ""
                };
                let (y, length) = (top + 14, word.len() * CELL.0);
                group = group.add(Blob::new(format!(r#"<text x="{x}" y="{y}" textLength="{length}" fill="{ink}"{weight}>{text}</text>"#)));
            }
            left += width;
        }
    }
    group
}

/// The 256-colour palette of xterm, beyond its first sixteen.
fn colour(colour: Color, default: &str) -> String {
    let channels = match colour {
        Color::Indexed(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Indexed(cube @ 16..) => {
            [36, 6, 1].map(|unit| [0, 95, 135, 175, 215, 255][usize::from((cube - 16) / unit % 6)])
        }
        _ => return default.to_owned(),
    };
    format!("#{:02x}", channels.iter().format(""))
}
