//! Reading tables as spreadsheets save them.

mod figures;
mod header;
mod headings;
pub(super) mod matrix;
pub(super) mod network;
mod row;
mod sheet;
mod spelling;

pub(super) use header::Table;
pub(super) use headings::Layout;
pub(super) use row::needs_guard;
pub(super) use sheet::first_lines;
