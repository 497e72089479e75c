//! Values side by side: what decides is on screen, in the table, the Vertex view and Compare.

use itertools::{Itertools, iproduct};
use proptest::{prelude::*, sample::select};
use ratatui::{
    buffer::Cell,
    style::{Color, Modifier},
};

use super::{Explorer, seeded};
use crate::{
    game::{Player, Vertex},
    present::Compared,
    solver::valuation::{Criterion, FullValue},
    text::decimal,
    tui::draw::theme,
};

impl Explorer {
    /// The stretches of cells in a row that have such a style, from top to bottom.
    fn blocks(&self, is_wanted: impl Fn(&Cell) -> bool) -> Vec<String> {
        let rows = self.buffer.content.chunks(self.buffer.area.width.into());
        let parts = rows.flat_map(|row| row.chunk_by(|a, b| is_wanted(a) == is_wanted(b)));
        parts
            .filter(|part| is_wanted(&part[0]))
            .map(|part| part.iter().map(Cell::symbol).join("").trim().to_owned())
            .collect()
    }

    /// The numbers that stand out as deciding.
    fn deciding(&self) -> Vec<String> {
        self.blocks(|cell| {
            Some(cell.fg) == theme::DECIDING.fg
                && cell.modifier.contains(theme::DECIDING.add_modifier)
        })
    }

    /// The number that has just changed the selected vertex's value for its owner, if one has.
    fn change(&self) -> Option<String> {
        let session = self.app.session();
        let (game, vertex) = (&session.document().game, session.selected());
        let step = session.frame().filter(|frame| !frame.snapshot.is_answer)?.step();
        let value = |step| {
            session
                .run()
                .snapshot(step)
                .unwrap()
                .evaluation_for(game.owner(vertex))
                .full_value(vertex)
        };
        let (now, before) = (value(step), value(step.checked_sub(1)?));
        let difference = now.difference(&before, game)?;
        match (now, difference.criterion) {
            (FullValue::Parity(parts), Criterion::Dominant) => {
                Some(game.colour(parts.dominant)?.to_string())
            }
            (FullValue::Parity(parts), Criterion::Distance) => Some(parts.distance.to_string()),
            (FullValue::Parity(_), _) => Some(game.colour(difference.member?)?.to_string()),
            (FullValue::MeanPayoff { mean: number, .. }, Criterion::Mean)
            | (FullValue::MeanPayoff { potential: number, .. }, Criterion::Potential)
            | (FullValue::Discounted(number), _) => Some(decimal(&number)),
            (FullValue::MeanPayoff { .. }, _) => None,
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn what_decides_is_on_screen_at_every_width(
        game in select(vec![
            "figure2", "switchallsubexp:6", "zadehexp:3", "steady:200", "random:300",
            "steady:40 --objective mean-payoff", "steady:40 --discount 9/10",
        ]),
        seed in 0..20_u8,
        step in 1..4_usize,
        width in prop_oneof![Just(80_u16), 80..200_u16],
    ) {
        let mut explorer = Explorer::of_command(&format!("symstrat {game} --seed {seed} --step {step} --view vertex"));
        explorer.resize(width, 24);
        for _ in 0..6 {
            if let Some(number) = explorer.change() {
                prop_assert_eq!(explorer.deciding().into_iter().dedup().collect_vec(), [number], "{}", explorer.text());
            }
            explorer.press("PageDown");
        }
    }
}

#[test]
fn no_view_has_more_than_three_blocks_or_lights_more_than_one_number() {
    let specification = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/inputs/copy.ehoa");
    for game in ["figure1", "figure2", "maat:3", "hard-ten", "steady:40", "commute", specification]
    {
        let mut explorer = Explorer::open(game);
        for (step, view) in iproduct!(["Home", "Right", "End"], ["1", "2", "3", "4", "5", "6"]) {
            let text = explorer.press(if view == "1" { step } else { "" }).press(view).text();
            let blocks = explorer.blocks(|cell| {
                cell.modifier.contains(Modifier::REVERSED) || cell.bg != Color::Reset
            });
            assert!((1..=3).contains(&blocks.len()), "{blocks:?} in\n{text}");
            // The words may repeat the number.
            let lit = explorer.deciding();
            assert!(lit.len() <= 2 && lit.iter().all_equal(), "{lit:?} in\n{text}");
        }
    }
}

#[test]
fn the_vertex_view_has_both_bounds_of_d2_with_their_causes() {
    let mut explorer = Explorer::of_command("symstrat figure2 --vertex d2 --view vertex");
    explorer
        .shows("Max switches d2 twice")
        .shows("val(τ) meet at step 6")
        .shows("classic switches it 29 times")
        .shows("C gains 22, even d2 → a4, step 0 2")
        .shows("C gains 44, even s → f3, step 1 3")
        .shows("C gains 40, even d2 → e2, step 2")
        .shows("2 (8, ∅, 1) c falls from 12 e3 → h3, step 1 4 (4, {35, 32, 28, 22,")
        .shows("10) c falls from 8 e2 → h2, step 3");
    for number in ["22", "44", "40"] {
        assert_eq!(explorer.press("Down").deciding(), [number; 2]);
    }
    explorer.press("Down").shows("step 4 of").click("s → f3").shows("step 2 of");
    // Aligned sets have gaps, so only the numbers and the moves are compared.
    let text = explorer.resize(160, 48).text().replace(['(', ')', '{', '}', ',', '▶'], " ");
    let text = text.split_whitespace().join(" ");
    for row in [
        "0 s → a4 1 30 7 2 1 a4 1 30 22 21 7 4",
        "2 a4 → e2 1 44 43 41 30 22 21 12 7 8",
        "3 e2 1 44 43 41 40 37 14 12 8 7 9",
        "4 4 35 32 28 22 21 19 17 15",
    ] {
        assert!(text.contains(row), "no {row} in\n{}", explorer.text());
    }
}

#[test]
fn a_value_that_gets_worse_is_said_to() {
    Explorer::of_command("symstrat naive-cycle --view vertex").shows("worse: c turns even");
    Explorer::open("naive-cycle")
        .press("!")
        .shows("step 4 of")
        .shows("though it is not profitable");
}

#[test]
fn compare_gives_each_runs_reason_and_who_is_ahead() {
    let mut explorer = Explorer::of_command("symstrat figure2 --vertex t1");
    explorer.shows("r is better still").resize(120, 24).press("2").shows("plays s → c s → r");
    explorer.shows("it is profitable, and σᶜ plays it too it is the best profitable move");
    assert!(
        !explorer.shows("val(σ) (1, {30, 15}, 2) (1, {30, 15}, 2)").text().contains("guarantee")
    );
    explorer.press("Down Down").shows("because r is profitable, but σᶜ plays t2");
    explorer.press("Right").shows("Max can guarantee more under classic: there C has 32, even.");
    explorer.press("z").shows("val(σ) is best under classic at");
    let text = Explorer::of_command("symstrat figure1 --view compare").resize(160, 48).text();
    let marked = text.lines().filter(|line| line.matches("≠●v3:3").count() == 2);
    assert_eq!(marked.count(), 1, "{text}");
}

#[test]
fn the_help_does_what_is_typed() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("? ids Enter").shows("Vertices go by their ids.");
    explorer.press("? signs Enter").shows("a vertex of Max and of Min");
    explorer.press("Esc ? zzz Enter").shows("No line has these words.");
}

#[test]
fn p_offers_usual_runs_and_adds_a_typed_one() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("p Down Enter p classic-min Enter");
    let policies = explorer.app.session().runs().iter().map(|run| run.plan.policy).join(" ");
    assert_eq!(policies, "symmetric parallel classic-min");
}

#[test]
fn the_smallest_screen_has_all_of_figure2() {
    let mut explorer = Explorer::of_command("symstrat figure2 --view arena");
    assert_eq!(explorer.shows("bit 3").named_vertices().len(), 34);
}

#[test]
fn bounds_that_meet_and_part_again_are_not_said_never_to_meet() {
    Explorer::of_command("symstrat naive-cycle --policy naive --view vertex --vertex 5")
        .shows("val(τ) end apart");
}

#[test]
fn a_member_that_decides_below_the_cut_is_shown() {
    // Max's vertex 3000 can pass 3001, whose colour is far below those of the path before it.
    let path = (0..3000).map(|id| format!("{id} {} 0 {};", 10 + id % 7, id + 1)).join("");
    let game = format!("{path} 3000 0 0 3002,3001; 3001 2 0 3002; 3002 1 0 3002;");
    let mut explorer = Explorer::of_text_under(&game, "classic classic-min");
    let run = explorer.press("End").app.session().run();
    let [before, after] = [0, 1].map(|step| run.frame(step).unwrap());
    let compared = |other| Compared::runs(&[&before, other], Player::Max, Vertex::at(0)).remove(0);
    let same = compared(&before);
    assert!(
        same.difference.is_none() && matches!(same.value, FullValue::Parity(parts) if parts.is_cut)
    );
    let values = Compared::runs(&[&before, &after], Player::Max, Vertex::at(0));
    let document = explorer.app.session().document();
    let [before, after] = [0, 1].map(|run| document.compared(&values[run], 24).to_string());
    assert_eq!([before, after], ["(1, {16, 16, …}, 3001)", "(1, {16, …, 2, …}, 3002)"]);
}

#[test]
fn the_help_scrolls_to_its_end_and_back() {
    let mut explorer = Explorer::open("figure1");
    explorer.press("? PageDown").shows("Edit the game").press("PageDown").shows("Ctrl-Z");
    assert!(!explorer.text().contains("PgDn more"));
    explorer.press("PageUp PageUp").shows("Start here");
}

#[test]
fn the_tables_of_the_vertex_view_line_up() {
    let explorer = Explorer::of_command("symstrat naive-cycle --view vertex --vertex 5");
    let columns =
        explorer.text().lines().filter_map(|line| line.find("what decides")).collect_vec();
    assert!(columns.len() > 1 && columns.iter().all_equal(), "{}", explorer.text());
}
