use netsimplex::Result;
use netsimplex::formats::{Problem, ReadOptions, Solution};

use crate::{assert_fails, read};

const PARALLEL: &str = "p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 3 5\na 2 3 0 9 1\na 1 2 0 3 2";

fn solution(problem: &Problem, text: &str) -> Result<Solution> {
    ReadOptions::default().read_solution_from(
        text.as_bytes(),
        "answer",
        &problem.network,
        &problem.legend,
    )
}

fn flows(problem: &str, text: &str) -> Vec<f64> {
    let flow = solution(&read(problem), text).unwrap().flow;
    flow.iter().map(|flow| flow.to_f64()).collect()
}

#[test]
fn lines_go_to_parallel_arcs_in_order() {
    assert_eq!(
        flows(PARALLEL, "f 1 2 3\nf 2 3 4\nf 1 2 1"),
        [3.0, 4.0, 1.0]
    );
    assert_eq!(
        flows(PARALLEL, "f 2 3 4\nf 1 2 3\nf 1 2 1"),
        [3.0, 4.0, 1.0]
    );
    assert_eq!(
        flows(PARALLEL, "From;To;Flow\n1;2;2,5\n1;2;1,5\n2;3;4"),
        [2.5, 4.0, 1.5]
    );
}

#[test]
fn with_lines_left_out_the_cheaper_parallel_arc_fills_first() {
    assert_eq!(flows(PARALLEL, "s 15\nf 1 2 4"), [1.0, 0.0, 3.0]);
}

#[test]
fn the_auxiliary_arcs_get_what_balances() {
    assert_eq!(
        flows("p max 2 1\nn 1 s\nn 2 t\na 1 2 7", "f 1 2 6"),
        [6.0, 6.0]
    );
    assert_eq!(
        flows("p asn 3 2\nn 1\na 1 2 5\na 1 3 4", "f 1 3 1"),
        [0.0, 1.0, 1.0, 0.0]
    );
}

#[test]
fn errors_name_the_line() {
    for (text, words) in [
        ("f 1 4 1", "answer, line 1: expected a node of the problem"),
        ("s 1\nf 3 1 1", "line 2: the problem has 0 arcs from 3 to 1"),
        (
            "f 2 3 1\nf 2 3 1",
            "line 2: the problem has 1 arcs from 2 to 3",
        ),
        ("f 1 2 much", "line 1: expected a flow"),
        ("s 1\ns 2", "line 2: expected one s line"),
        ("s 1\np 1 0\np 2 0", "node 3 has none"),
        ("c infeasible", "holds no flow"),
    ] {
        assert_fails(solution(&read(PARALLEL), text), words);
    }
}
