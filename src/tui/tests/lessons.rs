//! The lessons that ship, a lecturer's own, and what the arena is told to show.

use std::{fs, sync::Arc};

use itertools::Itertools;

use super::Explorer;
use crate::{
    format::{ReadOptions, Source},
    game::{Edge, Game, Player},
    present::{Layers, words},
    solver::{Outcome, Plan, ShownStep, Solver},
    teach::lesson::{BUILT_IN_LESSONS, Lesson},
    text::VertexLookup,
};

/// Every step of a run, from the solver alone.
fn steps(game: &str, policy: &str) -> Vec<ShownStep> {
    let game = Source::of(game.as_ref()).load(&ReadOptions::default()).unwrap().game;
    let mut solver = Solver::new(&Arc::new(game), Plan::new(policy.parse().unwrap())).unwrap();
    let mut steps = vec![solver.snapshot().clone().into()];
    while solver.advance().unwrap() {
        steps.push(solver.snapshot().clone().into());
    }
    steps
}

fn edge(game: &Game, from: &str, to: &str) -> Edge {
    let [from, to] = [from, to].map(|name| VertexLookup::new(game).find(name).unwrap());
    Edge { from, to }
}

/// The phrases with numbers that a screen may have, each worked out from the solver.
#[expect(clippy::too_many_lines, reason = "it is a table, with an entry for each screen")]
fn true_phrases(explorer: &Explorer, title: &str) -> Vec<String> {
    let session = explorer.app.session();
    let (game, frame) = (&session.document().game, session.frame().unwrap());
    let snapshot = &frame.snapshot;
    let vertex = |name| VertexLookup::new(game).find(name).unwrap();
    let colour =
        |name| session.document().numbered(vertex(name), 9).split(':').nth(1).unwrap().to_owned();
    let value_at = |step, name| {
        words::value(
            session.document(),
            &session.run().frame(step).unwrap(),
            Player::Max,
            vertex(name),
            20,
        )
    };
    let value = |name| value_at(frame.step(), name);
    let last_step = |game: &str, policy| steps(game, policy).len() - 1;
    let five_counts = |family, policy| {
        let counts = (1..=5).map(|size| last_step(&format!("{family}:{size}"), policy));
        let [first @ .., last] = counts.collect_array::<5>().unwrap();
        format!("{} and {last} steps", first.iter().join(", "))
    };
    let role = |from, to| snapshot.role(edge(game, from, to));
    let holds =
        |is_true: bool, phrase: &str| if is_true { phrase.to_owned() } else { panic!("{phrase}") };
    match title {
        "A play" => vec![format!("that cycle is {}", colour("v4"))],
        "The best answer" => {
            vec![format!("colour {} repeats", colour("v3")), format!("the {} at v1", colour("v1"))]
        }
        "What a play is worth" => vec![format!(
            "passes {} and reaches {} in one move, so it is {}",
            colour("v4"),
            colour("v3"),
            value("v4")
        )],
        "A profitable edge" => vec![
            format!("v3 is worth {}", value("v3")),
            format!("v0 with {}", value("v0")),
            format!("v4 with {}", value("v4")),
            (0..6).sorted_by_key(|&c| if c % 2 == 0 { -c } else { c }).join(", "),
        ],
        "The switch" => {
            let value =
                |name| words::value(session.document(), frame, Player::Min, vertex(name), 20);
            vec![
                format!("v1 with {} beats v3 with {}", value("v1"), value("v3")),
                holds(role("v4", "v1").is_profitable && role("v4", "v3").is_counter, "Min waits"),
            ]
        }
        "Which way d counts" => {
            vec![format!("goal with {} beats detour with {}", value("goal"), value("detour"))]
        }
        "Your turn" => {
            let key =
                |name| BUILT_IN_LESSONS.iter().position(|lesson| lesson.name == name).unwrap() + 1;
            vec![format!("key {} shows", key("correctness")), format!("key {} why", key("trap"))]
        }
        "Max's guarantee only rises" => {
            vec![format!("from {} to {}", value("s"), value_at(1, "s"))]
        }
        "The game's value lies between" => {
            let meet = |step: &ShownStep| {
                step.evaluations().iter().map(|own| own.value(vertex("s"))).all_equal()
            };
            vec![format!(
                "at step {}",
                steps("five-times", "symmetric").iter().position(meet).unwrap()
            )]
        }
        "Why not just play the best answer?" => {
            let steps = steps("naive-cycle", "naive");
            let Some(Outcome::Cycles { first }) = steps.last().unwrap().outcome() else { panic!() };
            let role = steps[0].role(edge(game, "5", "6"));
            vec![
                holds(role.is_switch && !role.is_profitable, "#5 → #6"),
                format!("step {} repeats step {first}", steps.len() - 1),
            ]
        }
        "The subgame of the four strategies" => {
            let roles = game.edges().map(|edge| snapshot.role(edge));
            let kept = roles.filter(|role| role.is_current || role.is_counter).count();
            assert!(role("t", "t").is_profitable && !role("t", "t").is_counter);
            vec![format!("{kept} of the game's {} edges", game.edge_count())]
        }
        "Stuck means optimal in the subgame" => {
            vec![holds(snapshot.switches().is_empty(), &format!("at step {}", snapshot.step()))]
        }
        "One can stop earlier" => vec![
            holds(snapshot.evaluations()[0].profitable_count() == 0, "At step 9 Max has no"),
            holds(last_step("five-times", "symmetric") == snapshot.step(), "stops here"),
            format!("goes on to step {}", last_step("five-times", "symmetric-both")),
        ],
        "A counter made of cycles" => vec![holds(
            [("d1", "e1"), ("e1", "d1"), ("d0", "a1")].iter().all(|(a, b)| role(a, b).is_current),
            "the high bit is set",
        )],
        "Setting a bit" => {
            vec![holds(role("d0", "e0").is_current && role("e0", "h0").is_counter, "has set")]
        }
        "The deceleration lane" => {
            let next = steps("switchallsubexp:2", "classic")[4].role(edge(game, "d1", "a2"));
            vec![
                holds(role("b2", "b1").is_switch, "b2 → b1"),
                holds(role("d1", "a1").is_switch && next.is_switch, "now to a1, and next to a2"),
            ]
        }
        "Classic chases the lane" => {
            let has_edge = |to: &&str| game.has_edge(edge(game, "d0", to));
            vec![format!(
                "only to {}.",
                ["a0", "a1", "a2", "a3"].into_iter().filter(has_edge).join(" and ")
            )]
        }
        "A new bit clears those below" => vec![holds(
            [("d1", "e1"), ("d0", "e0"), ("s", "f1")].iter().all(|(a, b)| role(a, b).is_current)
                && role("d0", "s").is_switch,
            "The high bit has just been set",
        )],
        "Classic counts in binary" => {
            let bit = |step: &ShownStep, bit| {
                u8::from(step.role(edge(game, &format!("d{bit}"), &format!("e{bit}"))).is_current)
            };
            let reading = |step: &ShownStep| (0..3).rev().map(|index| bit(step, index)).join("");
            let steps = steps("switchallsubexp:3", "classic");
            vec![
                format!("from {} to {}", reading(&steps[0]), reading(steps.last().unwrap())),
                format!("1 to 5 bits, classic takes {}", five_counts("switchallsubexp", "classic")),
            ]
        }
        "Min leaves, and never returns" => {
            vec![holds(role("d1", "e1").is_current && role("e1", "h1").is_switch, "bit is set")]
        }
        "Two steps for each cycle" => {
            let steps = steps("switchallsubexp:3", "symmetric");
            let has_left = |j: usize| {
                let exit = edge(game, &format!("e{}", 3 - j), &format!("h{}", 3 - j));
                steps[2 * j..].iter().all(|step| step.role(exit).is_current)
            };
            vec![
                holds((1..=3).all(has_left), "each bit takes two steps"),
                format!(
                    "takes {} steps, and classic {}",
                    steps.len() - 1,
                    last_step("switchallsubexp:3", "classic")
                ),
            ]
        }
        "Symmetric has a trap of its own" => {
            let story = [("a1", "d2"), ("a2", "a1"), ("d2", "a3"), ("a2", "d3")];
            let mut switches = story.iter().zip(steps("maatsmall:2", "symmetric"));
            let is_told = switches.all(|((a, b), step)| step.role(edge(game, a, b)).is_switch);
            vec![
                holds(role("a2", "a1").is_counter, "prefers a detour"),
                holds(
                    is_told && role("a2", "d3").is_profitable && !role("a2", "a1").is_profitable,
                    "a2 waits",
                ),
                format!("the {} of d2 and the {} of d3", colour("d2"), colour("d3")),
            ]
        }
        "The pair on the left switches back" => vec![
            holds(role("a2", "d3").is_current, &format!("passes the {} of d3", colour("d3"))),
            holds(role("a1", "a2").is_switch && role("d1", "d2").is_switch, "switches back"),
        ],
        "Why symmetric counts there" => vec![
            holds(explorer.text().contains("P2 a4→a1 d4→a5 a4→d5 P1"), "P1 and P2"),
            format!("1 to 5 pairs symmetric takes {}", five_counts("maatsmall", "symmetric")),
            format!("classic at most {}", last_step("maatsmall:5", "classic")),
        ],
        _ => Vec::new(),
    }
}

#[test]
fn each_lesson_is_whole_on_the_smallest_screen_and_has_the_solvers_numbers() {
    for built_in in &BUILT_IN_LESSONS {
        let lesson = Lesson::parse(built_in.text).unwrap();
        assert!(lesson.screens.len() <= 12);
        let mut explorer = Explorer::of_command(&format!("symstrat --lesson {}", built_in.name));
        for screen in &lesson.screens {
            let mut text = screen.text.split_whitespace().join(" ");
            let shown = explorer.shows(&screen.title).shows(&text).text();
            assert!(!shown.contains(" in view"), "the picture is cut:\n{shown}");
            for phrase in true_phrases(&explorer, &screen.title) {
                assert!(text.contains(&phrase), "no {phrase:?} in {text:?}");
                text = text.replace(&phrase, "");
            }
            let lookup = VertexLookup::new(&explorer.app.session().document().game);
            let is_name =
                |word: &str| word.starts_with(char::is_alphabetic) && lookup.find(word).is_ok();
            let mut words = text.split(|letter: char| !letter.is_alphanumeric());
            assert_eq!(
                words.find(|word| word.contains(char::is_numeric) && !is_name(word)),
                None,
                "{text}"
            );
            explorer.press("Right");
        }
        explorer.shows("Shift-I returns to the lesson");
    }
}

#[test]
fn one_can_leave_a_lesson_and_come_back() {
    let mut explorer = Explorer::of_command("symstrat");
    explorer.shows("A parity game").press("Right Right Esc End").shows("the answer");
    explorer.press("I").shows("A strategy").shows("step 0").press("Left").shows("A play");
    explorer
        .press(&"Right ".repeat(8))
        .shows("2 correctness 3 trap")
        .press("3")
        .shows("Friedmann's trap");
    explorer.press(&"Right ".repeat(5)).shows("x: what would be quicker?");
    assert!(!explorer.press("x").text().contains("turn the lesson's screens"));
    Explorer::open("commute").press("I").shows("A parity game").press("Q").shows("Question 1");
}

/// A folder with a lesson and the game `own.pg`, and the command that opens the lesson.
fn own_lesson(text: &str) -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("own.pg"), r#"0 2 0 0,1 "here"; 1 1 1 0 "there";"#).unwrap();
    fs::write(folder.path().join("lesson.md"), text).unwrap();
    let command = format!("symstrat --lesson {}/lesson.md", folder.path().display());
    (folder, command)
}

#[test]
fn a_lesson_saved_on_windows_works_and_its_text_stays_text() {
    let text = "\u{feff}# Mine\n\n## One\n\n    symstrat own.pg --view arena\n\nA <b>tag</b> \u{1b}[31m $(rm x)\ngoes on.\n\n- item\n\n## Two\n```sh\nsymstrat figure1 --vertex 'v4'\n```\nLast.\n";
    let (_folder, command) = own_lesson(&text.replace('\n', "\r\n"));
    let mut explorer = Explorer::of_command(&command);
    explorer
        .shows("own.pg Mine")
        .shows("there:1")
        .shows(r"A <b>tag</b> \u{1b}[31m $(rm x) goes on. • item");
    explorer.press("Right").shows("Two").shows("v4, Min's").shows("Last.");
}

#[test]
fn r_reads_a_lesson_again_and_stays_on_its_screen() {
    let screen = |title, text| format!("## {title}\n\n    symstrat own.pg\n\n{text}\n\n");
    let (folder, command) = own_lesson(&(screen("One", "First.") + &screen("Two", "Old words.")));
    let mut explorer = Explorer::of_command(&command);
    explorer.press("Right").shows("Old words.");
    let edited = [("Zero", "Added."), ("One", "First."), ("Two", "New words.")];
    let file = folder.path().join("lesson.md");
    fs::write(&file, edited.map(|(title, text)| screen(title, text)).concat()).unwrap();
    explorer.press("r").shows("New words.").shows("3 of 3");
    fs::write(&file, "## No command").unwrap();
    assert!(explorer.press("r").text().contains("line 1"), "{}", explorer.text());
}

#[test]
fn a_long_text_scrolls_under_every_view() {
    let items = (1..=40).map(|item| format!("- item {item}.")).join("\n");
    for view in ["overview", "compare", "arena", "progress", "plays", "vertex"] {
        let policies = "--policy symmetric --policy classic --policy parallel --policy classic-min";
        let (_folder, command) = own_lesson(&format!(
            "## Long\n\n    symstrat figure2 --view {view} {policies}\n\n{items}"
        ));
        Explorer::of_command(&command).shows("↓ more").press(&"Down ".repeat(30)).shows("item 40.");
    }
}

#[test]
fn a_faulty_lesson_is_refused_with_its_line() {
    for (line, expected) in [
        ("    symstrat missing.pg", "line 7: "),
        ("    symstrat figure1 --veiw arena", "line 7: unexpected argument '--veiw'"),
        ("    symstrat figure1 --show sigma,all", "\"all\" is not one of edges,sigma,tau,sigma-c"),
        ("    symstrat figure1 --vertex nobody", "line 7: "),
        ("  symstrat figure1", "line 5: this screen has no command"),
        ("    symstrat figure1\n    symstrat figure2", "line 8: a screen has one command"),
        ("    symstrat figure1 --rule mine=./rule.py", "line 7: a lesson cannot start a program"),
        (
            "    symstrat figure1 --family=mine=./family.py",
            "line 7: a lesson cannot start a program",
        ),
        ("    symstrat solve figure1", "line 7: a lesson opens the explorer"),
        ("    symstrat figure1; touch file", "line 7: the explorer opens one GAME"),
        ("    symstrat -", "line 7: a lesson cannot read standard input"),
        ("    symstrat 'figure1", "line 7: the command has an open quote"),
    ] {
        let (_folder, command) =
            own_lesson(&format!("## Good\n\n    symstrat own.pg\n\n## Bad\n\n{line}\n"));
        let error = crate::cli::opening(shlex::split(&command).unwrap()).err().unwrap();
        assert!(format!("{error:#}").contains(expected), "{error:#}");
    }
}

#[test]
fn a_lesson_may_use_a_rule_of_the_users_own() {
    let (_folder, command) = own_lesson("## Rule\n\n    symstrat figure1 --policy classic:mine\n");
    let opening = |flags| crate::cli::opening(shlex::split(&format!("{command} {flags}")).unwrap());
    assert!(opening("").is_err());
    assert_eq!(
        opening("--rule mine=./rule.py").unwrap().start.plans[0].policy.to_string(),
        "classic:mine"
    );
}

#[test]
fn the_arena_draws_what_it_is_told_and_the_command_repeats_that() {
    let mut explorer =
        Explorer::of_command("symstrat figure1 --view arena --step answer --show edges");
    assert!(!explorer.press("z").text().contains(['⁺', '⁻', '┃']), "{}", explorer.text());
    explorer.press("Home m m m m").shows("The subgame of σ, τ, σᶜ and τᶜ");
    assert!(explorer.app.session().command().unwrap().contains("sigma,tau,sigma-c,tau-c"));
    assert!(Layers::NAMED.iter().all(|(layers, _)| layers.to_string().parse() == Ok(*layers)));
}

#[test]
fn a_lesson_does_not_send_x_to_a_view_that_it_cannot_open() {
    Explorer::of_command("symstrat").press("x").shows("turn the lesson's screens");
}

#[test]
fn bits_are_shown_only_with_sigma() {
    let has_bits = |flags: &str, keys| {
        let mut explorer = Explorer::of_command(&format!("symstrat figure2 --view arena {flags}"));
        explorer.resize(120, 60).press(keys).shows("bit 1").text().contains("bit 1 =")
    };
    assert!(has_bits("", ""));
    assert!(!has_bits("--show tau", "") && !has_bits("--policy classic-min", ""));
    assert!(!has_bits("", "End") && !has_bits("", "P"));
}

#[test]
fn the_counter_counts_in_binary_but_for_its_passing_readings() {
    let mut explorer = Explorer::of_command("symstrat switchallsubexp:4 --view progress");
    let text = explorer.resize(200, 50).shows("Min's moves e3→h3 e2→h2 e1→h1 e0→h0").text();
    let line = text.lines().find(|line| line.contains("classic") && line.contains("0000")).unwrap();
    let readings = line.split_whitespace().filter_map(|word| u8::from_str_radix(word, 2).ok());
    assert_eq!(readings.collect_vec(), (0..16).collect_vec(), "{line}");
}

#[test]
fn r_shows_the_warnings_of_reading_a_lesson() {
    let screen = "## One\n\n    symstrat own.pg\n\nFirst.\n\n";
    let (folder, command) = own_lesson(screen);
    let mut explorer = Explorer::of_command(&command);
    fs::write(folder.path().join("lesson.md"), format!("{screen}![A cycle](c.png)")).unwrap();
    explorer.press("r").shows("warning: line 7: a picture").press("Esc").shows("[picture:");
}
