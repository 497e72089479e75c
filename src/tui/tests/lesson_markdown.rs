//! Lessons in Markdown as lecturers type it.

use std::{fs, path::Path};

use itertools::Itertools;
use proptest::{prelude::*, test_runner::RngSeed};
use pulldown_cmark::{Event, HeadingLevel, Parser, Tag};

use super::Explorer;
use crate::{teach::lesson::Lesson, tui::setting::View};

/// A lesson of one screen, whose `body` begins in line 5.
fn with_body(body: &str) -> Lesson {
    Lesson::parse(&format!("## One\n\n    symstrat figure1\n\n{body}")).unwrap()
}

fn open(lesson: &Path) -> Explorer {
    let path = shlex::try_quote(lesson.to_str().unwrap()).unwrap();
    Explorer::of_command(&format!("symstrat --lesson {path}"))
}

#[test]
fn each_ordinary_lesson_shows_what_its_author_meant() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/lessons");
    let expected = fs::read_to_string(folder.join("expected.tsv")).unwrap();
    for row in expected.lines().skip(1) {
        let (file, shown, hidden) = row.split('\t').collect_tuple().unwrap();
        let explorer = open(&folder.join(file));
        let text = explorer.text();
        assert!(text.contains(shown) && !text.contains(hidden), "{file}:\n{text}");
        assert!(explorer.app.session().view() == View::Arena, "{file}");
    }
}

#[test]
fn markdown_becomes_plain_text() {
    for (body, expected) in [
        ("A<!-- x\ny -->, b.\n\n<!--\n## Two\n\n    symstrat x\n--> c", "A, b.\nc"),
        ("`<!--x-->` a<br>b", "<!--x--> a\nb"),
        (r"$a*b*c_1 \{x\}$, 2*3*4, *so* **on**", r"$a*b*c_1 \{x\}$, 2*3*4, so on"),
        ("So\n$$\na*b\n$$\nholds for $5 or $6.", "So\n$$a*b$$\nholds for $5 or $6."),
        (
            "| v | n |\n|---|--:|\n| 名前 | 1 |\n| b | 100 |\n| c |",
            "v    │   n\n名前 │   1\nb    │ 100\nc    │",
        ),
        ("[a](u \"t\") [b][r] <https://c.org>\n\n[r]: w", "a (u, t) b (w) https://c.org"),
        ("3. a\n   - b\n4. c\n   ```\n   d\n    e\n   ```", "3. a\n   • b\n4. c\n   d\n    e"),
        ("> [!NOTE]\n> a\n>\n> b\n\nc", "│ Note: a\n│ b\nc"),
        ("term\n: meaning", "term\n: meaning"),
        ("a\n\n---\n### b\n\n---", "a\n────────\nb"),
        ("- [x] ~~no~~ 2^n^ H~2~O [[φ]] --view", "• [x] ~~no~~ 2^n^ H~2~O [[φ]] --view"),
        ("```\n$ symstrat solve figure1\n```", "$ symstrat solve figure1"),
        ("- a\n\n    symstrat is the tool.", "• a\n  symstrat is the tool."),
    ] {
        let lesson = with_body(body);
        assert_eq!(lesson.screens[0].text, expected, "{body}");
        assert_eq!(lesson.warnings, [], "{body}");
    }
}

#[test]
fn what_cannot_be_shown_is_text_with_a_warning() {
    for (body, expected, warning) in [
        ("a\n![A cycle](c.png)", "a [picture: A cycle (c.png)]", "line 6: a picture"),
        ("<details>v0<!-- x --></details>", "<details>v0</details>", "line 5: HTML"),
        ("a <b>c</b>", "a <b>c</b>", "line 5: HTML"),
        ("<!-- a\n\nb", "<!-- a\nb", "line 5: this comment is shown"),
        ("a <!-- b\n\nc -->", "a <!-- b\nc -->", "line 5: this comment is shown"),
        ("| a |\n|---|\n| b | c |", "a\nb │ c", "line 7: this row has more cells"),
    ] {
        let lesson = with_body(body);
        assert_eq!(lesson.screens[0].text, expected);
        let given = lesson.warnings.iter().exactly_one().unwrap().to_string();
        assert!(given.starts_with(warning), "{given}");
    }
}

#[test]
fn a_footnote_goes_to_the_screen_that_refers_to_it() {
    let lesson = with_body("a[^1]\n\n## Two\n\n[^1]: Note.\n\n    symstrat figure2\n\nb");
    let texts = lesson.screens.iter().map(|screen| &screen.text).collect_vec();
    assert_eq!(texts, ["a[1]\n[1] Note.", "b"]);
}

#[test]
fn only_front_matter_and_attributes_are_hidden() {
    let screen = "## One {#one}\n\n    symstrat figure1\n\n";
    for (top, title, text) in [
        ("---\ntitle: \"Week 5: traps\"\nauthor: A\n---\n", "Week 5: traps", ""),
        ("+++\ntitle = 'Week'\n+++\n# Own\n", "Own", ""),
        ("---\n# Own\n---\n", "Own", ""),
        ("---\nRead this first.\n\n---\n", "A lesson", "Read this first."),
        ("---\nNote: a\n\n", "A lesson", "Note: a"),
    ] {
        let source = format!("{top}{screen}---\n## The set {{v1, v2}}\n    symstrat\n\n---\n");
        let lesson = Lesson::parse(&source).unwrap();
        assert_eq!((&*lesson.title, &*lesson.screens[0].text), (title, text));
        let titles = lesson.screens.iter().map(|screen| &screen.title).collect_vec();
        assert_eq!(titles, ["One", "The set {v1, v2}"]);
    }
    let error = Lesson::parse(&format!("---\na: b\n---\n{screen}Text\n---\n")).err().unwrap();
    assert!(error.to_string().starts_with("line 8: the --- under this text"), "{error}");
}

#[test]
fn a_command_is_found_however_it_is_typed() {
    for (body, text) in [
        ("```\nme@pc:~$ ./symstrat a*b*c \\\n> --ids\n```\nText", "Text"),
        ("    % symstrat.exe \\ \n      a*b*c \\\n      --ids # why \\\n    Text", "Text"),
        ("1. Text\n\n    symstrat a*b*c \\\n      --ids\n2. More", "1. Text\n2. More"),
        ("- Text\n\n\t$ symstrat a*b*c --ids\nMore", "• Text\n  More"),
        ("Text\n    symstrat a*b*c --ids", "Text"),
        ("> ```\n> symstrat a*b*c \\\n> --ids\n> ```", ""),
    ] {
        let lesson = Lesson::parse(&format!("## One\n\n{body}")).unwrap();
        assert_eq!(lesson.screens[0].command.words[1..], ["a*b*c", "--ids"], "{body}");
        assert_eq!(lesson.screens[0].text, text, "{body}");
    }
}

#[test]
fn paths_and_ids_are_read_as_typed_and_escapes_still_work() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    for file in ["sub/g.pg", "sub/my game.pg"] {
        fs::write(folder.path().join(file), r#"0 2 0 0,1 "here"; 1 1 1 0 "there";"#).unwrap();
    }
    for arguments in [
        r"sub\g.pg --vertex #1",
        r".\sub\..\sub\g.pg --vertex  #1 # it's Min's",
        r"sub\my\ game.pg --vertex \#1 #comment",
        r#""sub\my game.pg" --vertex '#1'"#,
        r"sub/g\.pg --vertex=#1",
    ] {
        let lesson = folder.path().join("lesson.md");
        fs::write(&lesson, format!("## One\n\n    symstrat {arguments}\n")).unwrap();
        open(&lesson).shows("there, Min's");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_command_that_a_shell_can_split_keeps_that_reading(line in r#"symstrat [a. '"\\#]{0,12}"#) {
        if let Some(words) = shlex::split(&line) {
            let lesson = Lesson::parse(&format!("## One\n```\n{line}\n```")).unwrap();
            let command = &lesson.screens[0].command;
            prop_assert_eq!(command.shell_words.as_ref().unwrap_or(&command.words), &words);
        }
    }

    #[test]
    fn no_extension_of_markdown_takes_a_screen_away(blocks in prop::collection::vec(prop::sample::select(&[
        "", "a", "- a", "---", "+++", "a: b", ": a", "[^1]: a b", "|a|b|\n|-|-|", "$$", "> [!NOTE]", "<!-- a -->",
        "## S\n\n    symstrat", "## S\n```\nsymstrat\n```", "## S\n[^1]: a b\n\n    symstrat", "## S\na\n: b\n\n    symstrat",
    ][..]), 1..10)) {
        let source = blocks.join("\n");
        let is_screen = |event: &Event| matches!(event, Event::Start(Tag::Heading { level: HeadingLevel::H2, .. }));
        let screens = Parser::new(&source).filter(is_screen).count();
        if screens > 0 && screens == source.matches("## S").count() {
            prop_assert_eq!(Lesson::parse(&source).map(|lesson| lesson.screens.len()), Ok(screens));
        }
    }

    #[test]
    fn any_markdown_opens_and_is_safe_to_print(parts in prop::collection::vec(prop::sample::select(&[
        "\n", "\n\n", "    ", "\t", "+ ", "1. ", "> ", ": ", "### ", "|", "|a|b|\n|-|-|\n", "```", "$", "$$", "*",
        "[^1]", "[^1]: ", "![", "[", "](u)", "<!--", "-->", "<p>", "\\", "σ", "a", "\u{1b}", "&#155;",
    ][..]), 0..24)) {
        let body = parts.concat();
        let text = &with_body(&body).screens[0].text;
        prop_assert!(text.chars().all(|letter| letter == '\n' || !letter.is_control()));
    }
}
