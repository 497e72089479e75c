//! Values side by side: what decides is on screen, in the table, the Vertex view and Compare.

use itertools::Itertools;
use proptest::{prelude::*, sample::select};

use super::{Explorer, seeded};
use crate::{
    game::{Player, Vertex},
    present::Compared,
    solver::valuation::{Criterion, FullValue},
    text::decimal,
    tui::draw::theme,
};

impl Explorer {
    /// The parts that stand out as deciding, in the first row that starts with `start`.
    fn deciding_in(&self, start: &str) -> Vec<String> {
        let text = self.text();
        let is_wanted = |line: &str| line.trim_start_matches(['┃', '│', ' ']).starts_with(start);
        let row =
            text.lines().position(is_wanted).unwrap_or_else(|| panic!("no {start} in\n{text}"));
        let cells = self.buffer.content.chunks(self.buffer.area.width.into()).nth(row).unwrap();
        let parts = cells.chunk_by(|a, b| a.style() == b.style());
        let is_deciding = |part: &&[ratatui::buffer::Cell]| {
            Some(part[0].fg) == theme::DECIDING.fg
                && part[0].modifier == theme::DECIDING.add_modifier
        };
        parts
            .filter(is_deciding)
            .map(|part| part.iter().map(ratatui::buffer::Cell::symbol).collect())
            .collect()
    }

    /// The ways to write what has just changed the selected vertex's val(σ), if something has.
    fn spellings_of_change(&self) -> Option<Vec<String>> {
        let session = self.app.session();
        let (document, vertex) = (session.document(), session.selected());
        let step = session.frame().filter(|frame| !frame.snapshot.is_answer)?.step();
        let value = |step| {
            session.run().snapshot(step).unwrap().evaluation_for(Player::Max).full_value(vertex)
        };
        let (now, before) = (value(step), value(step.checked_sub(1)?));
        let difference = now.difference(&before, &document.game)?;
        let of = |vertex| {
            vec![document.member(vertex), format!("#{}", document.game.id(vertex)), "no".into()]
        };
        match (now, difference.criterion) {
            (FullValue::Parity(parts), Criterion::Dominant) => Some(of(parts.dominant)),
            (FullValue::Parity(parts), Criterion::Distance) => {
                Some(vec![parts.distance.to_string()])
            }
            (FullValue::Parity(_), _) => Some(of(difference.member?)),
            (FullValue::MeanPayoff { mean: number, .. }, Criterion::Mean)
            | (FullValue::MeanPayoff { potential: number, .. }, Criterion::Potential)
            | (FullValue::Discounted(number), _) => Some(vec![decimal(&number), "more".into()]),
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
        let mut explorer = Explorer::of_command(&format!("symstrat {game} --seed {seed} --step {step}"));
        explorer.resize(width, 24);
        for _ in 0..6 {
            if let Some(spellings) = explorer.spellings_of_change() {
                let is_right = |part: &String| {
                    spellings.iter().any(|own| part == own || part.ends_with(&format!(" {own}")))
                };
                for (view, start) in [("6", "▶"), ("1", "▶"), ("1", "play under σ, τᶜ")] {
                    let parts = explorer.press(view).deciding_in(start);
                    prop_assert!(parts.iter().any(is_right), "{:?} in\n{}", spellings, explorer.text());
                }
            }
            explorer.press("Down");
        }
    }
}

#[test]
fn the_vertex_view_has_both_bounds_of_d2_with_their_causes() {
    let mut explorer = Explorer::of_command("symstrat figure2 --vertex d2 --view vertex");
    explorer
        .shows("A symmetric switches it twice")
        .shows("0 s → a4 1 30 7 2 1 a4 ▲ 1 30 22 21 7 4 d2 → a4 at 0")
        .shows("2 a4 → e2 ▲ 1 44 43 41 30 22 21 12 7 8 s → f3 at 1")
        .shows("3 e2 ▲ 1 44 43 41 40 37 14 12 8 7 9 d2 → e2 at 2")
        .shows("2 ▼ 8 ∅ 1 e3 → h3 at 1 4 ▼ 4 35 32 28 22 21 19 17 15")
        .shows("10 e2 → h2 at 3")
        .shows("They meet at step 6.")
        .shows("B classic switches it 29 times");
    let deciding = ["1 a4", "2 a4", "3 e2", "2 ▼"].map(|row| explorer.deciding_in(row).join(""));
    assert_eq!(deciding, ["22", "44", "40", "8"]);
    explorer.press("Down Down Down Down").shows("step 4 of").click("s → f3").shows("step 2 of");
}

#[test]
fn a_value_that_gets_worse_is_a_loss() {
    Explorer::of_command("symstrat naive-cycle --view vertex").shows("▲ loss");
    Explorer::open("naive-cycle").press("!").shows("step 4 of").shows("profitable or not");
}

#[test]
fn compare_gives_each_runs_reason_and_who_is_ahead() {
    let mut explorer = Explorer::of_command("symstrat figure2 --vertex t1 --view compare");
    explorer
        .shows("A symmetric switches to c, as σᶜ plays it, though r is better.")
        .shows("B classic switches to r, the best profitable edge.")
        .shows("In val(σ) the runs are level.");
    explorer.press("Down Down").shows("A symmetric waits, as σᶜ plays t1.");
    explorer.press("Right").shows("In val(σ) B is ahead, by 32 in C.");
    explorer.shows("Over all 34 vertices, B leads val(σ)");
    let text = Explorer::of_command("symstrat figure1 --view compare").resize(160, 48).text();
    assert_eq!(
        text.lines().filter(|line| line.matches("≠●v3:3").count() == 2).count(),
        1,
        "{text}"
    );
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
        .shows("They are apart at the end.");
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
    assert_eq!([before, after], ["(1, {16, 16, …}, 3001)", "(1, {…, 2, …}, 3002)"]);
}
