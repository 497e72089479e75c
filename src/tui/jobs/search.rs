//! Hunts or shrinks, and opens what that finds.

use std::{sync::Arc, time::Duration};

use itertools::Itertools;

use super::{Job, JobContext, JobKind, JobOutput};
use crate::{
    experiment::search::{
        Condition, Find, Hunt, Scorer, SearchError, SearchReport, ShrinkCriterion, shrink,
    },
    format::{GameFormat, Source},
    game::{EditableGame, Game},
    solver::Start,
    text::{grouped, size_of_game},
    tui::{
        document::Document,
        session::{Change, Opened, Session},
    },
};

/// A request to hunt for a hard game, or to shrink the open one.
#[derive(Clone)]
pub enum Search {
    Hunt {
        scorer: Scorer,
        vertices: usize,
        time: Duration,
        is_from_here: bool,
    },
    /// Without a condition the game keeps its score.
    Shrink {
        scorer: Scorer,
        condition: Option<Condition>,
    },
}

/// The job that searches, and whose result opens in place of the game.
pub fn search(session: &Session, mut search: Search) -> Job {
    let document = session.document().clone();
    let shown = session.runs().plans();
    let (doing, title) = match search {
        Search::Hunt { vertices, .. } => ("hunting", format!("hunt-{vertices}")),
        Search::Shrink { .. } => ("shrinking", format!("{}-shrunk", document.source().stem())),
    };
    let job = Job::new(doing.to_owned(), move |context| {
        let (game, search_report) =
            search.run(&document, context).map_err(|error| error.to_string())?;
        let (Search::Hunt { scorer, .. } | Search::Shrink { scorer, .. }) = &search;
        let policies = [scorer.plan.policy].into_iter().chain(scorer.rival);
        let policies = policies.chain(shown.iter().map(|plan| plan.policy));
        let fitting =
            policies.filter(|policy| policy.check(&game).is_ok()).unique_by(ToString::to_string);
        let fitting = fitting.take(shown.len()).collect_vec();

        let format = GameFormat::choose_for(&game, None);
        let text = search_report.annotated_text(&game, format).ok();
        let summary = search_report.summary();
        let found = Document::without_source(title, game, text, scorer.plan.seed);
        let plans =
            found.policies(&fitting).into_iter().map(|own| scorer.plan.with_policy(own)).collect();
        Ok(JobOutput::Change(Change::Open(Opened::Found(found, plans, summary).into())))
    });
    job.of_kind(JobKind::Search)
}

impl Search {
    /// Hunts or shrinks until done or cancelled, and gives the best game with its report.
    fn run(
        &mut self,
        document: &Document,
        context: &JobContext,
    ) -> Result<(Arc<Game>, SearchReport), SearchError> {
        let cancellation = &context.cancellation;
        let report = |text| context.report(Ok(JobOutput::Progress(text)));
        let from = match document.source() {
            source @ (Source::File(_) | Source::BuiltIn(_) | Source::Generated(_))
                if !document.is_edited() =>
            {
                source.to_string()
            }
            _ => "an unsaved game".to_owned(),
        };
        match self {
            Self::Hunt { scorer, vertices, time, is_from_here } => {
                let mut editable = EditableGame::empty(
                    document.game.objective(),
                    document.game.usual_discount().clone(),
                );
                if *is_from_here {
                    editable = EditableGame::of(&scorer.absorb_start(&document.game));
                } else if matches!(scorer.plan.start, Start::Moves(_)) {
                    scorer.plan.start = Start::First;
                }
                cancellation.set_timer(*time);
                let hunt = Hunt {
                    scorer: scorer.clone(),
                    vertices: *vertices,
                    from: editable,
                    tries: None,
                };
                let Find { best: find, tries, failure } =
                    hunt.run(cancellation, |best, tries| {
                        let counts = [best.score.own].into_iter().chain(best.score.rival);
                        let mut counts =
                            counts.map(|count| format!("{} {}", count.policy, count.iterations));
                        report(format!(": {} ({} tried)", counts.join(", "), grouped(tries)));
                    })?;
                failure.map_or(Ok(()), |message| Err(SearchError::Program(message)))?;
                let from = is_from_here.then_some(from.as_str());
                let search_report =
                    SearchReport::of_hunt(scorer, &find.game, find.score, tries, from);
                Ok((find.game, search_report))
            }
            Self::Shrink { scorer, condition } => {
                let game = scorer.absorb_start(&document.game);
                let condition = scorer.condition(condition.clone(), &game, cancellation)?;
                let holds = |game: &_| scorer.meets(&condition, game, cancellation);
                let shrunk = shrink(&game, &holds, cancellation, &|smaller| {
                    report(format!(": {}", size_of_game(smaller)));
                });
                shrunk
                    .failure
                    .clone()
                    .map_or(Ok(()), |message| Err(SearchError::Program(message)))?;
                let kept = ShrinkCriterion::Condition(&condition);
                let search_report =
                    SearchReport::of_shrinking(scorer, &shrunk, kept, &from, cancellation);
                Ok((shrunk.game, search_report))
            }
        }
    }
}
