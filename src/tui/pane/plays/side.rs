//! Draws the plays under one strategy and its counter.

use itertools::{Itertools, izip};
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
    present::words,
    solver::evaluation::Evaluation,
    text::{counted, grouped},
    tui::{
        draw::{Canvas, Scroll, muted, text, theme},
        pane::{Moment, cells},
        session::Change,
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
    moment: Moment<'a>,
    evaluation: &'a Evaluation,
    forest: &'a Forest,
}

impl PlayTrees {
    /// Draws the trees of the plays under the player's strategy, with values and remarks beside them.
    pub fn draw(&mut self, canvas: &mut Canvas, moment: Moment, player: Player, area: Rect) {
        let Moment { session, document, game, frame, .. } = moment;
        let (evaluation, forest) = (frame.evaluation_for(player), frame.forest(player));
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let selection = RowSelection::new(forest, evaluation.moves(), &self.folds);
        let chosen = selection.pick(game.vertex_count(), session.selected(), height);
        let label = document.name_width.min(LONGEST_NAME) + document.number_width + 4;
        let levels = (width * 9 / 20).saturating_sub(label) / 2;
        self.rows = rows(forest, &chosen, levels, true);
        if game.vertex_count() <= height && self.rows.len() > height {
            // To see all vertices matters more.
            self.rows = rows(forest, &chosen, levels, false);
        }

        let place = self.rows.iter().position(|row| row.vertex() == Some(session.selected()));
        let visible = &self.rows[self.scroll.window(canvas, self.rows.len(), place, height)];
        let writer = RowWriter { moment, evaluation, forest };
        let trees = visible.iter().map(|row| writer.tree(row, width)).collect_vec();
        let remark = |row: &TreeRow| row.vertex().map(|own| writer.remark(own)).unwrap_or_default();
        let remarks = visible.iter().map(remark).collect_vec();
        let value = |vertex, width| cells::value(moment, player, vertex, width);
        let (mut tree_width, mut value_width) = (0, 0);
        for (row, tree) in visible.iter().zip(&trees) {
            let Some(vertex) = row.vertex() else { continue };
            tree_width = tree.width().max(tree_width);
            value_width = value(vertex, width).width().max(value_width);
        }
        let tree_width = (tree_width + 1).min(width * 3 / 5);
        let rest = width - tree_width;
        let remark_width = remarks.iter().map(Line::width).max().unwrap_or_default().min(rest / 2);
        let value_width = (value_width + 1).min(rest - remark_width - 2);
        for (row, tree, remark, line) in izip!(visible, trees, remarks, area.rows()) {
            if let Some(vertex) = row.vertex() {
                canvas.click(line, Change::Select(vertex));
                let cells = [tree, value(vertex, value_width), remark];
                canvas.put(line, text::columns(cells, &[tree_width, value_width, remark_width]));
            } else {
                canvas.put(line, tree);
            }
        }
    }
}

impl RowWriter<'_> {
    /// A row's left column: the connecting lines, and the vertex or other entry.
    fn tree(&self, row: &TreeRow, width: usize) -> Line<'static> {
        let Self { moment, evaluation, forest } = self;
        let vertices = |count| counted(count, "vertex", "vertices");
        let mut line = Line::from(muted(row.guide.clone()));
        match row.content {
            RowContent::Vertex(vertex, folded) => {
                line.extend(self.label(vertex));
                line.extend((folded > 0).then(|| muted(format!(" ▸ {} more", grouped(folded)))));
            }
            RowContent::Cycle(root) => {
                let length = forest.tree(root).cycle_length;
                line.push_span(muted(format!("cycle of {}: ", grouped(length))));
                let names =
                    evaluation.moves().cycle(root).map(|own| moment.document.name(own).into());
                line.extend(text::listed(names, length, width - line.width()));
            }
            RowContent::Gap { moves } => line += muted(format!("… {} on the way", vertices(moves))),
            RowContent::Trees { first, last } => {
                let trees = counted(last + 1 - first, "smaller tree", "smaller trees");
                let (first, last) = (forest.trees[first].root, forest.trees[last].root);
                let count =
                    forest.place(last) + forest.branch(last).size as usize - forest.place(first);
                line.push_span(muted(format!("… {trees}, with {}", vertices(count))));
            }
        }
        line
    }

    /// A vertex's shape, name and colour.
    fn label(&self, vertex: Vertex) -> [Span<'static>; 2] {
        let owner = self.moment.game.owner(vertex);
        let shape = Span::styled(format!("{} ", words::shape(owner)), theme::player(owner));
        let style = match self.moment.session.selected() {
            selected if selected == vertex => theme::SELECTED,
            selected if self.forest.holds(vertex, selected) => theme::LIT,
            _ => theme::PLAIN,
        };
        [shape, Span::styled(self.moment.document.numbered(vertex, LONGEST_NAME), style)]
    }

    /// A row's right column: the vertex's switch, and at a root whom the tree is good for.
    fn remark(&self, vertex: Vertex) -> Line<'static> {
        let Moment { session, document, game, snapshot, .. } = self.moment;
        let (forest, name) = (self.forest, |vertex| document.name_within(vertex, LONGEST_NAME));
        let mut line = Line::default();
        let is_told =
            session.phase() == Phase::Switch && game.owner(vertex) == self.evaluation.player();
        if let Some(to) = snapshot.switch_at(vertex).filter(|_| is_told) {
            let root = forest.tree(to).root;
            let gain = if forest.holds(vertex, to) && vertex != root {
                ", new cycle".to_owned()
            } else if forest.rank(to) != forest.rank(vertex) && forest.branch(vertex).depth > 0 {
                format!(", to ↺ {}", name(root))
            } else {
                String::new()
            };
            line.push_span(Span::styled(format!("→ {}{gain} ", name(to)), theme::SWITCH));
        }
        if forest.tree(vertex).root == vertex {
            let size = grouped(forest.branch(vertex).size as usize);
            let winner = self.evaluation.winner(vertex);
            line.push_span(match winner.map(|own| (document.player(own), theme::player(own))) {
                Some((who, style)) if snapshot.is_answer => {
                    Span::styled(format!("{who} wins {size}"), style.bold())
                }
                Some((who, style)) => Span::styled(format!("{size} good for {who}"), style),
                None => cells::title(format!("tree of {size}")),
            });
        }
        line
    }
}
