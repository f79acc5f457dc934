//! Helper threads that cost the host nothing: the standard library's abort when memory runs out,
//! read the environment, and leave an allocation and a destructor behind in the calling thread.

/// Runs `work` on the calling thread and on up to `helpers` others, which end before it returns.
/// If the system grants fewer, those do all the work. A panic in any of them goes on from here.
#[cfg(unix)]
pub(super) fn run_on_threads(helpers: usize, work: &(dyn Fn() + Sync)) {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    use std::ptr::{null, null_mut};
    use std::sync::{Mutex, PoisonError};

    extern "C" fn start(task: *mut libc::c_void) -> *mut libc::c_void {
        // SAFETY: this is `task` below, which outlives the thread.
        unsafe { (*task.cast::<&(dyn Fn() + Sync)>())() };
        null_mut()
    }

    let panic = Mutex::new(None);
    let task: &(dyn Fn() + Sync) = &|| {
        if let Err(payload) = catch_unwind(AssertUnwindSafe(work)) {
            *panic.lock().unwrap_or_else(PoisonError::into_inner) = Some(payload);
        }
    };
    let mut threads = crate::memory::with_capacity(helpers).unwrap_or_default();
    while threads.len() < helpers.min(threads.capacity()) {
        let mut thread = std::mem::MaybeUninit::uninit();
        let argument = (&raw const task).cast_mut().cast();
        // SAFETY: `task` is Sync and never unwinds, and each thread is joined below.
        unsafe {
            if libc::pthread_create(thread.as_mut_ptr(), null(), start, argument) != 0 {
                break;
            }
            threads.push(thread.assume_init());
        }
    }
    task();
    for thread in threads {
        // SAFETY: it was started above, and is joined once.
        unsafe { libc::pthread_join(thread, null_mut()) };
    }
    if let Some(payload) = panic.into_inner().unwrap_or_else(PoisonError::into_inner) {
        resume_unwind(payload);
    }
}

#[cfg(not(unix))]
pub(super) fn run_on_threads(helpers: usize, work: &(dyn Fn() + Sync)) {
    std::thread::scope(|scope| {
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, work).ok();
        (0..helpers).map_while(spawn).for_each(drop);
        work();
    });
}
