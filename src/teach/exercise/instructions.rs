//! What a student must be told: the task, the rules with their ties, and what goes in each column.

use itertools::Itertools;

use super::{Exercise, document::Entry};
use crate::{
    game::{Objective, Player},
    present::words::{self, counter, pair, strategy, val},
    solver::Scheme,
};

const WEIGHTS: &str =
    "A move's weight is that of the vertex it leaves, plus any in brackets on the edge.";
const EQUAL_COLOURS: &str = " Of two equal colours, the one at the higher id outranks the other. Write a shared colour with its vertex, as name:colour.";
const POTENTIAL: &str = "Write its potential after that: the sum of weight − mean over the moves to the anchor, which is the cycle's vertex with the highest id.";
const OWN_RULE: &str = "This sheet cannot tell you how it chooses, so its switches are given.";

impl Exercise {
    /// Whether the candidates differ from the profitable edges, and so get a column.
    pub(super) fn has_candidates(&self) -> bool {
        self.run.plan.policy.scheme.needs_agreement() || self.run.plan.policy.attracts
    }

    fn improving(&self) -> impl Iterator<Item = Player> {
        self.run.plan.policy.scheme.improving().iter().copied()
    }

    /// The title of the column of current moves, such as "σ, τ".
    pub(super) fn moves_title(&self) -> String {
        self.improving().map(strategy).join(", ")
    }

    /// The title of the column of counter moves, such as "σᶜ, τᶜ".
    pub(super) fn counters_title(&self) -> String {
        self.improving().map(|player| counter(player.opponent())).sorted().join(", ")
    }

    pub(super) fn task(&self) -> String {
        let goal = if self.notation.game.objective().is_parity() {
            "who wins each vertex of this game"
        } else {
            "what each vertex of this game is worth"
        };
        format!(
            "Find {goal}, by the kind of strategy improvement that is called {} and described below. Begin with the start moves, and fill in one table for each step, column by column, until the run ends. Then fill in the result.",
            self.run.plan.policy
        )
    }

    pub(super) fn rules(&self) -> Vec<Entry> {
        let (notation, objective) = (&self.notation, self.notation.game.objective());
        let [max, min] = Player::BOTH.map(|player| notation.player(player));
        let top = words::deciding_colour_word(&notation.game);
        let winning = format!(
            "{max} wins a play if the {top} colour on its cycle is even, and {min} if it is odd."
        );
        let aim = if objective.is_parity() { &winning } else { WEIGHTS };
        let plays = format!(
            "The owner of a vertex chooses the next move: {max} at the round ones, and {min} at the square ones. Once each vertex has a move, every play ends in a cycle. {aim}"
        );
        let worth = words::payoff_meaning(objective);
        let ties = if notation.game.colours().iter().all_unique() { "" } else { EQUAL_COLOURS };
        let values = match notation.discount() {
            _ if objective.is_parity() => format!(
                "A play is worth (c, C, d): c is the {top} colour on its cycle, C the set of colours that outrank c and are met before it, the first vertex included, and d the number of moves until c is first reached.{ties}"
            ),
            Some(discount) => format!("A play is worth {worth}. This game has {discount}."),
            None => format!("A play is worth {worth}. {POTENTIAL}"),
        };
        let ranking = match objective {
            Objective::MeanPayoff => &format!(
                "the mean, then the anchor's id, then the potential with that move made first, and then the number of vertices on the way whose id is above the anchor's. If all these are equal, {max} wants the shorter way"
            ),
            Objective::Discounted => "weight + λ · the value of the successor",
            Objective::Parity | Objective::MinParity => "the values of their successors",
        };
        let preference = words::preference(notation, Player::Max);
        let better = format!("{preference} Moves compare by {ranking}. {min} wants the reverse.");
        let mut rules =
            vec![entry("Plays", plays), entry("Values", values), entry("Better", better)];
        if self.run.plan.policy.attracts {
            rules.push(entry("Attractors", words::ATTRACTOR_RULE));
        }
        rules.push(entry("The end", self.ending()));
        rules
    }

    /// When the run ends, and how the result is read off its last step.
    fn ending(&self) -> String {
        let policy = self.run.plan.policy;
        let who = self.improving().map(|player| self.notation.player(player)).join(" or ");
        let mut when = format!("{who} has no profitable edge");
        if policy.scheme == Scheme::SymmetricBoth {
            when += ", and neither has a candidate";
        }
        let max = self.notation.player(Player::Max);
        let or_else = format!(" if {max} has no profitable edge, and else ");
        let mut moves = self.improving().map(pair).join(&or_else);
        if policy.attracts {
            let decided = "the winner's strategy and its counter at a decided vertex";
            when += " at an undecided vertex";
            moves = format!("{decided}, and elsewhere {moves}");
        }
        let repeat = "if σ and τ are those of an earlier step";
        let repeat = (policy.scheme == Scheme::Naive).then(|| repeat.to_owned());
        let limit = self.last_step.map(|step| format!("at step {step}"));
        let mut otherwise = repeat.into_iter().chain(limit).join(", or ");
        if !otherwise.is_empty() {
            otherwise = format!(" Otherwise it ends with no result {otherwise}.");
        }
        format!(
            "The run ends at the first step in which {when}. The result is the outcome of the plays under the best moves, which are {moves}.{otherwise} The last step has no switches."
        )
    }

    /// What goes in each column of a step's table.
    pub(super) fn column_rules(&self) -> Vec<Entry> {
        let policy = self.run.plan.policy;
        let who = |player| self.notation.player(player);
        let each = |text: &dyn Fn(Player) -> String| self.improving().map(text).join(", and ");
        let moves = format!(
            "The successor that the owner now plays: {}. It is that of the step before, unless that step switched it.",
            each(&|player| format!("{} at {}'s vertices", strategy(player), who(player)))
        );
        let answers = each(&|player| {
            let other = player.opponent();
            format!("{} is {}'s best answer to {}", counter(other), who(other), strategy(player))
        });
        let counters = format!(
            "The successor that the owner's counter strategy plays. {answers}: it gives every vertex the best value that this player can get. Among equally good successors it takes the last listed."
        );
        let plays = each(&|player| format!("{} under {}", val(player), pair(player)));
        let values = format!("The value of the play from the vertex: {plays}.");
        let profitable = format!(
            "All successors that are strictly better for the owner than the current one, {}. Here and further right, write – for none.",
            each(&|player| format!("in {} for {}", val(player), who(player)))
        );
        let (admitted, min) = (words::scheme_rule(policy.scheme, Player::Max), who(Player::Min));
        let candidates = format!(
            "The successors that the owner may switch to. {admitted} For {min}, exchange σ and τ."
        );
        let picker = match (self.has_candidates(), policy.scheme.is_one_sided()) {
            _ if policy.attracts => "At an attracted vertex it is the attractor's. Elsewhere the",
            (true, _) => "For each player, the",
            (false, true) => "Every profitable edge is a candidate. The",
            (false, false) => "Every profitable edge is a candidate. For each player, the",
        };
        let (rule, picks) = (policy.rule.name(), policy.rule.summary());
        let details = policy.rule.by_hand().unwrap_or(OWN_RULE);
        let switch = format!(
            "The new successor. {picker} rule {rule} picks {picks}. {details} All switches are made at once."
        );
        let mut entries = vec![
            entry(&self.moves_title(), moves),
            entry(&self.counters_title(), counters),
            entry(&self.improving().map(val).join(", "), values),
            entry("profitable", profitable),
        ];
        entries.extend(self.has_candidates().then(|| entry("candidates", candidates)));
        entries.push(entry("switch", switch));
        entries
    }
}

fn entry(term: &str, text: impl Into<String>) -> Entry {
    (term.to_owned(), text.into())
}
