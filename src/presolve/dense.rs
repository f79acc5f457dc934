//! Recognising a dense bipartite core, in whatever order its arcs are listed.

use super::fixing::Fixing;
use super::view::View;
use crate::error::Result;
use crate::flow::{NONE, spread};
use crate::memory::{collected, filled, mapped};
use crate::network::Matrix;

/// A row has at least this many arcs to columns, and a column as many from rows.
const LEAST_DEGREE: u32 = 6;
/// The cells of a line from which its height is estimated.
const PROBES: usize = 16;

/// Its lines and places, as nodes of the model.
pub(super) struct Core {
    pub sides: [Vec<u32>; 2],
    pub lines_are_starts: bool,
}

impl Core {
    pub fn of_matrix(matrix: Matrix) -> Result<Self> {
        let side = |first: u32, count: u32| mapped(first..first + count);
        let sides = [
            side(matrix.first_line, matrix.lines)?,
            side(matrix.first_place, matrix.width)?,
        ];
        Ok(Self {
            sides,
            lines_are_starts: matrix.lines_are_starts,
        })
    }

    /// One that holds most of the open arcs, and in which over half of the cells have an arc.
    pub fn find(view: &View, fixing: &Fixing) -> Result<Option<Self>> {
        let degrees = |node: u32| fixing.stars[node as usize].degrees;
        let is_on = |side: usize, node: u32| {
            degrees(node)[side] >= LEAST_DEGREE.max(3 * degrees(node)[1 - side])
        };
        let nodes = 0..view.nodes() as u32;
        let [rows, columns] =
            [0, 1].map(|side| nodes.clone().filter(|&node| is_on(side, node)).count());
        let leaving: usize = (nodes.clone().filter(|&node| is_on(0, node)))
            .map(|node| degrees(node)[0] as usize)
            .sum();
        if 2 * leaving <= fixing.open_arcs || rows * columns >= 2 * leaving {
            return Ok(None);
        }
        // A source's arcs lead to rows, and a sink's come from columns, so neither has cells.
        let (side, mut cells) = (
            mapped(
                nodes
                    .clone()
                    .map(|node| u8::from(is_on(0, node)) + 2 * u8::from(is_on(1, node))),
            )?,
            filled(view.nodes(), 0u32)?,
        );
        let are_all_open = fixing.open_arcs == view.model.arcs();
        for (arc, ends) in view.listed() {
            let is_open = are_all_open || fixing.flow(view, arc, ends).is_none();
            let is_cell = u32::from(is_open && ends.map(|node| side[node as usize]) == [1, 2]);
            ends.into_iter()
                .for_each(|node| cells[node as usize] += is_cell);
        }
        let members =
            |own: u8| {
                collected(nodes.clone().filter(|&node| {
                    side[node as usize] == own && cells[node as usize] >= LEAST_DEGREE
                }))
            };
        let sides = [members(1)?, members(2)?];
        let count: usize = sides[0]
            .iter()
            .map(|&node| cells[node as usize] as usize)
            .sum();
        let size = sides[0].len() * sides[1].len();
        // Parallel arcs are better bundled.
        let is_dense = 2 * count > fixing.open_arcs && size < 2 * count && count <= size + size / 8;
        Ok(is_dense.then_some(Self {
            sides,
            lines_are_starts: true,
        }))
    }

    /// The core's nodes first, then the others that are in use; and each node's place in that order.
    pub fn order(&self, fixing: &Fixing) -> Result<(Vec<u32>, Vec<u32>)> {
        let mut number = filled(fixing.stars.len(), NONE)?;
        let core = self.sides.iter().flatten().copied();
        core.clone().for_each(|node| number[node as usize] = 0);
        let is_left = |&node: &u32| {
            number[node as usize] == NONE && fixing.stars[node as usize].degrees != [0; 2]
        };
        let order = collected(core.chain((0..number.len() as u32).filter(is_left)))?;
        (order.iter().zip(0..)).for_each(|(&node, at)| number[node as usize] = at);
        Ok((order, number))
    }

    pub fn matrix(&self) -> Matrix {
        let [lines, width] = [0, 1].map(|side| self.sides[side].len() as u32);
        Matrix {
            lines,
            width,
            first_line: 0,
            first_place: lines,
            lines_are_starts: self.lines_are_starts,
        }
    }
}

/// Whether the costs of a matrix are many times as large as their sums round cycles of four cells.
pub(super) fn has_heights(matrix: Matrix, cost: impl Fn(usize) -> Option<i64>) -> bool {
    let (width, mut gains) = (matrix.width as usize, 0);
    let sample = spread(matrix.cells(), 65);
    for (one, other) in sample.clone().zip(sample.skip(1)) {
        let crossed = [
            one / width * width + other % width,
            other / width * width + one % width,
        ];
        if let [Some(a), Some(b), Some(c), Some(d)] =
            [one, other, crossed[0], crossed[1]].map(&cost)
        {
            gains += i32::from(a.abs() > 8 * (a + b - c - d).abs().max(1));
        }
    }
    gains > 40
}

/// A height for each line and then each place, such that the cells' costs less those are small.
pub(super) fn heights(matrix: Matrix, cost: impl Fn(usize) -> Option<i64>) -> Result<Vec<i64>> {
    let (lines, width) = (matrix.lines as usize, matrix.width as usize);
    let mean = |values: &mut dyn Iterator<Item = i64>| {
        let (sum, count) = values
            .take(PROBES)
            .fold((0, 0), |(sum, count), value| (sum + value, count + 1));
        sum / count.max(1)
    };
    let mut height = filled(lines + width, 0)?;
    // Where cells are missing, the lines probe different places, and a second round mends that.
    for _ in 0..3 {
        for line in 0..lines {
            height[line] = mean(
                &mut spread(width, width)
                    .filter_map(|place| Some(cost(line * width + place)? - height[lines + place])),
            );
        }
        for place in 0..width {
            height[lines + place] = mean(
                &mut spread(lines, lines)
                    .filter_map(|line| Some(cost(line * width + place)? - height[line])),
            );
        }
    }
    let left =
        |cell: usize| Some(cost(cell)? - height[cell / width] - height[lines + cell % width]);
    let least = spread(matrix.cells(), 1024)
        .filter_map(left)
        .min()
        .unwrap_or(0);
    height[..lines]
        .iter_mut()
        .for_each(|height| *height += least);
    Ok(height)
}
