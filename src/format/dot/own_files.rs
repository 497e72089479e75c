//! Recognises the files that symstrat has written, released versions included, by their layout.

use super::graph::DotGraph;
use crate::format::tokens::after_gap;

/// Whether the file is an export. It hides edges on purpose, and labels some with their targets.
pub fn is_export(text: &str) -> bool {
    text.contains("\n  edge [fontname=Helvetica, fontsize=9, arrowsize=0.8];")
}

/// Whether the file is a saved game or an export.
/// Its keys are then the names or former ids of the vertices.
pub fn is_saved_or_exported(text: &str, graph: &DotGraph<'_>) -> bool {
    after_gap(text.as_bytes()).starts_with(b"digraph game {")
        && graph.nodes.values().all(|node| {
            let (before, after) = text.split_at(text.len() - node.first_mention.len());
            let line = after.lines().next().unwrap_or_default();
            before.ends_with("\n  ") && line.contains(" [player=") && line.contains("];")
        })
}
