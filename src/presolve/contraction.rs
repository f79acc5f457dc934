//! Contracting the arcs whose bounds follow from those of the other arcs at one of their ends.
//!
//! Such an arc is tight in some optimal basis, so its ends can be one node, and its flow follows from
//! the balance. This undoes a node that is split for a limit which is not set. In linear programming
//! it is the substitution of an implied free column.

use super::fixing::Fixing;
use super::view::{Converted, View};
use crate::error::Result;
use crate::flow::NONE;
use crate::memory::{Grow, copied, filled, mapped, with_capacity};
use crate::network::Model;

/// The arc by which a node is contracted into its other end.
#[derive(Clone, Copy)]
struct Link {
    arc: u32,
    other: u32,
    leaves: bool,
}

const NO_LINK: Link = Link {
    arc: NONE,
    other: NONE,
    leaves: false,
};

/// A forest of links. Each tree has become its root.
pub(super) struct Contraction {
    /// The nodes that have a link, each before its other end.
    order: Vec<u32>,
    /// The rest is by node. Heights count from the root.
    link: Vec<Link>,
    root: Vec<u32>,
    height: Vec<i64>,
    supply: Vec<i64>,
}

impl Contraction {
    /// `None` unless it removes at least `least` nodes. The model must have no matrix.
    pub fn find(view: &View, fixing: &Fixing, least: usize) -> Result<Option<Self>> {
        let singles = fixing.stars.iter().filter(|star| star.degrees.contains(&1));
        if singles.count() < least {
            return Ok(None);
        }
        let (mut link, mut waiting) = (filled(view.nodes(), NO_LINK)?, filled(view.nodes(), 0u32)?);
        for (arc, ends) in view.listed() {
            let is_implied = |&side: &usize| {
                let (node, star) = (ends[side] as usize, &fixing.stars[ends[side] as usize]);
                star.degrees[side] == 1
                    && star.implies(side, [view.lower.at(arc), view.upper.at(arc)])
                    && link[node].arc == NONE
                    && fixing.flow(view, arc, ends).is_none()
            };
            if let Some(side) = (0..2).find(is_implied) {
                let (arc, other, leaves) = (arc as u32, ends[1 - side], side == 0);
                link[ends[side] as usize] = Link { arc, other, leaves };
                waiting[other as usize] += 1;
            }
        }
        let mut order = with_capacity(view.nodes())?;
        for mut node in 0..view.nodes() {
            while waiting[node] == 0 && link[node].arc != NONE {
                order.push(node as u32);
                waiting[node] = NONE;
                node = link[node].other as usize;
                waiting[node] -= 1;
            }
        }
        if order.len() < least {
            return Ok(None);
        }
        // Links that form a cycle would each rest on the next one's bounds.
        let on_cycles = link.iter_mut().zip(waiting).filter(|(_, own)| *own != NONE);
        on_cycles.for_each(|(link, _)| *link = NO_LINK);
        let (mut root, mut height) = (mapped(0..view.nodes() as u32)?, filled(view.nodes(), 0)?);
        for node in order.iter().rev().map(|&node| node as usize) {
            let Link { arc, other, leaves } = link[node];
            let cost = view.cost.at(arc as usize);
            root[node] = root[other as usize];
            height[node] = height[other as usize] + if leaves { cost } else { -cost };
        }
        let supply = copied(view.supply)?;
        Ok(Some(Self {
            order,
            link,
            root,
            height,
            supply,
        }))
    }

    /// Moves arcs and supplies to the roots. A link becomes a loop that costs nothing.
    pub fn apply(&self, data: &mut Converted, model: &Model) -> Result<()> {
        let (view, listed) = (data.view(model), &model.topology.listed);
        if self.height.iter().any(|&height| height != 0) {
            let rise =
                |ends: [u32; 2]| self.height[ends[1] as usize] - self.height[ends[0] as usize];
            let costs =
                (view.listed()).map(|(arc, ends)| view.cost.at(arc).saturating_add(rise(ends)));
            data.set_costs(mapped(costs)?);
        }
        let at_roots = |ends: &[u32; 2]| ends.map(|node| self.root[node as usize]);
        data.listed = Some(mapped(listed.iter().map(at_roots))?);
        for node in self.order.iter().map(|&node| node as usize) {
            data.supply[self.root[node] as usize] += std::mem::take(&mut data.supply[node]);
        }
        Ok(())
    }

    /// Gives the links their flows, and the other nodes of each tree their prices and parents.
    pub fn undo(
        mut self,
        model: &Model,
        flows: &mut Vec<(u32, i64)>,
        price: &mut [i128],
        parent: &mut [u32],
    ) -> Result<()> {
        let ends = |arc: u32| <[u32; 2]>::from(model.ends(arc as usize)).map(|node| node as usize);
        let excess = &mut self.supply;
        flows.retain(|&(arc, _)| ends(arc).iter().all(|&node| self.link[node].arc != arc));
        for &(arc, flow) in flows.iter() {
            let [start, end] = ends(arc);
            excess[start] = excess[start].saturating_sub(flow);
            excess[end] = excess[end].saturating_add(flow);
        }
        for node in self.order.iter().map(|&node| node as usize) {
            let (Link { arc, other, leaves }, sent) = (self.link[node], excess[node]);
            excess[other as usize] = excess[other as usize].saturating_add(sent);
            flows.try_push((arc, if leaves { sent } else { sent.saturating_neg() }))?;
            price[node] = price[self.root[node] as usize] + i128::from(self.height[node]);
            parent[node] = arc;
        }
        // A tree now hangs on the node at which its root's parent arc really ends.
        for root in (0..parent.len()).filter(|&node| self.link[node].arc == NONE) {
            let mut above = parent[root];
            let ends = Some(above).filter(|&arc| arc != NONE).map(ends);
            let own = (ends.into_iter().flatten()).find(|&node| self.root[node] as usize == root);
            let mut node = own.unwrap_or(root) as u32;
            while node != NONE {
                parent[node as usize] = above;
                Link {
                    arc: above,
                    other: node,
                    ..
                } = self.link[node as usize];
            }
        }
        Ok(())
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            order: copied(&self.order)?,
            link: copied(&self.link)?,
            root: copied(&self.root)?,
            height: copied(&self.height)?,
            supply: copied(&self.supply)?,
        })
    }
}
