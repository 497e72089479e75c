//! Numbers on edges that look like weights, but that the game would not use.

use super::{graph::DotGraph, own_files, properties::Properties};
use crate::format::{ReadError, Reading};

/// Checks the edges of a file. `is_drawing` says that its colours come from labels.
/// An energy game is drawn much like a parity game, but with ids on its vertices.
pub fn check(graph: &DotGraph, is_drawing: bool, reading: &mut Reading) -> Result<(), ReadError> {
    let edges = || graph.edges().map(|(_, edge)| &graph.edge_properties[edge.properties]);
    let has_colours = graph.nodes.values().any(|node| node.properties.priority.is_some());
    let doubt = match reading.options.requested_objective() {
        Some(objective) if objective.is_parity() => None,
        None if has_colours => {
            if is_drawing && let Some(label) = edges().find_map(Properties::numeric_label) {
                return Err(label.error(NUMBERED_DRAWING));
            }
            // Beside a priority, a weight is a hint for Graphviz's layout, which is never negative.
            let mut weights = edges().filter_map(|edge| edge.weight.as_ref());
            let weight = weights.find(|weight| is_drawing || weight.text.starts_with('-'));
            weight.map(|weight| (weight, IGNORED_WEIGHT))
        }
        _ => {
            let plain = edges().filter(|edge| edge.weight.is_none() && edge.discount.is_none());
            let label = plain.filter_map(Properties::numeric_label).find(|label| label.text != "0");
            label
                .filter(|_| !own_files::is_export(reading.text))
                .map(|label| (label, IGNORED_LABEL))
        }
    };
    reading.warnings.extend(doubt.map(|(word, cause)| word.error(cause)));
    Ok(())
}

const NUMBERED_DRAWING: &str = "this edge is labelled with a number, so the drawing may be an energy game: \
    give player and weight attributes, or choose the objective parity if the vertices show colours";
const IGNORED_WEIGHT: &str = "the weights of the edges are ignored, since this is read as a parity game; \
    to use them, choose the objective mean-payoff";
const IGNORED_LABEL: &str =
    "this edge has the weight 0, since a label is no weight: give it a weight attribute";
