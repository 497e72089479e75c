//! Lets a long command stop early and still give what it has, and ends users' programs on any signal.

use std::{io, time::Duration};

use signal_hook::consts::TERM_SIGNALS;

use crate::cancellation::Cancellation;

/// A cancellation that any terminating signal sets. A further Ctrl-C ends the process, if it comes
/// at least `patience` after the first.
pub fn cancel_on_signals(patience: Duration) -> io::Result<Cancellation> {
    watch(ending_signals(), patience)
}

/// Has every signal that ends the process stop the users' programs first.
pub fn stop_programs_on_signals() -> io::Result<()> {
    watch(Vec::new(), Duration::ZERO).map(drop)
}

/// The signals that end a process. Under `nohup`, the loss of the terminal is none of them.
fn ending_signals() -> Vec<i32> {
    #[cfg(unix)]
    let hang_up = Some(signal_hook::consts::SIGHUP).filter(|&signal| !is_ignored(signal));
    #[cfg(not(unix))]
    let hang_up = None;
    TERM_SIGNALS.iter().copied().chain(hang_up).collect()
}

/// Starts the thread that answers signals. The `cancelling` ones set the cancellation.
#[cfg(unix)]
fn watch(cancelling: Vec<i32>, patience: Duration) -> io::Result<Cancellation> {
    use signal_hook::consts::SIGINT;

    let ending = ending_signals().into_iter();
    let watched = ending.filter(|signal| cancelling.contains(signal) || !is_ignored(*signal));
    let mut signals = signal_hook::iterator::Signals::new(watched)?;
    let cancellation = Cancellation::default();
    let shared = cancellation.clone();
    std::thread::Builder::new().spawn(move || {
        let mut interrupted_at: Option<std::time::Instant> = None;
        for signal in &mut signals {
            let is_second =
                signal == SIGINT && interrupted_at.is_some_and(|first| first.elapsed() >= patience);
            if signal == SIGINT {
                interrupted_at.get_or_insert_with(std::time::Instant::now);
            }
            if cancelling.contains(&signal) && !is_second {
                shared.set(true);
            } else {
                drop(crate::experiment::program::end_by_signal(signal));
            }
        }
    })?;
    Ok(cancellation)
}

/// Has the `cancelling` signals set the cancellation. The others get no handler, which would keep
/// them from ending the process.
#[cfg(not(unix))]
fn watch(cancelling: Vec<i32>, _patience: Duration) -> io::Result<Cancellation> {
    let flag = std::sync::Arc::<std::sync::atomic::AtomicBool>::default();
    for signal in cancelling {
        signal_hook::flag::register_conditional_default(signal, flag.clone())?;
        signal_hook::flag::register(signal, flag.clone())?;
    }
    Ok(flag.into())
}

/// Whether the process was started with this signal ignored, as by `nohup`.
#[cfg(unix)]
#[expect(unsafe_code, reason = "signal-hook cannot tell a signal's action")]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and without a new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}
