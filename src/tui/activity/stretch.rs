//! A stretch of the chain in the arena: its switches drawn, and all else dimmed.

use itertools::Itertools;
use ratatui::layout::Rect;

use super::Activity;
use crate::{
    present::{
        Stroke,
        chain::{FoldedChain, Part},
    },
    text::{counted, grouped},
    tui::{
        draw::{Canvas, text::wrapped, theme},
        keymap::Hint,
        overlay::Overlay,
        session::Session,
    },
};

/// More of a stretch's switches than this are not named.
const MOST_NAMED: usize = 24;

struct Stretch {
    name: String,
    text: String,
    overlay: Overlay,
}

/// Shows the stretch with this number, which starts at this place of the shown run's chain.
pub fn stretch(
    session: &Session,
    chain: &FoldedChain,
    number: usize,
    start: usize,
) -> Box<dyn Activity> {
    let switches = || chain.switches(Part::Stretch(number), start);
    let edges = switches().map(|switch| switch.edge).unique().collect_vec();
    let part = edges.iter().flat_map(|edge| [edge.from, edge.to]).collect();
    let mut overlay = Overlay { part: Some(part), ..Overlay::at(edges[0].from) };
    overlay.draw(edges.iter().copied(), Stroke::Switch);
    overlay.add_legend(Stroke::Switch, theme::SWITCH, "a switch of the stretch");

    let name = chain.name(number);
    let (first, last) =
        switches().map(|switch| switch.step).minmax().into_option().unwrap_or_default();
    let named = edges.iter().take(MOST_NAMED).map(|&edge| session.document().edge(edge)).join(", ");
    let text = format!(
        "Here {name} makes {} in steps {} to {}, on these edges: {named}{}",
        counted(switches().count(), "switch", "switches"),
        grouped(first),
        grouped(last),
        if edges.len() > MOST_NAMED { " …" } else { "." }
    );
    Box::new(Stretch { name, text, overlay })
}

impl Activity for Stretch {
    fn title(&self, _: &Session) -> String {
        format!("the stretch {} of the chain", self.name)
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, area: Rect) {
        let area = canvas.pane(area, self.name.clone(), "");
        canvas.put_lines(area, wrapped(&self.text, area.width.into()));
    }

    fn hints(&self) -> Vec<Hint> {
        vec![("< > ^ v", "pan")]
    }

    fn overlay(&self) -> &Overlay {
        &self.overlay
    }

    fn rows(&self, width: usize) -> usize {
        wrapped(&self.text, width).len()
    }
}
