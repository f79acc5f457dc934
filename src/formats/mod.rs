//! Reading and writing files.
//!
//! [`read`] takes DIMACS, RELAX-IV, CSV, JSON, CPLEX's NET, LEMON's LGF, and MPS or LP files that
//! are networks, packed with gzip or not; the content decides. [`Legend::warnings`] tells what it
//! ignored or guessed at.
//! [`write_problem`] and [`write_solution`] give any [`Format`].
//!
//! ```
//! use netsimplex::formats::{self, Format};
//!
//! let file = "p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 5 7\n";
//! let problem = formats::read_from(file.as_bytes(), "example")?;
//! let mut table = Vec::new();
//! formats::write_problem(&mut table, &problem.network, &problem.legend, Format::Csv)?;
//! assert_eq!(table, b"arc,from,to,cost,lower,capacity\n1,1,2,7,0,5\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod builder;
mod detect;
mod dimacs;
mod encoding;
mod escapes;
mod growing_column;
mod gzip;
mod legend;
mod linear;
mod lines;
mod net;
mod numeral;
mod options;
mod records;
mod relax;
mod remarks;
mod solution;
mod stream;
mod table;
mod tokens;
mod warnings;
mod words;
mod write;

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

pub use legend::Legend;
pub use linear::{NamedProgram, read_linear_program, read_linear_program_from};
pub use options::{ColumnRole, DecimalMark, Format, MatrixKind, ReadOptions, WriteOptions};
pub use solution::Solution;
pub use table::points::PointTable;
pub(crate) use write::Shortfall;
pub use write::{explain, write_problem, write_solution};

use crate::atomic_file;
use crate::error::{Result, fail};
use crate::memory::check_headroom;
use crate::solver::Network;
use detect::{Content, detect};
use lines::Lines;
use stream::unreadable;
use warnings::Warnings;
use write::out::Out;

/// What a file holds.
#[non_exhaustive]
pub struct Problem {
    /// The network, with the sense and balance mode that the file implies.
    pub network: Network,
    /// What else the file says.
    pub legend: Legend,
}

impl From<Network> for Problem {
    fn from(network: Network) -> Self {
        let legend = Legend::default();
        Self { network, legend }
    }
}

/// Reads a problem, whose content decides the format.
pub fn read(path: impl AsRef<Path>) -> Result<Problem> {
    ReadOptions::default().read(path)
}

/// As [`read`], from a stream that messages call `name`.
pub fn read_from(input: impl Read, name: &str) -> Result<Problem> {
    ReadOptions::default().read_from(input, name)
}

/// Writes a file whole or not at all: after a failure, what was at `path` is still there.
/// A device, a pipe or an open descriptor is written through. A name that ends in `.gz` gets gzip.
pub fn replace_file(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let path = path.as_ref();
    let buffered = |out: &mut dyn Write| {
        let mut out = Out::new(out)?;
        write(&mut out).and_then(|()| out.flush())
    };
    atomic_file::replace(path, |file| {
        if !options::has_suffix(path, "gz") {
            return buffered(file);
        }
        check_headroom()?;
        let mut packer = GzEncoder::new(file, Compression::default());
        buffered(&mut packer)?;
        packer.try_finish()
    })
}

fn with_file<T>(path: &Path, read: impl FnOnce(File, &str) -> Result<T>) -> Result<T> {
    let name = path.to_string_lossy();
    read(
        File::open(path).map_err(|cause| unreadable(&name, cause))?,
        &name,
    )
}

impl ReadOptions<'_> {
    /// As [`read`], with these options.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Problem> {
        with_file(path.as_ref(), |file, name| self.read_from(file, name))
    }

    /// As [`read_from`], with these options.
    pub fn read_from(&self, mut input: impl Read, name: &str) -> Result<Problem> {
        let warnings = Warnings::default();
        let mut problem =
            self.read_lines(Lines::new(&mut input, name, self.encoding, &warnings)?)?;
        problem.legend.warnings = warnings.take();
        Ok(problem)
    }

    fn read_lines(&self, lines: Lines<'_>) -> Result<Problem> {
        let file = lines.place().file;
        match (self.matrix, self.nodes) {
            (Some(kind), None) => table::matrix::read(lines, kind, self),
            (None, None) => match detect(&lines, self)? {
                Content::Dimacs => dimacs::read(lines),
                Content::Relax => relax::read(lines),
                Content::Table => table::network::read(lines, None, self),
                Content::Json => records::json::read(&lines.into_text()?, self),
                Content::Lgf => records::lgf::read(&lines.into_text()?, self),
                Content::Net => net::read(&lines.into_text()?),
                Content::Program => linear::read_network(&lines.into_text()?),
            },
            (None, Some(path)) if detect(&lines, self)? == Content::Table => {
                with_file(path, |mut input, name| {
                    let nodes = Lines::new(&mut input, name, self.encoding, lines.warnings)?;
                    table::network::read(lines, Some(nodes), self)
                })
            }
            _ => fail!(
                Format,
                "{file}: expected a table of arcs to go with the table of nodes"
            ),
        }
    }

    /// Reads a table with a row for each point. In `columns`, a supply or a demand is the weight,
    /// a node is the name, and any other role leaves its column out.
    pub fn read_points(&self, path: impl AsRef<Path>) -> Result<PointTable> {
        with_file(path.as_ref(), |file, name| {
            self.read_points_from(file, name)
        })
    }

    /// As [`read_points`](Self::read_points), from a stream that messages call `name`.
    pub fn read_points_from(&self, mut input: impl Read, name: &str) -> Result<PointTable> {
        let warnings = Warnings::default();
        let lines = Lines::new(&mut input, name, self.encoding, &warnings)?;
        let mut table = table::points::read(lines, self)?;
        table.legend.warnings = warnings.take();
        Ok(table)
    }

    /// Reads a solution of `network`: DIMACS lines, JSON, or a table with a flow column.
    pub fn read_solution(
        &self,
        path: impl AsRef<Path>,
        network: &Network,
        legend: &Legend,
    ) -> Result<Solution> {
        with_file(path.as_ref(), |file, name| {
            self.read_solution_from(file, name, network, legend)
        })
    }

    /// As [`read_solution`](Self::read_solution), from a stream that messages call `name`.
    pub fn read_solution_from(
        &self,
        mut input: impl Read,
        name: &str,
        network: &Network,
        legend: &Legend,
    ) -> Result<Solution> {
        let warnings = Warnings::default();
        solution::read(
            Lines::new(&mut input, name, self.encoding, &warnings)?,
            network,
            legend,
            self,
        )
    }
}
