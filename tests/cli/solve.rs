use std::fs::File;
use std::io::Read;
use std::os::fd::FromRawFd;
use std::ptr::null_mut;

use netsimplex::{Method, Pricing};

use crate::{Desk, FIGURE, ring};

#[test]
fn a_file_a_pipe_and_gzip_give_the_same_solution() {
    let desk = Desk::with(&[("in", FIGURE)]);
    let plain = desk.run("netsimplex solve in", 0);
    assert_eq!((plain.objective(), plain.err.as_str()), ("-24", ""));
    assert_eq!(desk.run("netsimplex solve - < in", 0).out, plain.out);
    let packed =
        "netsimplex convert in -o in.gz && gzip -t in.gz && cat in.gz | netsimplex solve -";
    assert_eq!(desk.run(packed, 0).out, plain.out);
}

#[test]
fn each_outcome_has_its_status_and_reason() {
    let desk = Desk::with(&[
        ("narrow", "p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 3 2"),
        ("loop", "p min 1 1\na 1 1 0 inf -2"),
        ("bad", "p min 2 1\na 1 3 0 3 2"),
        ("ring", &ring(200)),
    ]);
    desk.run("netsimplex solve bad", 1)
        .tells("bad, line 2: expected a node from 1 to 2");
    desk.run("netsimplex solve missing", 1)
        .tells("cannot read missing");
    desk.run("netsimplex solve ring --method best", 2)
        .tells("two-phase");
    desk.run("netsimplex solve", 2).tells("FILE");
    desk.run("netsimplex solve narrow", 3)
        .tells("1 more than its arcs let");
    desk.run("netsimplex solve loop", 4)
        .tells("the cycle 1 -> 1");
    for limit in ["pivot", "work", "time"] {
        let line = format!("netsimplex solve ring --method primal --{limit}-limit 0");
        desk.run(&line, 5)
            .tells(&format!("stopped at the {limit} limit"));
    }
}

#[test]
fn the_balance_mode_and_the_sense_are_flags() {
    let desk = Desk::with(&[("in", "p min 2 2\nn 1 5\nn 2 -3\na 1 2 0 9 2\na 1 2 0 1 7")]);
    desk.run("netsimplex solve in", 3)
        .tells("by 2")
        .tells("--balance meet-all");
    desk.run("netsimplex solve in --balance ship-all", 3);
    for (flags, objective) in [("meet-all", "6"), ("most", "6"), ("most --maximize", "11")] {
        let run = desk.run(&format!("netsimplex solve in --balance {flags}"), 0);
        assert_eq!(run.objective(), objective);
    }
}

#[test]
fn every_method_and_rule_can_be_named() {
    let desk = Desk::with(&[("grid", "1,3,5\n2,9,4\n6,3,")]);
    let methods = Method::ALL
        .iter()
        .map(|method| format!("--method {}", method.name()));
    let rules = Pricing::ALL
        .iter()
        .map(|rule| format!("--method primal --pricing {}", rule.name()));
    for flags in methods.chain(rules) {
        let run = desk.run(
            &format!("netsimplex transport grid --statistics {flags}"),
            0,
        );
        assert_eq!(
            run.tells("longest degenerate run").objective(),
            "19",
            "{flags}"
        );
    }
}

#[test]
fn the_suffix_suggests_the_format_and_the_flag_decides() {
    let desk = Desk::with(&[("in", FIGURE)]);
    desk.run("netsimplex solve in -o out.CSV --node-output nodes", 0);
    assert!(desk.read("out.CSV").starts_with("arc,from,to,"));
    assert!(desk.read("nodes").starts_with("node,supply,price\n"));
    let json = desk
        .run("netsimplex solve in -o out.csv -f json && cat out.csv", 0)
        .json();
    assert_eq!(json["objective"], -24);
    desk.run("netsimplex solve in -o out.mps", 2)
        .tells("netsimplex convert");
    desk.run("netsimplex solve in -o ./in", 2)
        .tells("would be overwritten");
    assert_eq!(desk.read("in"), FIGURE);
}

#[test]
fn a_problem_survives_conversion_to_tables_and_back() {
    let desk = Desk::with(&[("in", FIGURE)]);
    desk.run("netsimplex convert in -o arcs.csv", 0)
        .tells("--node-output");
    desk.run("netsimplex solve arcs.csv", 0).tells("--nodes");
    desk.run(
        "netsimplex convert in -o arcs.csv --node-output nodes.csv",
        0,
    );
    let run = desk.run(
        "netsimplex convert arcs.csv --nodes nodes.csv | netsimplex solve -",
        0,
    );
    assert_eq!(run.objective(), "-24");
}

#[test]
fn a_long_solve_shows_progress_on_a_terminal() {
    let (mut near, mut far) = (0, 0);
    // SAFETY: the call fills in two new descriptors, and each file takes over one.
    let (mut screen, terminal) = unsafe {
        assert_eq!(
            libc::openpty(&mut near, &mut far, null_mut(), null_mut(), null_mut()),
            0
        );
        (File::from_raw_fd(near), File::from_raw_fd(far))
    };
    let desk = Desk::with(&[("ring", &ring(30_000))]);
    // Dantzig's rule needs minutes here; the solve is ended as soon as it has shown a line.
    let mut shell =
        desk.shell("exec netsimplex solve ring --method primal --pricing dantzig -o out");
    let mut solve = shell.stderr(terminal).spawn().unwrap();
    drop(shell);
    let mut shown = [0; 10];
    let read = screen.read_exact(&mut shown);
    solve.kill().unwrap();
    solve.wait().unwrap();
    read.unwrap();
    assert_eq!(&shown, b"\rsolving: ");
}
