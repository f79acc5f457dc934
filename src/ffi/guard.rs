//! Turns results and panics into statuses.

use std::any::Any;
use std::fmt;
use std::panic::{AssertUnwindSafe, PanicHookInfo, catch_unwind, set_hook, take_hook};
use std::sync::{Once, OnceLock};

use super::last_error::report;
use super::status::{NSX_ERROR_INTERNAL, NSX_OK, error_status};
use crate::error::{Error, Result};
use crate::outcome::Outcome;
use crate::threads::{PHASE, Phase};

/// What the body of a call may return.
pub(super) trait Status {
    /// The status for C. An error's words become the last error.
    fn status(self) -> i32;
}

impl Status for () {
    fn status(self) -> i32 {
        NSX_OK
    }
}

impl Status for i32 {
    fn status(self) -> i32 {
        self
    }
}

impl Status for Outcome {
    #[inline]
    fn status(self) -> i32 {
        match self {
            Self::Optimal => NSX_OK,
            Self::Infeasible | Self::Unbounded => {
                report(self.code(), format_args!("the problem is {}", self.name()))
            }
            _ => report(
                self.code(),
                format_args!("the solve was stopped: {}", self.name()),
            ),
        }
    }
}

impl<S: Status> Status for Result<S> {
    #[inline]
    fn status(self) -> i32 {
        self.map_or_else(report_error, S::status)
    }
}

#[cold]
#[inline(never)]
fn report_error(error: Error) -> i32 {
    report(error_status(error.kind()), format_args!("{error}"))
}

/// Runs the body of a call. A panic becomes `NSX_ERROR_INTERNAL`.
pub(super) fn guard<S: Status>(mut body: impl FnMut() -> Result<S>) -> i32 {
    // Not generic, or it would be compiled again for each of several hundred exports.
    #[inline(never)]
    fn run(body: &mut dyn FnMut() -> i32) -> i32 {
        catch_panic(body)
    }
    run(&mut || body().status())
}

#[inline]
pub(super) fn catch_panic(body: impl FnOnce() -> i32) -> i32 {
    let outer = PHASE.replace(Phase::InCall);
    let status = catch_unwind(AssertUnwindSafe(|| {
        static HOOK: Once = Once::new();
        HOOK.call_once(catch_panic_messages);
        body()
    }));
    let phase = PHASE.replace(outer);
    status.unwrap_or_else(|payload| report_panic(phase, payload))
}

/// Rust would print a panic. Inside a call it goes to the last error instead; a Rust host's own
/// panics still reach its hook.
#[cold]
fn catch_panic_messages() {
    type Hook = Box<dyn Fn(&PanicHookInfo<'_>) + Send + Sync>;
    // In a static, so that the new hook has no size and needs no allocation.
    static HOSTS: OnceLock<Hook> = OnceLock::new();
    if cfg!(fuzzing) || std::thread::panicking() {
        return;
    }
    let _ = HOSTS.set(take_hook());
    set_hook(Box::new(|panic| match (PHASE.get(), panic.location()) {
        (Phase::InCall, Some(place)) => {
            report_bug(format_args!("{}, at {place}", words_of(panic.payload())));
            PHASE.set(Phase::PanicReported);
        }
        _ => HOSTS.get().map_or((), |hook| hook(panic)),
    }));
}

#[cold]
fn report_panic(phase: Phase, payload: Box<dyn Any + Send>) -> i32 {
    if phase != Phase::PanicReported {
        report_bug(format_args!("{}", words_of(&*payload)));
    }
    NSX_ERROR_INTERNAL
}

fn words_of(payload: &dyn Any) -> &str {
    (payload.downcast_ref::<&str>().copied())
        .or_else(|| payload.downcast_ref::<String>().map(String::as_str))
        .unwrap_or("no details")
}

fn report_bug(words: fmt::Arguments<'_>) {
    report(
        NSX_ERROR_INTERNAL,
        format_args!("a bug in netsimplex: {words}"),
    );
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, Ordering};

    use super::*;
    use crate::threads::run_on_threads;

    #[test]
    fn a_panic_on_another_thread_is_a_status_and_is_not_printed() {
        let (caller, is_caught) = (std::thread::current().id(), AtomicBool::new(false));
        let status = guard(|| {
            run_on_threads(1, 0, &|| {
                if std::thread::current().id() != caller {
                    is_caught.store(PHASE.get() == Phase::InCall, Ordering::Relaxed);
                    panic!("on purpose");
                }
            });
            Ok(())
        });
        // SAFETY: the text lasts until this thread's next call.
        let words = unsafe { std::ffi::CStr::from_ptr(crate::ffi::nsx_last_error()) };
        assert_eq!(status, NSX_ERROR_INTERNAL);
        assert_eq!(words, c"a bug in netsimplex: on purpose");
        assert!(is_caught.into_inner());
    }
}
