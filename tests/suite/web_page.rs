//! Runs as a web page: its size and refusals, and its behaviour in Chromium and Firefox.

mod browser;
mod chromium;
mod firefox;

use std::{fmt::Write, fs, path::Path};

use browser::Browser;
use chromium::Chromium;
use firefox::Firefox;
use itertools::Itertools;
use predicates::str::contains;
use serde_json::Value;
use symstrat::Player;
use tempfile::NamedTempFile;

use crate::support::{load, plan, snapshots, stdout, symstrat};

/// The page of `export ARGUMENTS`, with `input` as standard input.
fn page(arguments: &str, input: &str) -> String {
    stdout(symstrat(&format!("export {arguments} --format html")).write_stdin(input))
}

fn page_file(arguments: &str, input: &str) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(".html").unwrap();
    fs::write(&file, page(arguments, input)).unwrap();
    file
}

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn figure2_under_both_policies_is_small() {
    let page = page("figure2", "");
    assert_eq!(data(&page)["runs"].as_array().unwrap().len(), 2);
    assert!(page.len() < 500_000, "{}", page.len());
}

#[test]
fn vertices_that_never_change_cost_nothing_a_step() {
    let figure2 = include_str!("../../games/figure2.pg").split_once('\n').unwrap().1;
    let padded = (100..130).fold(figure2.to_owned(), |mut text, id| {
        writeln!(text, "{id} {id} 0 {id};").unwrap();
        text
    });
    let changes = |game: &str, steps: &str| {
        let data = data(&page(&format!("- --policy classic --step {steps}"), game));
        data["runs"][0]["vertices"].to_string().matches('[').count()
    };
    let growth = |game| changes(game, "0..40") - changes(game, "0..1");
    let tracks =
        data(&page("- --policy classic --step 0..40", &padded))["runs"][0]["vertices"].take();
    let idle = tracks.as_array().unwrap().last().unwrap();
    assert_eq!(idle["explanation"].as_array().unwrap().len(), 1);
    assert!(growth(&padded) < growth(figure2) + 39 * 30 / 4);
}

#[test]
fn a_page_has_the_chosen_steps() {
    for (flags, first, last, ends_on_answer) in [
        ("", 0, 3, true),
        ("--step 1", 1, 1, false),
        ("--step 1..2", 1, 2, false),
        ("--step 2..", 2, 3, true),
        ("--step answer", 3, 3, true),
        ("--max-steps 1", 0, 1, false),
    ] {
        let data = data(&page(&format!("figure1 --policy symmetric {flags}"), ""));
        assert_eq!([&data["first"], &data["last"]], [first, last], "{flags}");
        assert_eq!(data["endsOnAnswer"], ends_on_answer, "{flags}");
    }
}

#[test]
fn what_no_page_can_show_is_refused() {
    for (arguments, reason) in [
        ("switchallsubexp:30 --policy classic --format html", "--step 0..1999 or with --max-steps"),
        ("figure1 --format html --step 7", "there is no step 7"),
        ("figure1 --format html --step game", "game"),
        ("figure1 --format html --step answer --max-steps 0", "there is no answer"),
        (&format!("figure1 --format html{}", " --policy classic".repeat(5)), "at most 4 runs"),
        ("figure1 --format svg --policy classic --policy symmetric", "give --policy once"),
    ] {
        symstrat(&format!("export {arguments}"))
            .assert()
            .code(2)
            .stdout("")
            .stderr(contains(reason));
    }
}

#[test]
fn the_legend_speaks_of_its_own_game() {
    let legend = |arguments, input| data(&page(arguments, input))["legend"].to_string();
    assert!(legend("figure1", "").contains("(c, C, d)"));
    let payoff = legend("figure1 --objective mean-payoff", "");
    assert!(payoff.contains("mean weight") && !payoff.contains("(c, C, d)"), "{payoff}");
    let specification = legend("-", &specification(2));
    assert!(specification.contains("Environment sets req."), "{specification}");
    assert!(!specification.contains("Max") && !specification.contains("Min"), "{specification}");
}

/// A specification that sets exactly one of its outputs. Only the last one wins.
fn specification(outputs: usize) -> String {
    let names = (1..=outputs).map(|output| format!(r#""a_long_output_{output}""#)).join(" ");
    let transitions = (1..=outputs).map(|set| {
        let literal = |output| format!("{}{output}", if output == set { "" } else { "!" });
        format!("[{}] {set}", (1..=outputs).map(literal).join("&"))
    });
    let sinks = (1..=outputs).map(|state| {
        format!("State: {state} [t] {state} {}", if state == outputs { "{0}" } else { "" })
    });
    format!(
        r#"HOA: v1 Start: 0 AP: {} "req" {names} controllable-AP: {} Acceptance: 1 Inf(0)
        --BODY-- State: 0 {} {} --END--"#,
        outputs + 1,
        (1..=outputs).join(" "),
        transitions.format(" "),
        sinks.format(" ")
    )
}

#[test]
fn a_specification_opens_on_its_start_and_tells_its_moves_apart() {
    let data = data(&page("- --step answer --policy symmetric", &specification(15)));
    let chosen = &data["vertices"][data["selected"].as_u64().unwrap() as usize];
    assert_eq!(chosen["about"], "q0, Environment's, colour 0, the start");
    let texts = data["texts"].as_array().unwrap().iter().map(|text| text.as_str().unwrap());
    let texts = texts.collect_vec();
    for output in 1..=15 {
        let told = format!("To reach q{output}, the controller sets a_long_output_{output} & !");
        assert!(texts.iter().any(|text| text.starts_with(&told)), "{told}");
    }
    let has = |start, part| texts.iter().any(|text| text.starts_with(start) && text.contains(part));
    assert!(has("Controller wins by moving to q15", ""));
    assert!(has("q1 has only one move", "This is not the start q0, where Controller wins."));
}

/// Waits until the page's address ends in `fragment`.
fn assert_address(browser: &mut impl Browser, fragment: &str) {
    let pause = "new Promise(done => setTimeout(() => done(location.hash), 50))";
    assert!((0..200).any(|_| browser.evaluate(pause) == fragment), "{}", browser.evaluate(pause));
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_follows_keys_buttons_clicks_and_links() {
    let file = page_file("figure1", "");
    let mut browser = Chromium::start();
    follow_keys_buttons_clicks_and_links(&mut browser, file.path());
    browser.assert_quiet(file.path());
}

#[test]
#[ignore = "needs Firefox"]
fn firefox_follows_keys_buttons_clicks_and_links() {
    follow_keys_buttons_clicks_and_links(&mut Firefox::start(), page_file("figure1", "").path());
}

/// Steps through the page of Figure 1.
fn follow_keys_buttons_clicks_and_links(browser: &mut impl Browser, file: &Path) {
    browser.open(file, "");
    assert_eq!(browser.texts(".name"), ["symmetric", "classic"]);
    // In the paper, σᶜ makes v3 switch to v4, while classic improvement takes v0.
    let explanations = browser.texts(".explanation");
    assert!(explanations[0].contains("Max takes v4") && explanations[1].contains("Max takes v0"));
    assert_eq!(browser.texts(".differs > title"), ["v3, Max's, colour 3"; 2]);

    for (key, step) in [
        ("ArrowLeft", "Step 0 of 2"),
        ("ArrowRight", "Step 1 of 2"),
        ("End", "The answer"),
        ("ArrowRight", "The answer"),
        ("ArrowLeft", "Step 2 of 2"),
        ("Home", "Step 0 of 2"),
    ] {
        browser.press(key);
        assert_eq!(browser.texts("#step"), [step], "{key}");
    }
    // The fourth stop of Tab is the list of vertices.
    ["Tab", "Tab", "Tab", "Tab", "ArrowDown"].into_iter().for_each(|key| browser.press(key));
    assert_address(browser, "#step=0&vertex=3");
    for (button, step) in [("#forward", 1), ("#forward", 2), ("#back", 1)] {
        browser.click(button);
        assert_eq!(browser.texts("#step"), [format!("Step {step} of 2")]);
    }
    browser.click(".vertex[data-id='0'] .ring");
    assert_eq!(browser.texts("h3"), ["v1, Min's, colour 1"; 2]);
    assert_address(browser, "#step=1&vertex=0");

    let shown = browser.texts("main");
    browser.open(file, "#step=1&vertex=0");
    assert_eq!(browser.texts("main"), shown);
    browser.evaluate("new Promise(done => { window.addEventListener('hashchange', () => done()); location.hash = 'step=answer&vertex=v3' })");
    assert_eq!(
        browser.texts("#step, .selected > title")[..2],
        ["The answer", "v3, Max's, colour 3"]
    );
    assert_eq!(
        browser.texts(".winners p")[..2],
        ["Max wins from v0, v3 → v0", "Min wins from v1 → v1, v4 → v1"]
    );
    browser.click(".moves button");
    assert_ne!(browser.texts("h3")[0], "v3, Max's, colour 3");
    browser.open(file, "#step=x&vertex=%");
    assert_eq!(browser.texts("#step"), ["Step 0 of 2"]);
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_shows_the_solvers_switches_on_a_phone() {
    let file = page_file("figure2 --policy classic", "");
    let game = load("figure2");
    let mut browser = Chromium::start();
    browser.resize(360, 740);
    browser.open(file.path(), "");
    let steps = snapshots(&game, plan("classic"));
    for snapshot in &steps {
        // Choosing each vertex in turn gives the targets of the rows that are marked as switches.
        let shown = browser.evaluate(
            "[...document.querySelectorAll('.vertex')].flatMap(vertex => {
               vertex.dispatchEvent(new Event('click'));
               return [...document.querySelectorAll('.moves .switch')].map(row => row.cells[0].textContent);
             }).sort()",
        );
        let targets = snapshot.switches().iter().map(|edge| game.name(edge.to).unwrap());
        assert_eq!(shown, Value::from(targets.sorted().collect_vec()));
        // A switch is the one line that is drawn double, with white inside.
        assert_eq!(browser.texts("path[stroke=white]").len(), snapshot.switches().len());
        browser.press("ArrowRight");
    }
    let solution = steps.last().unwrap().solution().unwrap();
    assert!(game.vertices().all(|vertex| solution.winner(vertex) == Some(Player::Min)));
    assert!(
        browser.texts(".sentence")[0].starts_with("Min wins every vertex. It took 65 iterations")
    );
    browser.click("#slider");
    assert!(["Step 32 of 64", "Step 33 of 64"].contains(&&*browser.texts("#step")[0]));
    browser.click("#larger");
    assert_eq!(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"), true);
    browser.assert_quiet(file.path());
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_says_comparisons_in_words_and_marks_one_number() {
    let file = page_file("figure2 --policy symmetric", "");
    let mut browser = Chromium::start();
    browser.open(file.path(), "#step=2&vertex=d2");
    assert!(browser.texts(".sentence")[0].starts_with("Max switches t3 → t2 and d2 → e2."));
    assert_eq!(browser.texts(".moves th"), ["move", "val(σ) there", "profitable", "σᶜ plays"]);
    assert_eq!(
        browser.texts(".switch td"),
        ["e2", "(1, {44, 43, 41, 30, 22, 21, 12, 8, 7}, 9)", "yes: C has 8, even", "yes"]
    );
    assert_eq!(browser.texts("mark"), ["8", "8"]);
    assert_eq!(
        browser.texts(".values tr:nth-child(2) td"),
        ["val(σ)", "(1, {44, 43, 41, 30, 22, 21, 12, 7}, 8)", "Min", "C gains 44, even"]
    );
    browser.open(page_file("commute --policy symmetric", "").path(), "");
    assert_eq!(browser.texts(".values th"), ["here", "mean", "potential"]);
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_keeps_names_as_text_under_every_objective() {
    let names = ["</script><b>x", "<!--<script>", "<img src=x>&amp;", "{data}'"];
    let game = names.iter().enumerate().map(|(id, name)| {
        format!("{id} {id} {} {},{} \"{name}\";", id % 2, (id + 1) % 4, (id + 2) % 4)
    });
    let game = game.collect_vec().join("\n");
    let mut browser = Chromium::start();
    for objective in ["parity", "min-parity", "mean-payoff", "discounted --discount 1/2"] {
        let file = page_file(&format!("- --valuations --objective {objective}"), &game);
        browser.open(file.path(), "");
        let options = browser.texts("option");
        assert_eq!(options.iter().map(|name| name.trim_end_matches(" ≠")).collect_vec(), names);
        browser.click("#whole");
        for (id, name) in names.iter().enumerate() {
            let vertex = format!(".vertex[data-id='{id}']");
            browser.click(&format!("{vertex} .ring"));
            assert!(browser.texts("h3")[0].starts_with(name));
            assert_eq!(browser.texts(&format!("{vertex} text"))[0].trim(), format!("{name}:{id}"));
            assert!(browser.texts(".moves button").contains(&names[(id + 1) % 4].to_owned()));
            browser.press("ArrowRight");
        }
        assert_eq!(browser.texts("b, img, script").len(), 2, "only the page's own two scripts");
        browser.assert_quiet(file.path());
    }
    let file = page_file("-", include_str!("../data/inputs/copy.ehoa"));
    browser.open(file.path(), "#step=answer");
    assert!(browser.texts(".sentence")[0].starts_with("Realizable: "));
    browser.assert_quiet(file.path());
}

const FOUR_RUNS: &str = "figure2 --step 0..2 --policy symmetric --policy classic \
                         --policy generalized --policy classic:switch-best";

/// For each run on screen, what a reader could not see of it.
const UNREADABLE: &str = "[...document.querySelectorAll('section:not([hidden])')].map(run => {
  const isWithin = (part, frame) => {
    const [inner, outer] = [part, frame].map(name => run.querySelector(name).getBoundingClientRect());
    return inner.height > 0 && inner.left >= Math.max(outer.left, 0) && inner.top >= Math.max(outer.top, 0)
      && inner.right <= Math.min(outer.right, innerWidth) + 1 && inner.bottom <= Math.min(outer.bottom, innerHeight) + 1;
  };
  const parts = [['.selected .ring', '.arena'], ['.explanation', '.inspector']];
  const sentence = run.querySelector('.sentence');
  const cut = sentence.scrollHeight > sentence.clientHeight + 1 ? [sentence.textContent] : [];
  const small = [...run.querySelectorAll('text')]
    .filter(text => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a < 11);
  return [...parts.filter(pair => !isWithin(...pair)), ...cut, ...small.map(text => text.textContent)].join();
})";

#[test]
#[ignore = "needs Chromium"]
fn chromium_opens_on_readable_text_with_the_vertex_and_its_sentence() {
    let mut browser = Chromium::start();
    for (arguments, input, runs) in [
        ("figure2 --step 0..2 --valuations", "", 2),
        ("figure2 --step 0..2 --objective mean-payoff --policy classic", "", 1),
        ("switchallsubexp:30 --step 0..2", "", 2),
        ("-", &specification(15), 2),
        (FOUR_RUNS, "", 4),
    ] {
        let file = page_file(arguments, input);
        for (width, shown) in [(1280, runs), (390, 1)] {
            browser.resize(width, 720);
            browser.open(file.path(), "");
            let nothing = Value::from(vec![""; shown]);
            assert_eq!(browser.evaluate(UNREADABLE), nothing, "{arguments} at {width}");
            assert!(browser.middles("#key")[0][1] < 720);
            for run in shown..runs {
                browser.click(&format!("#tabs :nth-child({})", run + 1));
                let name = browser.texts(".name").remove(run);
                assert_eq!(browser.texts("section:not([hidden]) .name"), [name]);
                assert_eq!(browser.evaluate(UNREADABLE), nothing, "{arguments}, run {run}");
            }
        }
        browser.assert_quiet(file.path());
    }
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_moves_all_pictures_together_and_none_on_a_click() {
    let file = page_file(FOUR_RUNS, "");
    let mut browser = Chromium::start();
    browser.resize(1280, 720);
    browser.open(file.path(), "");
    let differing = browser.texts("section:first-child .differs > title");
    let mut visited = Vec::new();
    for _ in &differing {
        browser.click("#difference");
        assert_eq!(browser.evaluate(UNREADABLE), Value::from(vec![""; 4]));
        visited.push(browser.texts("h3").remove(0));
    }
    assert!(!visited.is_empty());
    assert_eq!(visited.iter().sorted().collect_vec(), differing.iter().sorted().collect_vec());

    browser.click("#whole");
    browser.click("#larger");
    browser.click("#larger");
    let before = browser.middles(".ring");
    let [x, y] = browser.middles(".arena")[0];
    let nearest = before.iter().min_by_key(|[u, v]| (u - x).abs() + (v - y).abs()).unwrap();
    browser.drag(*nearest, *nearest);
    assert_eq!(browser.middles(".selected .ring")[0], *nearest);
    browser.press("ArrowRight");
    assert_eq!(browser.middles(".ring"), before);
    browser.drag([x, y], [x + 30, y + 10]);
    browser.press("Shift+ArrowRight");
    for ([x, y], [old_x, old_y]) in browser.middles(".ring").into_iter().zip(before) {
        assert!((x - old_x + 50).abs() <= 1 && (y - old_y - 10).abs() <= 1);
    }
    assert_eq!(browser.texts("#step"), ["Step 1 of 2"]);
    browser.assert_quiet(file.path());
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_opens_small_games_whole() {
    let cropped = "[...document.querySelectorAll('section:not([hidden]) text')].filter(text => {
      const [inner, outer] = [text, text.closest('.arena')].map(part => part.getBoundingClientRect());
      return inner.width > 0 && (inner.left < outer.left || inner.right > outer.right
        || inner.top < outer.top || inner.bottom > outer.bottom);
    }).map(text => text.textContent).join()";
    let mut browser = Chromium::start();
    for game in ["figure1", "commute", "hard-ten"] {
        let file = page_file(game, "");
        for width in [1280, 390] {
            browser.resize(width, 720);
            browser.open(file.path(), "");
            assert_eq!(browser.evaluate(cropped), "", "{game} at {width}");
        }
    }
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_on_a_dark_phone_keeps_the_run_and_shows_a_new_vertex_from_the_top() {
    let file = page_file("figure2 --step 0..2", "");
    let mut browser = Chromium::start();
    browser.resize(390, 520);
    browser.prefer_dark();
    browser.open(file.path(), "#step=1&vertex=3");
    browser.click("#tabs :nth-child(2)");
    assert_address(&mut browser, "#step=1&vertex=3&runs=2,1");
    browser.open(file.path(), "#step=1&vertex=3&runs=2,x,9");
    assert_eq!(browser.texts("section:not([hidden]) .name"), ["classic"]);

    let scrolled = "document.querySelector('section:not([hidden]) .inspector').scrollTop";
    browser.evaluate(&format!("{scrolled} = 20"));
    assert_eq!(browser.evaluate(scrolled), 20);
    browser.click("#difference");
    assert_eq!(browser.evaluate(scrolled), 0);

    // WCAG's ratio of luminances.
    let contrast = "['color', 'backgroundColor']
      .map(key => getComputedStyle(document.getElementById('difference'))[key].match(/\\d+/g))
      .map(rgb => [0.2126, 0.7152, 0.0722]
        .reduce((sum, weight, i) => sum + weight * ((rgb[i] / 255 + 0.055) / 1.055) ** 2.4, 0.05))
      .reduce((ink, paper) => ink / paper)";
    assert!(browser.evaluate(contrast).as_f64().unwrap() >= 4.5);
    browser.assert_quiet(file.path());
}

#[test]
#[ignore = "needs Chromium"]
fn chromium_counts_the_differences_that_it_draws() {
    let mut browser = Chromium::start();
    browser.open(page_file("random:3000 --step 0..1", "").path(), "");
    let drawn = browser.texts("section:first-child .differs").len();
    let label = browser.texts("#difference").remove(0);
    assert!(
        label.starts_with(&format!("≠ at {drawn} ")) && label.ends_with("not drawn"),
        "{label}"
    );
}

/// CI skips every module of this name where the game collections are missing.
mod collections {
    use super::*;

    #[test]
    #[ignore = "needs Chromium and SYMSTRAT_DATA"]
    fn chromium_shows_lilydemo15_with_its_ids_and_its_labels_apart() {
        let overlapping = "[...document.querySelectorAll('section')].flatMap(run => {
      const texts = [...run.querySelectorAll('.arrows text')].map(text => [text.textContent.trim(), text.getBBox()]);
      const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      return texts.flatMap(([words, box], place) =>
        texts.slice(0, place).filter(([, other]) => meet(box, other)).map(([other]) => `${words} on ${other}`));
    }).join()";
        let path = Path::new(&std::env::var("SYMSTRAT_DATA").unwrap()).join("hoa/lilydemo15.ehoa");
        let file = page_file("-", &fs::read_to_string(path).unwrap());
        let page = fs::read_to_string(&file).unwrap();
        assert!(!page.contains("to to ") && !page.contains(" at t…") && page.contains(" at #27"));
        let mut browser = Chromium::start();
        browser.open(file.path(), "");
        assert!(browser.texts(".values td")[1].starts_with("(#25:3"));
        assert_eq!(browser.texts("[data-id='25'] .notes"), ["#25"; 2]);
        for step in 0..=5 {
            assert_eq!(browser.evaluate(overlapping), "", "step {step}");
            browser.press("ArrowRight");
        }
    }
}
