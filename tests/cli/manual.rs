use crate::Desk;

#[test]
fn the_manual_page_and_the_docs_have_every_command_and_flag() {
    let desk = Desk::with(&[]);
    let page = desk
        .run("netsimplex man", 0)
        .prints(".TH netsimplex 1")
        .out
        .replace("\\-", "-");
    let docs = include_str!("../../docs/command-line.md");
    let help = desk.run("netsimplex --help", 0).out;
    let list = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands = list.map_while(|line| line.split_whitespace().next());
    let commands: Vec<_> = commands.filter(|&command| command != "help").collect();
    assert!(commands.len() > 10, "{commands:?}");
    for command in commands {
        assert!(page.contains(&format!("NETSIMPLEX {}", command.to_uppercase())));
        assert!(docs.contains(&format!("`{command}")), "{command}");
        let help = desk.run(&format!("netsimplex {command} --help"), 0).out;
        let words = help.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(page.contains(flag) && docs.contains(flag), "{flag}");
        }
    }
}

#[test]
fn bash_completes_the_values_of_a_flag() {
    let complete = ". ./script; COMP_WORDS=(netsimplex solve --balance me); COMP_CWORD=3; \
                    _netsimplex netsimplex me --balance; echo ${COMPREPLY[@]}";
    let line = format!("netsimplex completions bash > script && bash -c '{complete}'");
    assert_eq!(Desk::with(&[]).run(&line, 0).out, "meet-all\n");
}
