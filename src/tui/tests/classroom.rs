//! The quiz, and a moment as a command.

use std::sync::Arc;

use itertools::Itertools;
use proptest::{prelude::*, sample::select};

use super::{Explorer, games, seeded};
use crate::{
    game::{Edge, Objective, Vertex},
    history::Frame,
    solver::{Policy, evaluation::Evaluation, valuation::Value},
    teach::quiz::{Question, Reply, Ticks, Topic, questions},
};

#[test]
fn figure1_can_be_done_by_hand() {
    let mut explorer = Explorer::of_command("symstrat figure1 --quiz");
    explorer.shows("Where does Max then move at v3?").press("Down Enter").shows("Right: v4");
    explorer.press("Enter Down Enter").shows("No. In val(σ), v3 beats v1");
    explorer
        .press("Enter h")
        .shows("The play is v4 → v3 → v3")
        .press("s")
        .shows("The answer is v3");
    explorer.press("Enter Down Space Enter").shows("Right: v4");
    explorer.press("Enter Down Enter").shows("Right: 1");
    explorer.press("Enter Down Space Down Space Enter").shows("Right: v4 and v0");
    explorer
        .press("Enter s Enter Down Down Space Enter")
        .shows("v0 is profitable, but σᶜ plays v4,");
    explorer.press("Enter Enter").shows("Right: none").press("Enter").shows("Max switches v3 → v4");
    explorer.press("Enter").shows("step 1");
    while !explorer.text().contains("The quiz is over") {
        explorer.press("Enter");
    }
    explorer.shows("Max wins 2 vertices");
}

#[test]
fn a_wrong_pick_is_marked_in_words_and_a_skipped_one_is_not() {
    let quiz = || Explorer::of_command("symstrat figure1 --quiz");
    quiz().press("Enter").shows("wrong v3").shows("answer v4");
    quiz().press("Down Enter").shows("right v4");
    assert!(!quiz().press("s").shows("answer v4").text().contains("wrong"));
}

#[test]
fn the_what_if_menu_lists_each_move_once_and_tab_keeps_the_other_switches() {
    let switches = |keys: &str| {
        let mut explorer = Explorer::of_command("symstrat figure2 --vertex d2 --step 2");
        let menu = explorer.press("s").shows("You drop the step's 1 other switch").text();
        assert_eq!(menu.lines().filter(|line| line.contains("│   a1 ")).count(), 1, "{menu}");
        explorer.press(keys).app.session().run().frame(2).unwrap().snapshot.switches().len()
    };
    assert_eq!([switches("Enter"), switches("Tab Enter"), switches("Tab Tab Enter")], [1, 2, 1]);
}

#[test]
fn the_help_opens_with_the_game_and_its_notation() {
    Explorer::open("figure1").resize(80, 24).press("?").shows("4 vertices").shows("(c, C, d):");
    Explorer::open("patience").resize(80, 24).press("?").shows("Its payoff: its first weight");
}

#[test]
fn a_counter_move_that_closes_a_worse_cycle_is_told_of_that_cycle() {
    Explorer::of_command("symstrat figure1 --quiz").resize(200, 40).press("Enter").shows(
        "always moving to v3 closes a cycle whose highest colour is 3 rather than 4, and Max wants even",
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, r#"0 1 0 0,1 "poor"; 1 3 1 1 "rich";"#).unwrap();
    let path = file.path().display();
    Explorer::of_command(&format!("symstrat {path} --objective mean-payoff --quiz"))
        .resize(200, 40)
        .press("Enter")
        .shows(
            "always moving to poor closes a cycle whose mean is 1 against 3, and Max wants more",
        );
}

#[test]
fn the_options_for_a_candidate_do_not_name_the_counter_move() {
    let mut explorer = Explorer::of_command("symstrat figure1 --quiz");
    explorer.press(&"s Enter ".repeat(7)).shows("may the symmetric scheme switch v3");
    explorer.shows("v4 profitable [ ] v0 profitable").press("h").shows("Here σᶜ plays v4");
}

#[test]
fn the_quiz_goes_back_to_earlier_answers_and_counts_each_once() {
    let mut explorer = Explorer::of_command("symstrat figure1 --quiz");
    explorer.press("Left").shows("Question 1 of").press("Down Enter Enter").shows("← back");
    explorer.press("Left").shows("Right: v4").press("Enter").shows("Question 2 of");
    explorer.press(&"s Enter ".repeat(8)).press("Enter").shows("step 1 · 1 of 9 right");
    explorer.press("Left").shows("Max switches v3 → v4");
    explorer.press("Left").shows("Question 9 of 9").shows("The answer is none");
    explorer.press("Enter Enter").shows("step 1 · 1 of 9 right").shows("Question 1 of");
    while !explorer.text().contains("Who wins from") {
        explorer.press("Enter");
    }
    explorer.press("Left").shows("step 2").shows("The result");
    explorer.press("Enter").shows("Who wins from");
}

#[test]
fn a_min_parity_game_speaks_of_its_lowest_colours() {
    for keys in ["", "Down", "End", "End Up", "End W", "End P Enter", "Q Enter", "End Q", "?"] {
        for (width, height) in [(80, 24), (200, 90)] {
            let mut explorer = Explorer::of_command("symstrat figure1 --objective min-parity");
            let screen = explorer.resize(width, height).press(keys).text();
            for words in ["top colour", "cycle's top", "highest", "higher ones", "higher colour"] {
                assert!(!screen.contains(words), "{screen}");
            }
        }
    }
}

#[test]
fn a_shared_colour_in_only_one_c_is_told_by_its_vertex() {
    let game = r#"0 0 0 1,2 "s"; 1 4 0 3 "a"; 2 4 0 1 "b"; 3 2 0 3 "end";"#;
    Explorer::of_text(game).resize(240, 50).shows("C has the 4 at b");
}

/// Whether an answer is right, from the evaluation alone.
fn is_right(question: &Question, ticks: &Ticks, frame: &Frame) -> bool {
    let (evaluation, from) = (frame.evaluation_for(question.evaluated), question.vertex);
    let holds = |reply: &Reply| match (question.topic, reply, evaluation.value(from)) {
        (Topic::CounterMove, &Reply::Vertex(to), _) => {
            evaluation.preference(from, to, evaluation.successor(from)).is_eq()
        }
        (Topic::Switch, &Reply::Vertex(to), _) => {
            let best = frame.snapshot.switch_at(from).unwrap();
            frame.scheme.admits(&frame.snapshot, Edge { from, to })
                && evaluation.preference(from, to, best).is_eq()
        }
        (Topic::Attractor, &Reply::Vertex(to), _) => {
            let layer = |vertex| crate::present::words::layer(frame, question.evaluated, vertex);
            layer(to) == layer(frame.snapshot.switch_at(from).unwrap())
        }
        (Topic::Profitable, &Reply::Vertex(to), _) => {
            evaluation.profitable().contains(&Edge { from, to })
        }
        (Topic::Candidates, &Reply::Vertex(to), _) => frame
            .scheme
            .candidates(&frame.snapshot, question.evaluated)
            .contains(&Edge { from, to }),
        (Topic::Dominant, Reply::Vertex(vertex), Value::Parity { dominant, .. }) => {
            *vertex == dominant
        }
        (Topic::Passed, Reply::Vertex(vertex), Value::Parity { passed, .. }) => {
            passed.contains(vertex)
        }
        (_, Reply::Moves(count), Value::Parity { distance, .. }) => *count == distance,
        (_, Reply::Payoff(guess), Value::Payoff(value)) => *guess == value,
        (_, Reply::Player(player), _) => frame.snapshot.winner(from) == Some(*player),
        other => panic!("{other:?}"),
    };
    if question.topic.takes_many() {
        *ticks == question.options.iter().positions(holds).collect()
    } else {
        ticks.iter().all(|&place| holds(&question.options[place]))
    }
}

/// Holds each claim of a reason that names a vertex against the evaluation.
fn assert_true(reason: &str, question: &Question, frame: &Frame) {
    let (evaluation, from) = (frame.evaluation_for(question.evaluated), question.vertex);
    let game = frame.snapshot.game();
    let says = |claim: String| reason.contains(&claim);
    for vertex in game.vertices() {
        let (name, edge) = (game.name(vertex).unwrap(), Edge { from, to: vertex });
        let is_profitable = || evaluation.profitable().contains(&edge);
        let play = || evaluation.moves().play(from).take(2 * game.vertex_count());
        let is_on_cycle = play().skip(game.vertex_count()).contains(&vertex);
        let claims = [
            (says(format!("{name} is profitable")), is_profitable()),
            (says(format!("{name} is not profitable")), !is_profitable()),
            (says(format!("{name} is the current move")), evaluation.successor(from) == vertex),
            (
                says(format!("{name} is a candidate")),
                game.has_edge(edge) && frame.scheme.admits(&frame.snapshot, edge),
            ),
            (
                says(format!("ᶜ plays {name}")),
                frame.evaluation_for(game.owner(from).opponent()).successor(from) == vertex,
            ),
            (says(format!("{name} is on the cycle")), is_on_cycle),
            (says(format!("{name} is not on the cycle")), !is_on_cycle),
            (says(format!("{name} comes before c")), play().contains(&vertex)),
        ];
        if says(format!("always moving to {name} closes")) {
            assert_cycle_is_as_told(reason, evaluation, edge);
        }
        assert!(claims.iter().all(|&(is_said, is_true)| !is_said || is_true), "{reason}");
        for other in game
            .vertices()
            .filter(|&other| says(format!("{name} beats {}", game.name(other).unwrap())))
        {
            assert!(evaluation.preference(from, vertex, other).is_gt(), "{reason}");
        }
    }
}

/// Follows the play that always takes `edge`, and holds its cycle against the reason.
fn assert_cycle_is_as_told(reason: &str, evaluation: &Evaluation, edge: Edge) {
    let game = evaluation.game();
    let next =
        |&at: &Vertex| Some(if at == edge.from { edge.to } else { evaluation.successor(at) });
    let play = std::iter::successors(Some(edge.from), next);
    let cycle = play.skip(game.vertex_count()).take(game.vertex_count()).unique().collect_vec();
    assert!(cycle.contains(&edge.from), "{reason}");
    let colours = cycle.iter().filter_map(|&vertex| game.colour(vertex));
    let claim = match game.objective() {
        Objective::Parity => format!("highest colour is {} ", colours.max().unwrap()),
        Objective::MinParity => format!("lowest colour is {} ", colours.min().unwrap()),
        _ => "mean is".to_owned(),
    };
    assert!(reason.contains(&claim), "{reason}");
}

fn arguments(
    game: &tempfile::NamedTempFile,
    text: &str,
    objective: &str,
    policy: Policy,
) -> String {
    std::fs::write(game, text).unwrap();
    let objective = if policy.attracts && !objective.contains("parity") { "" } else { objective };
    format!("symstrat {} {objective} --policy {policy}", game.path().display())
}

const OBJECTIVES: [&str; 4] =
    ["", "--objective min-parity", "--objective mean-payoff", "--discount 2/3"];

fn policies() -> impl Strategy<Value = Policy> {
    select(
        super::all_policies()
            .into_iter()
            .filter(|policy| policy.switches_all() || policy.rule.name() == "random-edge")
            .collect_vec(),
    )
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn right_answers_pass_and_wrong_ones_get_a_true_reason(
        text in games(1..=7), objective in select(OBJECTIVES.to_vec()), policy in policies(),
    ) {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut explorer = Explorer::of_command(&arguments(&file, &text, objective, policy));
        let mut asked = 0;
        for keys in ["", "Right", "End"] {
            let session = explorer.press(keys).app.session();
            let frame = Arc::clone(session.frame().unwrap());
            for question in questions(&frame, &session.run().plan) {
                prop_assert_eq!(question.fault(&question.solution, session.document(), &frame), None);
                prop_assert!(question.topic.takes_many() || question.solution.len() == 1);
                let answers = (0..question.options.len()).powerset().map(Ticks::from_iter);
                for ticks in answers.filter(|ticks| question.topic.takes_many() || ticks.len() == 1) {
                    let fault = question.fault(&ticks, session.document(), &frame);
                    prop_assert_eq!(fault.is_none(), is_right(&question, &ticks, &frame), "{:?} {:?}", question, ticks);
                    fault.iter().for_each(|reason| assert_true(reason, &question, &frame));
                }
                asked += 1;
            }
        }
        prop_assert!(asked > 0);
    }

    #[test]
    fn no_pane_shows_what_is_asked(
        text in games(1..=6), objective in select(OBJECTIVES.to_vec()), policy in policies(),
    ) {
        let file = tempfile::NamedTempFile::new().unwrap();
        let mut explorer = Explorer::of_command(&(arguments(&file, &text, objective, policy) + " --quiz"));
        explorer.resize(120, 40);
        let session = explorer.app.session();
        let asked = questions(session.frame().unwrap(), &session.run().plan);
        prop_assert!(!asked.is_empty());
        for question in asked {
            let screen = explorer.text();
            let mut signs = vec!["═", "║", "✓", "○", "□", "wins", "good for"];
            match question.topic {
                Topic::CounterMove => signs.extend(["╌", "╎", "∅", "{", "in σᶜ", "in τᶜ", "≥", "≤"]),
                Topic::Dominant | Topic::Passed | Topic::Distance | Topic::Payoff => signs.extend(["∅", "{", "[●", "[■", "≥", "≤"]),
                Topic::Profitable => signs.extend(["  profitable", "▸ profitable"]),
                _ => {}
            }
            prop_assert!(signs.iter().all(|sign| !screen.contains(sign)), "{}", screen);
            explorer.press("s Enter");
        }
    }

    #[test]
    fn the_command_opens_the_same_screen(
        game in select(vec!["figure1", "figure2", "patience", "zadehexp:2", "random:9 --seed 5", "steady:8 --objective mean-payoff --start last", "naive-cycle"]),
        keys in prop::collection::vec(select(vec![
            "Right", "Right", "Left", "End", "Home", ".", ",", "Down", "Down", "Up", "Enter", "a", "f", "t", "#", "d", "]",
            "1", "2", "3", "4", "5", "6", "s Enter", "s Down Enter", "s Enter", "p table Enter Down Down Space Enter",
        ]), 0..14),
    ) {
        let mut explorer = Explorer::of_command(&format!("symstrat {game}"));
        for key in keys {
            explorer.press(key);
            if explorer.text().contains("Esc c") {
                explorer.press("Esc");
            }
        }
        let command = explorer.press("c").app.shown_commands().last().cloned().unwrap();
        explorer.shows("symstrat").press("Esc");
        let body = |explorer: &mut Explorer| {
            // How far a pane is scrolled is no part of the command, nor is a notice in the footer.
            explorer.app.reset_screen();
            explorer.resize(140, 50).text().lines().dropping_back(1).map(String::from).collect_vec()
        };
        let (mut before, after) = (body(&mut explorer), body(&mut Explorer::of_command(&command)));
        // The last phase is the whole step, so its command shows the track in place of the phases.
        if before[1].contains("[switch]") {
            before[1].clone_from(&after[1]);
        }
        let (before, after) = (before.join("\n"), after.join("\n"));
        prop_assert!(before == after, "{}\n{}\n{}", command, before, after);
    }
}

#[test]
fn a_what_if_is_a_plain_flag_and_an_edited_game_is_saved_first() {
    let mut explorer = Explorer::open("figure1");
    explorer
        .press("s Enter 3 c")
        .shows("symstrat figure1 --what-if 0:v3:v0 --view arena --vertex v3");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("it's.pg");
    explorer.press("Esc i Tab Tab 9 Enter c").shows("Save it first?").press("y");
    explorer.press(&"Backspace ".repeat(20)).press(path.to_str().unwrap()).press("Enter");
    let command = explorer.app.shown_commands().last().cloned().unwrap();
    assert_eq!(shlex::split(&command).unwrap()[1], path.to_str().unwrap());
}

/// On this game the lowest member of a long C decides.
#[test]
fn the_quiz_shows_its_options_values_whole() {
    let mut explorer = Explorer::of_command("symstrat maat:3 --quiz");
    explorer.resize(80, 24);
    let values = |explorer: &Explorer| {
        let screen = explorer.text();
        let rows = screen.lines().filter_map(|line| line.split_once("  (2,"));
        rows.map(|(_, value)| value.trim_end().to_owned()).collect_vec()
    };
    let asked = values(&explorer);
    assert_eq!(asked.len(), 3);
    assert!(asked.iter().all(|value| value.ends_with(')') && !value.contains('…')), "{asked:?}");
    explorer.press("Enter").shows("highest colour is 3 rather than 2");
    assert_eq!(values(&explorer), asked);
}
