//! Allocation that fails with an error. `vec!`, `push`, `clone` and `format!` abort instead.

use std::collections::TryReserveError;
use std::mem::MaybeUninit;

use crate::error::Result;

/// An empty vector with room for `capacity` items. A long one gets a little more, which takes no
/// memory until it is used, so that the first arcs added to a network do not move its arrays.
pub(crate) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let spare = if capacity < 1 << 14 { 0 } else { capacity / 64 };
    let mut items = Vec::new();
    items.try_reserve_exact(capacity.saturating_add(spare))?;
    advise(
        items.as_ptr() as usize,
        items.capacity() * size_of::<T>(),
        Advice::HugePages,
    );
    Ok(items)
}

/// Room for at most this many items, of which few may come. Only those take memory, whereas a
/// vector that grows leaves holes, and a huge page is taken whole.
pub(crate) fn with_spare_room<T>(most: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(most)?;
    Ok(items)
}

/// As `with_capacity`, for a caller that writes all `len` items at once.
fn about_to_fill<T>(len: usize) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    populate(&items.spare_capacity_mut()[..len]);
    Ok(items)
}

/// Fetches the pages of a room that is about to be written in full.
#[inline]
pub(crate) fn populate<T>(room: &[MaybeUninit<T>]) {
    if size_of_val(room) >= 1 << 17 {
        advise(room.as_ptr() as usize, size_of_val(room), Advice::Populate);
    }
}

/// `len` copies of `value`.
pub(crate) fn filled<T: Copy>(len: usize, value: T) -> Result<Vec<T>> {
    let mut items = about_to_fill(len)?;
    items.resize(len, value);
    Ok(items)
}

pub(crate) fn copied<T: Copy>(source: &[T]) -> Result<Vec<T>> {
    let mut items = about_to_fill(source.len())?;
    items.extend_from_slice(source);
    Ok(items)
}

/// Collects an iterator of known length.
#[inline]
pub(crate) fn mapped<T>(source: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut items = about_to_fill(source.len())?;
    items.extend(source);
    Ok(items)
}

/// Collects an iterator of unknown length.
pub(crate) fn collected<T>(source: impl Iterator<Item = T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    for item in source {
        items.try_push(item)?;
    }
    Ok(items)
}

/// A value on the heap. Large ones that are seldom there would slow every move of their owner.
pub(crate) struct Boxed<T>(Box<[T; 1]>);

impl<T> Boxed<T> {
    pub fn new(value: T) -> Result<Self> {
        let mut room = with_spare_room(1)?;
        room.push(value);
        Ok(Self(room.try_into().ok().expect("it holds one")))
    }

    pub fn into_inner(self) -> T {
        let [value] = *self.0;
        value
    }
}

impl<T> std::ops::Deref for Boxed<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        &self.0[0]
    }
}

impl<T> std::ops::DerefMut for Boxed<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0[0]
    }
}

/// The value in a place, which is first filled with the default if it is empty.
pub(crate) fn or_default<T: Default>(place: &mut Option<Boxed<T>>) -> Result<&mut T> {
    Ok(match place {
        Some(value) => value,
        none => none.insert(Boxed::new(T::default())?),
    })
}

/// The small buffers of other libraries abort if they cannot be allocated. Asking for
/// more than they take, just before, turns a real shortage into an error.
pub(crate) fn check_headroom() -> Result<()> {
    std::hint::black_box(with_capacity::<u8>(1 << 20)?);
    Ok(())
}

/// Amortised growth of a vector.
pub(crate) trait Grow<T> {
    fn try_push(&mut self, item: T) -> Result<()>;
    /// Pads with `value` up to `len` items; never shrinks.
    fn try_pad(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Copy;
}

impl<T> Grow<T> for Vec<T> {
    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<()> {
        if self.len() == self.capacity() {
            grow(self)?;
        }
        self.push(item);
        Ok(())
    }

    #[inline]
    fn try_pad(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Copy,
    {
        if len > self.len() {
            self.try_reserve(len - self.len())?;
            self.resize(len, value);
        }
        Ok(())
    }
}

#[cold]
#[inline(never)]
fn grow<T>(items: &mut Vec<T>) -> std::result::Result<(), TryReserveError> {
    items.try_reserve(1)
}

#[derive(Clone, Copy)]
enum Advice {
    /// Huge pages spare page faults and TLB misses on arrays that are read at random.
    HugePages,
    /// One call for all pages costs far less than a fault on each.
    Populate,
}

/// Advises on the whole pages within an allocation. A kernel that does not know the advice ignores it.
#[cfg(target_os = "linux")]
#[inline(never)]
fn advise(begin: usize, bytes: usize, advice: Advice) {
    const POPULATE_WRITE: libc::c_int = 23;
    let (page, code) = match advice {
        Advice::HugePages => (2 << 20, libc::MADV_HUGEPAGE),
        Advice::Populate => (4 << 10, POPULATE_WRITE),
    };
    let (first, last) = (begin.next_multiple_of(page), (begin + bytes) / page * page);
    if first < last {
        // SAFETY: the range lies inside the caller's allocation, and the advice changes no byte.
        unsafe { libc::madvise(first as *mut libc::c_void, last - first, code) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise(_: usize, _: usize, _: Advice) {}

/// Hints that an item, if there is one, will soon be read.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing and cannot fault.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
}
