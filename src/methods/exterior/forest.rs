//! The forest's shape, and the side that each node is on. Its arcs are the state's parent arcs.

use super::table::Table;
use crate::error::Result;
use crate::flow::{NONE, State, Width};
use crate::memory::{filled, with_capacity};

#[derive(Clone, Copy)]
struct Family {
    parent: u32,
    first_child: u32,
    previous_sibling: u32,
    next_sibling: u32,
}

pub(super) struct Forest {
    family: Vec<Family>,
    on_surplus_side: Vec<bool>,
    /// The nodes that changed sides last. At first, the whole surplus side.
    moved: Vec<u32>,
}

impl Forest {
    pub fn new<W: Width>(state: &State<W>, table: &Table<W>) -> Result<Self> {
        let alone = Family {
            parent: NONE,
            first_child: NONE,
            previous_sibling: NONE,
            next_sibling: NONE,
        };
        let mut forest = Self {
            family: filled(state.nodes(), alone)?,
            on_surplus_side: filled(state.nodes(), false)?,
            moved: with_capacity(state.nodes())?,
        };
        for (node, &arc) in state.parent.iter().enumerate() {
            if arc != NONE {
                forest.attach(node, state.endpoints(state.leaving(node, arc as usize)).1);
            } else if table.is_row(node) {
                forest.moved.push(node as u32);
            }
        }
        forest.move_descendants();
        Ok(forest)
    }

    #[inline(always)]
    pub fn is_on_surplus_side(&self, node: usize) -> bool {
        self.on_surplus_side[node]
    }

    pub fn moved(&self) -> &[u32] {
        &self.moved
    }

    /// A node and its ancestors.
    pub fn up_from(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(node), |&node| {
            let parent = self.family[node].parent;
            (parent != NONE).then_some(parent as usize)
        })
    }

    /// The same without the root.
    pub fn below_root(&self, node: usize) -> impl Iterator<Item = usize> {
        self.up_from(node)
            .filter(|&node| self.family[node].parent != NONE)
    }

    /// Cuts off the subtree of `top`, and hangs it by its node `first` and by `arc` below `hook`.
    pub fn rehang(&mut self, arcs: &mut [u32], first: usize, top: usize, hook: usize, arc: usize) {
        let (mut node, mut parent, mut arc) = (first, hook, arc as u32);
        while parent != top {
            let old_parent = self.detach(node);
            self.attach(node, parent);
            std::mem::swap(&mut arcs[node], &mut arc);
            (parent, node) = (node, old_parent as usize);
        }
    }

    /// Moves a subtree to the other side, and returns its nodes.
    pub fn change_sides(&mut self, top: usize) -> &[u32] {
        self.moved.clear();
        self.moved.push(top as u32);
        self.move_descendants();
        &self.moved
    }

    /// Completes the subtrees whose tops are in `moved`, and has them change sides.
    fn move_descendants(&mut self) {
        let mut done = 0;
        while let Some(&node) = self.moved.get(done) {
            self.on_surplus_side[node as usize] ^= true;
            let mut child = self.family[node as usize].first_child;
            while child != NONE {
                self.moved.push(child);
                child = self.family[child as usize].next_sibling;
            }
            done += 1;
        }
    }

    fn attach(&mut self, node: usize, parent: usize) {
        let next = std::mem::replace(&mut self.family[parent].first_child, node as u32);
        self.family[node] = Family {
            parent: parent as u32,
            previous_sibling: NONE,
            next_sibling: next,
            ..self.family[node]
        };
        if next != NONE {
            self.family[next as usize].previous_sibling = node as u32;
        }
    }

    /// Takes a node off its parent's list, and returns the parent.
    fn detach(&mut self, node: usize) -> u32 {
        let Family {
            parent,
            previous_sibling: previous,
            next_sibling: next,
            ..
        } = self.family[node];
        if previous != NONE {
            self.family[previous as usize].next_sibling = next;
        } else if parent != NONE {
            self.family[parent as usize].first_child = next;
        }
        if next != NONE {
            self.family[next as usize].previous_sibling = previous;
        }
        parent
    }
}
