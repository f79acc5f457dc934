//! Assignment and transportation problems from a grid of costs.

use std::collections::HashSet;
use std::ops::Range;

use super::figures::{Figures, is_number};
use super::headings::fits;
use super::row::{Row, is_error_value};
use super::sheet::{Sheet, commonest_delimiter};
use crate::error::{Result, fail, format};
use crate::formats::builder::{Builder, check_size};
use crate::formats::lines::{Lines, Place};
use crate::formats::numeral::{negated, storable};
use crate::formats::{ColumnRole as Role, Legend, MatrixKind, Problem, ReadOptions};
use crate::number::Number;

/// Where the costs lie in a sheet. The supplies are to their right and the demands below.
struct Grid<'a> {
    sheet: &'a Sheet<'a>,
    rows: Range<usize>,
    columns: Range<usize>,
    headings: Option<Row<'a>>,
}

fn is_forbidden(cell: &[u8]) -> bool {
    matches!(cell, b"" | b"-" | b"x" | b"X")
}

fn is_label(cell: &[u8]) -> bool {
    let is_gap = |word: &&str| cell.eq_ignore_ascii_case(word.as_bytes());
    let is_missing = is_error_value(cell) || ["nan", "n/a", "null"].iter().any(is_gap);
    !is_forbidden(cell) && !is_number(cell) && !is_missing
}

/// Whether the cells are 0, 1, 2 ... or 1, 2, 3 ..., as programs number rows and columns.
fn is_numbering<'a>(cells: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let number = |cell: &[u8]| str::from_utf8(cell).ok()?.parse::<usize>().ok();
    [0, 1].into_iter().any(|first| {
        cells
            .clone()
            .zip(first..)
            .all(|(cell, at)| number(cell) == Some(at))
    })
}

/// Whether the first row holds names, and whether the first column does. Names that are numbers
/// look like costs, so where the corner does not settle it, the sheet is refused.
fn find_names<'a>(
    first: Row<'a>,
    below: impl Iterator<Item = Row<'a>> + Clone,
    width: usize,
) -> Result<(bool, bool)> {
    let (corner, top) = (first.cell(0), first.cells().take(width).skip(1));
    let left = below.map(|row| row.cell(0));
    if left.clone().next().is_none() {
        return Ok((false, is_label(corner)));
    }
    let (top_counts, left_counts) = (is_numbering(top.clone()), is_numbering(left.clone()));
    let doubt = match (top.clone().any(is_label), left.clone().any(is_label)) {
        (true, true) => return Ok((true, true)),
        (true, false) | (false, true) if corner.is_empty() => return Ok((true, true)),
        // A word in a row or column that begins with a cost is a faulty cost.
        _ if !corner.is_empty() && !is_label(corner) => return Ok((false, false)),
        (true, false) if !left_counts || left.count() < 2 => return Ok((true, false)),
        (false, true) if !top_counts || width < 3 => return Ok((false, true)),
        (false, false) if corner.is_empty() && !(top_counts && left_counts) => {
            "write x in the first cell if it is forbidden, or a word if they are names"
        }
        (false, false) => {
            let has_names = corner.is_empty() || is_label(corner);
            return Ok((has_names, has_names));
        }
        _ => "leave the first cell empty if they are names, or write one as a decimal (1.0)",
    };
    fail!(
        Format,
        "{}: the numbers in the first row or column are ambiguous: {doubt}",
        first.place
    )
}

impl<'a> Grid<'a> {
    fn find(sheet: &'a Sheet<'a>, kind: MatrixKind) -> Result<Self> {
        let all = sheet.rows(0..sheet.len());
        let is_title = |row: &Row<'_>| row.width() == 1 && is_label(row.cell(0));
        let top = all.take_while(is_title).count();
        if top == sheet.len() {
            let place = Place {
                file: sheet.file,
                line: 1,
            };
            fail!(Format, "{place}: expected rows of costs, found none");
        }
        let (first, below) = (sheet.row(top), sheet.rows(top + 1..sheet.len()));
        let filled = sheet
            .rows(top..sheet.len())
            .map(Row::width)
            .max()
            .unwrap_or(0);
        let margin = usize::from(kind == MatrixKind::Transportation);
        let (has_headings, has_row_names) = find_names(first, below, filled)?;
        let grid = Self {
            sheet,
            rows: top + usize::from(has_headings)..sheet.len() - margin,
            columns: usize::from(has_row_names)..filled.saturating_sub(margin),
            headings: has_headings.then_some(first),
        };
        grid.check(kind, filled)?;
        Ok(grid)
    }

    fn check(&self, kind: MatrixKind, width: usize) -> Result<()> {
        let last = self.sheet.row(self.sheet.len() - 1);
        if self.rows.is_empty() || self.columns.is_empty() {
            fail!(
                Format,
                "{}: expected at least one row and one column of costs",
                last.place
            );
        }
        check_size(
            0,
            self.rows.len() as u64 * self.columns.len() as u64,
            last.place,
        )?;
        let mut rows = self
            .headings
            .into_iter()
            .chain(self.sheet.rows(self.rows.clone()));
        if let Some(row) = rows.find(|row| row.len() < width) {
            let (place, found) = (row.place, row.len());
            fail!(
                Format,
                "{place}: expected {width} cells, as in the longest row, found {found}"
            );
        }
        let is_marked = self
            .headings
            .is_some_and(|row| fits(row.cell(width - 1), Role::Supply))
            || fits(last.cell(0), Role::Demand);
        match kind {
            MatrixKind::Assignment if is_marked => fail!(
                Format,
                "{}: expected costs alone, found supplies or demands; this is a transportation problem",
                last.place
            ),
            MatrixKind::Transportation if !is_marked && last.width() == width => fail!(
                Format,
                "{}: expected the demands in the last row, with no cell below the supplies in the last column",
                last.place
            ),
            _ => Ok(()),
        }
    }

    /// Nodes are called r1, r2 ... and c1, c2 ... unless the sheet names them.
    fn name_nodes(&self, legend: &mut Legend) -> Result<()> {
        let row_name = |row: usize| match self.columns.start {
            0 => format(format_args!("r{}", row - self.rows.start + 1)),
            _ => format(format_args!("{}", self.sheet.row(row).name(0)?)),
        };
        let column_name = |column: usize| match self.headings {
            None => format(format_args!("c{}", column - self.columns.start + 1)),
            Some(headings) => format(format_args!("{}", headings.name(column)?)),
        };
        let mut row_names = HashSet::new();
        row_names.try_reserve(self.rows.len())?;
        for row in self.rows.clone() {
            row_names.insert(row_name(row)?);
        }
        let is_shared = |column| column_name(column).is_ok_and(|name| row_names.contains(&name));
        let prefixes = if self.columns.clone().any(is_shared) {
            ["row:", "column:"]
        } else {
            ["", ""]
        };
        let top = self.headings.unwrap_or(self.sheet.row(0)).place;
        let rows = self
            .rows
            .clone()
            .map(|row| (prefixes[0], row_name(row), self.sheet.row(row).place));
        let columns = self
            .columns
            .clone()
            .map(|column| (prefixes[1], column_name(column), top));
        for ((prefix, name, place), node) in rows.chain(columns).zip(1..) {
            let name = name?;
            let full = format(format_args!("{prefix}{name}"))?;
            if name.is_empty() || legend.node_named(&full).is_some() {
                fail!(
                    Format,
                    "{place}: expected a name of its own for each row and column, found {name:?}"
                );
            }
            legend.set_name(node, &full)?;
        }
        Ok(())
    }
}

pub(in crate::formats) fn read(
    lines: Lines<'_>,
    kind: MatrixKind,
    options: &ReadOptions<'_>,
) -> Result<Problem> {
    let delimiter = commonest_delimiter(lines.head());
    let sheet = Sheet::read(lines, delimiter)?;
    let grid = Grid::find(&sheet, kind)?;
    let numbers = sheet.rows(grid.rows.start..sheet.len());
    let numbers =
        numbers.flat_map(|row| (grid.columns.start..row.len()).map(move |column| (row, column)));
    let figures = Figures::decide(&sheet, numbers, options.decimal_mark)?;

    let mut builder = Builder::new();
    grid.name_nodes(&mut builder.legend)?;
    let (rows, nodes) = (grid.rows.len() as i32, grid.rows.len() + grid.columns.len());
    let infinities = [Number::INFINITY, Number::NEG_INFINITY];
    for (row, start) in sheet.rows(grid.rows.clone()).zip(1..) {
        for (column, end) in grid.columns.clone().zip(rows + 1..) {
            if !is_forbidden(row.cell(column)) {
                let cost = figures.read(row, column, "a cost, or x", &infinities)?;
                if cost.is_finite() {
                    builder.add_arc((start, end), (Number::ZERO, Number::INFINITY), cost)?;
                }
            }
        }
    }
    if kind == MatrixKind::Assignment {
        return builder.finish_assignment(nodes, 1, |node| node <= rows);
    }
    let amount = |row: Row<'_>, column, what| match figures.finite(row, column, what)? {
        amount if amount < Number::ZERO => fail!(
            Format,
            "{}: expected {what} of 0 or more, found {amount}",
            row.place
        ),
        amount => Ok(amount),
    };
    for (row, node) in sheet.rows(grid.rows.clone()).zip(1..) {
        builder.set_supply(node, amount(row, grid.columns.end, "a supply")?)?;
    }
    for (column, node) in grid.columns.clone().zip(rows + 1..) {
        let demand = amount(sheet.row(grid.rows.end), column, "a demand")?;
        builder.set_supply(node, storable(negated(demand)))?;
    }
    builder.finish(nodes, 1)
}
