//! Values that are worked out from a key, and are never handed out for another key.
//!
//! The key names all that the value depends on, such as the run, the step and the vertex. So nobody
//! has to say when a value is stale.

use std::{
    sync::{Arc, Weak},
    time::Duration,
};

use super::{Context, Task, Workers};

/// Work that is done this soon is drawn together with the key that asked for it.
const USUAL_PATIENCE: Duration = Duration::from_millis(6);

/// A value that takes too long to work out between a key and its picture.
pub struct Derived<K, V> {
    latest: Option<(K, V)>,
    working: Option<(K, Task<V>)>,
    patience: Duration,
}

impl<K, V> Default for Derived<K, V> {
    fn default() -> Self {
        Self::with_patience(USUAL_PATIENCE)
    }
}

impl<K, V> Derived<K, V> {
    /// One that waits this long for new work to end, before the screen is drawn without it.
    pub fn with_patience(patience: Duration) -> Self {
        Self { latest: None, working: None, patience }
    }

    /// The latest value with its own key, for a caller who can show that until a newer one comes.
    pub fn latest(&self) -> Option<&(K, V)> {
        self.latest.as_ref()
    }

    /// The key that is being worked on.
    pub fn pending(&self) -> Option<&K> {
        self.working.as_ref().map(|(key, _)| key)
    }

    /// Gives up the work under way, and what it has reported.
    pub fn cancel(&mut self) {
        self.latest.take_if(|_| self.working.is_some());
        self.working = None;
    }
}

impl<K: Clone + PartialEq, V: Send + 'static> Derived<K, V> {
    /// Starts `work`, unless the value for `key` is known or under way. Work for another key is cancelled.
    pub fn ask(
        &mut self,
        workers: &Workers,
        key: K,
        work: impl FnOnce(&Context<V>) -> V + Send + 'static,
    ) {
        self.collect(Duration::ZERO);
        // While any work is under way, the latest value may be only a part of what it reported.
        let is_known = self.working.is_none() && self.get(&key).is_some();
        if !is_known && self.pending() != Some(&key) {
            self.working = Some((key, workers.start(work)));
            self.collect(self.patience);
        }
    }

    /// Takes what the work under way has found, and waits at most `patience` for its end.
    pub fn collect(&mut self, patience: Duration) {
        let Some((key, task)) = &mut self.working else { return };
        if let Some(value) = task.take(patience) {
            self.latest = Some((key.clone(), value));
        }
        self.working.take_if(|(_, task)| task.is_done);
    }

    /// The value for `key`, or as much of it as its work has reported.
    pub fn get(&self, key: &K) -> Option<&V> {
        self.latest.as_ref().filter(|(own, _)| own == key).map(|(_, value)| value)
    }
}

/// A value that is quick enough to work out on the spot, but not at every drawing.
pub struct Memo<K, V>(Option<(K, V)>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(None)
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    /// The value for `key`, from `work` unless it was the last one asked for.
    pub fn get(&mut self, key: K, work: impl FnOnce() -> V) -> &V {
        self.0.take_if(|(own, _)| *own != key);
        &self.0.get_or_insert_with(|| (key, work())).1
    }
}

/// Stands for a shared thing in a key, such as a run. It is equal only for that very thing, and does
/// not keep it alive.
pub struct ById<T>(Weak<T>);

impl<T> ById<T> {
    pub fn of(thing: &Arc<T>) -> Self {
        Self(Arc::downgrade(thing))
    }
}

impl<T> Clone for ById<T> {
    fn clone(&self) -> Self {
        Self(Weak::clone(&self.0))
    }
}

impl<T> PartialEq for ById<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}
