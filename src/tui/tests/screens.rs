//! Snapshots of each view and dialog. The screens of docs/tour.md are checked as well.

use super::Explorer;

#[test]
fn each_view_at_both_sizes() {
    for (view, game, keys) in [
        ("overview", "figure1", "1"),
        ("compare", "figure2", "2 Right"),
        ("arena", "figure1", "3"),
        ("plays", "figure2", "5 Right"),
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
        ("policies", "figure1", "p table Enter Down Right Space"),
        ("zoomed-inspector", "figure2", "Right Tab z"),
        ("window", "figure2", "3 / d3 Enter"),
        ("surroundings", "steady:1000", "3"),
        ("answer", "figure1", "End"),
        ("export", "figure1", "e"),
        ("what-if", "figure1", "s Enter Right"),
        ("editing", "figure1", "i Up ,exit"),
        ("mean-payoff", "commute", ""),
        ("discounted", "patience", ""),
    ];
    for (name, game, keys) in screens {
        insta::assert_snapshot!(name, Explorer::open(game).press(keys).text());
    }
}
