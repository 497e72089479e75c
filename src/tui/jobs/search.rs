//! Hunts or shrinks, and opens what that finds.

use std::{sync::Arc, time::Duration};

use itertools::Itertools;

use super::{Job, JobKind, JobOutput, JobResult};
use crate::{
    experiment::search::{
        Condition, Find, Hunt, Scorer, SearchError, SearchReport, ShrinkCriterion, shrink,
    },
    format::GameFormat,
    game::{EditableGame, Game},
    solver::Start,
    text::{grouped, size_of_game},
    tui::{
        background::{Context, Workers},
        document::Document,
        session::{Opened, Session},
    },
};

/// A request to hunt for a hard game, or to shrink the open one.
///
/// Shrinking without a condition keeps the game's score.
#[derive(Clone)]
pub enum Search {
    Hunt { vertices: usize, time: Duration, is_from_here: bool },
    Shrink(Option<Condition>),
}

/// Starts the search, whose result opens in place of the game.
pub fn search(workers: &Workers, session: &Session, search: Search, mut scorer: Scorer) -> Job {
    let (document, shown) = (session.document().clone(), session.runs().plans());
    let (doing, title) = match search {
        Search::Hunt { vertices, .. } => ("hunting", format!("hunt-{vertices}")),
        Search::Shrink(_) => ("shrinking", format!("{}-shrunk", document.source().stem())),
    };
    let job = Job::start(workers, doing, move |context| {
        let (game, report) =
            run(search, &mut scorer, &document, context).map_err(|error| error.to_string())?;
        let policies = [scorer.plan.policy].into_iter().chain(scorer.rival);
        let policies = policies.chain(shown.iter().map(|plan| plan.policy));
        let fitting = policies.filter(|policy| policy.check(&game).is_ok());
        let fitting = fitting.unique_by(ToString::to_string).take(shown.len()).collect_vec();

        let text = report.annotated_text(&game, GameFormat::choose_for(&game, None)).ok();
        let found = Document::without_source(title, game, text, scorer.plan.seed);
        let plans = found.plans(&fitting, &scorer.plan);
        Ok(JobOutput::Opened(Opened::Found(found, plans, report.summary()).into()))
    });
    Job { kind: JobKind::Search, ..job }
}

/// Hunts or shrinks until done or cancelled, and gives the best game with its report.
fn run(
    search: Search,
    scorer: &mut Scorer,
    document: &Document,
    context: &Context<JobResult>,
) -> Result<(Arc<Game>, SearchReport), SearchError> {
    let (game, cancellation) = (&document.game, &context.cancellation);
    let progress = |text| context.report(Ok(JobOutput::Progress(text)));
    let check = |failure: Option<String>| failure.map(SearchError::Program).map_or(Ok(()), Err);
    let is_saved = document.has_address() && !document.is_edited();
    let name = if is_saved { document.source().to_string() } else { "an unsaved game".to_owned() };
    match search {
        Search::Hunt { vertices, time, is_from_here } => {
            let mut from = EditableGame::empty(game.objective(), game.usual_discount().clone());
            if is_from_here {
                from = EditableGame::of(&scorer.absorb_start(game));
            } else if matches!(scorer.plan.start, Start::Moves(_)) {
                scorer.plan.start = Start::First;
            }
            cancellation.set_timer(time);
            let hunt = Hunt { scorer: scorer.clone(), vertices, from, tries: None };
            let Find { best, tries, failure } = hunt.run(cancellation, |best, tries| {
                let counts = [best.score.own].into_iter().chain(best.score.rival);
                let mut counts = counts.map(|own| format!("{} {}", own.policy, own.iterations));
                progress(format!(": {} ({} tried)", counts.join(", "), grouped(tries)));
            })?;
            check(failure)?;
            let name = is_from_here.then_some(name.as_str());
            let report = SearchReport::of_hunt(scorer, &best.game, best.score, tries, name);
            Ok((best.game, report))
        }
        Search::Shrink(condition) => {
            let game = scorer.absorb_start(game);
            let condition = scorer.condition(condition, &game, cancellation)?;
            let holds = |game: &_| scorer.meets(&condition, game, cancellation);
            let shrunk = shrink(&game, &holds, cancellation, &|smaller| {
                progress(format!(": {}", size_of_game(smaller)));
            });
            check(shrunk.failure.clone())?;
            let kept = ShrinkCriterion::Condition(&condition);
            let report = SearchReport::of_shrinking(scorer, &shrunk, kept, &name, cancellation);
            Ok((shrunk.game, report))
        }
    }
}
