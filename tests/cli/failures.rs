//! Output that cannot be written, and input that claims or takes too much.

use crate::{Desk, FIGURE, ring};

#[test]
fn a_closed_pipe_is_a_quiet_failure() {
    let desk = Desk::with(&[("in", FIGURE)]);
    for command in [
        "solve in",
        "convert in -f mps",
        "man",
        "completions bash",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = desk
            .shell(&format!("netsimplex {command}"))
            .stdout(writer)
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(1), &b""[..]),
            "{command}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_device_is_reported() {
    let desk = Desk::with(&[("in", FIGURE), ("loop", "p min 1 1\na 1 1 0 inf -2")]);
    for command in [
        "solve in >",
        "solve in -o",
        "solve in --save",
        "convert in >",
        "--version >",
    ] {
        desk.run(&format!("netsimplex {command} /dev/full"), 1)
            .tells("cannot write");
    }
    desk.run("netsimplex solve loop --statistics 2> /dev/full", 4);
}

#[test]
fn a_write_that_runs_out_of_room_leaves_the_old_file_and_no_other() {
    let desk = Desk::with(&[("in", &ring(400)), ("old", "precious")]);
    for command in [
        "solve in -o old",
        "solve in -o new.gz",
        "solve in --save old",
        "convert in -o new",
    ] {
        desk.run(&format!("ulimit -f 2; netsimplex {command}"), 1)
            .tells("cannot write");
        assert_eq!(desk.files(), ["in", "old"]);
        assert_eq!(desk.read("old"), "precious");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn huge_claims_and_endless_lines_are_refused_under_a_memory_cap() {
    let desk = Desk::with(&[]);
    for (input, words) in [
        ("echo p min 2000000000 1", "exceed the limit"),
        ("echo p min 2 2000000000", "exceed the limit"),
        ("echo 2000000000 2000000000", "exceed the limit"),
        ("echo p min 100000000 400000000", "the file ends"),
        ("echo p min 100000000 0", "appear on no line"),
        ("echo p asn 100000000 0", "appear on no line"),
        ("cat /dev/zero", "binary data"),
        ("tr '\\0' c < /dev/zero", "a line shorter than"),
        (
            "(echo from,to; tr '\\0' , < /dev/zero)",
            "a line shorter than",
        ),
        ("(echo from,to; echo '\"'; yes)", "a closing quote"),
    ] {
        desk.run(
            &format!("ulimit -v 1000000; {input} | netsimplex solve -"),
            1,
        )
        .tells(words);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_lack_of_memory_is_an_error() {
    let line = "ulimit -v 100000; echo p min 10000000 0 | netsimplex solve -";
    Desk::with(&[]).run(line, 1).tells("out of memory");
}
