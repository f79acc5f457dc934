use std::io;

use netsimplex::formats::{self, Format, Problem, WriteOptions};
use netsimplex::{Error, ErrorKind, Field};
use serde_json::{Value, json};

use crate::{data, problem_text, read, solution_text, solved};

const OPTIMAL: &str = "p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 5 2\na 2 3 0 -1 0.5\na 1 3 0 9 7";
const INFEASIBLE: &str = "p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 3 2";
const UNBOUNDED: &str = "p min 2 2\na 1 2 0 -1 2\na 2 1 0 -1 -3";

fn written(problem: &Problem, format: Format) -> String {
    solution_text(problem, format, WriteOptions::default())
}

fn json(text: &str) -> Value {
    serde_json::from_str(&written(&solved(read(text)), Format::Json)).unwrap()
}

#[test]
fn an_optimum_in_each_format() {
    let problem = solved(read(OPTIMAL));
    assert_eq!(
        written(&problem, Format::Dimacs),
        "s 10\nf 1 2 4\nf 2 3 4\nf 1 3 0\n"
    );
    assert_eq!(
        written(&problem, Format::Csv),
        "arc,from,to,cost,lower,capacity,flow\n1,1,2,2,0,5,4\n2,2,3,0.5,0,,4\n3,1,3,7,0,9,0\n"
    );
    assert!(written(&problem, Format::NodeCsv).starts_with("node,supply,price\n1,4,"));
    assert!(written(&problem, Format::Dot).contains("2 -> 3 [label=\"4 of [0, inf] at 0.5\""));
    let json = json(OPTIMAL);
    assert_eq!(json["objective"], 10);
    assert_eq!(
        json["arcs"][1],
        json!({"arc": 2, "from": 2, "to": 3, "cost": 0.5, "lower": 0, "capacity": null, "flow": 4, "reduced_cost": 0})
    );
}

#[test]
fn without_an_optimum_the_proof_is_written() {
    let (cut, cycle) = (solved(read(INFEASIBLE)), solved(read(UNBOUNDED)));
    let explain = |problem: &Problem| formats::explain(&problem.network, &problem.legend).unwrap();
    assert!(explain(&cut).contains(" 1 more than its arcs let "));
    assert!(explain(&cycle).ends_with("each unit changes the objective by -1"));
    assert!(written(&cut, Format::Dimacs).contains("\nc cut "));
    assert!(written(&cycle, Format::Dimacs).contains("\nc cycle 2 1\n"));
    assert!(written(&cut, Format::Csv).ends_with("s cut\n"));
    assert!(written(&cycle, Format::Csv).contains("\n2,2,1,-3,0,,cycle\n"));
    let with_way_back = solved(read(
        INFEASIBLE.replace("min 2 1", "min 2 2") + "\na 2 1 0 9 1",
    ));
    let drawing = written(&with_way_back, Format::Dot);
    let blamed = drawing
        .lines()
        .filter(|line| line.contains("->") && line.contains("#c62828"));
    assert_eq!(
        blamed.map(|line| &line[2..8]).collect::<Vec<_>>(),
        ["1 -> 2"]
    );
    assert_eq!(json(INFEASIBLE)["amount"], 1);
    assert_eq!(json(INFEASIBLE)["cut_arcs"][0]["capacity"], 3);
    assert_eq!(json(UNBOUNDED)["cycle"].as_array().unwrap().len(), 2);
}

#[test]
fn names_stay_text() {
    let mut problem = read(INFEASIBLE);
    problem.legend.set_name(1, "=SUM(1,2)").unwrap();
    problem.legend.set_name(2, "a\"\\N&\nb").unwrap();
    let table = "node,supply\n\"'=SUM(1,2)\",4\n\"a\"\"\\N&\nb\",-4\n";
    assert_eq!(problem_text(&problem, Format::NodeCsv), table);
    let json: Value = serde_json::from_str(&problem_text(&problem, Format::Json)).unwrap();
    assert_eq!(json["arcs"][0]["to"], "a\"\\N&\nb");
    assert!(problem_text(&problem, Format::Dot).contains(r#"label="a\"\\N&amp;\nb\n-4""#));
    for format in [Format::Dimacs, Format::Mps] {
        assert!(problem_text(&problem, format).contains(r#""a\"\\N&\u000ab""#));
    }
}

#[test]
fn removed_arcs_and_nodes_are_left_out() {
    let mut problem = read(OPTIMAL);
    problem.legend.set_name(2, "gone").unwrap();
    problem.network.remove_nodes(&[2]).unwrap();
    problem.legend.reshape(&[2]);
    assert_eq!(problem.legend.node_named("gone"), None);
    let copy = read(problem_text(&problem, Format::Dimacs));
    assert_eq!(data(&copy.network), "1 | 3 | 0 | 9 | 7 | 4 0 -4");
    assert_eq!(written(&solved(problem), Format::Dimacs), "s 28\nf 1 3 4\n");
}

#[test]
fn a_solution_numbers_nodes_as_its_file_did_and_hides_what_was_added() {
    let zero = solved(read("p min 2 1\nn 0 1\nn 1 -1\na 0 1 0 1 5"));
    assert_eq!(written(&zero, Format::Dimacs), "s 5\nf 0 1 1\n");
    let most = solved(read("p max 2 1\nn 1 s\nn 2 t\na 1 2 7"));
    assert_eq!(written(&most, Format::Dimacs), "s 7\nf 1 2 7\n");
}

#[test]
fn an_outdated_solution_is_refused() {
    let Problem {
        mut network,
        legend,
        ..
    } = solved(read(OPTIMAL));
    network.set(Field::Cost, None, &[9]).unwrap();
    let options = WriteOptions::default();
    let failure = formats::write_solution(&mut io::sink(), &network, &legend, Format::Csv, options);
    let error = failure.unwrap_err().downcast::<Error>().unwrap();
    assert_eq!(error.kind(), ErrorKind::NoResult);
}
