//! `netsimplex assign` and `netsimplex transport`: `solve` on a grid of costs.

use clap::Arg;

/// Fits the help of `solve` to these commands.
pub fn adapt_help(argument: Arg) -> Arg {
    match argument.get_id().as_str() {
        "file" => argument
            .help("A grid of costs, with x or nothing in a forbidden cell; - for standard input"),
        "matrix" | "nodes" | "column" | "nonzero" => argument.hide(true),
        _ => argument,
    }
}
