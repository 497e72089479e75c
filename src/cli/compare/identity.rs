//! What makes two runs the same one. Saved logs depend on every byte that is hashed here.

use anyhow::ensure;
use twox_hash::XxHash3_128;

use crate::{
    cli::policies::RuleOptions,
    experiment::program::ProgramFile,
    game::{Game, Objective},
    solver::{Plan, Policy, Start},
};

/// A hash of all that decides a run.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RunId(pub u128);

/// A hash of a game's content, its objective and its start.
#[derive(Clone, Copy)]
pub struct GameId(u128);

/// Hashes values so that no two sequences of them run together.
#[derive(Default)]
struct Fields(XxHash3_128);

impl Fields {
    fn number(&mut self, number: u64) {
        self.0.write(&number.to_le_bytes());
    }

    fn text(&mut self, text: &str) {
        self.number(text.len() as u64);
        self.0.write(text.as_bytes());
    }
}

impl GameId {
    pub fn of(game: &Game, start: &Start) -> Self {
        let mut fields = Fields::default();
        fields.text(&game.objective().to_string());
        fields.number(game.vertex_count() as u64);
        for vertex in game.vertices() {
            fields.number(game.id(vertex));
            fields.number(game.owner(vertex).number() as u64);
            // Some rules know their trap by its names.
            fields.text(game.name(vertex).unwrap_or_default());
            fields.number(game.colour(vertex).unwrap_or_default());
            fields.number(game.successors(vertex).len() as u64);
            for edge in game.edges_from(vertex) {
                fields.number(game.id(edge.to));
                if !game.objective().is_parity() {
                    fields.text(&game.payoffs().weight(edge).to_string());
                }
                if game.objective() == Objective::Discounted {
                    fields.text(&game.payoffs().discount(edge).to_string());
                }
            }
        }
        fields.text(Start::NAMED.iter().find(|(_, own)| own == start).map_or("", |(name, _)| name));
        if let Start::Moves(moves) = start {
            for edge in moves.iter() {
                fields.number(game.id(edge.from));
                fields.number(game.id(edge.to));
            }
        }
        Self(fields.0.finish_128())
    }
}

/// A hash of a policy's name and of its rule's program.
pub struct PolicyId {
    hash: u128,
    /// The file that was hashed. A built-in rule has none.
    program: Option<ProgramFile>,
}

impl PolicyId {
    /// Gives `None` if the program cannot be read, since a change in it would go unseen.
    pub fn of(policy: Policy, rules: &RuleOptions) -> Option<Self> {
        let mut definitions = rules.programs().iter().map(|program| &program.definition);
        let program = match definitions.find(|own| own.name == policy.rule.name()) {
            Some(definition) => Some(ProgramFile::read(definition)?),
            None => None,
        };
        let content = program.as_ref().map_or(&[][..], |file| &file.content);
        let hash = XxHash3_128::oneshot(&[policy.to_string().as_bytes(), b"\n", content].concat());
        Some(Self { hash, program })
    }

    /// Checks that all runs of the policy so far were made by the program that was hashed.
    pub fn check_unchanged(&self, policy: Policy) -> anyhow::Result<()> {
        ensure!(
            !self.program.as_ref().is_some_and(ProgramFile::has_changed),
            "the program of {policy} has changed during the batch. Its later runs may be of either version, and are not logged"
        );
        Ok(())
    }
}

impl RunId {
    pub fn of(game: GameId, policy: &PolicyId, plan: &Plan) -> Self {
        let limit = plan.max_steps.map_or(0, |limit| limit as u128 + 1);
        let fields = [game.0, policy.hash, plan.seed.into(), limit];
        Self(XxHash3_128::oneshot(fields.map(u128::to_le_bytes).as_flattened()))
    }
}
