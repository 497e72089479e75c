//! Draws the plays under one strategy and its counter.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    rows::{RowContent, TreeRow, rows},
    selection::{Folds, RowSelection},
};
use crate::{
    game::{Forest, Player, Vertex},
    history::Frame,
    present::words,
    text::{counted, grouped},
    tui::{
        draw::{
            Canvas, Scroll,
            text::{columns, listed},
            theme,
        },
        pane::cells,
        session::{Change, Session},
        setting::Phase,
    },
};

const LONGEST_NAME: usize = 16;

/// One side of the plays pane: the trees under one player's strategy, with folds and scrolling.
#[derive(Default)]
pub struct PlayTrees {
    pub folds: Folds,
    /// The rows as they were drawn last.
    pub rows: Vec<TreeRow>,
    pub scroll: Scroll,
}

/// Writes the text of the play trees' rows, for one player's strategy at one step.
struct RowWriter<'a> {
    session: &'a Session,
    frame: &'a Frame,
    player: Player,
    forest: &'a Forest,
}

impl PlayTrees {
    /// Draws the trees of the plays under the player's strategy, with values and remarks beside them.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        session: &Session,
        frame: &Frame,
        player: Player,
        area: Rect,
    ) {
        let document = session.document();
        let selected = session.selected();
        let writer = RowWriter { session, frame, player, forest: frame.forest(player) };
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let selection =
            RowSelection::new(writer.forest, frame.evaluation_for(player).moves(), &self.folds);
        let chosen = selection.pick(document.game.vertex_count(), selected, height);
        let label = document.name_width.min(LONGEST_NAME) + document.number_width + 4;
        let levels = (width * 9 / 20).saturating_sub(label) / 2;
        self.rows = rows(writer.forest, &chosen, levels, true);
        if document.game.vertex_count() <= height && self.rows.len() > height {
            // To see all vertices matters more.
            self.rows = rows(writer.forest, &chosen, levels, false);
        }

        let place = self.rows.iter().position(|row| row.vertex() == Some(selected));
        let visible = &self.rows[self.scroll.window(canvas, self.rows.len(), place, height)];
        let trees = visible.iter().map(|row| writer.tree(row, width)).collect_vec();
        let remarks = visible
            .iter()
            .map(|row| row.vertex().map(|vertex| writer.remark(vertex)).unwrap_or_default())
            .collect_vec();
        let value = |vertex, width| cells::value(session, frame, player, vertex, width);
        let of_vertices = visible
            .iter()
            .zip(&trees)
            .filter_map(|(row, tree)| Some((row.vertex()?, tree.width())));
        let (tree_width, value_width) =
            of_vertices.fold((0, 0), |(trees, values), (vertex, tree)| {
                (tree.max(trees), value(vertex, width).width().max(values))
            });
        let remark_width = remarks.iter().map(Line::width).max().unwrap_or_default();
        let tree_width = (tree_width + 1).min(width * 3 / 5);
        let remark_width = remark_width.min((width - tree_width) / 2);
        let rest = [(value_width + 1).min(width - tree_width - remark_width - 2), remark_width];
        for (((row, tree), remark), line) in visible.iter().zip(trees).zip(remarks).zip(area.rows())
        {
            if let Some(vertex) = row.vertex() {
                canvas.click(line, Change::Select(vertex));
                canvas.put(
                    line,
                    columns(
                        [tree, value(vertex, rest[0]), remark],
                        &[tree_width, rest[0], rest[1]],
                    ),
                );
            } else {
                canvas.put(line, tree);
            }
        }
    }
}

impl RowWriter<'_> {
    /// A row's left column: the connecting lines, and the vertex or other entry.
    fn tree(&self, row: &TreeRow, width: usize) -> Line<'static> {
        let muted = |text: String| Span::styled(text, theme::MUTED);
        let mut line = Line::from(muted(row.guide.clone()));
        match row.content {
            RowContent::Vertex(vertex, folded) => {
                line.extend(self.label(vertex));
                line.extend((folded > 0).then(|| muted(format!(" ▸ {} more", grouped(folded)))));
            }
            RowContent::Cycle(root) => {
                let length = self.forest.tree(root).cycle_length;
                let moves = self.frame.evaluation_for(self.player).moves();
                line.push_span(muted(format!("cycle of {}: ", grouped(length))));
                let names = moves
                    .cycle(root)
                    .map(|vertex| Span::styled(self.session.document().name(vertex), theme::PLAIN));
                line.extend(listed(names, length, width - line.width()).spans);
            }
            RowContent::Gap { moves } => line
                .push_span(muted(format!("… {} on the way", counted(moves, "vertex", "vertices")))),
            RowContent::Trees { first, last } => {
                let place = |rank: usize| self.forest.place(self.forest.trees[rank].root);
                let vertices = place(last)
                    + self.forest.branch(self.forest.trees[last].root).size as usize
                    - place(first);
                let trees = counted(last + 1 - first, "smaller tree", "smaller trees");
                line.push_span(muted(format!(
                    "… {trees}, with {}",
                    counted(vertices, "vertex", "vertices")
                )));
            }
        }
        line
    }

    /// A vertex's shape, name and colour.
    fn label(&self, vertex: Vertex) -> [Span<'static>; 2] {
        let document = self.session.document();
        let owner = document.game.owner(vertex);
        let text = document.numbered(vertex, LONGEST_NAME);
        let style = match self.session.selected() {
            selected if selected == vertex => theme::SELECTED,
            selected if self.forest.holds(vertex, selected) => theme::LIT,
            _ => theme::PLAIN,
        };
        [
            Span::styled(format!("{} ", words::shape(owner)), theme::player(owner)),
            Span::styled(text, style),
        ]
    }

    /// A row's right column: the vertex's switch, and at a root whom the tree is good for.
    fn remark(&self, vertex: Vertex) -> Line<'static> {
        let document = self.session.document();
        let snapshot = &self.frame.snapshot;
        let mut line = Line::default();
        let is_told =
            self.session.phase() == Phase::Switch && document.game.owner(vertex) == self.player;
        if let Some(to) = snapshot.switch_at(vertex).filter(|_| is_told) {
            let root = self.forest.tree(to).root;
            let gain = match document.name_within(root, LONGEST_NAME) {
                _ if self.forest.holds(vertex, to) && vertex != root => ", new cycle".to_owned(),
                root if self.forest.rank(to) != self.forest.rank(vertex)
                    && self.forest.branch(vertex).depth > 0 =>
                {
                    format!(", to ↺ {root}")
                }
                _ => String::new(),
            };
            line.push_span(Span::styled(
                format!("→ {}{gain} ", document.name_within(to, LONGEST_NAME)),
                theme::SWITCH,
            ));
        }
        let tree = self.forest.tree(vertex);
        if tree.root == vertex {
            let size = grouped(self.forest.branch(vertex).size as usize);
            line.push_span(match self.frame.evaluation_for(self.player).winner(vertex) {
                Some(winner) if snapshot.is_answer => Span::styled(
                    format!("{} wins {size}", document.player(winner)),
                    theme::player(winner).bold(),
                ),
                Some(player) => Span::styled(
                    format!("{size} good for {}", document.player(player)),
                    theme::player(player),
                ),
                None => Span::styled(format!("tree of {size}"), theme::STRONG),
            });
        }
        line
    }
}
