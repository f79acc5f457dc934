//! The terminal sessions in the docs are replayed. Showing a file with `cat` creates it.

use crate::Desk;

fn replay(page: &str) -> usize {
    let (desk, mut count) = (Desk::with(&[]), 0);
    for block in page.split("```console").skip(1) {
        let (session, _) = block.split_once("\n```").unwrap();
        for step in session.split("\n$ ").skip(1) {
            let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
            if let Some(name) = line
                .strip_prefix("cat ")
                .filter(|name| !desk.0.path().join(name).exists())
            {
                desk.write(name, &format!("{shown}\n"));
            }
            let run = desk.try_run(line);
            assert_eq!((run.err + &run.out).trim_end(), shown, "{line}");
            count += 1;
        }
    }
    count
}

#[test]
fn the_examples_print_what_the_docs_show() {
    assert!(replay(include_str!("../../docs/command-line.md")) > 10);
    assert!(replay(include_str!("../../docs/formats.md")) > 3);
}
