//! A pass over many items, on as many threads as it repays.
//!
//! The items are the same for any count of threads. The caller's thread takes their results and counts
//! their work in order, so the meter's readings and the answer are the same too.

use std::ops::ControlFlow;

use super::abort::Attempt;
use crate::error::Result;
use crate::flow::Meter;
use crate::memory::Grow;
use crate::plan::points as plan;
use crate::threads::{map_on_threads, map_with_scratch};

/// `run` gives an item's result and its work, which is `expected` to be about so much. `scratch` grows
/// to one entry for each thread. Once `take` breaks, later results are dropped and not counted.
pub(super) fn in_batches<S: Default + Send, I: Send, R: Send>(
    (meter, scratch): (&mut Meter, &mut Vec<S>),
    (mut items, mut expected): (impl ExactSizeIterator<Item = I> + Send, usize),
    run: impl Fn(&mut S, I) -> Attempt<(R, usize)> + Sync,
    mut take: impl FnMut(R, &mut Meter) -> Attempt<ControlFlow<()>>,
) -> Attempt<()> {
    while items.len() > 0 {
        let threads = meter.threads_for(expected.saturating_mul(items.len()));
        let count = plan::batch(threads, items.len(), expected);
        while scratch.len() < threads.min(count) {
            scratch.try_push(S::default())?;
        }
        let (scratch, batch) = (
            &mut scratch[..threads.min(count)],
            items.by_ref().take(count),
        );
        let before = meter.work();
        let (side_before, mut sum, mut most) = (meter.side_work, 0, 0);
        for (result, work) in map_with_scratch(scratch, batch, &run)? {
            meter.add(work);
            // No thread need take much more than an even share, or than the largest item.
            (sum, most) = (sum + work, most.max(work));
            meter.side_work = side_before + (sum - most.max(sum / scratch.len())) as u64;
            meter.poll()?;
            if take(result, meter)?.is_break() {
                return Ok(());
            }
        }
        expected = (meter.work() - before) as usize / count;
    }
    Ok(())
}

/// For items that leave their results in place.
pub(super) fn go_on((): (), _: &mut Meter) -> Attempt<ControlFlow<()>> {
    Ok(ControlFlow::Continue(()))
}

/// The results of `work` for the rows and for the columns.
pub(super) fn for_both_sides<R: Send>(
    threads: usize,
    work: impl Fn(usize) -> Result<R> + Sync,
) -> Result<[R; 2]> {
    let both = map_on_threads(threads, 0..2, work)?;
    Ok(both.try_into().ok().expect("each side has a result"))
}
