//! Passes over long arrays, a stretch at a time on several threads. No result depends on their count.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::error::Result;
use crate::memory::{collected, mapped, populate, with_capacity};
use crate::threads::{Queue, allowed, map_on_threads, run_on_threads, worth};

/// With several, a thread that starts late or is held up leaves the others little to wait for.
pub(crate) const STRETCHES_PER_THREAD: usize = 4;

/// The threads that a plain pass over so many values repays, under this `setting` of the option.
#[inline]
pub(crate) fn threads_for(setting: usize, values: usize) -> usize {
    worth(values / 4, || allowed(setting))
}

/// Cuts `0..len` into `count` stretches of nearly equal lengths.
pub(crate) fn cut(len: usize, count: usize) -> impl ExactSizeIterator<Item = Range<usize>> + Clone {
    let place = move |at: usize| at * (len / count) + at.min(len % count);
    (0..count).map(move |at| place(at)..place(at + 1))
}

/// The stretches of `0..len` for so many threads.
pub(crate) fn stretches(
    threads: usize,
    len: usize,
) -> impl ExactSizeIterator<Item = Range<usize>> + Clone {
    cut(len, STRETCHES_PER_THREAD * (threads - 1) + 1)
}

/// Shows `visit` each stretch of `0..len`, in no fixed order.
#[inline]
pub(crate) fn each_stretch(threads: usize, len: usize, visit: &(dyn Fn(Range<usize>) + Sync)) {
    match threads {
        1 => visit(0..len),
        _ => each(threads, stretches(threads, len), visit),
    }
}

fn each<I>(threads: usize, items: impl Iterator<Item = I> + Send, visit: &(dyn Fn(I) + Sync)) {
    let queue = Queue::new(items);
    let next = || queue.take();
    run_on_threads(threads - 1, 0, &|| std::iter::from_fn(next).for_each(visit));
}

/// The first index below `len` that passes the test.
#[inline]
pub(crate) fn position(
    threads: usize,
    len: usize,
    test: impl Fn(usize) -> bool + Sync,
) -> Option<usize> {
    let first = AtomicUsize::new(len);
    each_stretch(threads, len, &|mut stretch| {
        if stretch.start < first.load(Ordering::Relaxed) {
            first.fetch_min(
                stretch.find(|&at| test(at)).unwrap_or(len),
                Ordering::Relaxed,
            );
        }
    });
    Some(first.into_inner()).filter(|&first| first < len)
}

pub(crate) fn fill<T: Copy + Send + Sync>(threads: usize, items: &mut [T], value: T) {
    let size = items.len().div_ceil(STRETCHES_PER_THREAD * threads).max(1);
    match threads {
        1 => items.fill(value),
        _ => each(threads, items.chunks_mut(size), &|part| part.fill(value)),
    }
}

/// The items that `part` gives for each stretch of `0..len`, one for each index.
#[inline]
pub(crate) fn map<T: Copy + Send, P: ExactSizeIterator<Item = T>>(
    threads: usize,
    len: usize,
    part: impl Fn(Range<usize>) -> P + Sync,
) -> Result<Vec<T>> {
    joined(threads, len, |stretch| stretch.len(), part)
}

/// The same for parts of any length, which `count` must tell.
pub(crate) fn joined<T: Copy + Send, P: Iterator<Item = T>>(
    threads: usize,
    len: usize,
    count: impl Fn(Range<usize>) -> usize,
    part: impl Fn(Range<usize>) -> P + Sync,
) -> Result<Vec<T>> {
    let counts = mapped(stretches(threads, len).map(count))?;
    let total = counts.iter().sum();
    let mut items = with_capacity(total)?;
    let mut room = items.spare_capacity_mut();
    let rooms = (counts.iter()).map(|&count| room.split_off_mut(..count).expect("all fit"));
    let parts = stretches(threads, len).zip(rooms);
    each(threads, parts, &|(stretch, room)| {
        populate(room);
        let slots = room.iter_mut().zip(part(stretch));
        let written = slots.map(|(slot, item)| slot.write(item)).count();
        assert_eq!(written, room.len());
    });
    // SAFETY: the rooms cover the first `total` items, and each has been written in full.
    unsafe { items.set_len(total) };
    Ok(items)
}

/// The same for parts that are short, and of unknown lengths.
pub(crate) fn collect<T: Send, P: Iterator<Item = T>>(
    threads: usize,
    len: usize,
    part: impl Fn(Range<usize>) -> P + Sync,
) -> Result<Vec<T>> {
    let parts = map_on_threads(threads, stretches(threads, len), |it| collected(part(it)))?;
    collected(parts.into_iter().flatten())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_pass_gives_what_one_thread_does() {
        for (threads, len) in [(1, 0), (3, 0), (1, 100), (2, 3), (2, 1001), (7, 1001)] {
            let is_odd = |at: &usize| at % 2 == 1;
            let odd = |stretch: Range<usize>| stretch.filter(is_odd);
            let expected = Vec::from_iter(odd(0..len));
            assert_eq!(collect(threads, len, odd).unwrap(), expected);
            let count = |stretch| odd(stretch).count();
            assert_eq!(joined(threads, len, count, odd).unwrap(), expected);
            let mut all = map(threads, len, |stretch| stretch).unwrap();
            assert!(all.iter().copied().eq(0..len));
            let first = position(threads, len, |at| at >= 500);
            assert_eq!(first, (len > 500).then_some(500));
            fill(threads, &mut all, usize::MAX);
            assert_eq!(all, vec![usize::MAX; len]);
        }
    }
}
