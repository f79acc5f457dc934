use serde_json::json;

use crate::Desk;

const ROADS: &str = "from,to,cost,capacity\ns,a,1,3\ns,b,4,9\na,b,1,9\nb,t,1,4\n";

#[test]
fn max_flow_gives_the_value_the_cut_and_the_least_cost() {
    let desk = Desk::with(&[
        ("roads", ROADS),
        ("max", "p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 3"),
        ("open", "p max 2 1\nn 1 s\nn 2 t\na 1 2 inf"),
        (
            "lower",
            "p min 3 3\nn 1 1\nn 3 -1\na 1 2 0 5 0\na 2 3 0 5 0\na 2 1 2 2 0",
        ),
    ]);
    let plain = desk.run("netsimplex max-flow max", 0);
    assert_eq!(plain.out, "s 3\nf 1 2 3\nf 2 3 3\nc cut 1\nc cut 2\n");
    desk.run("netsimplex max-flow max | netsimplex verify max -", 0);
    assert_eq!(
        desk.run("netsimplex max-flow max --sink 2 --min-cost", 0)
            .objective(),
        "4"
    );
    assert_eq!(desk.run("netsimplex max-flow lower", 0).objective(), "3");
    let json = desk
        .run(
            "netsimplex max-flow roads --source s --sink t --min-cost -f json",
            0,
        )
        .json();
    assert_eq!([&json["value"], &json["cost"]], [4, 14]);
    assert_eq!(json["arcs"][3]["side"], "cut");
    desk.run("netsimplex max-flow open", 4)
        .tells("a path without a limit");
    desk.run("netsimplex max-flow roads", 2).tells("--source");
    desk.run("netsimplex max-flow roads --source z --sink t", 1)
        .tells("no node \"z\"");
}

#[test]
fn shortest_paths_give_trees_or_the_negative_cycle() {
    let desk = Desk::with(&[
        ("roads", ROADS),
        ("cycle", "p sp 3 3\na 1 2 1\na 2 3 1\na 3 2 -2"),
    ]);
    let table = desk
        .run("netsimplex shortest-paths roads --from a -f csv", 0)
        .out;
    assert_eq!(
        table,
        "origin,node,distance,previous,arc\na,s,,,\na,a,0,,\na,b,1,a,3\na,t,2,b,4\n"
    );
    let all = desk
        .run("netsimplex shortest-paths roads --all-pairs", 0)
        .prints("d s t 3 b\n");
    assert_eq!(all.prints("d t s inf -\n").out.lines().count(), 16);
    desk.run("netsimplex shortest-paths cycle", 4)
        .tells("negative length")
        .prints("c cycle 3 2 -2\n");
}

#[test]
fn decompose_splits_an_optimal_or_a_given_flow() {
    let desk = Desk::with(&[
        (
            "in",
            "p min 3 3\nn 1 2\nn 3 -2\na 1 2 0 5 1\na 2 3 0 5 1\na 2 2 0 4 -1",
        ),
        ("given", "f 1 2 1\nf 2 3 1"),
        ("short", "p min 1 0\nn 1 1"),
    ]);
    assert_eq!(
        desk.run("netsimplex decompose in", 0).out,
        "path 2 1 2 3\ncycle 4 2 2\n"
    );
    let json = desk.run("netsimplex decompose in given -f json", 0).json();
    let step = json!({"route": 1, "kind": "path", "amount": 1, "from": 2, "to": 3, "arc": 2});
    assert_eq!(json["steps"][1], step);
    desk.run("netsimplex decompose short", 3)
        .tells("infeasible");
}

#[test]
fn assign_prints_only_the_pairs() {
    let desk = Desk::with(&[("grid", "1 2 8\n1 9 3")]);
    assert_eq!(
        desk.run("netsimplex assign grid", 0).out,
        "s 3\nf r1 c2 1\nf r2 c1 1\n"
    );
    assert_eq!(
        desk.run("netsimplex assign grid --maximize", 0).objective(),
        "17"
    );
    desk.run(
        "netsimplex assign grid | netsimplex verify --matrix assignment grid -",
        0,
    );
}

#[test]
fn assign_pairs_only_under_a_cost_limit() {
    let desk = Desk::with(&[("grid", "1 4 9\n3 8 9"), ("gaps", "1 x\n2 x")]);
    for (words, expected) in [
        ("grid --cost-limit 5", "s 1\nf r1 c1 1\n"),
        ("grid --cost-limit 6.5", "s 7\nf r1 c2 1\nf r2 c1 1\n"),
        ("grid --cost-limit 9 --maximize", "s 0\n"),
        ("gaps --cost-limit inf", "s 1\nf r1 c1 1\n"),
    ] {
        assert_eq!(
            desk.run(&format!("netsimplex assign {words}"), 0).out,
            expected
        );
    }
}

#[test]
fn lp_gives_each_outcome_with_its_proof() {
    let desk = Desk::with(&[
        ("fine", "max 2 x + 1\nst\nroom: x <= 4"),
        ("none", "min x\nst\na: x >= 2\nb: x <= 1"),
        ("open", "max x\nst\nx >= 1"),
        ("net", crate::FIGURE),
    ]);
    assert_eq!(
        desk.run("netsimplex lp fine", 0).out,
        "s 9\nvalue x 4\ndual room 2\n"
    );
    assert_eq!(
        desk.run("netsimplex lp fine -f json", 0).json()["objective"],
        9
    );
    desk.run("netsimplex lp none", 3).prints("weight b ");
    desk.run("netsimplex lp open", 4).prints("ray x ");
    assert_eq!(
        desk.run("netsimplex convert net -f mps | netsimplex lp -", 0)
            .objective(),
        "-24"
    );
}

/// A thousand dense equations, which need at least as many pivots.
fn slow_program() -> String {
    let mut state = 1_u64;
    let mut sum = || {
        let mut term = |column| {
            state = state * 48271 % 0x7fff_ffff;
            format!(" + {} x{column}", 1 + state % 1000)
        };
        (0..1000).map(&mut term).collect::<String>()
    };
    let objective = sum();
    let rows: String = (0..1000).map(|_| format!("{} = 500000\n", sum())).collect();
    format!("max {objective}\nst\n{rows}end")
}

#[test]
fn lp_stops_at_a_limit_and_gives_up_on_what_needs_a_sparse_solver() {
    let desk = Desk::with(&[
        ("small", "max x + y\nst\nx <= 1\ny <= 1\nend"),
        ("slow", &slow_program()),
    ]);
    for limit in ["pivot", "work", "time"] {
        let run = desk.run(&format!("netsimplex lp small --{limit}-limit 0"), 5);
        assert_eq!(run.tells(&format!("stopped at the {limit} limit")).out, "");
    }
    assert_eq!(
        desk.run("netsimplex lp small --pivot-limit 2", 0)
            .objective(),
        "2"
    );
    desk.run("netsimplex lp slow", 1).tells("sparse LP solver");
}
