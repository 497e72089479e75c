//! `compare` with strides, seeds, charts and fits.

use std::fs;

use itertools::Itertools;
use predicates::{prelude::PredicateBooleanExt, str::contains};

use crate::support::{iterations, load, stdout, symstrat};

fn csv(arguments: &str) -> Vec<Vec<String>> {
    let text = stdout(&mut symstrat(&format!("compare {arguments} --format csv")));
    text.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

#[test]
fn a_stride_takes_every_nth_size_and_keeps_the_parameters() {
    let games = |spec| csv(&format!("{spec} --policy classic")).into_iter().skip(1);
    let games = |spec| games(spec).map(|row| row[0].clone()).join(" ");
    assert_eq!(games("steady:10..35:10"), "steady:10 steady:20 steady:30");
    assert_eq!(games("steady:10..20:10:out=4"), "steady:10:out=4 steady:20:out=4");
    assert_eq!(games("maat:1..2:mirrored"), "maat:1:mirrored maat:2:mirrored");
    for stride in ["0", "1x", "99999999999999999999"] {
        symstrat(&format!("compare maat:1..3:{stride}"))
            .assert()
            .code(2)
            .stderr(contains("stride"));
    }
}

#[test]
fn each_seed_has_the_row_of_its_own_run_and_the_table_sums_them_up() {
    let batch = "steady:60 --policy classic:random-edge";
    let rows = csv(&format!("{batch} --seeds 3..6"));
    assert_eq!(rows[0].join(","), "game,policy,iterations,switches,outcome,seconds,seed");
    assert_eq!(rows.len(), 5);
    for (row, seed) in rows[1..].iter().zip(3..) {
        assert_eq!(row[..5], csv(&format!("{batch} --seed {seed}"))[1][..5]);
        assert_eq!(row[6], seed.to_string());
    }
    let counts = rows[1..].iter().map(|row| row[2].parse::<u32>().unwrap()).sorted().collect_vec();
    let mean = f64::from(counts.iter().sum::<u32>()) / 4.0;
    let table = stdout(&mut symstrat(&format!("compare {batch} --seeds 3..6")));
    let expected = format!("4 solved {mean:.2} {} {} ", counts[0], counts[3]);
    assert!(table.split_whitespace().join(" ").contains(&expected), "{table}");
    assert!(table.contains("mean switches") && table.contains("mean seconds"), "{table}");

    let mut piped = symstrat("compare - --seeds 0..2");
    piped.write_stdin("0 1 0 0;").assert().success().stdout(contains("3 solved"));
    let endless = symstrat("compare figure1 --seeds 0..18446744073709551615").assert().code(2);
    endless.stderr(contains("at most a million runs"));
}

#[test]
fn a_range_that_is_wrong_at_every_size_gets_one_message() {
    let wrong = symstrat("compare steady:100..1000,oops=3").assert().code(2).stdout("");
    let message = String::from_utf8_lossy(&wrong.get_output().stderr).into_owned();
    assert!(message.lines().count() == 1 && message.contains("oops"), "{message}");
    let beside = symstrat("compare maat:1..9,oops figure1").assert().code(2);
    beside.stdout(contains("figure1").and(contains("maat").not()));

    let unfit = symstrat("compare maat:1..9 --policy classic:zadeh").assert().code(2);
    assert_eq!(
        String::from_utf8_lossy(&unfit.get_output().stderr).matches("knows only").count(),
        1
    );
}

#[test]
fn a_fit_finds_the_papers_laws_and_no_others() {
    let fit = |arguments| stdout(&mut symstrat(&format!("compare {arguments} --fit")));
    let trap = fit("switchallsubexp:1..9");
    for words in
        ["classic: exactly 9·2ⁿ − 7 from n = 1", "symmetric: exactly n + 5 from n = 4", "no proof"]
    {
        assert!(trap.contains(words), "{trap}");
    }
    // The first recurrence holds up to size 6, and the random games are all solved at once.
    assert!(fit("switchallexp:1..6 --policy classic").contains("exactly"));
    for arguments in [
        "switchallexp:1..10 --policy classic",
        "random:5..12,degree=1",
        "steady:20..200:20 --seeds 0..3",
    ] {
        let text = fit(arguments);
        assert!(!text.contains("exactly") && text.contains("with an error of"), "{text}");
    }
}

#[test]
fn a_curve_describes_the_large_sizes() {
    // The last counts are 927, 1,855, 3,714 and 7,426, and the first 3, 10 and 24.
    let text = stdout(&mut symstrat("compare maat:2..12 --policy symmetric:random-edge --fit"));
    assert!(text.contains("·2.01ⁿ from n = 7 to 12") && !text.contains("nearly"), "{text}");
    assert!(text.contains("the last ratios are 2.00, 2.00 and 2.00."), "{text}");
}

#[test]
fn a_run_that_is_cut_off_is_in_no_fit_and_no_chart() {
    let batch = "compare switchallsubexp:1..12 --policy classic --max-steps 600 --fit --plot";
    let shown =
        contains("9·2ⁿ − 7 from n = 1 to 6").and(contains("unsolved at 6 sizes from 7 to 12"));
    symstrat(batch).assert().code(1).stdout(shown);
    let none = symstrat("compare maat:4..6 --max-steps 1 --fit --plot").assert().code(1);
    none.stdout(contains("a fit needs three solved sizes").and(contains("└").not()));
}

#[test]
fn curves_that_coincide_are_both_seen() {
    let command = "compare maatsmall:2..6 --policy classic --policy generalized --plot";
    assert_eq!(stdout(&mut symstrat(command)).matches(" ox").count(), 5);
}

#[test]
fn a_chart_marks_each_count_on_its_row() {
    let text = stdout(&mut symstrat("compare switchallsubexp:1..8 --policy symmetric --plot"));
    let marks = text.lines().filter(|line| line.contains(['┤', '│'])).rev().enumerate();
    let marks = marks.flat_map(|(row, line)| {
        line.chars().positions(|mark| mark == 'o').map(move |column| (column, row))
    });
    let lowest = text.lines().rfind(|line| line.contains('┤')).unwrap();
    let lowest: usize = lowest.split_whitespace().next().unwrap().parse().unwrap();
    let counts =
        (1..=8).map(|size| iterations(&load(format!("switchallsubexp:{size}")), "symmetric"));
    let read = marks.sorted().map(|(_, row)| lowest + row).collect_vec();
    assert_eq!(read, counts.collect_vec(), "{text}");
}

#[test]
fn a_plot_file_has_axes_and_a_legend_and_csv_stays_clean() {
    let folder = tempfile::tempdir().unwrap();
    let mut batch =
        symstrat("compare switchallsubexp:1..7 --format csv --plot --fit --plot-file a.svg");
    let result = batch.current_dir(&folder).assert().success().stderr(contains("9·2ⁿ"));
    assert_eq!(String::from_utf8_lossy(&result.get_output().stdout).lines().count(), 15);
    let svg = fs::read_to_string(folder.path().join("a.svg")).unwrap();
    for words in
        ["iterations (logarithmic)", "size n of switchallsubexp", "symmetric", "classic", "1000"]
    {
        assert!(svg.contains(words), "{words}");
    }
    for (file, cause) in [("a.png", "end in .svg"), ("no/a.svg", "cannot write")] {
        let mut refused = symstrat(&format!("compare figure1 --plot-file {file}"));
        refused.current_dir(&folder).assert().code(2).stdout("").stderr(contains(cause));
    }
}
