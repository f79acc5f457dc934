//! Push-relabel cost scaling, stopped early. It works on rounded costs and capped capacities, so
//! its result is only ever a start.

mod graph;
mod refine;
mod update;

use crate::error::Result;
use crate::flow::{Meter, NONE, Run, State, Width};
use crate::memory::{collected, copied, mapped};
use graph::Graph;

/// Each phase divides ε by two to this power.
const PHASE_BITS: u32 = 4;
/// The bits that a typical cost keeps at most.
const COST_BITS: u32 = 14;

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

/// Turns costs into 32-bit ones of which the last ε is one unit.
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
            exponent: crate::tune!("CBITS", 7) as i32 + crate::tune!("LAST", 4) as i32 - bits as i32,
        })
    }

    #[inline(always)]
    fn cost<W: Width>(self, cost: W) -> i32 {
        let limit = W::of(i32::MAX.into());
        let (up, down) = (self.exponent.max(0) as u32, (-self.exponent).max(0) as u32);
        (((cost + (W::ONE << down >> 1)) >> down).clamp(-limit >> up, limit >> up) << up)
            .to_i128()
            .max(-i128::from(i32::MAX)) as i32
    }

    fn price<W: Width>(self, price: i64) -> W {
        let limit = W::data_limit().to_f64();
        W::from_f64(crate::scale::shifted(price as f64, -self.exponent).clamp(-limit, limit))
    }
}

/// Leaves a flow and prices near the optimum in `state`, as far as there is one.
pub(crate) fn run<W: Width>(
    state: &mut State<W>,
    pause: &mut Option<Pause>,
    meter: &mut Meter,
) -> Run<()> {
    // Without negative cycles no arc need carry more than the total supply.
    let supplies = state
        .excess
        .iter()
        .zip(0..)
        .map(|(&excess, _)| excess.magnitude());
    let mut bound = supplies.fold(W::ZERO, W::saturating_add) >> 1;
    for arc in 0..state.arcs() {
        let paying = if state.cost[arc] < W::ZERO {
            state.upper[arc]
        } else {
            -state.lower(arc)
        };
        let size = state.flow[arc].magnitude().max(if paying.is_unlimited() {
            W::ZERO
        } else {
            paying
        });
        bound = bound.saturating_add(size);
    }
    if bound.to_f64() * (state.arcs() + 1) as f64 >= W::INFINITE.to_f64() {
        return Ok(());
    }
    if W::BITS == 64
        && (bound < W::of(1 << 30)
            || state.upper.iter().all(|&upper| upper < W::of(1 << 30)) && state.lower.is_empty())
    {
        run_at_width::<i32, W>(state, bound, pause, meter)
    } else {
        run_at_width::<W, W>(state, bound, pause, meter)
    }
}

fn run_at_width<F: Width, W: Width>(
    state: &mut State<W>,
    bound: W,
    pause: &mut Option<Pause>,
    meter: &mut Meter,
) -> Run<()> {
    let rounding = Rounding::new(state)?;
    let mut graph = Graph::<F, W>::new(state, rounding, bound)?;
    meter.add(4 * state.size());
    let mut epsilon_bits = graph.first_epsilon_bits();
    if let Some(paused) = pause
        .take()
        .filter(|pause| pause.price.len() == state.nodes())
    {
        (epsilon_bits, graph.price) = (paused.epsilon_bits, paused.price);
    }
    let mut ranks = update::Ranks::new(state.nodes())?;
    let ending = loop {
        let ending = graph.refine(epsilon_bits, &mut ranks, meter);
        if crate::tune!("TRACE", 0) > 0 { eprintln!("eps {epsilon_bits} work {} at {:.3}", meter.work()/1000000, meter.seconds()); }
        if ending.is_err() || epsilon_bits <= crate::tune!("LAST", 4) as u32 {
            break ending;
        }
        epsilon_bits = epsilon_bits.saturating_sub(crate::tune!("PHASE", 4) as u32);
    };
    graph.write_flows(state)?;
    state.price = mapped(graph.price.iter().map(|&price| rounding.price(price)))?;
    state.parent.fill(NONE);
    state.tree_is_current = false;
    *pause = ending.is_err().then_some(Pause {
        epsilon_bits,
        price: graph.price,
    });
    ending
}
