//! Goldberg and Tarjan's cost scaling by push and relabel, for large sparse networks, stopped
//! early.
//!
//! A pseudoflow is ε-optimal if no residual arc has a reduced cost below −ε, and that holds
//! throughout a phase. Each phase divides ε and restores feasibility, in O(n²m) time at worst;
//! there are O(log C) phases. See Goldberg, "An efficient implementation of a scaling minimum-cost
//! flow algorithm" (1997).
//!
//! It works on rounded costs and capped capacities, so its result is only a start for the simplex.

mod graph;
mod refine;
mod update;

use super::{Algorithm, Named, Subject};
use crate::error::Result;
use crate::flow::{Changes, Deadline, Ending, FlowNetwork, Meter, NONE, Run, State, Width};
use crate::memory::{collected, copied, filled, mapped};
use crate::scale::shifted;
use graph::Graph;
use refine::Phase;
use update::{COLD_ROUNDS, Ranks, WARM_ROUNDS};

/// Each phase divides ε by two to this power.
const PHASE_BITS: u32 = 4;
/// The last ε is two to this power, in rounded costs.
const LAST_BITS: u32 = 4;
/// The median cost has this many bits more than the last ε. Finer phases seldom cost less than
/// the pivots that they save.
const MEDIAN_BITS: u32 = 5;
/// The ε of a single phase from nothing is two to this power: about a third of the median cost. One
/// that followed the largest cost would hang on a few arcs.
const COARSE_BITS: u32 = LAST_BITS + 3;
/// The same for the least ε of a single phase from old prices.
const WARM_COARSE_BITS: u32 = LAST_BITS + 2;

/// Where a run starts, unless an earlier one with the same task has left a checkpoint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Task {
    Cold,
    /// A single phase from nothing.
    Coarse,
    /// From the state's prices, at an ε that fits its violations.
    Warm,
    /// Only the first phase of that.
    WarmCoarse,
    /// A single phase from the state's prices, at an ε this many bits below the last of `Cold`.
    Finer(u32),
}

impl Named for Task {
    fn name(&self) -> &'static str {
        match self {
            Self::Cold | Self::Coarse => "scaling",
            Self::Warm | Self::WarmCoarse => "scaling/warm",
            Self::Finer(_) => "scaling/finer",
        }
    }
}

/// Its progress is the share of its phases that a run has ended.
#[derive(Default)]
pub(crate) enum CostScaling<W: Width> {
    #[default]
    Idle,
    Saved(Checkpoint<W>),
    /// With residual capacities of half the width.
    Narrow(Running<W::Half, W>),
    Wide(Running<W, W>),
}

/// Where a run goes on from. It holds its own flow, so another method may change the state
/// meanwhile.
pub(crate) struct Checkpoint<W> {
    task: Task,
    /// Two to this power is ε. `None` leaves it to the largest cost.
    epsilon_bits: Option<u32>,
    price: Vec<i64>,
    /// The residual capacities forward; `None` for those of the state's flow.
    room: Option<Vec<W>>,
    excess: Vec<W>,
    /// No flow goes further from zero.
    bound: W,
    rounds: usize,
}

impl<W: Width> Checkpoint<W> {
    fn first(state: &State<W>, task: Task) -> Result<Self> {
        let rounding = Rounding::new(state, task)?;
        let warm_bits = |least: u32| -> Result<_> {
            let violation = rounding.round(state.typical_violation()?, 31);
            Ok((
                Some(violation.bit_length().saturating_sub(2).max(least)),
                WARM_ROUNDS,
            ))
        };
        let (epsilon_bits, rounds) = match task {
            Task::Cold => (None, COLD_ROUNDS),
            Task::Coarse => (Some(COARSE_BITS), COLD_ROUNDS),
            Task::Finer(_) => (Some(LAST_BITS), COLD_ROUNDS),
            Task::Warm => warm_bits(LAST_BITS)?,
            Task::WarmCoarse => warm_bits(WARM_COARSE_BITS)?,
        };
        Ok(Self {
            task,
            epsilon_bits,
            // The prices of shortest paths are worth keeping; those of a big-M tree are not.
            price: match matches!(task, Task::Cold | Task::Coarse) && state.has_forest() {
                true => filled(state.nodes(), 0)?,
                false => rounding.prices(state)?,
            },
            room: None,
            excess: copied(&state.excess)?,
            bound: flow_bound(state),
            rounds,
        })
    }
}

impl<W: Width> Algorithm<W> for CostScaling<W> {
    type Task = Task;

    /// Leaves a flow and prices near the optimum, as far as there is one.
    fn run(
        &mut self,
        task: Task,
        subject: Subject<W>,
        deadline: Deadline,
        meter: &mut Meter,
    ) -> Run<Ending> {
        let state = subject.state();
        let ending = loop {
            match self {
                Self::Narrow(running) => break running.resume(state, deadline, meter)?,
                Self::Wide(running) => break running.resume(state, deadline, meter)?,
                Self::Idle | Self::Saved(_) => {}
            }
            let start = match std::mem::take(self) {
                Self::Saved(checkpoint) if checkpoint.task == task => checkpoint,
                _ => Checkpoint::first(state, task)?,
            };
            let (mut widest, mut total) = (W::ZERO, W::ZERO);
            for arc in 0..state.arcs() {
                let room = state.upper[arc].min(start.bound) - state.lower(arc).max(-start.bound);
                (widest, total) = (widest.max(room), total.saturating_add(room));
            }
            meter.add(3 * state.size());
            *self = match widest.bit_length() < W::Half::BITS {
                _ if total.is_unlimited() => return Ok(Ending::Declined),
                true => Self::Narrow(Running::new(state, start)?),
                false => Self::Wide(Running::new(state, start)?),
            };
            meter.poll_setup()?;
        };
        *self = match ending {
            Ending::Done => self.write_back(state).map(|()| Self::Idle)?,
            _ => self.try_clone()?,
        };
        Ok(ending)
    }

    fn write_back(&self, state: &mut State<W>) -> Result<()> {
        match self {
            Self::Narrow(running) => running.write(state),
            Self::Wide(running) => running.write(state),
            Self::Idle | Self::Saved(_) => Ok(()),
        }
    }

    /// A checkpoint holds for as long as the network is the same.
    fn follow(&mut self, _: &State<W>, changes: &Changes) -> Result<()> {
        if changes.data || changes.numbering {
            *self = Self::Idle;
        }
        Ok(())
    }

    fn try_clone(&self) -> Result<Self> {
        Ok(match self {
            Self::Narrow(running) => running.checkpoint()?.map_or(Self::Idle, Self::Saved),
            Self::Wide(running) => running.checkpoint()?.map_or(Self::Idle, Self::Saved),
            Self::Idle => Self::Idle,
            Self::Saved(saved) => Self::Saved(Checkpoint {
                price: copied(&saved.price)?,
                room: saved.room.as_deref().map(copied).transpose()?,
                excess: copied(&saved.excess)?,
                ..*saved
            }),
        })
    }
}

/// A run whose residual capacities have type `F`.
pub(crate) struct Running<F, W> {
    task: Task,
    graph: Graph<F, W>,
    ranks: Ranks,
    epsilon_bits: Option<u32>,
    phase: Option<Phase>,
    phases: u32,
}

impl<F: Width, W: Width> Running<F, W> {
    fn new(state: &State<W>, start: Checkpoint<W>) -> Result<Self> {
        Ok(Self {
            task: start.task,
            ranks: Ranks::new(state.nodes(), start.rounds)?,
            epsilon_bits: start.epsilon_bits,
            graph: Graph::new(state, start)?,
            phase: None,
            phases: 0,
        })
    }

    fn resume(&mut self, state: &State<W>, deadline: Deadline, meter: &mut Meter) -> Run<Ending> {
        let graph = &mut self.graph;
        graph.fill(state, self.task, meter)?;
        let bits = self.epsilon_bits.get_or_insert_with(|| {
            let largest = graph.edges.iter().map(|edge| edge.cost).fold(1, i32::max);
            LAST_BITS + largest.bit_length().saturating_sub(LAST_BITS + 2) / PHASE_BITS * PHASE_BITS
        });
        let last = match self.task {
            Task::Cold | Task::Warm => LAST_BITS,
            Task::Coarse | Task::WarmCoarse | Task::Finer(_) => *bits,
        };
        loop {
            let phase = match &mut self.phase {
                Some(phase) => phase,
                none => none.insert(graph.begin_phase(*bits, &self.ranks, meter)?),
            };
            let left = 1 + (*bits - last).div_ceil(PHASE_BITS);
            let progress = f64::from(self.phases) / f64::from(self.phases + left);
            match graph.refine(phase, &mut self.ranks, deadline.at(progress), meter)? {
                false if graph.has_given_up => return Ok(Ending::Done),
                false => return Ok(Ending::OverBudget(progress)),
                true if *bits == last => return Ok(Ending::Done),
                true => *bits = last.max(*bits - PHASE_BITS),
            }
            (self.phase, self.phases) = (None, self.phases + 1);
        }
    }

    fn checkpoint(&self) -> Result<Option<Checkpoint<W>>> {
        let graph = &self.graph;
        let Some(rooms) = graph.rooms() else {
            return Ok(None);
        };
        Ok(Some(Checkpoint {
            task: self.task,
            epsilon_bits: self.epsilon_bits,
            price: copied(&graph.price)?,
            room: Some(mapped(rooms)?),
            excess: copied(&graph.excess)?,
            bound: graph.bound,
            rounds: self.ranks.rounds,
        }))
    }

    fn write(&self, state: &mut State<W>) -> Result<()> {
        let Some(rooms) = self.graph.rooms() else {
            return Ok(());
        };
        let (network, price) = (state.rewrite(), &self.graph.price);
        for (arc, room) in rooms.enumerate() {
            network.set_flow(arc, network.upper[arc].min(self.graph.bound) - room)?;
        }
        let (rounding, lowest) = (
            Rounding::new(network, self.task)?,
            price.iter().copied().fold(i64::MAX, i64::min),
        );
        network.price = mapped(price.iter().map(|&price| rounding.price(price - lowest)))?;
        hint_parents(network)
    }
}

/// Turns costs into 32-bit ones, and prices back.
#[derive(Clone, Copy)]
struct Rounding {
    /// Costs are multiplied by two to this power.
    exponent: i32,
}

impl Rounding {
    fn new<W: Width>(state: &FlowNetwork<W>, task: Task) -> Result<Self> {
        let sample = state
            .cost
            .iter()
            .step_by((state.arcs() / 200) | 1)
            .map(|cost| cost.magnitude());
        let mut sizes = collected(sample.filter(|&size| size > W::ZERO))?;
        sizes.sort_unstable();
        // In a dense network, only the cheapest few arcs of each node matter.
        let rank = (sizes.len() / 2).min(sizes.len() * 4 * state.nodes() / state.arcs().max(1));
        let bits = sizes.get(rank).map_or(1, |size| size.bit_length());
        let finer = if let Task::Finer(bits) = task {
            bits
        } else {
            0
        };
        Ok(Self {
            exponent: (LAST_BITS + MEDIAN_BITS + finer) as i32 - bits as i32,
        })
    }

    /// Rounds to a size below two to the power `bits`.
    #[inline(always)]
    fn round<W: Width>(self, value: W, bits: u32) -> i64 {
        let (up, down) = (self.exponent.max(0) as u32, (-self.exponent).max(0) as u32);
        let limit = W::of((1 << (bits - up)) - 1);
        (((value + (W::ONE << down >> 1)) >> down).clamp(-limit, limit) << up).to_i128() as i64
    }

    fn prices<W: Width>(self, state: &State<W>) -> Result<Vec<i64>> {
        let (lowest, _) = state.price_range();
        mapped(
            state
                .price
                .iter()
                .map(|&price| self.round(price - lowest, 48)),
        )
    }

    fn price<W: Width>(self, price: i64) -> W {
        let limit = W::data_limit().to_f64();
        W::from_f64(shifted(price as f64, -self.exponent).clamp(-limit, limit))
    }
}

/// No arc need carry more than the supplies and what negative cycles can take.
fn flow_bound<W: Width>(state: &State<W>) -> W {
    let mut bound = state.leftover(0..state.nodes());
    for arc in 0..state.arcs() {
        let gaining = if state.cost[arc] < W::ZERO {
            state.upper[arc]
        } else {
            -state.lower(arc)
        };
        let gaining = if gaining.is_unlimited() {
            W::ZERO
        } else {
            gaining
        };
        bound = bound.saturating_add(state.flow[arc].magnitude().max(gaining));
    }
    bound.min(W::INFINITE)
}

/// Hints as each node's parent its outgoing residual arc with the most negative reduced cost. The
/// simplex would otherwise spend a degenerate pivot on each.
fn hint_parents<W: Width>(state: &mut FlowNetwork<W>) -> Result<()> {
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
