//! The commands for problems other than minimum-cost flow.

pub mod linear;
pub mod matrix;
mod report;
