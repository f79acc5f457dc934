use crate::Desk;

const ARCS: &str = "from,to,cost,capacity\nMill,Shop,1,3\nMill,Inn,2,7\nMill,Inn,1,0\n";

#[test]
fn an_infeasible_plan_names_its_binding_arcs_and_its_cure() {
    let nodes = "node,supply\nMill,14\nShop,-5\nInn,-9\n";
    let desk = Desk::with(&[("a.csv", ARCS), ("n.csv", nodes)]);
    let solve = |flags: &str, status| {
        desk.run(
            &format!("netsimplex solve a.csv --nodes n.csv {flags}"),
            status,
        )
    };
    let run = solve("-f csv", 3)
        .tells("Mill -> Inn (capacity 7), Mill -> Shop (capacity 3); 1 closed arc");
    assert_eq!(
        run.out.lines().skip(1).collect::<Vec<_>>(),
        [
            "2,Mill,Inn,2,0,7,leaves cut",
            "1,Mill,Shop,1,0,3,leaves cut"
        ]
    );
    solve("--relax", 3).prints("c relax cost 4\nc relax capacity Mill Shop 2\n");
    solve("--relax=capacity=inf -f csv", 3).prints("supply,,,,Mill,-4\nsupply,,,,Shop,2\n");
    let changes = solve("--relax=supply=0.25 -f json", 3).json();
    assert_eq!(
        (&changes["cost"], &changes["changes"][0]["node"]),
        (&2.into(), &"Mill".into())
    );
    solve("--relax=capacity=inf,supply=inf", 3).tells("no change");
    solve("--relax=cost=1", 2).tells("expected capacity=P");
    solve("--relax --balance most", 0).prints("s 17\n");
}

#[test]
fn ranges_come_from_the_table_of_nodes() {
    let nodes = "Node,Min (t),Max (t),Demand (t)\nMill,0,,\nShop,,,2\nInn,-9,,\n";
    let desk = Desk::with(&[
        ("a.csv", ARCS),
        ("n.csv", nodes),
        ("bad.csv", "node,min,max\nInn,-3,-5\n"),
    ]);
    let solve = "netsimplex solve a.csv --nodes n.csv --maximize";
    desk.run(&format!("{solve} -f node-csv --save old.nsx"), 0)
        .tells("n.csv, line 4: took 0 for a missing max")
        .prints("node,supply,min,max,outflow,price\nMill,,0,free,9,0\nShop,-2,,,-2,-1\nInn,,-9,0,-7,0\n");
    desk.run(&format!("{solve} --resume old.nsx"), 0)
        .prints("s 16\n");
    desk.run("netsimplex convert a.csv --nodes n.csv", 1)
        .tells("cannot hold the range of node Mill");
    desk.run("netsimplex solve a.csv --nodes bad.csv", 1)
        .tells("bad.csv, line 2: expected a max of at least");
}

#[test]
fn quadratic_costs_come_from_a_column_and_are_never_dropped() {
    let desk = Desk::with(&[
        (
            "a.csv",
            "from,to,cost,Quadratic cost\nMill,Shop,0,1\nMill,Shop,1,1\n",
        ),
        ("n.csv", "node,supply\nMill,4\nShop,-4\n"),
        (
            "bad.csv",
            "from,to,cost,quadratic\nMill,Shop,0,1\nMill,Shop,1,-1\n",
        ),
        ("short.sol", "s 16\nf Mill Shop 4\n"),
    ]);
    let run = |words: &str, status| desk.run(&format!("netsimplex {words} --nodes n.csv"), status);
    run("solve a.csv --prices -o a.sol --save a.nsx", 0);
    run("verify a.csv a.sol", 0).prints("9.875");
    run("verify a.csv short.sol", 1).tells("each needs a line");
    run("solve a.csv --resume a.nsx --whole-flows", 0).prints("s 10\n");
    run("convert a.csv --whole-flows -o a.json", 0);
    desk.run("netsimplex solve a.json -f csv", 0)
        .prints("capacity,quadratic,flow");
    desk.run("netsimplex solve a.json", 0).prints("s 10\n");
    run("convert a.csv -o a.min", 1).tells("cannot hold the quadratic cost of arc 1");
    run("solve a.csv --ranges -f csv", 1).tells("arc 1 has a quadratic");
    run("solve bad.csv", 1).tells("arc 2 is not convex");
}

#[test]
fn a_count_of_threads_is_taken_or_refused_with_its_range() {
    let nodes = "node,supply\nMill,4\nShop,-3\nInn,-1\n";
    let desk = Desk::with(&[("a.csv", ARCS), ("n.csv", nodes)]);
    let solve = |count: &str| format!("netsimplex solve a.csv --nodes n.csv --threads {count}");
    for count in ["0", "2", "1024"] {
        desk.run(&solve(count), 0).prints("s 5\n");
    }
    for count in ["-1", "1025", "all"] {
        desk.run(&solve(count), 2)
            .tells("from 1 to 1024, or 0 for all cores");
    }
}
