//! The manual page and the shell completions, both made from the definitions of the arguments.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::{Arguments, status};

const EXAMPLES: &str = ".SH EXAMPLES
.nf
netsimplex solve network.min
netsimplex solve arcs.csv \\-\\-nodes nodes.csv \\-o flows.csv
netsimplex solve network.min \\-\\-prices | netsimplex verify network.min \\-
netsimplex solve network.min \\-\\-format dot | dot \\-Tsvg > flows.svg
netsimplex convert network.min \\-o network.mps
.fi
";

/// One page, with a section for each command.
pub fn page(out: &mut dyn Write) -> io::Result<()> {
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    for command in command.get_subcommands() {
        let (name, about) = (command.get_name(), command.get_about().unwrap_or_default());
        writeln!(
            out,
            ".SH \"NETSIMPLEX {}\"\n{about}.\n.PP",
            name.to_uppercase()
        )?;
        let mut text = Vec::new();
        let section = Man::new(command.clone());
        section.render_synopsis_section(&mut text)?;
        section.render_options_section(&mut text)?;
        let text = String::from_utf8_lossy(&text).replace(".SH SYNOPSIS\n", "");
        out.write_all(text.replace("\n.SH ", "\n.SS ").as_bytes())?;
    }
    let (_, statuses) = status::HELP.split_once(": ").unwrap_or_default();
    write!(out, ".SH \"EXIT STATUS\"\n{statuses}\n{EXAMPLES}")
}

pub fn completions(out: &mut dyn Write, shell: Shell) -> io::Result<()> {
    // The generator panics if a write fails, which one to memory cannot.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "netsimplex", &mut script);
    out.write_all(&script)
}
