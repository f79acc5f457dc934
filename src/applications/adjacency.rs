//! Lists of the arcs that leave each node.

use crate::error::Result;
use crate::memory::{filled, with_capacity};

/// One way to leave a node.
#[derive(Clone, Copy, Default)]
pub(super) struct Exit {
    pub to: u32,
    pub arc: u32,
}

pub(super) struct Adjacency {
    first: Vec<u32>,
    exits: Vec<Exit>,
}

impl Adjacency {
    /// `links` gives each exit's node, the node it leads to, and its arc.
    pub fn new(
        nodes: usize,
        links: impl Iterator<Item = (u32, u32, usize)> + Clone,
    ) -> Result<Self> {
        let mut first = filled(nodes + 2, 0u32)?;
        (links.clone()).for_each(|(from, ..)| first[from as usize + 2] += 1);
        for node in 1..first.len() {
            first[node] += first[node - 1];
        }
        let mut exits = filled(first[nodes + 1] as usize, Exit::default())?;
        links.for_each(|(from, to, arc)| {
            let (place, arc) = (&mut first[from as usize + 1], arc as u32);
            exits[*place as usize] = Exit { to, arc };
            *place += 1;
        });
        first.pop();
        Ok(Self { first, exits })
    }

    pub fn exits(&self, node: usize) -> &[Exit] {
        &self.exits[self.first[node] as usize..self.first[node + 1] as usize]
    }

    /// Which nodes `origin` reaches. `discover` sees the exit that first leads to each, and its node.
    pub fn search(
        &self,
        origin: usize,
        mut discover: impl FnMut(usize, Exit),
    ) -> Result<Vec<bool>> {
        let nodes = self.first.len() - 1;
        let mut reached = filled(nodes, false)?;
        let mut queue = with_capacity(nodes)?;
        reached[origin] = true;
        queue.push(origin as u32);
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            next += 1;
            for &exit in self.exits(node as usize) {
                if !std::mem::replace(&mut reached[exit.to as usize], true) {
                    discover(node as usize, exit);
                    queue.push(exit.to);
                }
            }
        }
        Ok(reached)
    }
}
