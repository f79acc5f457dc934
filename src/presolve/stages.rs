//! Finding the normal form in stages of a few passes, between which a solve can stop.

use super::Presolved;
use super::contraction::Contraction;
use super::dense::{self, Core};
use super::fixing::Fixing;
use super::heights;
use super::parts::{self, Part};
use super::search::{self, Link};
use super::view::{Converted, View};
use crate::adjacency::Lists;
use crate::error::Result;
use crate::flow::{Meter, NONE, Run};
use crate::memory::{collected, filled};
use crate::network::Model;
use crate::options::Options;

/// A copy is worth its passes if it drops one arc or node in this many.
const WORTH_DROPPING: usize = 6;
/// Or if it frees this many terminals from a source or a sink that hides them.
const WORTH_FREEING: usize = 32;
const MOST_ROUNDS: i8 = 3;
/// From this many nodes on, their records no longer fit the cache, and their order matters.
const MANY_NODES: usize = 1 << 14;
/// From this many arcs a node on, a sample of them tells whether the network is in one piece.
const DENSE: usize = 20;

pub(crate) struct Presolver {
    data: Converted,
    found: Found,
}

struct Found {
    fixing: Fixing,
    contraction: Option<Contraction>,
    stage: Stage,
    /// Whether anything so far repays a copy of the problem.
    is_worthwhile: bool,
    batches: (Vec<u32>, u32),
    /// The nodes, if they are to have another order than the model's.
    order: Option<Vec<u32>>,
    height: Vec<i64>,
}

enum Stage {
    Costs,
    Forcing,
    Contraction,
    Shape,
    Links,
    Search(Lists<Link>),
    Split,
    Core(Core),
    Done(Vec<Part>),
    Nothing,
}

impl Presolver {
    /// `None` if the data does not suit it.
    pub fn new(model: &Model, options: &Options) -> Result<Option<Self>> {
        let Some(data) = Converted::new(model, options)? else {
            return Ok(None);
        };
        let fixing = Fixing::new(&data.view(model))?;
        let found = |fixing| Found {
            fixing,
            contraction: None,
            stage: Stage::Costs,
            is_worthwhile: false,
            batches: Default::default(),
            order: None,
            height: Vec::new(),
        };
        Ok(fixing.map(found).map(|found| Self { data, found }))
    }

    /// Runs the stages that are left.
    pub fn run(&mut self, model: &Model, meter: &mut Meter) -> Run<()> {
        let found = &mut self.found;
        while !matches!(found.stage, Stage::Done(_) | Stage::Nothing) {
            let stage = std::mem::replace(&mut found.stage, Stage::Nothing);
            found.stage = match stage {
                Stage::Contraction => found.contract(&mut self.data, model, meter)?,
                stage => found.after(stage, &self.data.view(model), meter)?,
            };
            meter.poll_setup()?;
        }
        Ok(())
    }

    /// `None` if the problem is in its normal form as it stands, or plainly has no feasible flow.
    pub fn finish(self, model: &Model) -> Result<Option<Presolved>> {
        let Found {
            stage: Stage::Done(parts),
            fixing,
            contraction,
            height,
            ..
        } = self.found
        else {
            return Ok(None);
        };
        Presolved::new(
            &self.data,
            &self.data.view(model),
            fixing,
            contraction,
            height,
            parts,
        )
        .map(Some)
    }
}

impl Found {
    fn after(&mut self, stage: Stage, view: &View, meter: &mut Meter) -> Result<Stage> {
        let (fixing, arcs) = (&mut self.fixing, view.model.arcs());
        let pass = view.nodes() + view.listed().len();
        meter.add(pass);
        Ok(match stage {
            Stage::Costs if !fixing.read_costs(view)? => Stage::Nothing,
            Stage::Costs => Stage::Forcing,
            Stage::Forcing => match fixing.yield_of_round() {
                [all, freed]
                    if fixing.rounds() < MOST_ROUNDS
                        && (freed >= WORTH_FREEING || WORTH_DROPPING * all >= arcs) =>
                {
                    self.is_worthwhile = true;
                    if fixing.force(view)? {
                        Stage::Forcing
                    } else {
                        Stage::Nothing
                    }
                }
                _ => Stage::Contraction,
            },
            Stage::Shape => self.shape(view, meter)?,
            Stage::Links => {
                meter.add(2 * pass);
                Stage::Search(search::links(view, fixing)?)
            }
            Stage::Search(links) => {
                meter.add(2 * pass);
                let order = search::breadth_first(view, &links)?;
                if heights::are_likely(view, fixing) {
                    self.height = heights::find(view, fixing, (&links, &order), meter)?;
                }
                self.order = Some(order).filter(|_| Self::needs_order(view));
                self.is_worthwhile |= self.order.is_some() || !self.height.is_empty();
                Stage::Split
            }
            Stage::Split if !self.is_worthwhile => Stage::Nothing,
            Stage::Split => {
                meter.add(3 * pass);
                let (batch, is_sorted) =
                    ((&self.batches.0[..], self.batches.1), self.order.is_some());
                let in_use =
                    (0..view.nodes() as u32).filter(|&node| batch.0[node as usize] != NONE);
                let order = self.order.take().map_or_else(|| collected(in_use), Ok)?;
                Stage::Done(parts::split(
                    view,
                    fixing,
                    &order,
                    batch,
                    &self.height,
                    is_sorted,
                    meter.threads_for(3 * pass),
                )?)
            }
            Stage::Core(core) => {
                meter.add(2 * pass + arcs / 2);
                let part;
                (part, self.height) = parts::around_core(view, fixing, &core)?;
                Stage::Done(collected([part].into_iter())?)
            }
            other @ (Stage::Contraction | Stage::Done(_) | Stage::Nothing) => other,
        })
    }

    /// The stages begin again on a contracted network.
    fn contract(
        &mut self,
        data: &mut Converted,
        model: &Model,
        meter: &mut Meter,
    ) -> Result<Stage> {
        if self.contraction.is_some() || model.topology.matrix.is_some() {
            return Ok(Stage::Shape);
        }
        let least = model.nodes().div_ceil(WORTH_DROPPING);
        meter.add(model.nodes());
        self.contraction = Contraction::find(&data.view(model), &self.fixing, least)?;
        let Some(contraction) = &self.contraction else {
            return Ok(Stage::Shape);
        };
        contraction.apply(data, model)?;
        meter.add(2 * (model.nodes() + model.arcs()));
        let Some(fixing) = Fixing::new(&data.view(model))? else {
            return Ok(Stage::Nothing);
        };
        (self.fixing, self.is_worthwhile) = (fixing, true);
        Ok(Stage::Costs)
    }

    fn shape(&mut self, view: &View, meter: &mut Meter) -> Result<Stage> {
        let (fixing, arcs) = (&self.fixing, view.model.arcs());
        let is_vast = |&arc: &u32| fixing.is_vast(view.cost.at(arc as usize));
        self.is_worthwhile |= fixing.reads_vast_costs() && fixing.fixed.iter().any(is_vast);
        if let Some(matrix) = view.model.topology.matrix {
            let has_heights = !fixing.reads_vast_costs()
                && dense::has_heights(matrix, |cell| Some(view.cost.at(cell)));
            return Ok(match self.is_worthwhile || has_heights {
                true => Stage::Core(Core::of_matrix(matrix)?),
                false => Stage::Nothing,
            });
        }
        if let Some(core) = Core::find(view, fixing)? {
            return Ok(Stage::Core(core));
        }
        let in_use = |node: usize| fixing.stars[node].degrees != [0; 2];
        let nodes = (0..view.nodes()).filter(|&node| in_use(node)).count();
        self.batches =
            match fixing.open_arcs < DENSE * nodes || !parts::is_mostly_connected(view, nodes)? {
                true => parts::batches(view, fixing)?,
                false => (
                    collected((0..view.nodes()).map(|node| if in_use(node) { 0 } else { NONE }))?,
                    u32::from(nodes > 0),
                ),
            };
        let mut sizes = filled(self.batches.1 as usize + 1, 0)?;
        (self.batches.0.iter()).for_each(|&batch| sizes[batch.min(self.batches.1) as usize] += 1);
        let largest = sizes[..self.batches.1 as usize]
            .iter()
            .max()
            .copied()
            .unwrap_or(0);
        let is_worth = |kept: usize, all: usize| WORTH_DROPPING * (all - kept) >= all;
        self.is_worthwhile |= is_worth(largest, view.nodes()) || is_worth(fixing.open_arcs, arcs);
        let has_heights = heights::are_likely(view, fixing);
        if !has_heights {
            self.height = heights::of_constant(view, fixing, meter)?;
            self.is_worthwhile |= !self.height.is_empty();
        }
        let needs_search = has_heights || Self::needs_order(view);
        Ok(if needs_search {
            Stage::Links
        } else {
            Stage::Split
        })
    }

    fn needs_order(view: &View) -> bool {
        view.nodes() >= MANY_NODES && search::is_scattered(view)
    }
}
