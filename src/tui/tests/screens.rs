//! Snapshots of each view and dialog. The screens of docs/tour.md are checked as well.

use super::Explorer;

#[test]
fn each_view_at_both_sizes() {
    for (view, game, keys) in [
        ("overview", "figure1", "1"),
        ("compare", "figure2", "2 Right"),
        ("graph", "figure1", "3"),
        ("progress", "maat:4", "4 L"),
    ] {
        for (width, height) in [(80, 24), (120, 36)] {
            insta::assert_snapshot!(
                format!("{view}-{width}"),
                Explorer::open(game).resize(width, height).press(keys).text()
            );
        }
    }
}

#[test]
fn dialogs_zoom_and_payoffs() {
    let screens = [
        ("help", "figure1", "?"),
        ("policies", "figure1", "p Down Right Space"),
        ("zoomed-inspector", "figure2", "Right Tab z"),
        ("surroundings", "figure2", "3 / d3 Enter"),
        ("mean-payoff", "commute", ""),
        ("discounted", "patience", ""),
    ];
    for (name, game, keys) in screens {
        insta::assert_snapshot!(name, Explorer::open(game).press(keys).text());
    }
}
