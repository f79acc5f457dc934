//! The bindings and their pages keep up with the header and the examples.

use std::fs;
use std::path::Path;

use crate::compiler::ROOT;
use crate::header::HEADER;

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).expect(path)
}

fn cpp_headers() -> String {
    read("include/netsimplex.hpp") + &read("include/netsimplex/points.hpp")
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_')
}

#[test]
fn the_wrappers_reach_every_call() {
    let (cpp, fortran) = (cpp_headers(), read("include/netsimplex.f90"));
    let declarations = HEADER
        .lines()
        .filter(|line| !line.starts_with([' ', '/', '#', 't']));
    let calls = declarations.filter_map(|line| words(line.split_once('(')?.0).last());
    let mut checked = 0;
    for call in calls {
        let family = ["_i32", "_i64", "_f32", "_f64"]
            .iter()
            .fold(call, |name, form| name.trim_end_matches(form));
        assert!(
            words(&cpp).any(|word| word.trim_end_matches("_f64") == family),
            "C++ lacks {call}"
        );
        assert!(
            fortran.contains(&format!("name='{call}'")),
            "Fortran lacks {call}"
        );
        checked += 1;
    }
    assert!(checked > 100);
}

#[test]
fn the_cpp_wrapper_has_every_choice() {
    let cpp = cpp_headers();
    let constants = HEADER
        .lines()
        .filter_map(|line| words(line.strip_prefix("#define ")?).next());
    let used_as_they_are = [
        "NETSIMPLEX",
        "NSX_VERSION",
        "NSX_ERROR",
        "NSX_WRITE",
        "NSX_LP",
        "NSX_VERDICT_UNPROVEN",
    ];
    for name in
        constants.filter(|name| !used_as_they_are.iter().any(|start| name.starts_with(start)))
    {
        assert!(words(&cpp).any(|word| word == name), "C++ lacks {name}");
    }
}

#[test]
fn the_code_in_the_docs_is_that_of_the_examples() {
    for (page, language, example) in [
        ("c-api", "c", "five_arrays.c"),
        ("cpp", "cpp", "five_arrays.cpp"),
        ("fortran", "fortran", "five_arrays.f90"),
        ("fortran-77", "fortran", "five_arrays.f"),
        ("other-languages", "r", "five_arrays.R"),
        ("other-languages", "java", "FiveArrays.java"),
    ] {
        let text = read(&format!("docs/{page}.md"));
        let program = read(&format!("c_examples/{example}"));
        let fence = format!("```{language}\n");
        assert!(text.contains(&fence), "{page}");
        for rest in text.split(&fence).skip(1) {
            let code = rest.split_once("```").unwrap().0;
            assert!(program.contains(code), "{page}:\n{code}");
        }
    }
}
