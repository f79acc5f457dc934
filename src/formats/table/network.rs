//! A network from a table of arcs and a table of nodes.

use super::figures::says_unlimited;
use super::header::Table;
use super::headings::Layout;
use super::spelling::{Mention, check_spellings};
use crate::error::{Result, fail};
use crate::formats::builder::{Builder, check_bounds, check_size};
use crate::formats::lines::{Lines, Place};
use crate::formats::numeral::{negated, storable, sum};
use crate::formats::{ColumnRole as Role, Problem, ReadOptions};
use crate::memory::Grow;
use crate::number::Number;
use crate::number::convert::Convert;

pub(in crate::formats) const ARCS: Layout = Layout {
    roles: &[
        Role::Start,
        Role::End,
        Role::Cost,
        Role::Lower,
        Role::Capacity,
    ],
    required: &[&[Role::Start], &[Role::End]],
    example: "from,to,cost,capacity",
};

pub(in crate::formats) const NODES: Layout = Layout {
    roles: &[Role::Node, Role::Supply, Role::Demand],
    required: &[&[Role::Node], &[Role::Supply, Role::Demand]],
    example: "node,supply",
};

/// Nodes are numbered as they appear, those of the node table first.
struct Reader<'a> {
    builder: Builder,
    mentions: Vec<Mention<'a>>,
}

pub(in crate::formats) fn read(
    arcs: Lines<'_>,
    nodes: Option<Lines<'_>>,
    options: &ReadOptions<'_>,
) -> Result<Problem> {
    let arcs = Table::read(arcs, &ARCS, options)?;
    let nodes = nodes
        .map(|lines| Table::read(lines, &NODES, options))
        .transpose()?;
    for (role, heading) in options.columns {
        let has_it = |table: &Table<'_>| {
            table
                .header()
                .cells()
                .any(|cell| cell.eq_ignore_ascii_case(heading.as_bytes()))
        };
        if *role != Role::Flow && !has_it(&arcs) && !nodes.as_ref().is_some_and(has_it) {
            fail!(
                Format,
                "{}: expected a column headed {heading:?}",
                arcs.header().place
            );
        }
    }
    let mut reader = Reader {
        builder: Builder::new(),
        mentions: Vec::new(),
    };
    if let Some(nodes) = &nodes {
        reader.read_nodes(nodes, options)?;
    }
    reader.read_arcs(&arcs, options)?;
    check_spellings(&reader.mentions)?;
    reader.builder.finish(reader.mentions.len(), 1)
}

impl<'a> Reader<'a> {
    /// The node's number, and what is known of it.
    fn node(&mut self, name: &'a str, place: Place<'a>) -> Result<(i32, &mut Mention<'a>)> {
        let node = match self.builder.legend.node_named(name) {
            Some(node) => node,
            None => {
                self.mentions.try_push(Mention::new(name, place))?;
                let count = self.mentions.len();
                check_size(count as u64, 0, place)?;
                self.builder.legend.set_name(count as i32, name)?;
                count as i32
            }
        };
        Ok((node, &mut self.mentions[node as usize - 1]))
    }

    fn read_nodes(&mut self, table: &'a Table<'_>, options: &ReadOptions<'_>) -> Result<()> {
        const AMOUNTS: [Role; 2] = [Role::Supply, Role::Demand];
        table.check_unused(&AMOUNTS, options)?;
        let figures = table.figures(&AMOUNTS, options)?;
        let has_both = AMOUNTS.iter().all(|&role| table.column(role).is_some());
        for row in table.rows() {
            let (name, place) = (table.name(row, Role::Node)?, row.place);
            let (node, mention) = self.node(name, place)?;
            if mention.is_listed {
                let line = mention.place.line;
                fail!(
                    Format,
                    "{place}: node {name:?} is given twice, first on line {line}; expected one row a node"
                );
            }
            let amount = |role, what| {
                let column = table.filled(row, role);
                column.map_or(Ok(Number::ZERO), |column| figures.finite(row, column, what))
            };
            let (supply, demand) = (
                amount(Role::Supply, "a supply")?,
                amount(Role::Demand, "a demand")?,
            );
            if has_both && demand < Number::ZERO {
                fail!(
                    Format,
                    "{place}: the sign of the demand {demand} is ambiguous beside a supply column; \
                     expected a positive amount"
                );
            }
            let supply = storable(sum(supply, negated(demand)));
            if !supply.is_finite() {
                fail!(
                    Format,
                    "{place}: the supply less the demand is outside the range of a double"
                );
            }
            mention.is_listed = true;
            self.builder.set_supply(node, supply)?;
        }
        Ok(())
    }

    fn read_arcs(&mut self, table: &'a Table<'_>, options: &ReadOptions<'_>) -> Result<()> {
        const VALUES: [Role; 3] = [Role::Lower, Role::Cost, Role::Capacity];
        table.check_unused(&VALUES, options)?;
        let figures = table.figures(&VALUES, options)?;
        for row in table.rows() {
            let mut end = |role| -> Result<i32> {
                let (node, mention) = self.node(table.name(row, role)?, row.place)?;
                mention.has_arc = true;
                Ok(node)
            };
            let ends = (end(Role::Start)?, end(Role::End)?);
            let bound = |role, what, default, unlimited| match table.filled(row, role) {
                None => Ok(default),
                Some(column) if says_unlimited(row.cell(column)) => Ok(unlimited),
                Some(column) => figures.read(row, column, what, &[unlimited]),
            };
            let (zero, infinity) = (Number::ZERO, Number::INFINITY);
            let lower =
                bound(Role::Lower, "a lower bound", zero, Number::NEG_INFINITY)?.into_bound();
            let capacity = bound(
                Role::Capacity,
                "a capacity or an empty cell",
                infinity,
                infinity,
            )?
            .into_bound();
            if lower == infinity || capacity == Number::NEG_INFINITY {
                fail!(
                    Bounds,
                    "{}: expected bounds that allow a finite flow",
                    row.place
                );
            }
            check_bounds(lower, capacity, row.place)?;
            let cost = match table.column(Role::Cost) {
                Some(column) => figures.finite(row, column, "a cost")?,
                None => Number::ZERO,
            };
            check_size(0, self.builder.arcs() as u64 + 1, row.place)?;
            self.builder.add_arc(ends, (lower, capacity), cost)?;
        }
        Ok(())
    }
}
