//! A start for a large restricted network, from its cells.
//!
//! The rows are in the order of a tree, so a run of them and the columns that they serve best form a
//! *cell* in space. Most shortest paths are short and stay within one. So each cell is first solved on
//! its own, by the simplex, whose subtrees are small there. Threads take cells side by side.
//!
//! An arc between two cells lends half of its cost to each end, as the cost of that end's artificial
//! arc. No price then moves far enough to violate it. The cells' flows and prices are thus optimal for
//! the whole network, except that what went through their hubs is left as excess.

use std::ops::{ControlFlow, Range};

use super::abort::{Abort, Attempt};
use super::batches::in_batches;
use super::restricted::Arcs;
use super::tree::members;
use crate::error::Result;
use crate::flow::Meter;
use crate::memory::{Grow, copied, filled, mapped};
use crate::network::Field;
use crate::options::{Method, Options};
use crate::outcome::{Outcome, Statistics};
use crate::plan::points as plan;
use crate::solver::Network;

/// About the work of solving a cell, for each of its points.
const POINT_WORK: usize = 256;

/// A network whose first nodes are the rows and then the columns. Arc `k` is the artificial one of
/// point `k`, and the last arcs are the pairs, in the order of their rows.
pub(super) struct Cells<'a> {
    arcs: &'a Arcs,
    supply: &'a [i64],
    cells: Vec<Cell>,
    /// By point: its cell, its place there, and the cost of its artificial arc there.
    homes: Vec<u32>,
    places: Vec<i32>,
    exits: Vec<i64>,
}

struct Cell {
    points: Vec<u32>,
    /// Those that leave its rows.
    arcs: Range<usize>,
}

impl<'a> Cells<'a> {
    /// `None` if cells would not pay. The pairs begin at the arc `first`.
    pub fn new(
        arcs: &'a Arcs,
        supply: &'a [i64],
        [rows, columns]: [usize; 2],
        first: usize,
    ) -> Result<Option<Self>> {
        let (count, points) = (plan::cells(rows), rows + columns);
        if count < 2 {
            return Ok(None);
        }
        let run = |cell: usize| members(rows, count.ilog2(), cell);
        let (mut homes, mut least) = (filled(points, 0)?, filled(points, i64::MAX)?);
        (0..count).for_each(|cell| homes[run(cell)].fill(cell as u32));
        let pairs = (first..arcs.cost.len()).map(|at| {
            (
                arcs.start[at] as usize,
                arcs.end[at] as usize,
                arcs.cost[at],
            )
        });
        for (row, column, cost) in pairs.clone() {
            if cost < least[column] {
                (least[column], homes[column]) = (cost, homes[row]);
            }
        }
        let (mut exits, mut crossing) = (copied(&arcs.cost[..points])?, 0);
        for (row, column, cost) in pairs.clone().filter(|pair| homes[pair.0] != homes[pair.1]) {
            for point in [row, column] {
                exits[point] = exits[point].min(cost.max(0) / 2);
            }
            crossing += 1;
        }
        if !plan::cells_pay(crossing, pairs.len()) {
            return Ok(None);
        }
        let arc_of =
            |row: usize| first + arcs.start[first..].partition_point(|&it| it < row as i32);
        let mut cells = mapped((0..count).map(run).map(|rows| Cell {
            points: Vec::new(),
            arcs: arc_of(rows.start)..arc_of(rows.end),
        }))?;
        let mut places = filled(points, 0)?;
        for (point, &home) in homes.iter().enumerate() {
            places[point] = cells[home as usize].points.len() as i32;
            cells[home as usize].points.try_push(point as u32)?;
        }
        Ok(Some(Self {
            arcs,
            supply,
            cells,
            homes,
            places,
            exits,
        }))
    }

    /// The flow on each arc, and the price of each node.
    pub fn solve(&self, meter: &mut Meter) -> Attempt<[Vec<i64>; 2]> {
        let (mut flows, mut prices) = (
            filled(self.arcs.cost.len(), 0)?,
            filled(self.supply.len(), 0)?,
        );
        let work = POINT_WORK * self.homes.len() / self.cells.len();
        // The caller cannot stop a cell, so one that takes long is left to the whole network.
        let options = Options {
            method: Method::Primal,
            work_limit: Some(plan::cell_budget(work)),
            ..Options::default()
        };
        let mut cells = self.cells.iter();
        let take = |(statistics, solved): (Statistics, Option<[Vec<i64>; 2]>),
                    meter: &mut Meter| {
            let before = meter.statistics;
            meter.count_part(
                &before,
                &Statistics {
                    work: 0,
                    ..statistics
                },
            );
            if let Some(limit) = meter
                .options
                .pivot_limit
                .filter(|&limit| meter.statistics.pivots > limit)
            {
                (meter.statistics.pivots, meter.statistics.degenerate_pivots) =
                    (limit, before.degenerate_pivots);
                return Err(Abort::Outcome(Outcome::PivotLimit));
            }
            if let (Some(cell), Some([own_flows, own_prices])) = (cells.next(), solved) {
                let (hub, inner) = (cell.points.len(), self.inner_arcs(cell));
                (inner.zip(&own_flows[hub..])).for_each(|(arc, &flow)| flows[arc] = flow);
                for (&point, price) in cell.points.iter().zip(&own_prices) {
                    prices[point as usize] = price - own_prices[hub];
                }
            }
            Ok(ControlFlow::Continue(()))
        };
        let run = |_: &mut (), cell| {
            let mut network = self.network(cell)?;
            network.set_options(options)?;
            let solved = match network.solve()? {
                Outcome::Optimal => {
                    Some([network.values(Field::Flow)?, network.values(Field::Price)?])
                }
                _ => None,
            };
            let statistics = network.statistics();
            Ok(((statistics, solved), statistics.work as usize))
        };
        in_batches(
            (meter, &mut Vec::new()),
            (self.cells.iter(), work),
            run,
            take,
        )?;
        Ok([flows, prices])
    }

    fn inner_arcs(&self, cell: &Cell) -> impl Iterator<Item = usize> {
        let home = |node: i32| self.homes[node as usize];
        (cell.arcs.clone()).filter(move |&at| home(self.arcs.start[at]) == home(self.arcs.end[at]))
    }

    /// Its hub follows its points, and its pairs follow their artificial arcs.
    fn network(&self, cell: &Cell) -> Result<Network> {
        let (hub, mut arcs) = (cell.points.len() as i32, Arcs::default());
        let place = |node: i32| self.places.get(node as usize).copied().unwrap_or(hub);
        let ends = |at: usize| [place(self.arcs.start[at]), place(self.arcs.end[at])];
        for &point in &cell.points {
            arcs.push(ends(point as usize), self.exits[point as usize])?;
        }
        (self.inner_arcs(cell)).try_for_each(|at| arcs.push(ends(at), self.arcs.cost[at]))?;
        let mut supply = mapped(cell.points.iter().map(|&point| self.supply[point as usize]))?;
        supply.try_push(-supply.iter().sum::<i64>())?;
        arcs.network(&supply)
    }
}
