//! A breadth-first search of the open arcs, for an order in which neighbours lie close together.

use super::fixing::Fixing;
use super::view::View;
use crate::adjacency::Lists;
use crate::error::Result;
use crate::flow::spread;
use crate::memory::{copied, mapped, with_capacity};

/// An open arc as one of its ends sees it: the other end, and the arc with a bit for coming in.
pub(super) type Link = [u32; 2];

pub(super) fn links(view: &View, fixing: &Fixing) -> Result<Lists<Link>> {
    let open = view
        .listed()
        .filter(|&(arc, ends)| fixing.flow(view, arc, ends).is_none());
    let at_ends = |(arc, [start, end]): (usize, [u32; 2])| {
        [
            (start as usize, [end, 2 * arc as u32]),
            (end as usize, [start, 2 * arc as u32 + 1]),
        ]
    };
    let counts = fixing
        .stars
        .iter()
        .map(|star| star.degrees[0] + star.degrees[1]);
    Lists::with_lengths(counts, open.flat_map(at_ends))
}

/// All nodes are a hub's neighbours, so it says nothing of where they lie.
pub(super) fn hubs(view: &View, links: &Lists<Link>) -> Result<Vec<bool>> {
    let least = 64 + 4 * view.model.arcs().isqrt();
    mapped((0..view.nodes()).map(|node| links.of(node).len() >= least))
}

/// The nodes that are in use, with neighbours close together and hubs last.
pub(super) fn breadth_first(view: &View, links: &Lists<Link>) -> Result<Vec<u32>> {
    let (is_hub, mut next) = (hubs(view, links)?, 0);
    let (mut order, mut is_seen) = (with_capacity(view.nodes())?, copied(&is_hub)?);
    for root in (0..view.nodes()).filter(|&node| !links.of(node).is_empty()) {
        if !std::mem::replace(&mut is_seen[root], true) {
            order.push(root as u32);
        }
        while let Some(&node) = order.get(next) {
            next += 1;
            if let Some(&later) = order.get(next + 8) {
                links.prefetch(later as usize);
            }
            for &[other, _] in links.of(node as usize) {
                if !std::mem::replace(&mut is_seen[other as usize], true) {
                    order.push(other);
                }
            }
        }
    }
    order.extend((0..view.nodes() as u32).filter(|&node| is_hub[node as usize]));
    Ok(order)
}

/// Whether arcs that are listed one after the other lie anywhere in the network.
pub(super) fn is_scattered(view: &View) -> bool {
    let near = view.nodes() as u32 / 64;
    let is_jump = |&arc: &usize| {
        let (own, next) = (view.ends(arc), view.ends(arc + 1));
        own.iter()
            .all(|&node| next.iter().all(|&other| node.abs_diff(other) > near))
            && own[0].abs_diff(own[1]) > near
    };
    spread(view.model.arcs() - 1, 128).filter(is_jump).count() > 64
}
