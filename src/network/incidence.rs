//! The arcs at each node.

use super::Model;
use crate::error::Result;
use crate::memory::filled;

/// The listed arcs at each node, as of when it was made.
pub(crate) struct Incidence {
    /// The arcs that were not listed then.
    pub cells: usize,
    begins: Vec<u32>,
    arcs: Vec<u32>,
}

impl Incidence {
    pub fn new(model: &Model) -> Result<Self> {
        let listed = &model.topology.listed;
        let mut begins = filled(model.nodes() + 1, 0u32)?;
        listed
            .as_flattened()
            .iter()
            .for_each(|&node| begins[node as usize] += 1);
        (1..begins.len()).for_each(|node| begins[node] += begins[node - 1]);
        let mut arcs = filled(2 * listed.len(), 0)?;
        for (ends, arc) in listed.iter().zip(model.topology.cells() as u32..) {
            for &node in ends {
                begins[node as usize] -= 1;
                arcs[begins[node as usize] as usize] = arc;
            }
        }
        Ok(Self {
            cells: model.topology.cells(),
            begins,
            arcs,
        })
    }

    /// Shows `visit` each arc at a node but those of the matrix, with its start and end.
    #[inline]
    pub fn each_listed(
        &self,
        model: &Model,
        node: usize,
        mut visit: impl FnMut(usize, u32, u32) -> Result<()>,
    ) -> Result<()> {
        if let Some(&[begin, end]) = self.begins.get(node..node + 2) {
            for &arc in &self.arcs[begin as usize..end as usize] {
                let (start, end) = model.ends(arc as usize);
                visit(arc as usize, start, end)?;
            }
        }
        Ok(())
    }

    /// Shows `visit` each arc at a node, with its start and end.
    #[inline]
    pub fn each_arc(
        &self,
        model: &Model,
        node: usize,
        mut visit: impl FnMut(usize, u32, u32) -> Result<()>,
    ) -> Result<()> {
        self.each_listed(model, node, &mut visit)?;
        let Some(cells) = model
            .topology
            .matrix
            .and_then(|matrix| matrix.cells_at(node as u32))
        else {
            return Ok(());
        };
        for (count, other) in cells.others.enumerate() {
            let (start, end) = if cells.is_start {
                (node as u32, other)
            } else {
                (other, node as u32)
            };
            visit(cells.first + count * cells.step, start, end)?;
        }
        Ok(())
    }
}
