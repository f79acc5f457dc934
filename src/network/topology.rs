//! Which nodes the arcs join: a complete bipartite block, lists of ends, or both.

use crate::error::Result;
use crate::memory::{copied, with_capacity};

/// A complete bipartite graph whose arcs come line by line, and need no lists.
///
/// Arc `line * width + place` joins node `first_line + line` and node `first_place + place`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Matrix {
    pub lines: u32,
    pub width: u32,
    pub first_line: u32,
    pub first_place: u32,
    /// Whether a line's arcs share their start (row-major) and not their end.
    pub lines_are_starts: bool,
}

/// The cells at one node of a matrix: every `step`th from `first` on, one for each of the `others`.
pub(crate) struct Cells {
    pub first: usize,
    pub step: usize,
    pub others: std::ops::Range<u32>,
    /// Whether they start at the node.
    pub is_start: bool,
}

impl Matrix {
    #[inline]
    pub fn cells_at(self, node: u32) -> Option<Cells> {
        let (line, place) = (
            node.wrapping_sub(self.first_line),
            node.wrapping_sub(self.first_place),
        );
        let is_line = line < self.lines;
        let (first, step, others) = match is_line {
            true => (
                line * self.width,
                1,
                self.first_place..self.first_place + self.width,
            ),
            false => (
                place,
                self.width,
                self.first_line..self.first_line + self.lines,
            ),
        };
        (is_line || place < self.width).then_some(Cells {
            first: first as usize,
            step: step as usize,
            others,
            is_start: is_line == self.lines_are_starts,
        })
    }

    pub fn cells(self) -> usize {
        self.lines as usize * self.width as usize
    }

    #[inline]
    pub fn ends(self, arc: usize) -> (u32, u32) {
        let arc = arc as u32;
        let (line, place) = (
            self.first_line + arc / self.width,
            self.first_place + arc % self.width,
        );
        if self.lines_are_starts {
            (line, place)
        } else {
            (place, line)
        }
    }

    /// Recognises valid arc lists that spell out a matrix, or a large one and a few more arcs.
    pub fn recognise(start: &[i32], end: &[i32], base: i32) -> Option<Self> {
        Self::by_lines(start, end, base, true).or_else(|| Self::by_lines(end, start, base, false))
    }

    fn by_lines(lines: &[i32], places: &[i32], base: i32, lines_are_starts: bool) -> Option<Self> {
        let (&first_line, &first_place) = lines.first().zip(places.first())?;
        let width = lines.iter().take_while(|&&node| node == first_line).count();
        let spelled_out = |((line, places), node): ((&[i32], &[i32]), i32)| {
            let differences = line.iter().zip(places).zip(first_place..);
            differences.fold(0, |bits, ((a, b), place)| bits | (a ^ node) | (b ^ place)) == 0
        };
        let whole_lines = lines.chunks_exact(width).zip(places.chunks_exact(width));
        let count = whole_lines
            .zip(first_line..)
            .take_while(|&line| spelled_out(line))
            .count();
        let apart =
            first_line + count as i32 <= first_place || first_place + width as i32 <= first_line;
        let (cells, others) = (count * width, lines.len() - count * width);
        (apart && others <= cells / 1024 * 128).then_some(Self {
            lines: count as u32,
            width: width as u32,
            first_line: (first_line - base) as u32,
            first_place: (first_place - base) as u32,
            lines_are_starts,
        })
    }
}

#[derive(Default)]
pub(crate) struct Topology {
    /// Holds the first arcs.
    pub matrix: Option<Matrix>,
    /// The start and end of each arc after those of the matrix.
    pub listed: Vec<[u32; 2]>,
}

impl Topology {
    #[inline]
    pub fn cells(&self) -> usize {
        self.matrix.map_or(0, Matrix::cells)
    }

    #[inline]
    pub fn ends(&self, arc: usize) -> (u32, u32) {
        match self.matrix {
            Some(matrix) if arc < matrix.cells() => matrix.ends(arc),
            _ => self.listed[arc - self.cells()].into(),
        }
    }

    /// Spells the matrix out, so that any arc can be given other ends.
    pub fn list_all(&mut self) -> Result<()> {
        if let Some(matrix) = self.matrix {
            let mut listed = with_capacity(matrix.cells() + self.listed.len())?;
            listed.extend((0..matrix.cells()).map(|arc| <[u32; 2]>::from(matrix.ends(arc))));
            listed.extend_from_slice(&self.listed);
            *self = Self {
                matrix: None,
                listed,
            };
        }
        Ok(())
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            matrix: self.matrix,
            listed: copied(&self.listed)?,
        })
    }
}
