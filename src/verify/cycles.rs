//! The search for a cycle that improves a flow: Bellman-Ford with Tarjan's subtree disassembly.
//!
//! Lengths are integers wide enough for the data, so that a cost of 1e32 on the way to a cycle
//! cannot hide it.

use std::collections::VecDeque;
use std::fmt;
use std::ops::{Add, Shl, Shr};

use bnum::BInt;

use super::residual::{NONE, Residual, Step};
use super::tolerance::CostTolerance;
use super::{Objection, object};
use crate::error::Result;
use crate::memory::{Grow, filled, mapped};

/// The bits that a path through every node adds to those of one length, with a sign.
const PATH_BITS: i32 = 30;
/// The bits kept of the smallest length; what is cut off is far below its tolerance.
const KEPT_BITS: i32 = 44;
const MANTISSA_BITS: i32 = 53;

trait Length:
    Copy + Ord + From<i64> + Add<Output = Self> + Shl<u32, Output = Self> + Shr<u32, Output = Self>
{
}

impl Length for i128 {}
impl<const DIGITS: usize> Length for BInt<DIGITS> {}

pub(super) fn check(residual: &Residual<'_>, costs: CostTolerance) -> Result<Objection> {
    let cycle = if costs.exact {
        find_cycle(residual, |step| {
            let cost = step.arc.map(|arc| residual.model.cost(arc as usize));
            let cost = i128::from(cost.and_then(|cost| cost.to_i64()).unwrap_or(0));
            if residual.pays_cost(step) {
                cost
            } else {
                -cost
            }
        })?
    } else {
        find_real_cycle(residual, costs)?
    };
    match cycle {
        Some(steps) => object!("the flow improves {}", Route(residual, &steps)),
        None => Ok(None),
    }
}

fn find_real_cycle(residual: &Residual<'_>, costs: CostTolerance) -> Result<Option<Vec<Step>>> {
    // Each step is taken at the worst that its cost's tolerance allows.
    let length = |step: Step| {
        let cost = residual.model.cost(step.arc? as usize);
        let sign = if residual.pays_cost(step) { 1.0 } else { -1.0 };
        split((sign * cost.to_f64() + costs.slack(cost)).min(f64::MAX))
    };
    let exponents = residual.steps.iter().filter_map(|&step| length(step));
    let (least, greatest) = exponents
        .fold((i32::MAX, i32::MIN), |(least, greatest), (_, power)| {
            (least.min(power), greatest.max(power))
        });
    if least > greatest {
        return Ok(None);
    }
    let unit = least + MANTISSA_BITS - KEPT_BITS;
    match greatest - least + KEPT_BITS + PATH_BITS {
        ..=128 => find_cycle(residual, |step| in_units::<i128>(length(step), unit)),
        129..=320 => find_cycle(residual, |step| in_units::<BInt<5>>(length(step), unit)),
        _ => find_cycle(residual, |step| in_units::<BInt<35>>(length(step), unit)),
    }
}

/// A non-zero double as a mantissa of exactly 53 bits and a power of two.
fn split(real: f64) -> Option<(i64, i32)> {
    let field = (real.to_bits() >> 52 & 0x7ff) as i32;
    let mantissa = (real.to_bits() & ((1 << 52) - 1) | u64::from(field > 0) << 52) as i64;
    let spare = mantissa.leading_zeros() as i32 - (64 - MANTISSA_BITS);
    let sign = if real < 0.0 { -1 } else { 1 };
    (mantissa != 0).then(|| (sign * (mantissa << spare), field.max(1) - 1075 - spare))
}

fn in_units<L: Length>(length: Option<(i64, i32)>, unit: i32) -> L {
    match length {
        None => L::from(0),
        Some((mantissa, power)) if power >= unit => L::from(mantissa) << power.abs_diff(unit),
        Some((mantissa, power)) => L::from(mantissa) >> power.abs_diff(unit),
    }
}

/// The tree of best paths so far, as a ring in preorder through a root above all places.
struct PathTree {
    next: Vec<u32>,
    previous: Vec<u32>,
    /// `NONE` for a place that is out of the tree, as its label is about to fall.
    depth: Vec<u32>,
}

impl PathTree {
    fn star(places: usize) -> Result<Self> {
        let ring = places as u32 + 1;
        Ok(Self {
            next: mapped((0..ring).map(|place| (place + 1) % ring))?,
            previous: mapped((0..ring).map(|place| (place + ring - 1) % ring))?,
            depth: mapped((0..ring).map(|place| u32::from(place + 1 < ring)))?,
        })
    }

    fn link(&mut self, first: usize, second: usize) {
        self.next[first] = second as u32;
        self.previous[second] = first as u32;
    }

    /// Hangs `place` below `parent` and drops its subtree. False if that holds `parent`.
    fn rehang(&mut self, place: usize, parent: usize) -> bool {
        let depth = self.depth[place];
        if depth != NONE {
            let mut member = place;
            while member == place || self.depth[member] > depth {
                if member == parent {
                    return false;
                }
                self.depth[member] = NONE;
                member = self.next[member] as usize;
            }
            self.link(self.previous[place] as usize, member);
        }
        self.link(place, self.next[parent] as usize);
        self.link(parent, place);
        self.depth[place] = self.depth[parent] + 1;
        true
    }
}

fn find_cycle<L: Length>(
    residual: &Residual<'_>,
    length: impl Fn(Step) -> L,
) -> Result<Option<Vec<Step>>> {
    let (places, exits) = (residual.places(), residual.exits()?);
    let mut label = filled(places, L::from(0))?;
    let mut reached_by = filled(places, NONE)?;
    let mut tree = PathTree::star(places)?;
    let mut queued = filled(places, true)?;
    // No place is queued twice, so the queue never grows.
    let mut queue = VecDeque::from(mapped(0..places as u32)?);
    while let Some(from) = queue.pop_front().map(|place| place as usize) {
        queued[from] = false;
        if tree.depth[from] == NONE {
            continue;
        }
        for index in exits.of(from) {
            let step = residual.steps[index];
            let (to, offer) = (step.to as usize, label[from] + length(step));
            if offer >= label[to] {
                continue;
            }
            reached_by[to] = index as u32;
            if !tree.rehang(to, from) {
                return trace(residual, &reached_by, to).map(Some);
            }
            label[to] = offer;
            if !std::mem::replace(&mut queued[to], true) {
                queue.push_back(step.to);
            }
        }
    }
    Ok(None)
}

fn trace(residual: &Residual<'_>, reached_by: &[u32], first: usize) -> Result<Vec<Step>> {
    let (mut cycle, mut place) = (Vec::new(), first);
    while cycle.is_empty() || place != first {
        let step = residual.steps[reached_by[place] as usize];
        cycle.try_push(step)?;
        place = step.from as usize;
    }
    cycle.reverse();
    Ok(cycle)
}

/// A cycle in words. One through a hub is a path between two nodes.
struct Route<'a>(&'a Residual<'a>, &'a [Step]);

impl fmt::Display for Route<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 12;
        let Self(Residual { model, .. }, steps) = *self;
        let is_hub = |place: u32| place as usize >= model.nodes();
        let from_hub = steps.iter().position(|step| is_hub(step.from));
        match from_hub.zip(steps.iter().find(|step| is_hub(step.to))) {
            Some((first, last)) => {
                let [from, to] = [steps[first].to, last.from].map(|at| model.number(at as usize));
                write!(out, "by sending more from node {from} to node {to}:")?;
            }
            None => out.write_str("around a cycle:")?,
        }
        let (tail, head) = steps.split_at(from_hub.unwrap_or(0));
        let in_order = head.iter().chain(tail);
        let mut arcs = in_order.filter_map(|step| Some((step.arc?, step.forward)));
        for (at, (arc, forward)) in arcs.by_ref().take(SHOWN).enumerate() {
            let comma = if at == 0 { "" } else { "," };
            let change = if forward { "more" } else { "less" };
            write!(
                out,
                "{comma} {change} on arc {}",
                model.number(arc as usize)
            )?;
        }
        match arcs.count() {
            0 => Ok(()),
            rest => write!(out, ", and {rest} further arcs"),
        }
    }
}
