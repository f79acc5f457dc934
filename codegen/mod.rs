//! The parts of `build.rs`.

pub mod call;
pub mod fortran77;
pub mod header;
