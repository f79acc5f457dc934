//! Any bytes are refused, or read as a problem that every writer takes and that comes back the same.
//!
//! The first byte chooses how to read. A form feed begins a solution of the problem before it.

#![no_main]

use libfuzzer_sys::fuzz_target;
use netsimplex::formats::{self, DecimalMark, Format, MatrixKind, Problem, ReadOptions};
use netsimplex::{Field, Network, Number};

fn written(problem: &Problem, format: Format) -> Vec<u8> {
    let mut text = Vec::new();
    formats::write_problem(&mut text, &problem.network, &problem.legend, format).unwrap();
    text
}

fn assert_same_arcs(copy: &Network, network: &Network) {
    for field in [Field::Lower, Field::Capacity, Field::Cost] {
        assert_eq!(
            copy.values::<Number>(field),
            network.values::<Number>(field)
        );
    }
}

fn check_round_trips(problem: &Problem) {
    let copy = formats::read_from(&written(problem, Format::Dimacs)[..], "copy").unwrap();
    assert_same_arcs(&copy.network, &problem.network);
    assert_eq!(
        copy.network.values::<Number>(Field::Supply),
        problem.network.values(Field::Supply)
    );
    // Without the table of nodes, names that are alike are refused.
    match formats::read_from(&written(problem, Format::Csv)[..], "copy") {
        Ok(copy) => assert_same_arcs(&copy.network, &problem.network),
        Err(error) => assert!(error.message().contains("is ambiguous beside"), "{error}"),
    }
    for format in [Format::NodeCsv, Format::Json, Format::Dot] {
        written(problem, format);
    }
}

/// A few bytes can announce millions of nodes, which is only slow.
fn may_be_huge(text: &[u8]) -> bool {
    let is_large = |word: &str| {
        word.parse::<f64>()
            .is_ok_and(|count| (1e4..=4e8).contains(&count))
    };
    let text = String::from_utf8_lossy(text)
        .replace('\0', "")
        .to_lowercase();
    let mut counts = text.split("asn").skip(1).chain(text.split("sp").skip(1));
    counts.any(|rest| rest.split_whitespace().next().is_some_and(is_large))
}

fuzz_target!(|data: &[u8]| {
    let Some((&way, files)) = data.split_first() else {
        return;
    };
    let mut files = files.splitn(2, |&byte| byte == b'\x0c');
    let (text, solution) = (files.next().unwrap_or(&[]), files.next());
    if may_be_huge(text) {
        return;
    }
    let mut options = ReadOptions::default();
    options.matrix = MatrixKind::from_code((way & 3).into());
    options.decimal_mark = DecimalMark::from_code((way >> 2 & 3).into());
    options.encoding = (way & 16 == 0).then_some("windows-1252");
    let Ok(problem) = options.read_from(text, "input") else {
        return;
    };
    let Problem {
        network, legend, ..
    } = &problem;
    if network.node_count() > 1000 {
        return;
    }
    match solution {
        None => check_round_trips(&problem),
        Some(text) => {
            if let Ok(solution) = options.read_solution_from(text, "solution", network, legend) {
                assert_eq!(solution.flow.len(), network.arc_count());
                let _ = network.verify(&solution.flow, solution.price.as_deref());
            }
        }
    }
});
