//! What a game that a search has found scores, and how to find it again.

use std::{io, path::Path, sync::Arc, time::Duration};

use itertools::Itertools;

use super::{Condition, Score, Scorer, Seeds, Shrunk};
use crate::{
    cancellation::Cancellation,
    format::{
        GameFormat, OutsideFamily, Source,
        report_comments::{COMMAND, LUCK, MINIMAL, READING, SCORE, STOPPED},
    },
    game::{Game, Objective},
    solver::{Policy, Rule, Start},
    text::{grouped, printable, shown_path, size_of_game},
};

/// How long a finished hunt may spend on other seeds, in case a user's rule is slow.
const TIME_FOR_OTHER_SEEDS: Duration = Duration::from_secs(5);

/// The text that goes with a search's result: what the game scores, and how to find it again.
/// It is shown on standard error and in DOT's comments.
pub struct SearchReport {
    /// The report's sentences, of which the first says what the game scores.
    sentences: Vec<String>,
    pub size: String,
}

impl SearchReport {
    /// The report on a game that `hunt` found. `from` is the GAME that it started from.
    pub fn of_hunt(
        scorer: &Scorer,
        game: &Arc<Game>,
        score: Score,
        tries: usize,
        from: Option<&str>,
    ) -> Self {
        let flags = flags(scorer, game, from);
        let from = from.map(|game| format!(" --from {}", argument(game))).unwrap_or_default();
        let vertices = game.vertex_count();
        let command = format!("{COMMAND}hunt {vertices}{from}{flags} --tries {tries}");
        let mut sentences = vec![format!("{SCORE}{score}."), command];
        if scorer.is_random() {
            // The hunt's own cancellation is set once its time is up.
            let cancellation = Cancellation::default();
            cancellation.set_timer(TIME_FOR_OTHER_SEEDS);
            sentences.push(under_other_seeds(scorer, game, &cancellation));
        }
        Self { size: size_of_game(game), sentences }
    }

    /// The report on a game that `shrink` made. `from` is the GAME that was shrunk.
    pub fn of_shrinking(
        scorer: &Scorer,
        shrunk: &Shrunk,
        kept: ShrinkCriterion,
        from: &str,
        cancellation: &Cancellation,
    ) -> Self {
        let (claim, flag) = match kept {
            ShrinkCriterion::Test(program) => {
                let program = argument(&shown_path(program));
                (format!("{program} exits with 0"), format!(" --test {program}"))
            }
            ShrinkCriterion::Condition(condition) => {
                let flag = match condition {
                    Condition::Ratio(ratio) => format!(" --ratio {ratio}"),
                    Condition::Iterations(least) => format!(" --iterations {least}"),
                    Condition::Mean(_) | Condition::Cycles => String::new(),
                };
                let score = scorer.score_if_quick(&shrunk.game, cancellation);
                (score.map_or_else(|| scorer.describe(condition), |score| score.to_string()), flag)
            }
        };
        let flags = flags(scorer, &shrunk.game, Some(from));
        let mut sentences = vec![
            format!("{SCORE}{claim}."),
            format!("{COMMAND}shrink {}{flags}{flag}", argument(from)),
            if shrunk.is_minimal { MINIMAL } else { STOPPED }.to_owned(),
        ];
        if scorer.is_random() && matches!(kept, ShrinkCriterion::Condition(_)) {
            sentences.push(under_other_seeds(scorer, &shrunk.game, cancellation));
        }
        let [vertices, edges] = [Game::vertex_count, Game::edge_count].map(|count| {
            format!("{} → {}", grouped(count(&shrunk.given)), grouped(count(&shrunk.game)))
        });
        Self { sentences, size: format!("Vertices {vertices}, edges {edges}") }
    }

    /// One line with the game's size and score.
    pub fn summary(&self) -> String {
        format!("{}. {}", self.size, self.sentences[0])
    }

    /// The game's text in either format with the report above it, for the explorer to save from.
    pub fn annotated_text(&self, game: &Game, format: GameFormat) -> io::Result<String> {
        let lines = self.sentences_for(game, format).map(|own| format!("// {}\n", printable(&own)));
        Ok(lines.collect::<String>() + &format.text(game, &[])?)
    }

    /// The report's sentences, and one on the flag needed to read the game back, if any.
    pub fn sentences_for(&self, game: &Game, format: GameFormat) -> impl Iterator<Item = String> {
        let reading = format.flag_to_read(game).map(|flag| format!("{READING}{flag}."));
        self.sentences.iter().cloned().chain(reading)
    }
}

/// The property that shrinking preserved: a condition, or passing a user's test program.
#[derive(Clone, Copy)]
pub enum ShrinkCriterion<'a> {
    Condition(&'a Condition),
    Test(&'a Path),
}

/// A search favours games that are lucky with its seeds, so this sentence gives the mean over others.
fn under_other_seeds(scorer: &Scorer, game: &Arc<Game>, cancellation: &Cancellation) -> String {
    let used = match scorer.seeds {
        Some(_) => "the search's own seeds".to_owned(),
        None => format!("seed {}", scorer.plan.seed),
    };
    let others = Seeds::other_than(scorer.seeds, &scorer.plan);
    match (Scorer { seeds: Some(others), ..scorer.clone() }).score_if_quick(game, cancellation) {
        Some(score) => format!("{LUCK}{used} only: {score}."),
        None => format!("{LUCK}{used} only: compare --seeds {others} gives the mean over others."),
    }
}

/// The command-line flags that repeat a search, each after a space. Defaults are left out.
fn flags(scorer: &Scorer, game: &Game, from: Option<&str>) -> String {
    let plan = &scorer.plan;
    let start = Start::NAMED.into_iter().skip(1).find(|(_, start)| *start == plan.start);
    let rules = Rule::defining_flags(scorer.policies().map(|policy| policy.rule));
    let family = from.and_then(Source::of_spec).and_then(|source| source.family());
    let programs = family.into_iter().flat_map(OutsideFamily::defining_flags).chain(rules).unique();
    let flags = [
        Some(programs.map(|(flag, value)| format!(" --{flag} {}", argument(&value))).join("")),
        (plan.policy != Policy::SYMMETRIC).then(|| format!(" --policy {}", plan.policy)),
        scorer.rival.map(|rival| format!(" --against {rival}")),
        match game.objective() {
            Objective::Parity => None,
            Objective::Discounted => Some(format!(" --discount {}", game.usual_discount())),
            objective => Some(format!(" --objective {objective}")),
        },
        start.map(|(name, _)| format!(" --start {name}")),
        plan.max_steps.map(|limit| format!(" --max-steps {limit}")),
        (plan.seed != 0).then(|| format!(" --seed {}", plan.seed)),
        scorer.seeds.map(|seeds| format!(" --seeds {seeds}")),
    ];
    flags.into_iter().flatten().join("")
}

/// Quotes text as one shell argument, since the command is there to be pasted into a shell.
fn argument(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_./:=+@".contains(letter);
    if text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", printable(text).replace('\'', r"'\''"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::{Comment, ReadOptions, parse};

    /// The text as the explorer saves it.
    fn saved(text: &str, format: GameFormat) -> String {
        let game = parse(text, "test", &ReadOptions::default()).unwrap().game;
        let comments = Comment::all_of(text, &game, GameFormat::of_text(text));
        format.text(&game, &comments).unwrap()
    }

    #[test]
    fn a_search_report_is_saved_only_in_dot_and_a_users_comment_always() {
        let plain = "parity 0;\n0 1 0 0;\n";
        let game = parse(plain, "test", &ReadOptions::default()).unwrap().game;
        let sentences = [&format!("{SCORE}all is well."), &format!("{COMMAND}hunt 1"), MINIMAL];
        let search_report =
            SearchReport { sentences: sentences.map(str::to_owned).into(), size: String::new() };
        let found = search_report.annotated_text(&game, GameFormat::PgSolver).unwrap();
        assert_eq!(saved(&found, GameFormat::PgSolver), plain);
        assert!(sentences.iter().all(|own| saved(&found, GameFormat::Dot).contains(own)));

        let own = "// On this game I lost a day.\n";
        assert_eq!(saved(&format!("{own}{found}"), GameFormat::PgSolver), format!("{own}{plain}"));
    }
}
