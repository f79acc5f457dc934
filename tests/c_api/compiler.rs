//! The compilers, and the library that their programs link to.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The folders of the header and of the shared library: the installation that `make test` stages,
/// or else the checkout and cargo's own build.
pub fn library() -> (PathBuf, PathBuf) {
    match env::var_os("NETSIMPLEX_PREFIX").map(PathBuf::from) {
        Some(prefix) => (prefix.join("include"), prefix.join("lib")),
        None => {
            let this_test = env::current_exe().unwrap();
            let beside = this_test.parent().unwrap();
            (Path::new(ROOT).join("include"), beside.into())
        }
    }
}

/// A compiler for `standard`, such as `c99` or `c++17`, that takes every warning for an error.
pub fn compiler(standard: &str) -> Command {
    let mut build = cc::Build::new();
    build
        .cargo_metadata(false)
        .target(env!("NETSIMPLEX_TARGET"))
        .host(env!("NETSIMPLEX_TARGET"))
        .opt_level(1)
        .debug(false)
        .cpp(standard.starts_with("c++"))
        .std(standard)
        .include(library().0)
        .warnings(true)
        .warnings_into_errors(true)
        .flag("-pedantic-errors");
    build.get_compiler().to_command()
}

/// The same for Fortran, with run-time checks. `FC` must take gfortran's flags.
pub fn fortran(standard: &str) -> Command {
    let mut command = Command::new(env::var_os("FC").unwrap_or("gfortran".into()));
    command
        .arg(format!("-std={standard}"))
        .arg("-I")
        .arg(library().0);
    command.args(["-Wall", "-Werror", "-fcheck=all,no-array-temps"]);
    command
}

#[track_caller]
pub fn run(command: &mut Command) {
    let output = command.output();
    let output = output.unwrap_or_else(|error| panic!("{command:?} did not start: {error}"));
    assert!(
        output.status.success(),
        "{command:?}: {}\n{}{}",
        output.status,
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr)
    );
}
