//! The safe kernels, which define what the vector ones must compute.

use crate::flow::Width;

#[inline(always)]
pub(super) fn shift<C: Width>(
    next: &[u32],
    price: &mut [C],
    first: u32,
    count: usize,
    shift: C,
) -> usize {
    let (mut node, mut jumps) = (first as usize, 0);
    price[node] = price[node].wrapping_add(shift);
    for _ in 1..count {
        let following = next[node] as usize;
        jumps += usize::from(following != node + 1);
        node = following;
        price[node] = price[node].wrapping_add(shift);
    }
    jumps
}

#[inline(always)]
pub(super) fn most_negative<C: Width>(
    from: &[u32],
    to: &[u32],
    cost: &[C],
    price: &[C],
) -> Option<usize> {
    let (mut least, mut best) = (C::ZERO, None);
    for (arc, ((&from, &to), cost)) in from.iter().zip(to).zip(cost).enumerate() {
        let reduced_cost = cost
            .wrapping_add(price[to as usize])
            .wrapping_sub(price[from as usize]);
        if reduced_cost < least {
            (least, best) = (reduced_cost, Some(arc));
        }
    }
    best
}
