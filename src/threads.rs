//! Helper threads that end before their call returns.
//!
//! Only the caller's thread holds the meter. So a long pass is cut into batches of a fixed size, and
//! the caller counts and polls between them: it stops at the same point on every run.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{Builder, available_parallelism};

use crate::error::{Error, Result, fail};
use crate::memory::{check_headroom, mapped, with_capacity, with_spare_room};

pub(crate) const MOST_THREADS: usize = 1024;
const STACK_BYTES: usize = 1 << 20;
/// The address space that a thread takes before any work: its stack, and a heap that glibc aligns
/// within twice its 64 MB. It also covers the standard library's allocations, which abort on failure.
const THREAD_BYTES: usize = 130 << 20;
/// The counted work that repays the start of a thread several times over.
const WORK_PER_THREAD: usize = 1 << 18;

/// Whether a thread works for a call from C, which must not print a panic. Helpers inherit it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Phase {
    Outside,
    InCall,
    PanicReported,
}

thread_local! {
    pub(crate) static PHASE: Cell<Phase> = const { Cell::new(Phase::Outside) };
}

pub(crate) fn check_count(threads: usize) -> Result<()> {
    if threads > MOST_THREADS {
        return refuse_count(&threads);
    }
    Ok(())
}

pub(crate) fn refuse_count<T>(threads: &dyn std::fmt::Display) -> Result<T> {
    fail!(
        Argument,
        "the number of threads is {threads}, but must be from 1 to {MOST_THREADS}, or 0 for all cores"
    );
}

/// The threads that a setting of the option allows. For 0, it asks the system, which is slow.
pub(crate) fn allowed(setting: usize) -> usize {
    match setting {
        // The standard library allocates while it reads the process's limits.
        0 if check_headroom().is_err() => 1,
        0 => available_parallelism().map_or(1, |cores| cores.get().min(MOST_THREADS)),
        count => count,
    }
}

/// The threads that so much counted work repays: at least 1, and at most those `allowed`.
#[inline]
pub(crate) fn worth(work: usize, allowed: impl FnOnce() -> usize) -> usize {
    match work / WORK_PER_THREAD {
        0 | 1 => 1,
        most => most.min(allowed()),
    }
}

/// Does `work` on each item, on up to `threads` threads, the caller's included. Gives the results in
/// the order of the items, or the error of the first that fails; some later ones may have been done.
pub(crate) fn map_on_threads<I: Send, R: Send, E: Send + From<Error>>(
    threads: usize,
    items: impl ExactSizeIterator<Item = I> + Send,
    work: impl Fn(I) -> std::result::Result<R, E> + Sync,
) -> std::result::Result<Vec<R>, E> {
    map_with_scratch(&mut vec![(); threads.max(1)], items, |(), item| work(item))
}

/// As `map_on_threads`, with one thread for each entry of `scratch`, which must have one. Timing
/// decides which entry an item meets, so no result may depend on what that held before.
pub(crate) fn map_with_scratch<S: Send, I: Send, R: Send, E: Send + From<Error>>(
    scratch: &mut [S],
    items: impl ExactSizeIterator<Item = I> + Send,
    work: impl Fn(&mut S, I) -> std::result::Result<R, E> + Sync,
) -> std::result::Result<Vec<R>, E> {
    let helpers = scratch.len().min(items.len()).saturating_sub(1);
    let mut results = with_capacity(items.len())?;
    let mut slots = mapped((0..items.len()).map(|_| None))?;
    let (queue, scratch) = (
        Queue::new(items.zip(&mut slots)),
        Queue::new(scratch.iter_mut()),
    );
    run_on_threads(helpers, 0, &|| {
        let own = scratch.take().expect("each thread has scratch");
        while let Some((item, slot)) = queue.take() {
            if slot.insert(work(own, item)).is_err() {
                queue.close();
            }
        }
    });
    drop(queue);
    // Items are taken in order, so all before a failure have been done.
    for result in slots.into_iter().flatten() {
        results.push(result?);
    }
    Ok(results)
}

/// Items that threads take in order. `helgrind.supp` names this type, as Helgrind cannot see its lock.
pub(crate) struct Queue<I>(Mutex<Option<I>>);

impl<I: Iterator> Queue<I> {
    pub fn new(items: I) -> Self {
        Self(Mutex::new(Some(items)))
    }

    #[inline(never)]
    pub fn take(&self) -> Option<I::Item> {
        locked(&self.0).as_mut()?.next()
    }

    #[inline(never)]
    fn close(&self) {
        *locked(&self.0) = None;
    }
}

pub(crate) fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on the calling thread, and on as many of the `helpers` as can start and can each have
/// `bytes` of memory. A panic in any of them goes on from here.
pub(crate) fn run_on_threads(helpers: usize, bytes: usize, work: &(dyn Fn() + Sync)) {
    run_beside(helpers, bytes, work, || ());
}

/// The same, but the calling thread does a job of its `own` first.
pub(crate) fn run_beside<T>(
    mut helpers: usize,
    bytes: usize,
    work: &(dyn Fn() + Sync),
    own: impl FnOnce() -> T,
) -> T {
    let own = || (own(), work()).0;
    let needs = |helpers: usize| {
        (bytes.saturating_add(THREAD_BYTES).saturating_mul(helpers)).saturating_add(bytes)
    };
    while helpers > 0 && std::hint::black_box(with_spare_room::<u8>(needs(helpers))).is_err() {
        helpers -= helpers.div_ceil(4);
    }
    if helpers == 0 {
        return own();
    }
    let phase = PHASE.get();
    let help = move || {
        PHASE.set(phase);
        work();
    };
    // `thread::scope` would leave a handle in the host's thread, which leak checkers report.
    let spawn = |_| {
        // SAFETY: nothing unwinds before each thread is joined below, so `work` outlives it.
        unsafe { Builder::new().stack_size(STACK_BYTES).spawn_unchecked(help) }.ok()
    };
    let Ok(mut threads) = with_capacity(helpers) else {
        return own();
    };
    threads.extend((0..helpers).map_while(spawn));
    let own = catch_unwind(AssertUnwindSafe(own));
    let all = (threads.into_iter()).fold(own, |so_far, thread| thread.join().and(so_far));
    all.unwrap_or_else(|panic| resume_unwind(panic))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn results_and_the_first_error_come_in_the_order_of_the_items() {
        for threads in [1, 2, 7] {
            let squares = map_on_threads(threads, 0..500_u32, |item| Result::Ok(item * item));
            assert!(squares.unwrap().into_iter().eq((0..500).map(|it| it * it)));
            let failed = map_on_threads(threads, 0..500_u32, |item| match item {
                ..123 => Ok(()),
                _ => fail!(Value, "item {item}"),
            });
            let error: Error = failed.unwrap_err();
            assert_eq!(
                (error.kind(), &*error.to_string()),
                (ErrorKind::Value, "item 123")
            );
        }
    }
}
