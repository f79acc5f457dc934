//! Reading tables as spreadsheets save them.

mod audit;
mod figures;
mod header;
mod headings;
mod margins;
pub(super) mod matrix;
pub(super) mod network;
pub(super) mod points;
mod row;
mod sheet;
mod spelling;
mod units;

pub(super) use audit::{Audit, Content};
pub(super) use header::Table;
pub(super) use headings::{ARCS, Columns, FLOWS, Layout, NODES, check_chosen};
pub(super) use row::needs_guard;
pub(super) use sheet::first_lines;
