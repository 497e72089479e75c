//! The games of a batch.

use super::Arguments;
use crate::{
    cli::output::note_error,
    format::{ReadError, Source},
    game::generate::expand_sizes,
};

/// The games that the arguments name, with ranges spelt out, and whether each range is of use.
///
/// A range that is wrong at every size gets one message and no games.
pub fn expand(arguments: &Arguments) -> anyhow::Result<(Vec<Source>, bool)> {
    let mut games = Vec::new();
    let mut are_all_usable = true;
    for game in &arguments.games {
        let sizes = match Source::of(game) {
            Source::Generated(spec) => {
                expand_sizes(&spec)?.into_iter().map(Source::Generated).collect()
            }
            source => vec![source],
        };
        if let Some(error) = common_error(arguments, &sizes) {
            let range = Source::of(game).short_name();
            note_error(&anyhow::Error::new(error).context(format!("no size of {range} works")));
            are_all_usable = false;
        } else {
            games.extend(sizes);
        }
    }
    Ok((games, are_all_usable))
}

/// The first size's error, if there are several sizes and none can be generated.
fn common_error(arguments: &Arguments, sizes: &[Source]) -> Option<ReadError> {
    let [first, others @ ..] = sizes else { return None };
    // A user's program may be slow to fail, and each size should have its own message.
    if first.family().is_some() {
        return None;
    }
    let error = |size: &Source| size.load(&arguments.run.game.read_options()).err();
    let first = Some(first).filter(|_| !others.is_empty()).and_then(error)?;
    others.iter().all(|size| error(size).is_some()).then_some(first)
}
