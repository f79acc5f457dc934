//! Push-relabel cost scaling, stopped early. It works on rounded costs and capped capacities, so
//! its result is only ever a start.

mod graph;
mod refine;
mod update;

use crate::error::Result;
use crate::flow::{Deadline, Ending, Meter, NONE, Run, State, Width};
use crate::memory::{collected, copied, filled, mapped};
use crate::scale::shifted;
use graph::Graph;

/// Each phase divides ε by two to this power.
const PHASE_BITS: u32 = 4;
/// The last ε is two to this power, in rounded costs.
const LAST_BITS: u32 = 4;
/// The median cost has this many bits more than the last ε. Finer phases would cost more than
/// the pivots that they save.
const MEDIAN_BITS: u32 = 6;

/// Where a stopped run goes on. The flows are in the state.
pub(crate) struct Pause {
    /// Two to this power is ε.
    epsilon_bits: u32,
    price: Vec<i64>,
}

impl Pause {
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            price: copied(&self.price)?,
            ..*self
        })
    }
}

/// Turns costs into 32-bit ones, and prices back.
#[derive(Clone, Copy)]
struct Rounding {
    /// Costs are multiplied by two to this power.
    exponent: i32,
}

impl Rounding {
    fn new<W: Width>(state: &State<W>) -> Result<Self> {
        let sample = state
            .cost
            .iter()
            .step_by((state.arcs() / 200) | 1)
            .map(|cost| cost.magnitude());
        let mut sizes = collected(sample.filter(|&size| size > W::ZERO))?;
        sizes.sort_unstable();
        let bits = sizes
            .get(sizes.len() / 2)
            .map_or(1, |size| size.bit_length());
        Ok(Self {
            exponent: (LAST_BITS + MEDIAN_BITS) as i32 - bits as i32,
        })
    }

    /// Rounds to a size below two to the power `bits`.
    #[inline(always)]
    fn round<W: Width>(self, value: W, bits: u32) -> i64 {
        let (up, down) = (self.exponent.max(0) as u32, (-self.exponent).max(0) as u32);
        let limit = W::of((1 << (bits - up)) - 1);
        (((value + (W::ONE << down >> 1)) >> down).clamp(-limit, limit) << up).to_i128() as i64
    }

    fn price<W: Width>(self, price: i64) -> W {
        let limit = W::data_limit().to_f64();
        W::from_f64(shifted(price as f64, -self.exponent).clamp(-limit, limit))
    }
}

/// Leaves a flow and prices near the optimum in `state`, as far as there is one.
///
/// Its progress is the number of phases done.
pub(crate) fn run<W: Width>(
    state: &mut State<W>,
    pause: &mut Option<Pause>,
    deadline: Deadline,
    meter: &mut Meter,
) -> Run<Ending> {
    state.doubt_everything();
    // No arc need carry more than the supplies, and what it pays to send round cycles.
    let mut bound = state.leftover(0..state.nodes());
    for arc in 0..state.arcs() {
        let paying = if state.cost[arc] < W::ZERO {
            state.upper[arc]
        } else {
            -state.lower(arc)
        };
        let paying = if paying.is_unlimited() {
            W::ZERO
        } else {
            paying
        };
        bound = bound.saturating_add(state.flow[arc].magnitude().max(paying));
    }
    bound = bound.min(W::INFINITE);
    let (mut widest, mut total) = (W::ZERO, W::ZERO);
    for arc in 0..state.arcs() {
        let room = state.upper[arc].min(bound) - state.lower(arc).max(-bound);
        (widest, total) = (widest.max(room), total.saturating_add(room));
    }
    if total.is_unlimited() {
        return Ok(Ending::Declined);
    }
    if W::BITS == 64 && widest <= W::of(i32::MAX.into()) {
        run_at_width::<i32, W>(state, bound, pause, deadline, meter)
    } else {
        run_at_width::<W, W>(state, bound, pause, deadline, meter)
    }
}

fn run_at_width<F: Width, W: Width>(
    state: &mut State<W>,
    bound: W,
    pause: &mut Option<Pause>,
    deadline: Deadline,
    meter: &mut Meter,
) -> Run<Ending> {
    let rounding = Rounding::new(state)?;
    let mut graph = Graph::<F, W>::new(state, rounding, bound)?;
    meter.add(8 * state.size());
    let largest = graph.edges.iter().map(|edge| edge.cost).fold(1, i32::max);
    let mut epsilon_bits =
        LAST_BITS + largest.bit_length().saturating_sub(LAST_BITS + 2) / PHASE_BITS * PHASE_BITS;
    let first_bits = epsilon_bits;
    if let Some(paused) = pause
        .take()
        .filter(|pause| pause.price.len() == state.nodes())
    {
        (epsilon_bits, graph.price) = (paused.epsilon_bits, paused.price);
    } else if !state.tree_is_current {
        // The prices of shortest paths are worth keeping; those of a big-M tree are not.
        graph.price = mapped(state.price.iter().map(|&price| rounding.round(price, 48)))?;
    }
    let mut ranks = update::Ranks::new(state.nodes())?;
    let ending = loop {
        let progress = f64::from((first_bits.saturating_sub(epsilon_bits)) / PHASE_BITS);
        match graph.refine(epsilon_bits, &mut ranks, deadline.at(progress), meter) {
            Err(halt) => break Err(halt),
            Ok(false) if graph.has_given_up => break Ok(Ending::Done),
            Ok(false) => break Ok(Ending::OverBudget(progress)),
            Ok(true) if epsilon_bits == LAST_BITS => break Ok(Ending::Done),
            Ok(true) => epsilon_bits -= PHASE_BITS,
        }
    };
    graph.write_flows(state)?;
    let lowest = graph.price.iter().copied().fold(i64::MAX, i64::min);
    state.price = mapped(
        graph
            .price
            .iter()
            .map(|&price| rounding.price(price - lowest)),
    )?;
    hint_parents(state)?;
    state.tree_is_current = false;
    *pause = ending.is_err().then_some(Pause {
        epsilon_bits,
        price: graph.price,
    });
    ending
}

/// Hangs each node on its exit that pays most. The simplex would spend a degenerate pivot on each.
fn hint_parents<W: Width>(state: &mut State<W>) -> Result<()> {
    let mut most = filled(state.nodes(), W::ZERO)?;
    state.parent.fill(NONE);
    for arc in 0..state.arcs() {
        if let Some(step) = state
            .violation(arc)
            .filter(|_| !state.is_between_bounds(arc))
        {
            let (node, gain) = (state.endpoints(step).0, state.reduced_cost(arc).magnitude());
            if gain > most[node] {
                (most[node], state.parent[node]) = (gain, arc as u32);
            }
        }
    }
    Ok(())
}
