//! Which items a sample takes.

/// Up to `count` numbers below `len`, by a golden-ratio stride that falls into step with no pattern.
pub(crate) fn spread(len: usize, count: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
    (0..len.min(count) as u32)
        .map(move |at| ((u64::from(at.wrapping_mul(0x9e37_79b9)) * len as u64) >> 32) as usize)
}
