//! Reading and writing files.

mod dimacs;
mod encodings;
mod grids;
mod linear;
mod peers;
mod points;
mod programs_as_networks;
mod relax;
mod round_trips;
mod solutions;
mod tables;
mod warnings;
mod writing;

use std::io::Write;

use netsimplex::formats::{self, Format, MatrixKind, Problem, ReadOptions, WriteOptions};
use netsimplex::{Field, Network, Number, Outcome, Result};

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Problem {
    formats::read_from(text.as_ref(), "input").unwrap()
}

fn read_tables(
    arcs: impl AsRef<[u8]>,
    nodes: impl AsRef<[u8]>,
    options: ReadOptions<'_>,
) -> Result<Problem> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, nodes).unwrap();
    let mut options = options;
    options.nodes = Some(file.path());
    options.read_from(arcs.as_ref(), "input")
}

#[track_caller]
fn assert_fails<T>(result: Result<T>, words: &str) {
    match result {
        Ok(_) => panic!("accepted; wanted {words:?}"),
        Err(error) => assert!(error.message().contains(words), "{error}; wanted {words:?}"),
    }
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, words: &str) {
    assert_fails(formats::read_from(text.as_ref(), "input"), words);
}

fn grid(kind: MatrixKind, text: &str) -> Result<Problem> {
    let mut options = ReadOptions::default();
    options.matrix = Some(kind);
    options.read_from(text.as_bytes(), "input")
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[track_caller]
fn assert_warns(warnings: &[String], words: &str) {
    assert!(
        warnings.iter().any(|warning| warning.contains(words)),
        "{warnings:?}; wanted {words:?}"
    );
}

/// A field's values, separated by blanks.
fn field(network: &Network, field: Field) -> String {
    let values = network.values::<Number>(field).unwrap();
    let texts: Vec<_> = values.iter().map(Number::to_string).collect();
    texts.join(" ")
}

/// Start, end, lower bound, capacity, cost and supply.
fn data(network: &Network) -> String {
    use Field::*;
    let fields = [Start, End, Lower, Capacity, Cost, Supply];
    fields.map(|each| field(network, each)).join(" | ")
}

fn names(problem: &Problem) -> Vec<&str> {
    (1..).map_while(|node| problem.legend.name(node)).collect()
}

fn solved(mut problem: Problem) -> Problem {
    problem.network.solve().unwrap();
    problem
}

/// The objective, or the name of an outcome without one.
fn answer(problem: Problem) -> String {
    let network = solved(problem).network;
    match network.outcome().unwrap() {
        Outcome::Optimal => network.objective_text().unwrap(),
        outcome => outcome.name().into(),
    }
}

fn problem_text(problem: &Problem, format: Format) -> String {
    let mut text = Vec::new();
    formats::write_problem(&mut text, &problem.network, &problem.legend, format).unwrap();
    String::from_utf8(text).unwrap()
}

fn solution_text(problem: &Problem, format: Format, options: WriteOptions) -> String {
    let mut text = Vec::new();
    formats::write_solution(
        &mut text,
        &problem.network,
        &problem.legend,
        format,
        options,
    )
    .unwrap();
    String::from_utf8(text).unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}
