//! Builds and runs every C program in `c_examples`. Each asserts its own numbers.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::compiler::{ROOT, compiler, library, run};

#[test]
fn every_example_runs() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("c_examples");
    fs::create_dir_all(&scratch).unwrap();
    let (_, library) = library();
    // Words to put before each program, such as a valgrind command.
    let runner = env::var("NETSIMPLEX_RUNNER").unwrap_or_default();
    let mut programs = 0;
    for entry in fs::read_dir(Path::new(ROOT).join("c_examples")).unwrap() {
        let source = entry.unwrap().path();
        if source.extension().is_none_or(|extension| extension != "c") {
            continue;
        }
        let program = scratch.join(source.file_stem().unwrap());
        run(compiler("c99")
            .arg(&source)
            .arg("-L")
            .arg(&library)
            .args(["-lnetsimplex", "-lm", "-pthread", "-o"])
            .arg(&program));
        run(Command::new("env")
            .args(runner.split_whitespace())
            .arg(&program)
            .env("LD_LIBRARY_PATH", &library)
            .current_dir(&scratch));
        programs += 1;
    }
    assert!(programs >= 2);
}
