use crate::{Desk, FIGURE};

const TWO_WAYS: &str = "p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 5 1\na 2 3 0 5 1\na 1 3 0 3 7";

#[test]
fn our_own_solutions_pass() {
    let desk = Desk::with(&[
        ("min", FIGURE),
        ("max", "p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 3"),
        (
            "asn",
            "p asn 5 4\nn 1\nn 2\na 1 3 1\na 1 4 2\na 2 3 1\na 2 5 9",
        ),
        ("tall", "p asn 3 2\nn 1\nn 2\na 1 3 5\na 2 3 4"),
        ("sp", "p sp 4 3\na 1 2 5\na 2 3 -2\na 1 3 4"),
        ("zero", "p min 2 1\nn 0 0.1\nn 1 -0.1\na 0 1 0 1 0.3"),
    ]);
    desk.write(
        "huge",
        &format!("p min 2 1\nn 1 {0}\nn 2 -{0}\na 1 2 0 -1 {0}", i64::MAX),
    );
    for file in desk.files() {
        for (flags, evidence) in [
            ("--prices", "the prices prove it"),
            ("--nonzero", "no cycle improves it"),
            ("-f csv", "no cycle improves it"),
        ] {
            let line = format!("netsimplex solve {file} {flags} | netsimplex verify {file} -");
            desk.run(&line, 0).prints(evidence);
        }
    }
}

#[test]
fn a_wrong_solution_is_rejected_with_the_reason() {
    let desk = Desk::with(&[("in", TWO_WAYS)]);
    for (solution, status, words) in [
        (
            "s 8\nf 1 2 4\nf 2 3 4\np 1 0\np 2 1\np 3 2",
            0,
            "signs reversed",
        ),
        ("s 9\nf 1 2 4\nf 2 3 4", 6, "the s line says 9"),
        ("s 13\nf 1 2 3\nf 2 3 3\nf 1 3 1", 6, "cycle"),
        ("s 28\nf 1 3 4", 6, "arc 3"),
        ("s 7\nf 1 2 4\nf 2 3 3", 6, "node 2"),
        ("s 8\nf 1 2 4\nf 2 3 4\np 1 0\np 2 0\np 3 0", 6, "arc 1"),
    ] {
        desk.write("answer", solution);
        desk.run("netsimplex verify in answer", status)
            .prints(words);
    }
    desk.run("echo f 1 9 1 | netsimplex verify in -", 1)
        .tells("standard input, line 1");
    desk.run("netsimplex verify - -", 2);
}

#[test]
fn a_rejection_uses_the_names() {
    let desk = Desk::with(&[("arcs", "from,to\nmill,shop"), ("answer", "f mill shop 1")]);
    desk.run("netsimplex verify arcs answer", 6)
        .prints("node mill");
}
