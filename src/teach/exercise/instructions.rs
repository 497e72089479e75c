//! What a student must be told: the task, the rules with their ties, and what goes in each column.

use itertools::Itertools;

use super::{Exercise, document::Entry};
use crate::{
    format::GameFormat,
    game::{Objective, Player},
    present::words::{self, counter, strategy},
    solver::{Policy, Scheme},
};

/// The players whose strategies the scheme improves.
pub fn improving(scheme: Scheme) -> impl Iterator<Item = Player> + Clone {
    Player::BOTH.into_iter().filter(move |&player| scheme.improves(player))
}

/// Whether the candidates differ from the profitable edges, and so get a column.
pub fn has_candidates(policy: Policy) -> bool {
    policy.scheme.needs_agreement() || policy.attracts
}

/// The title of the column of current moves, such as "σ, τ".
pub fn moves_title(scheme: Scheme) -> String {
    improving(scheme).map(strategy).join(", ")
}

/// The title of the column of counter moves, such as "σᶜ, τᶜ".
pub fn counters_title(scheme: Scheme) -> String {
    improving(scheme).map(|player| counter(player.opponent())).sorted().join(", ")
}

/// The title of the column of the player's valuation.
pub fn valuation_title(player: Player) -> String {
    format!("val({})", strategy(player))
}

/// The paragraph that sets the task.
pub fn task(exercise: &Exercise) -> String {
    let goal = if exercise.notation.game.objective().is_parity() {
        "who wins each vertex of this game"
    } else {
        "what each vertex of this game is worth"
    };
    format!(
        "Find {goal}, by the kind of strategy improvement that is called {} and described below. Begin with the start moves, and fill in one table for each step, column by column, until the run ends. Then fill in the result.",
        exercise.run.plan.policy
    )
}

fn entry(term: &str, text: impl Into<String>) -> Entry {
    (term.to_owned(), text.into())
}

/// The rules of the game and of the run.
pub fn rules(exercise: &Exercise) -> Vec<Entry> {
    let notation = &exercise.notation;
    let objective = notation.game.objective();
    let [max, min] = Player::BOTH.map(|player| notation.player(player));
    let top = words::deciding_colour_word(&notation.game);
    let (aim, value) = if objective.is_parity() {
        let aim = format!(
            "{max} wins a play if the {top} colour on its cycle is even, and {min} if it is odd."
        );
        let mut value = format!(
            "A play is worth (c, C, d): c is the {top} colour on its cycle, C the set of colours that outrank c and are met before it, the first vertex included, and d the number of moves until c is first reached."
        );
        if !notation.game.colours().iter().all_unique() {
            value += " Of two equal colours, the one at the higher id outranks the other. Write a shared colour with its vertex, as name:colour.";
        }
        (aim, value)
    } else {
        let aim =
            "A move's weight is that of the vertex it leaves, plus any in brackets on the edge.";
        let mut value = format!("A play is worth {}.", words::payoff_meaning(objective));
        value += &notation.discount().map_or_else(
            || " Write its potential after that: the sum of weight − mean over the moves to the anchor, which is the cycle's vertex with the highest id.".to_owned(),
            |discount| format!(" This game has {discount}."),
        );
        (aim.to_owned(), value)
    };
    let ranking = match objective {
        Objective::MeanPayoff => format!(
            " Moves compare by the mean, then the anchor's id, then the potential with that move made first, and then the number of vertices on the way whose id is above the anchor's. If all these are equal, {max} wants the shorter way."
        ),
        Objective::Discounted => {
            " Moves compare by weight + λ · the value of the successor.".to_owned()
        }
        Objective::Parity | Objective::MinParity => {
            " Moves compare by the values of their successors.".to_owned()
        }
    };
    let preference = words::preference(notation, Player::Max);
    [
        entry(
            "Plays",
            format!(
                "The owner of a vertex chooses the next move: {max} at the round ones, and {min} at the square ones. Once each vertex has a move, every play ends in a cycle. {aim}"
            ),
        ),
        entry("Values", value),
        entry("Better", format!("{preference}{ranking} {min} wants the reverse.")),
    ]
    .into_iter()
    .chain(exercise.run.plan.policy.attracts.then(|| entry("Attractors", words::ATTRACTOR_RULE)))
    .chain([entry("The end", ending(exercise))])
    .collect()
}

/// When the run ends, and how the result is read off its last step.
fn ending(exercise: &Exercise) -> String {
    let scheme = exercise.run.plan.policy.scheme;
    let who = |player| exercise.notation.player(player);
    let [max, min] = Player::BOTH.map(who);
    let pair = |player: Player| player.pick("σ and τᶜ", "σᶜ and τ");
    let (when, moves) = if let Ok(only) = improving(scheme).exactly_one() {
        (format!("{} has no profitable edge", who(only)), pair(only).to_owned())
    } else {
        let both =
            if scheme == Scheme::SymmetricBoth { ", and neither has a candidate" } else { "" };
        (
            format!("{max} or {min} has no profitable edge{both}"),
            format!(
                "{} if {max} has no profitable edge, and else {}",
                pair(Player::Max),
                pair(Player::Min)
            ),
        )
    };
    let (when, moves) = if exercise.run.plan.policy.attracts {
        let decided = "the winner's strategy and its counter at a decided vertex";
        (format!("{when} at an undecided vertex"), format!("{decided}, and elsewhere {moves}"))
    } else {
        (when, moves)
    };
    let repeat =
        (scheme == Scheme::Naive).then(|| "if σ and τ are those of an earlier step".to_owned());
    let limit = exercise.last_step.map(|step| format!("at step {step}"));
    let otherwise = repeat.into_iter().chain(limit).join(", or ");
    let otherwise = if otherwise.is_empty() {
        otherwise
    } else {
        format!(" Otherwise it ends with no result {otherwise}.")
    };
    format!(
        "The run ends at the first step in which {when}. The result is the outcome of the plays under the best moves, which are {moves}.{otherwise} The last step has no switches."
    )
}

/// What goes in each column of a step's table.
pub fn columns(exercise: &Exercise) -> Vec<Entry> {
    let policy = exercise.run.plan.policy;
    let scheme = policy.scheme;
    let who = |player| exercise.notation.player(player);
    let each = |text: &dyn Fn(Player) -> String, joint| improving(scheme).map(text).join(joint);
    let moves =
        each(&|player| format!("{} at {}'s vertices", strategy(player), who(player)), ", and ");
    let answer = |player: Player| {
        let opponent = player.opponent();
        format!("{} is {}'s best answer to {}", counter(opponent), who(opponent), strategy(player))
    };
    let valuations = each(&valuation_title, ", ");
    let plays = each(
        &|player| {
            format!("{} {}", valuation_title(player), words::under(player).replace(',', " and"))
        },
        ", and ",
    );
    let judges =
        each(&|player| format!("in {} for {}", valuation_title(player), who(player)), ", and ");
    let candidates = format!(
        "The successors that the owner may switch to. {} For {}, exchange σ and τ.",
        words::scheme_rule(scheme, Player::Max),
        who(Player::Min)
    );
    let details = policy
        .rule
        .by_hand()
        .unwrap_or("This sheet cannot tell you how it chooses, so its switches are given.");
    let picker = match (has_candidates(policy), scheme.is_one_sided()) {
        _ if policy.attracts => "At an attracted vertex it is the attractor's. Elsewhere the",
        (true, _) => "For each player, the",
        (false, true) => "Every profitable edge is a candidate. The",
        (false, false) => "Every profitable edge is a candidate. For each player, the",
    };

    let mut entries = vec![
        entry(
            &moves_title(scheme),
            format!(
                "The successor that the owner now plays: {moves}. It is that of the step before, unless that step switched it."
            ),
        ),
        entry(
            &counters_title(scheme),
            format!(
                "The successor that the owner's counter strategy plays. {}: it gives every vertex the best value that this player can get. Among equally good successors it takes the last listed.",
                each(&answer, ", and ")
            ),
        ),
        entry(&valuations, format!("The value of the play from the vertex: {plays}.")),
        entry(
            "profitable",
            format!(
                "All successors that are strictly better for the owner than the current one, {judges}. Here and further right, write – for none."
            ),
        ),
    ];
    entries.extend(has_candidates(policy).then(|| entry("candidates", candidates)));
    entries.push(entry("switch", format!("The new successor. {picker} rule {} picks {}. {details} All switches are made at once.", policy.rule.name(), policy.rule.summary())));
    entries
}

/// The heading of the game's text, with any flag that it takes to read it.
pub fn game_text_heading(exercise: &Exercise) -> String {
    let game = &exercise.notation.game;
    let flag = GameFormat::choose_for(game, None).flag_to_read(game);
    format!("The game as a file{}", flag.map(|flag| format!(", for {flag}")).unwrap_or_default())
}
