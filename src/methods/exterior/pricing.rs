//! Finding the cheapest arc from the surplus side to the deficit side.
//!
//! Each column remembers its best offer from a row on the surplus side. While the total surplus
//! stays at one level, rows only join that side, and their prices then stay. So a level scans each
//! row at most once, when it joins, and each column at most once, if its offer has lapsed: O(mn).

use super::forest::Forest;
use super::table::Table;
use crate::error::Result;
use crate::flow::{Meter, NONE, Width};
use crate::memory::filled;

/// Nodes are searched in groups of this many, most of which a sparse problem can skip.
const GROUP: usize = 64;

/// An offer lapses when its row leaves the surplus side, but it remains a lower bound.
#[derive(Clone, Copy)]
struct Offer<W> {
    /// The arc's cost less its row's price.
    value: W,
    cost: W,
    row: u32,
    /// `NONE` if no arc reaches the node.
    arc: u32,
}

impl<W: Width> Offer<W> {
    const NONE: Self = Self {
        value: W::MAX,
        cost: W::ZERO,
        row: NONE,
        arc: NONE,
    };

    #[inline(always)]
    fn reduced_cost(&self, column_price: W) -> W {
        if self.arc == NONE {
            W::MAX
        } else {
            self.value + column_price
        }
    }

    fn stands(&self, forest: &Forest, price: &[W]) -> bool {
        let row = self.row as usize;
        forest.is_on_surplus_side(row) && self.value == self.cost - price[row]
    }
}

pub(super) struct Offers<W> {
    best: Vec<Offer<W>>,
    /// For each group, no more than the reduced cost of any offer on the deficit side.
    floor: Vec<W>,
}

impl<W: Width> Offers<W> {
    pub fn new(table: &Table<W>) -> Result<Self> {
        Ok(Self {
            best: filled(table.nodes(), Offer::NONE)?,
            floor: filled(table.nodes().div_ceil(GROUP), W::MAX)?,
        })
    }

    /// Takes note of the nodes that have changed sides.
    pub fn follow(&mut self, table: &Table<W>, forest: &Forest, price: &[W], meter: &mut Meter) {
        meter.add(4 * forest.moved().len());
        for &row in forest.moved() {
            let node = row as usize;
            if !forest.is_on_surplus_side(node) {
                self.lower_floor(node, price);
            } else if table.is_row(node) {
                meter.add(table.cells(node).len());
                let row_price = price[node];
                for cell in table.cells(node) {
                    let (column, value) = (cell.other as usize, cell.cost - row_price);
                    if value < self.best[column].value {
                        self.best[column] = Offer {
                            value,
                            cost: cell.cost,
                            row,
                            arc: cell.arc,
                        };
                        if !forest.is_on_surplus_side(column) {
                            self.lower_floor(column, price);
                        }
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn lower_floor(&mut self, node: usize, price: &[W]) {
        let floor = &mut self.floor[node / GROUP];
        *floor = self.best[node].reduced_cost(price[node]).min(*floor);
    }

    pub fn cheapest(
        &mut self,
        table: &Table<W>,
        forest: &Forest,
        price: &[W],
        meter: &mut Meter,
    ) -> Option<usize> {
        let (mut least, mut cheapest) = (W::MAX, None);
        // The most promising group goes first, so that few others need a look.
        let first = (0..self.floor.len()).min_by_key(|&group| self.floor[group])?;
        meter.add(self.floor.len());
        for group in (first..self.floor.len()).chain(0..first) {
            if self.floor[group] >= least {
                continue;
            }
            let nodes = group * GROUP..table.nodes().min((group + 1) * GROUP);
            meter.add(nodes.len());
            self.floor[group] = W::MAX;
            for node in nodes.filter(|&node| !forest.is_on_surplus_side(node)) {
                let offer = &mut self.best[node];
                if offer.reduced_cost(price[node]) < least && !offer.stands(forest, price) {
                    meter.add(table.cells(node).len());
                    *offer = best_offer(node, table, forest, price);
                }
                let reduced_cost = offer.reduced_cost(price[node]);
                if reduced_cost < least {
                    (least, cheapest) = (reduced_cost, Some(offer.arc as usize));
                }
                self.floor[group] = self.floor[group].min(reduced_cost);
            }
        }
        cheapest
    }
}

fn best_offer<W: Width>(column: usize, table: &Table<W>, forest: &Forest, price: &[W]) -> Offer<W> {
    let mut best = Offer::NONE;
    for cell in table.cells(column) {
        let value = cell.cost - price[cell.other as usize];
        if value < best.value && forest.is_on_surplus_side(cell.other as usize) {
            best = Offer {
                value,
                cost: cell.cost,
                row: cell.other,
                arc: cell.arc,
            };
        }
    }
    best
}
