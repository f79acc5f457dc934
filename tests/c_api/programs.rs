//! Builds and runs the C, C++ and Fortran programs. Each asserts its own numbers.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::compiler::{ROOT, compiler, fortran, library, run};

/// The files with this extension among the examples and the bindings' tests.
fn sources(extension: &str) -> Vec<PathBuf> {
    let listing = |folder| fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
    let files = ["c_examples", "tests/c_api/programs"]
        .into_iter()
        .flat_map(listing);
    let sources: Vec<_> = (files.map(|entry| entry.unwrap().path()))
        .filter(|path| path.extension().is_some_and(|found| found == extension))
        .collect();
    assert!(!sources.is_empty());
    sources
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The command that runs the program, after the words of `runner`.
fn build(compiler: &mut Command, source: &Path, scratch: &Path, runner: &str) -> Command {
    let (program, (_, library)) = (scratch.join(source.file_stem().unwrap()), library());
    run(compiler
        .arg(source)
        .arg("-L")
        .arg(&library)
        .args(["-lnetsimplex", "-lm", "-pthread", "-o"])
        .arg(&program)
        .current_dir(scratch));
    let mut command = Command::new("env");
    command.args(runner.split_whitespace()).arg(program);
    command.env("LD_LIBRARY_PATH", library).current_dir(scratch);
    command
}

fn run_all(extension: &str, compiler: impl Fn() -> Command) {
    // Such as a valgrind command.
    let runner = env::var("NETSIMPLEX_RUNNER").unwrap_or_default();
    for source in sources(extension) {
        run(&mut build(
            &mut compiler(),
            &source,
            &scratch(extension),
            &runner,
        ));
    }
}

#[test]
fn c_programs_run() {
    run_all("c", || compiler("c99"));
}

#[test]
fn cpp_programs_run() {
    run_all("cpp", || {
        let mut strict = compiler("c++17");
        strict.args(["-O0", "-Wshadow", "-Wconversion"]);
        strict
    });
}

#[test]
fn fortran_2008_programs_run() {
    let (module, scratch) = (library().0.join("netsimplex.f90"), scratch("f90"));
    let strict = || {
        let mut strict = fortran("f2008");
        strict
            .args(["-Wextra", "-pedantic-errors"])
            .current_dir(&scratch);
        strict
    };
    run(strict().arg("-c").arg(module));
    let with_module = || {
        let mut command = strict();
        command.arg("netsimplex.o");
        command
    };
    run_all("f90", with_module);

    let careless = scratch.join("careless.f90");
    let text = "use netsimplex\ntype(nsx_network) :: net\n\
                call net%create([1], [2], [1], [1], [2, -2])\ncall net%solve()\nend\n";
    fs::write(&careless, text).unwrap();
    let output = build(&mut with_module(), &careless, &scratch, "")
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(
        output
            .stderr
            .starts_with(b"netsimplex: the problem is infeasible")
    );
}

#[test]
fn fortran_77_programs_run() {
    run_all("f", || fortran("legacy"));
}

#[test]
fn a_fortran_77_program_with_wide_integers_runs() {
    let source = Path::new(ROOT).join("tests/c_api/integer8.f");
    let runner = env::var("NETSIMPLEX_RUNNER").unwrap_or_default();
    let mut wide = fortran("legacy");
    wide.arg("-fdefault-integer-8");
    run(&mut build(&mut wide, &source, &scratch("wide"), &runner));
}

#[test]
fn a_long_path_solves_on_a_small_stack() {
    let source = Path::new(ROOT).join("tests/c_api/small_stack.c");
    run(&mut build(
        &mut compiler("c99"),
        &source,
        &scratch("stack"),
        "",
    ));
}
