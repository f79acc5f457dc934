//! Reading and writing files.

mod dimacs;

use netsimplex::formats::{self, Problem};
use netsimplex::{Field, Network, Number};

fn read(text: impl AsRef<[u8]>) -> Problem {
    formats::read_from(text.as_ref(), "input").unwrap_or_else(|error| panic!("{error}"))
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, words: &str) {
    match formats::read_from(text.as_ref(), "input") {
        Ok(_) => panic!("accepted; wanted {words:?}"),
        Err(error) => assert!(error.message().contains(words), "{error}"),
    }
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
