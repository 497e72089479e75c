//! Texts that change from step to step, kept so that only a change takes room.

use indexmap::IndexSet;
use serde::{Serialize, Serializer};

/// About how many bytes a change takes in the file.
const CHANGE_BYTES: usize = 12;

/// A text over time: each step at which it changes, with its new number in [`Texts`].
/// Before the first change it is empty.
#[derive(Default, Serialize)]
pub struct Track(Vec<(usize, usize)>);

/// Every text of a page, once. The first is the empty one.
pub struct Texts {
    all: IndexSet<String>,
    /// About how much room the texts and all changes take in the file.
    pub bytes: usize,
}

impl Texts {
    pub fn new() -> Self {
        Self { all: IndexSet::from([String::new()]), bytes: 0 }
    }

    /// Notes the track's text at `step`, which is later than all steps noted so far.
    pub fn set(&mut self, track: &mut Track, step: usize, text: String) {
        let length = text.len();
        let (number, is_new) = self.all.insert_full(text);
        self.bytes += if is_new { length } else { 0 };
        if track.0.last().map_or(0, |&(_, last)| last) != number {
            track.0.push((step, number));
            self.bytes += CHANGE_BYTES;
        }
    }

    /// Notes a list of texts, each in a track of its own. The tracks left over become empty.
    pub fn set_all(
        &mut self,
        tracks: &mut Vec<Track>,
        step: usize,
        texts: impl IntoIterator<Item = String>,
    ) {
        let mut texts: Vec<_> = texts.into_iter().collect();
        tracks.resize_with(tracks.len().max(texts.len()), Track::default);
        texts.resize(tracks.len(), String::new());
        tracks.iter_mut().zip(texts).for_each(|(track, text)| self.set(track, step, text));
    }
}

impl Serialize for Texts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(&self.all)
    }
}
