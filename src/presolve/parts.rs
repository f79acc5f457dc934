//! Making the smaller problems, each a model of its own.

use super::dense::{self, Core};
use super::fixing::Fixing;
use super::view::{Integers, View};
use crate::adjacency::CountingSort;
use crate::error::Result;
use crate::flow::{NONE, Partition, Width, spread};
use crate::memory::{Grow, collected, copied, filled, mapped};
use crate::network::{Column, Model, Topology};
use crate::problem::{HUBS, Problem};
use crate::threads::map_on_threads;

/// Small components are solved together until they have this many arcs, since a solve has fixed costs.
const BATCH_ARCS: u32 = 1000;

pub(crate) struct Part {
    /// `None` while a problem holds the same data.
    pub model: Option<Model>,
    /// The whole model's number of each node.
    pub(super) nodes: Vec<u32>,
    /// The same for the arcs after the first `same_arcs`, which keep theirs. `NONE` for an empty cell.
    arcs: Vec<u32>,
    same_arcs: usize,
}

impl Part {
    /// Its nodes and its arcs.
    pub fn size(&self) -> [usize; 2] {
        [self.nodes.len(), self.same_arcs + self.arcs.len()]
    }

    /// Frees the model if its `problem` has every arc, in the model's own numbers.
    pub fn release_model<W: Width>(&mut self, problem: &Problem<W>) {
        let is_held =
            W::BITS == i64::BITS && problem.inactive.is_none() && !problem.is_provisional();
        self.model
            .take_if(|model| is_held && model.topology.matrix.is_none());
    }

    pub fn restore_model<W: Width>(&mut self, problem: &Problem<W>) -> Result<()> {
        if self.model.is_some() {
            return Ok(());
        }
        let (state, arcs) = (&problem.state, 0..self.size()[1]);
        let whole = |value: W| value.to_i128() as i64;
        let bound = |value: W| {
            if value.magnitude().is_unlimited() {
                whole(value).signum() * i64::MAX
            } else {
                whole(value)
            }
        };
        let listed = mapped(
            arcs.clone()
                .map(|arc| state.ends[arc].map(|node| node - HUBS as u32)),
        )?;
        self.model = Some(Model {
            topology: Topology {
                matrix: None,
                listed,
            },
            cost: Column::of_integers(
                mapped(arcs.clone().map(|arc| whole(state.cost[arc])))?,
                false,
            ),
            lower: bounds(arcs.clone().map(|arc| bound(state.lower(arc))))?,
            capacity: bounds(arcs.map(|arc| bound(state.upper[arc])))?,
            supply: Column::of_integers(
                mapped(problem.supply.iter().map(|&supply| whole(supply)))?,
                false,
            ),
            ..Model::blank(0, 0, 0)?
        });
        Ok(())
    }

    #[inline]
    pub(super) fn whole_arc(&self, arc: u32) -> u32 {
        (arc as usize)
            .checked_sub(self.same_arcs)
            .map_or(arc, |at| self.arcs[at])
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            model: self.model.as_ref().map(Model::try_clone).transpose()?,
            nodes: copied(&self.nodes)?,
            arcs: copied(&self.arcs)?,
            same_arcs: self.same_arcs,
        })
    }
}

/// Whether a few arcs for each of the nodes `in_use` join three quarters of them.
pub(super) fn is_mostly_connected(view: &View, in_use: usize) -> Result<bool> {
    let (mut components, mut sizes) = (Partition::new(view.nodes())?, filled(view.nodes(), 0)?);
    for arc in spread(view.model.arcs(), 3 * in_use) {
        components.unite(view.ends(arc));
    }
    (0..view.nodes()).for_each(|node| sizes[components.leader(node)] += 4);
    Ok(sizes.iter().any(|&size| size >= 3 * in_use))
}

/// The batch of each node that is in use, counted from zero, and the number of batches.
pub(super) fn batches(view: &View, fixing: &Fixing) -> Result<(Vec<u32>, u32)> {
    let mut components = Partition::new(view.nodes())?;
    for (_, ends) in view
        .listed()
        .filter(|&(arc, ends)| fixing.flow(view, arc, ends).is_none())
    {
        components.unite(ends);
    }
    let (mut arcs, mut batch) = (filled(view.nodes(), 0u32)?, filled(view.nodes(), NONE)?);
    (0..view.nodes())
        .for_each(|node| arcs[components.leader(node)] += fixing.stars[node].degrees[0]);
    let (mut count, mut small, mut room) = (0, 0, 0u32);
    for node in 0..view.nodes() {
        let leader = components.leader(node);
        if batch[leader] == NONE && arcs[leader] > 0 {
            if arcs[leader] < BATCH_ARCS && room == 0 {
                (small, room, count) = (count, BATCH_ARCS, count + 1);
            }
            match arcs[leader] < BATCH_ARCS {
                true => (batch[leader], room) = (small, room.saturating_sub(arcs[leader])),
                false => (batch[leader], count) = (count, count + 1),
            }
        }
        batch[node] = batch[leader];
    }
    Ok((batch, count))
}

/// The supplies that are left once the fixed arcs carry their flows.
fn supplies(view: &View, fixing: &Fixing) -> Result<Vec<i64>> {
    let mut supply = copied(view.supply)?;
    for arc in fixing.fixed.iter().map(|&arc| arc as usize) {
        let ends = view.ends(arc);
        let ([start, end], flow) = (
            ends.map(|node| node as usize),
            fixing.flow(view, arc, ends).unwrap_or(0),
        );
        supply[start] = supply[start].wrapping_sub(flow);
        supply[end] = supply[end].wrapping_add(flow);
    }
    Ok(supply)
}

fn bounds(values: impl ExactSizeIterator<Item = i64> + Clone) -> Result<Column> {
    let first = values.clone().next().unwrap_or(0);
    Ok(match values.clone().all(|value| value == first) {
        true => Column::of_one_bound(values.len(), first),
        false => Column::of_integers(mapped(values)?, true),
    })
}

fn model(
    view: &View,
    topology: Topology,
    cost: Vec<i64>,
    supply: Vec<i64>,
    arcs: impl ExactSizeIterator<Item = u32> + Clone,
) -> Result<Model> {
    // An empty cell has the bounds zero.
    let column = |values: Integers| match values.values {
        [0] => Ok(Column::of_one_bound(arcs.len(), 0)),
        _ => bounds(arcs.clone().map(|arc| {
            if arc == NONE {
                0
            } else {
                values.at(arc as usize)
            }
        })),
    };
    Ok(Model {
        topology,
        lower: column(view.lower)?,
        capacity: column(view.upper)?,
        cost: Column::of_integers(cost, false),
        supply: Column::of_integers(supply, false),
        ..Model::blank(0, 0, 0)?
    })
}

/// One part for each batch, the largest last. Nodes come in the `order` given. Arcs keep theirs, or
/// if they are `sorted` go by their starts.
pub(super) fn split(
    view: &View,
    fixing: &Fixing,
    order: &[u32],
    (batch, count): (&[u32], u32),
    height: &[i64],
    is_sorted: bool,
    threads: usize,
) -> Result<Vec<Part>> {
    let mut by_batch = CountingSort::new(
        count as usize,
        order.iter().map(|&node| batch[node as usize]),
    )?;
    let (mut nodes, mut number) = (filled(order.len(), 0)?, filled(view.nodes(), NONE)?);
    for &node in order {
        number[node as usize] = by_batch.place(batch[node as usize]);
        nodes[number[node as usize] as usize] = node;
    }
    let (first_node, mut next) = (by_batch.into_offsets(), 0);
    let mut first_arc = mapped(nodes.iter().map(|&node| {
        next += fixing.stars[node as usize].degrees[0];
        next - fixing.stars[node as usize].degrees[0]
    }))?;
    first_arc.try_push(next)?;
    let (mut cursor, mut arcs) = (copied(&first_arc)?, filled(next as usize, 0)?);
    for (arc, [start, _]) in view
        .listed()
        .filter(|&(arc, ends)| fixing.flow(view, arc, ends).is_none())
    {
        let owner = if is_sorted {
            number[start as usize]
        } else {
            first_node[batch[start as usize] as usize]
        };
        arcs[cursor[owner as usize] as usize] = arc as u32;
        cursor[owner as usize] += 1;
    }
    let supply = supplies(view, fixing)?;
    let mut parts = map_on_threads(threads, first_node.windows(2), |range| {
        let own_nodes = &nodes[range[0] as usize..range[1] as usize];
        let own_arcs = copied(
            &arcs[first_arc[range[0] as usize] as usize..first_arc[range[1] as usize] as usize],
        )?;
        let ends = |&arc: &u32| view.ends(arc as usize);
        let listed = mapped(
            own_arcs
                .iter()
                .map(|arc| ends(arc).map(|node| number[node as usize] - range[0])),
        )?;
        let rise = |arc| ends(arc).map(|node| height[node as usize]);
        let cost = match height.is_empty() {
            true => mapped(own_arcs.iter().map(|&arc| view.cost.at(arc as usize)))?,
            false => mapped(
                own_arcs
                    .iter()
                    .map(|arc| view.cost.at(*arc as usize) + rise(arc)[1] - rise(arc)[0]),
            )?,
        };
        let supply = mapped(own_nodes.iter().map(|&node| supply[node as usize]))?;
        let model = model(
            view,
            Topology {
                matrix: None,
                listed,
            },
            cost,
            supply,
            own_arcs.iter().copied(),
        )?;
        Result::Ok(Part {
            model: Some(model),
            nodes: copied(own_nodes)?,
            arcs: own_arcs,
            same_arcs: 0,
        })
    })?;
    parts.sort_unstable_by_key(|part| (part.arcs.len(), part.nodes[0]));
    Ok(parts)
}

/// The one part of a network with a dense core, and the heights that are taken out of its costs.
pub(super) fn around_core(view: &View, fixing: &Fixing, core: &Core) -> Result<(Part, Vec<i64>)> {
    let ((nodes, number), matrix) = (core.order(fixing)?, core.matrix());
    let (same_arcs, [lines, width]) = (view.model.topology.cells(), [matrix.lines, matrix.width]);
    let mut arcs = filled(matrix.cells() - same_arcs, NONE)?;
    let mut cost = crate::memory::with_capacity(
        matrix.cells() + fixing.open_arcs.saturating_sub(matrix.cells()),
    )?;
    cost.extend((0..same_arcs).map(|arc| view.cost.at(arc)));
    let mut listed = Vec::new();
    for (arc, ends) in view
        .listed()
        .filter(|&(arc, ends)| fixing.flow(view, arc, ends).is_none())
    {
        let [start, end] = ends.map(|node| number[node as usize]);
        let is_cell = same_arcs == 0 && start < lines && end.wrapping_sub(lines) < width;
        match arcs.get_mut(if is_cell {
            start as usize * width as usize + (end - lines) as usize
        } else {
            usize::MAX
        }) {
            Some(cell @ &mut NONE) => *cell = arc as u32,
            _ => {
                arcs.try_push(arc as u32)?;
                listed.try_push([start, end])?;
            }
        }
    }
    cost.try_reserve_exact(arcs.len())?;
    cost.extend(arcs.iter().map(|&arc| {
        if arc == NONE {
            0
        } else {
            view.cost.at(arc as usize)
        }
    }));
    let of_cell = |cell: usize| (cell < same_arcs || arcs[cell] != NONE).then(|| cost[cell]);
    let mut height = Vec::new();
    if !(same_arcs > 0 && fixing.reads_vast_costs()) && dense::has_heights(matrix, of_cell) {
        let mut own = dense::heights(matrix, of_cell)?;
        for (line, costs) in cost
            .chunks_mut(width as usize)
            .take(lines as usize)
            .enumerate()
        {
            (costs.iter_mut().zip(&own[lines as usize..]))
                .for_each(|(cost, place)| *cost -= own[line] + place);
        }
        let ends = if matrix.lines_are_starts {
            lines as usize..own.len()
        } else {
            0..lines as usize
        };
        own[ends].iter_mut().for_each(|height| *height = -*height);
        own.try_pad(nodes.len(), 0)?;
        for (cost, &[start, end]) in cost[matrix.cells()..].iter_mut().zip(&listed) {
            *cost += own[end as usize] - own[start as usize];
        }
        height = mapped(
            number
                .iter()
                .map(|&at| own.get(at as usize).copied().unwrap_or(0)),
        )?;
    }
    let supply = supplies(view, fixing)?;
    let supply = collected(nodes.iter().map(|&node| supply[node as usize]))?;
    let all =
        (0..cost.len()).map(|arc| arc.checked_sub(same_arcs).map_or(arc as u32, |at| arcs[at]));
    let model = model(
        view,
        Topology {
            matrix: Some(matrix),
            listed,
        },
        cost,
        supply,
        all,
    )?;
    Ok((
        Part {
            model: Some(model),
            nodes,
            arcs,
            same_arcs,
        },
        height,
    ))
}
