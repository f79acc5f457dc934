//! Reading and writing files.

#![allow(dead_code)]

mod builder;
mod dimacs;
mod lines;
mod numeral;
mod words;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::Result;
use crate::solver::Network;
use lines::{Lines, unreadable};

/// What a file holds.
#[non_exhaustive]
pub struct Problem {
    /// The network, with the sense and balance mode that the file implies.
    pub network: Network,
    /// What else the file says.
    pub legend: Legend,
}

/// What a file says beyond the network.
#[derive(Default)]
pub struct Legend {
    source: Option<i32>,
    sink: Option<i32>,
    auxiliary_arcs: usize,
    auxiliary_nodes: usize,
}

/// Reads a problem, whose content decides the format.
pub fn read(path: impl AsRef<Path>) -> Result<Problem> {
    let name = path.as_ref().to_string_lossy();
    let file = File::open(&path).map_err(|cause| unreadable(&name, cause))?;
    read_from(file, &name)
}

/// As [`read`], from a stream that messages call `name`.
pub fn read_from(input: impl Read, name: &str) -> Result<Problem> {
    dimacs::read(Lines::new(input, name, None)?)
}
