//! The arcs at each node.

use super::{Matrix, Model};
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

    /// Shows `visit` each arc at a node, with its start and end.
    #[inline]
    pub fn each_arc(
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
        match model.topology.matrix {
            Some(cells) => each_cell(cells, node as u32, visit),
            None => Ok(()),
        }
    }
}

/// Shows `visit` each cell at a node, with its start and end.
#[inline]
fn each_cell(
    matrix: Matrix,
    node: u32,
    mut visit: impl FnMut(usize, u32, u32) -> Result<()>,
) -> Result<()> {
    let (line, place) = (
        node.wrapping_sub(matrix.first_line),
        node.wrapping_sub(matrix.first_place),
    );
    let (first, step, others, is_start) = if line < matrix.lines {
        (
            line * matrix.width,
            1,
            matrix.first_place..matrix.first_place + matrix.width,
            matrix.lines_are_starts,
        )
    } else if place < matrix.width {
        (
            place,
            matrix.width,
            matrix.first_line..matrix.first_line + matrix.lines,
            !matrix.lines_are_starts,
        )
    } else {
        return Ok(());
    };
    for (count, other) in others.enumerate() {
        let (start, end) = if is_start {
            (node, other)
        } else {
            (other, node)
        };
        visit(first as usize + count * step as usize, start, end)?;
    }
    Ok(())
}
