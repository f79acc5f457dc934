//! Prices that make the reduced costs small, called heights here. They change no optimal flow.
//!
//! Growing them node by node finds them exactly where each arc has an opposite one of the same cost.
//! Elsewhere it drifts, and leaves steps where its fronts meet. Smoothing leaves no steps, but is slow
//! to reach far. So both are tried, and a sample of the costs decides.

use super::fixing::Fixing;
use super::search::{Link, hubs};
use super::view::View;
use crate::adjacency::Lists;
use crate::error::Result;
use crate::flow::{Meter, spread};
use crate::memory::{copied, filled, mapped};

/// Heights are looked for if this share of the costs is negative or has a constant, and kept if they
/// save these bits.
const LEAST_SHARE: f64 = 0.25;
const SAVED_BITS: f64 = 2.0;
/// Smoothing and correcting labels may each take this many scans of each node.
const SCANS: usize = 6;

/// The size of the open arcs' reduced costs, in a sample.
#[derive(Clone, Copy)]
struct Costs {
    /// The mean bits of a cost, which heights at most nodes raise; and the bits of the mean cost,
    /// which great heights at a few raise.
    bits: [f64; 2],
    /// The negative ones' share of the count, and of the sum.
    negative: [f64; 2],
}

impl Costs {
    fn under(height: &[i64], view: &View, fixing: &Fixing) -> Self {
        let bits = |size: u64| f64::from(u64::BITS - size.leading_zeros());
        let (mut all, mut negative, mut all_bits) = ([0.0; 2], [0.0; 2], 0.0);
        for arc in spread(view.model.arcs(), 512) {
            let ends = view.ends(arc);
            if fixing.flow(view, arc, ends).is_none() {
                let [start, end] = ends.map(|node| height.get(node as usize).copied().unwrap_or(0));
                let cost = view.cost.at(arc) + end - start;
                for (at, amount) in [1.0, cost.abs() as f64].into_iter().enumerate() {
                    all[at] += amount;
                    negative[at] += if cost < 0 { amount } else { 0.0 };
                }
                all_bits += bits(cost.unsigned_abs());
            }
        }
        let all = all.map(|sum: f64| sum.max(1.0));
        // A double's bits rise with its logarithm, alike on every processor.
        let logarithm = (1.0 + all[1] / all[0]).to_bits() as f64 / (1u64 << 52) as f64;
        Self {
            bits: [all_bits / all[0], logarithm],
            negative: [0, 1].map(|at| negative[at] / all[at]),
        }
    }

    /// Whether `other` saves these bits by a measure by which many of these are negative.
    fn exceeds(self, other: Self, bits: f64) -> bool {
        (0..2).any(|at| self.negative[at] >= LEAST_SHARE && other.bits[at] + bits <= self.bits[at])
    }
}

pub(super) fn are_likely(view: &View, fixing: &Fixing) -> bool {
    let negative = Costs::under(&[], view, fixing).negative;
    negative.iter().any(|&share| share >= LEAST_SHARE)
}

/// Heights that take a common constant out of the arcs from nodes that only send, or else out of those
/// into nodes that only take. No cost is negative there, so `are_likely` does not see it.
pub(super) fn of_constant(view: &View, fixing: &Fixing, meter: &mut Meter) -> Result<Vec<i64>> {
    for side in 0..2 {
        let is_terminal = |node: usize| fixing.stars[node].degrees[1 - side] == 0;
        let cost = |arc: usize| {
            let ends = view.ends(arc);
            let is_open = || fixing.flow(view, arc, ends).is_none();
            (is_terminal(ends[side] as usize) && is_open()).then(|| view.cost.at(arc))
        };
        let (arcs, sample) = (view.model.arcs(), 128);
        let (count, least, most) = (spread(arcs, sample).filter_map(cost))
            .fold((0, i64::MAX, 0), |(count, least, most), cost| {
                (count + 1, least.min(cost), most.max(cost))
            });
        let saves_bits = || least < most && most - least <= most >> SAVED_BITS as u32;
        if f64::from(count) >= LEAST_SHARE * sample as f64 && saves_bits() {
            meter.add(arcs);
            let constant = (0..arcs).filter_map(cost).fold(least, i64::min);
            if constant > least / 2 {
                let height = [constant, -constant][side];
                return mapped((0..view.nodes()).map(|node| height * i64::from(is_terminal(node))));
            }
        }
    }
    Ok(Vec::new())
}

/// By node, or none if they gain too little.
pub(super) fn find(
    view: &View,
    fixing: &Fixing,
    (links, order): (&Lists<Link>, &[u32]),
    meter: &mut Meter,
) -> Result<Vec<i64>> {
    let judged = |height: Vec<i64>| (Costs::under(&height, view, fixing), height);
    let (given, pass) = (Costs::under(&[], view, fixing), view.model.arcs());
    let is_hub = hubs(view, links)?;
    let graph = Graph {
        view,
        links,
        order,
        is_hub,
    };
    let mut best = judged(graph.grown()?);
    meter.add(2 * pass);
    if !given.exceeds(best.0, SAVED_BITS / 2.0) {
        return Ok(Vec::new());
    }
    meter.add(SCANS * pass);
    for start in [copied(&best.1)?, graph.smoothed()?] {
        let next = judged(graph.corrected(start, meter)?);
        if next.0.bits[1] < best.0.bits[1] {
            best = next;
        }
    }
    Ok(if given.exceeds(best.0, SAVED_BITS) {
        best.1
    } else {
        Vec::new()
    })
}

/// A hub's arcs carry data of each node's own, such as its supply or its value in a fit. So they count
/// only where a node has no others.
struct Graph<'a> {
    view: &'a View<'a>,
    links: &'a Lists<Link>,
    order: &'a [u32],
    is_hub: Vec<bool>,
}

const UNSET: i64 = i64::MIN;

impl Graph<'_> {
    /// How far the node must lie above the link's other end for its arc to cost nothing.
    fn gap(&self, [_, arc]: Link) -> i64 {
        let cost = self.view.cost.at(arc as usize / 2);
        if arc % 2 == 0 { cost } else { -cost }
    }

    /// Midway between the least and the greatest height at which no arc to a set node is negative.
    fn midway(&self, node: usize, height: &[i64]) -> i64 {
        // By whether the other end is a hub.
        let mut ranges = [[i64::MIN, i64::MAX]; 2];
        for &link in self
            .links
            .of(node)
            .iter()
            .filter(|link| height[link[0] as usize] != UNSET)
        {
            let [least, most] = &mut ranges[usize::from(self.is_hub[link[0] as usize])];
            match (link[1] % 2, height[link[0] as usize] + self.gap(link)) {
                (0, tight) => *most = tight.min(*most),
                (_, tight) => *least = tight.max(*least),
            }
        }
        match ranges[usize::from(ranges[0] == [i64::MIN, i64::MAX])] {
            [i64::MIN, i64::MAX] => 0,
            [i64::MIN, only] | [only, i64::MAX] => only,
            [least, most] => (least + most) >> 1,
        }
    }

    /// Heights that give the same reduced costs whatever heights the costs had before.
    fn grown(&self) -> Result<Vec<i64>> {
        let mut height = filled(self.view.nodes(), UNSET)?;
        for (at, node) in self.order.iter().map(|&node| node as usize).enumerate() {
            if let Some(&later) = self.order.get(at + 8) {
                self.links.prefetch(later as usize);
            }
            height[node] = self.midway(node, &height);
            // Parts that meet only at a hub are set against each other through it.
            for &link in self.links.of(node) {
                if self.is_hub[link[0] as usize] && height[link[0] as usize] == UNSET {
                    height[link[0] as usize] = height[node] - self.gap(link);
                }
            }
        }
        (height.iter_mut().filter(|height| **height == UNSET)).for_each(|height| *height = 0);
        Ok(height)
    }

    /// Gauss-Seidel sweeps from zero towards the least sum of squared reduced costs.
    fn smoothed(&self) -> Result<Vec<i64>> {
        let mut height = filled(self.view.nodes(), 0)?;
        for node in (0..SCANS)
            .flat_map(|_| self.order)
            .map(|&node| node as usize)
        {
            let (mut sum, mut count) = (0.0, 0);
            for &link in self
                .links
                .of(node)
                .iter()
                .filter(|link| !self.is_hub[link[0] as usize])
            {
                sum += (height[link[0] as usize] + self.gap(link)) as f64;
                count += 1;
            }
            height[node] = (sum / f64::from(count.max(1))) as i64;
        }
        Ok(height)
    }

    /// Lowers heights until few arcs cost less than nothing, by a few rounds of label correcting.
    fn corrected(&self, mut height: Vec<i64>, meter: &mut Meter) -> Result<Vec<i64>> {
        let mut is_open = filled(self.view.nodes(), true)?;
        let (order, hubs) = (self.order).split_at(
            self.order
                .partition_point(|&node| !self.is_hub[node as usize]),
        );
        let (mut scans, floor) = (0, -(1 << 58));
        for round in 0..8 * SCANS {
            let before = scans;
            for at in 0..order.len() {
                let node = order[[at, order.len() - 1 - at][round % 2]] as usize;
                if !std::mem::take(&mut is_open[node]) {
                    continue;
                }
                scans += 1;
                meter.add(self.links.of(node).len());
                for &link in self.links.of(node).iter().filter(|link| link[1] % 2 == 1) {
                    let (other, offer) =
                        (link[0] as usize, (height[node] - self.gap(link)).max(floor));
                    if offer < height[other] {
                        (height[other], is_open[other]) = (offer, true);
                    }
                }
            }
            if scans == before || scans > SCANS * order.len() {
                break;
            }
        }
        for hub in hubs.iter().map(|&hub| hub as usize) {
            height[hub] = self.midway(hub, &height);
        }
        Ok(height)
    }
}
