//! Fixing the arcs whose flow is known beforehand.
//!
//! An arc of prohibitive cost is read as empty, and one of a vast gain as full. A node whose excess
//! needs all the capacity of its arcs forces each of them to a bound. The first is only a reading,
//! so the whole problem must bear the result out.

use super::view::{UNLIMITED, View};
use crate::error::Result;
use crate::flow::spread;
use crate::memory::{Grow, filled, mapped};

/// Costs are vast if this many bits lie unused between them and the rest.
const GAP_BITS: usize = 6;
/// Costs of more bits could overflow when heights are added up.
const MOST_COST_BITS: u32 = 56;

/// What a node's open arcs allow, beyond their least flows.
#[derive(Clone, Copy, Default)]
pub(super) struct Star {
    pub excess: i64,
    /// What they can take away from it and bring to it, or at least `UNLIMITED`.
    rooms: [i64; 2],
    /// How many leave it and enter it.
    pub degrees: [u32; 2],
}

impl Star {
    /// Whether the other arcs keep one with these bounds within them. It leaves the node on side 0.
    pub fn implies(&self, side: usize, [lower, upper]: [i64; 2]) -> bool {
        let (lower, upper) = (lower.max(-UNLIMITED), upper.min(UNLIMITED));
        let least = 0.max(lower).min(upper);
        let [ahead, behind] = [upper - least, least - lower];
        // How far the others can lower its flow, and how far raise it.
        let [down, up] = [self.rooms[side] - ahead, self.rooms[1 - side] - behind];
        let own = if side == 0 { self.excess } else { -self.excess };
        (lower == -UNLIMITED || own.saturating_sub(down) >= -behind)
            && (upper == UNLIMITED || own.saturating_add(up) <= ahead)
    }
}

pub(super) struct Fixing {
    /// Costs of this size and more are vast.
    vast: u64,
    /// No arc of a vast gain carries more.
    returned: i64,
    /// By node: the round in which it forced its arcs, negative if it takes all that they bring.
    forcing: Vec<i8>,
    rounds: i8,
    pub stars: Vec<Star>,
    /// The arcs with a flow that is fixed for one of those reasons, and all at forcing nodes.
    pub fixed: Vec<u32>,
    pub open_arcs: usize,
}

fn bits(cost: i64) -> usize {
    (u64::BITS - cost.unsigned_abs().leading_zeros()) as usize
}

/// The least size of a vast cost. `None` if the others are too large to work with.
fn least_vast(view: &View) -> Option<u64> {
    let costs = view.cost.values;
    let most = (u64::BITS
        - costs
            .iter()
            .fold(0, |all, cost| all | cost.unsigned_abs())
            .leading_zeros()) as usize;
    let sample = spread(costs.len(), 64).map(|arc| bits(costs[arc]));
    let mut ordinary = most;
    if sample.filter(|&own| own + GAP_BITS < most).count() >= 16 {
        let mut counts = [[0u32; 65]; 4];
        (costs.iter().enumerate()).for_each(|(arc, &cost)| counts[arc % 4][bits(cost)] += 1);
        let mut used = (1..most)
            .rev()
            .filter(|&own| counts.iter().any(|counts| counts[own] > 0));
        let mut above = most;
        let gap = used.find(|&own| own + GAP_BITS < std::mem::replace(&mut above, own));
        ordinary = gap.unwrap_or(most);
    }
    let vast = if ordinary < most {
        1 << ordinary
    } else {
        u64::MAX
    };
    (ordinary + bits(view.nodes() as i64) <= MOST_COST_BITS as usize).then_some(vast)
}

impl Fixing {
    /// `None` if the costs are too large.
    pub fn new(view: &View) -> Result<Option<Self>> {
        let Some(vast) = least_vast(view) else {
            return Ok(None);
        };
        Ok(Some(Self {
            vast,
            returned: UNLIMITED,
            forcing: filled(view.nodes(), 0)?,
            rounds: 0,
            stars: Vec::new(),
            fixed: Vec::new(),
            open_arcs: 0,
        }))
    }

    pub fn reads_vast_costs(&self) -> bool {
        self.vast != u64::MAX
    }

    pub fn is_vast(&self, cost: i64) -> bool {
        cost.unsigned_abs() >= self.vast
    }

    /// An arc's flow if it is fixed.
    #[inline(always)]
    pub fn flow(&self, view: &View, arc: usize, ends: [u32; 2]) -> Option<i64> {
        let (lower, upper, cost) = (view.lower.at(arc), view.upper.at(arc), view.cost.at(arc));
        let [start, end] = ends.map(|node| self.forcing[node as usize]);
        if (lower != upper)
            & (cost.unsigned_abs() < self.vast)
            & (start | end == 0)
            & (ends[0] != ends[1])
        {
            return None;
        }
        let is_full = match (start, end) {
            _ if cost.unsigned_abs() >= self.vast && cost < 0 => {
                return Some(self.returned.clamp(lower, upper));
            }
            _ if cost.unsigned_abs() >= self.vast => false,
            _ if ends[0] == ends[1] && cost == 0 => return Some(0.clamp(lower, upper)),
            _ if ends[0] == ends[1] => cost < 0,
            _ if end == 0 || (start != 0 && start.abs() <= end.abs()) => start > 0,
            _ => end < 0,
        };
        Some(if is_full { upper } else { lower }.clamp(-UNLIMITED, UNLIMITED))
    }

    /// Works out the stars, and lists the fixed arcs. The nodes of a matrix never force their arcs.
    fn count(&mut self, view: &View) -> Result<()> {
        let mut stars = mapped(view.supply.iter().map(|&excess| Star {
            excess,
            ..Star::default()
        }))?;
        let mut fixed = std::mem::take(&mut self.fixed);
        fixed.clear();
        let cells = view.model.topology.cells();
        let mut open_arcs = cells;
        for (arc, ends) in view.listed() {
            let (lower, upper) = (
                view.lower.at(arc).max(-UNLIMITED),
                view.upper.at(arc).min(UNLIMITED),
            );
            let flow = self.flow(view, arc, ends);
            let least = flow.unwrap_or(0.max(lower).min(upper));
            let [start, end] = ends.map(|node| node as usize);
            if least != 0 {
                stars[start].excess = stars[start].excess.saturating_sub(least);
                stars[end].excess = stars[end].excess.saturating_add(least);
            }
            if flow.is_some() {
                if lower != 0 || upper != 0 {
                    fixed.try_push(arc as u32)?;
                }
                continue;
            }
            for (side, node) in [start, end].into_iter().enumerate() {
                let star = &mut stars[node];
                star.rooms[side] = star.rooms[side].saturating_add(upper - least);
                star.rooms[1 - side] = star.rooms[1 - side].saturating_add(least - lower);
                star.degrees[side] += 1;
            }
            open_arcs += 1;
        }
        if let Some(matrix) = view.model.topology.matrix {
            let (lines, places) = (
                matrix.first_line..matrix.first_line + matrix.lines,
                matrix.first_place..matrix.first_place + matrix.width,
            );
            lines
                .chain(places)
                .for_each(|node| stars[node as usize].rooms = [i64::MAX; 2]);
        }
        (self.stars, self.fixed, self.open_arcs) = (stars, fixed, open_arcs);
        Ok(())
    }

    fn is_feasible(&self) -> bool {
        (self.stars.iter()).all(|star| {
            (-star.rooms[1]..=star.rooms[0]).contains(&star.excess)
                && star.excess.unsigned_abs() < UNLIMITED as u64
        })
    }

    /// Reads the vast costs, unless a node shows that to be wrong. False if no flow is feasible.
    pub fn read_costs(&mut self, view: &View) -> Result<bool> {
        self.count(view)?;
        if self.is_feasible() || !self.reads_vast_costs() {
            return Ok(self.is_feasible());
        }
        // A single return arc need not be full: the arcs at its ends may allow less.
        let mut gaining = (self.fixed.iter().map(|&arc| arc as usize))
            .filter(|&arc| view.cost.at(arc) < 0 && view.cost.at(arc).unsigned_abs() >= self.vast);
        if let (Some(arc), None) = (gaining.next(), gaining.next()) {
            let [start, end] = view.ends(arc).map(|node| self.stars[node as usize]);
            let too_much = (end.excess.saturating_sub(end.rooms[0]))
                .max(start.excess.saturating_add(start.rooms[1]).saturating_neg());
            self.returned = view.upper.at(arc).min(UNLIMITED).saturating_sub(too_much);
            self.count(view)?;
        }
        if !self.is_feasible() {
            self.vast = u64::MAX;
            let most = view.cost.values.iter().map(|&cost| bits(cost)).max();
            if most.unwrap_or(0) + bits(view.nodes() as i64) > MOST_COST_BITS as usize {
                return Ok(false);
            }
            self.count(view)?;
        }
        Ok(self.is_feasible())
    }

    /// The sign of a node that would force its arcs now, or zero.
    fn would_force(star: &Star) -> i8 {
        match star.degrees {
            [0, 0] => 0,
            _ if star.excess == star.rooms[0] => 1,
            _ => -i8::from(-star.excess == star.rooms[1]),
        }
    }

    /// The arcs that another round would fix: all of them, and those at nodes with an excess.
    pub fn yield_of_round(&self) -> [usize; 2] {
        let forcing = self
            .stars
            .iter()
            .filter(|star| Self::would_force(star) != 0);
        forcing.fold([0; 2], |[all, sending], star| {
            let degree = (star.degrees[0] + star.degrees[1]) as usize;
            [
                all + degree,
                sending
                    + if star.excess != 0 && degree > 1 {
                        degree
                    } else {
                        0
                    },
            ]
        })
    }

    /// False if it shows that no flow is feasible.
    pub fn force(&mut self, view: &View) -> Result<bool> {
        self.rounds += 1;
        for (forcing, star) in self
            .forcing
            .iter_mut()
            .zip(&self.stars)
            .filter(|(forcing, _)| **forcing == 0)
        {
            *forcing = self.rounds * Self::would_force(star);
        }
        self.count(view).map(|()| self.is_feasible())
    }

    pub fn rounds(&self) -> i8 {
        self.rounds
    }

    /// The round in which a node forced its arcs, negative if it takes all that they bring; or zero.
    pub fn round_of(&self, node: u32) -> i8 {
        self.forcing[node as usize]
    }
}
