//! The comment above a game that a search has found: what it scores, and how to find it again.

use itertools::Itertools;

use super::{Comment, Dialect};
use crate::{
    game::{Game, Objective},
    search::{Condition, Contest, Score, Shrunk},
    solver::{Policy, Start},
    text::{grouped, printable, size_of_game},
};

pub struct Account {
    /// Its first says what the game scores.
    sentences: Vec<String>,
    size: String,
}

impl Account {
    /// `from` is the GAME that the hunt started from.
    pub fn of_hunt(
        contest: &Contest,
        game: &Game,
        score: Score,
        tries: usize,
        from: Option<&str>,
    ) -> Self {
        let from = from.map(|game| format!(" --from {}", argument(game))).unwrap_or_default();
        let (vertices, flags) = (game.vertex_count(), flags(contest, game));
        let command = format!("symstrat hunt {vertices}{from}{flags} --tries {tries}");
        Self {
            size: size_of_game(game),
            sentences: vec![format!("On this game {score}."), format!("Found by: {command}")],
        }
    }

    /// `from` is the GAME that was shrunk, and `kept` the condition or the program.
    pub fn of_shrinking(contest: &Contest, shrunk: &Shrunk, kept: Kept, from: &str) -> Self {
        let (claim, flag) = match kept {
            Kept::Test(program) => {
                let program = argument(program);
                (format!("{program} exits with 0"), format!(" --test {program}"))
            }
            Kept::Condition(condition) => (
                contest
                    .score_if_quick(&shrunk.game)
                    .map_or_else(|| contest.describe(condition), |score| score.to_string()),
                match condition {
                    Condition::Ratio(ratio) => format!(" --ratio {ratio}"),
                    Condition::Iterations(least) => format!(" --iterations {least}"),
                    Condition::Cycles => String::new(),
                },
            ),
        };
        let flags = flags(contest, &shrunk.game);
        let sentences = vec![
            format!("On this game {claim}."),
            format!("Found by: symstrat shrink {}{flags}{flag}", argument(from)),
            if shrunk.is_minimal {
                "No single vertex or edge can go.".to_owned()
            } else {
                "The search was stopped, so the game may shrink further.".to_owned()
            },
        ];
        let [vertices, edges] = [Game::vertex_count, Game::edge_count].map(|count| {
            format!("{} → {}", grouped(count(&shrunk.given)), grouped(count(&shrunk.game)))
        });
        Self { sentences, size: format!("Vertices {vertices}, edges {edges}") }
    }

    pub fn summary(&self) -> String {
        format!("{}. {}", self.size, self.sentences[0])
    }

    pub fn comments(&self, game: &Game, dialect: Dialect) -> Vec<Comment> {
        let reading = dialect.flag_to_read(game).map(|flag| format!("Read it with {flag}."));
        self.sentences.iter().chain(&reading).map(|sentence| Comment::heading(sentence)).collect()
    }
}

#[derive(Clone, Copy)]
pub enum Kept<'a> {
    Condition(&'a Condition),
    Test(&'a str),
}

/// Those that differ from the defaults, each after a space.
fn flags(contest: &Contest, game: &Game) -> String {
    let plan = &contest.plan;
    let start = Start::NAMED.into_iter().skip(1).find(|(_, start)| *start == plan.start);
    let flags = [
        (plan.policy != Policy::SYMMETRIC).then(|| format!(" --policy {}", plan.policy)),
        contest.rival.map(|rival| format!(" --against {rival}")),
        match game.objective() {
            Objective::Parity => None,
            Objective::Discounted => Some(format!(" --discount {}", game.usual_discount())),
            objective => Some(format!(" --objective {objective}")),
        },
        start.map(|(name, _)| format!(" --start {name}")),
        plan.max_steps.map(|limit| format!(" --max-steps {limit}")),
        (plan.seed != 0).then(|| format!(" --seed {}", plan.seed)),
    ];
    flags.into_iter().flatten().join("")
}

/// As a shell needs it, since the command is there to be pasted into one.
fn argument(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "-_./:=+@".contains(letter);
    if text.chars().all(is_plain) {
        return text.to_owned();
    }
    format!("'{}'", printable(text).replace('\'', r"'\''"))
}
