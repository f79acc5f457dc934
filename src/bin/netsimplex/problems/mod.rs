//! The commands for problems other than minimum-cost flow.

pub mod decompose;
pub mod linear;
pub mod matrix;
pub mod max_flow;
pub mod paths;
pub mod points;
mod report;

use netsimplex::formats::Problem;
use netsimplex::{Field, Network};

use crate::status::Failure;

/// The node that a flag names, by name or by number.
fn node_named(
    Problem {
        network, legend, ..
    }: &Problem,
    name: &str,
) -> Result<i32, Failure> {
    let number = || {
        name.parse()
            .ok()
            .filter(|&node| !legend.has_names() && network.has_node(node))
    };
    let node = legend.node_named(name).or_else(number);
    node.ok_or_else(|| Failure::Input(format!("the problem has no node {name:?}")))
}

/// The numbers of the arcs that the file lists.
fn listed_arcs(
    Problem {
        network, legend, ..
    }: &Problem,
) -> std::ops::Range<i32> {
    let (base, count) = (
        network.index_base(),
        network.arc_count() - legend.auxiliary_arcs(),
    );
    base..base + count as i32
}

/// Removes what the reader added to make a minimum-cost-flow problem.
fn remove_auxiliaries(problem: &mut Problem) -> Result<(), Failure> {
    let added: Vec<_> = (listed_arcs(problem).end..)
        .take(problem.legend.auxiliary_arcs())
        .collect();
    Ok(problem.network.remove_arcs(&added)?)
}

fn ends(network: &Network, arc: i32) -> netsimplex::Result<(i32, i32)> {
    Ok((
        network.value(Field::Start, arc)?,
        network.value(Field::End, arc)?,
    ))
}
