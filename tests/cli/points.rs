//! `transport-points`.

use crate::Desk;

fn desk() -> Desk {
    Desk::with(&[
        ("a.csv", "name,x,y,supply\nmill,0,0,3\nfarm,4,0,1\n"),
        ("b.csv", "y,x,demand\n3,0,2\n3,4,2\n"),
        ("heavy.csv", "x,y,demand\n0,3,4\n4,3,4\n"),
        ("space.txt", "1 2 3\n"),
    ])
}

#[test]
fn coordinates_go_by_their_headings_and_each_metric_has_its_cost() {
    for (metric, cost) in [
        ("sqeuclidean", "52"),
        ("euclidean", "14"),
        ("manhattan", "16"),
    ] {
        let run = desk().run(
            &format!("netsimplex transport-points a.csv b.csv --verify --metric {metric}"),
            0,
        );
        assert_eq!(run.objective(), cost);
        run.prints("f mill 1 2\nf mill 2 1\nf farm 2 1\n")
            .tells("feasible and optimal");
    }
}

#[test]
fn the_prices_of_a_pair_differ_by_its_cost() {
    let answer = desk()
        .run(
            "netsimplex transport-points - b.csv -f json --prices <a.csv",
            0,
        )
        .json();
    let price = |key: &str| answer["pairs"][1][key].as_f64().unwrap();
    assert_eq!(price("from_price") - price("to_price"), 25.0);
    assert_eq!(answer["objective"], 52);
}

#[test]
fn unequal_totals_need_a_flag() {
    let (desk, line) = (desk(), "netsimplex transport-points a.csv heavy.csv");
    desk.run(line, 3).tells("are -4; see --normalize");
    assert_eq!(
        desk.run(&format!("{line} --balance ship-all"), 0)
            .objective(),
        "36"
    );
    assert_eq!(
        desk.run(&format!("{line} --normalize"), 0).objective(),
        "13"
    );
}

#[test]
fn mistakes_and_limits_have_their_statuses() {
    let desk = desk();
    desk.run("netsimplex transport-points a.csv space.txt", 1)
        .tells("point 1 of space.txt has 3 coordinates");
    desk.run("netsimplex transport-points a.csv b.csv --weight people", 1)
        .tells("\"people\"");
    desk.run("netsimplex transport-points a.csv b.csv --time-limit 0", 5);
    desk.run("netsimplex transport-points a.csv b.csv -o a.csv", 2);
}
