//! The text of `netsimplex.h`: cbindgen's declarations, arranged in chapters.

use std::env;
use std::path::Path;

use syn::Attribute;

use super::call::comment_lines;

const LINE_LENGTH: usize = 100;

pub struct Header {
    config: cbindgen::Config,
    text: String,
    trailer: String,
}

impl Header {
    pub fn new() -> Self {
        let mut config = cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml");
        Self {
            text: with_version(config.header.take().expect("a header")),
            trailer: config.trailer.take().expect("a trailer"),
            config,
        }
    }

    /// Appends the exports of the Rust file `source`, under the comment in `attributes`.
    pub fn add_chapter(&mut self, attributes: &[Attribute], source: &Path) {
        self.text += &heading(attributes);
        self.text += &tidy(&declarations(source, self.config.clone()));
    }

    pub fn finish(self) -> String {
        self.text + &self.trailer
    }
}

fn with_version(text: String) -> String {
    ["MAJOR", "MINOR", "PATCH"].iter().fold(text, |text, part| {
        let number = env::var(format!("CARGO_PKG_VERSION_{part}")).expect(part);
        text.replace(&format!("@{part}@"), &number)
    })
}

fn heading(attributes: &[Attribute]) -> String {
    let rule = "=".repeat(LINE_LENGTH - 3);
    let mut text = format!("\n/* {rule}\n");
    for line in comment_lines(attributes) {
        text += &format!(" *{line}\n");
    }
    text + " */\n"
}

fn declarations(source: &Path, config: cbindgen::Config) -> String {
    let builder = cbindgen::Builder::new().with_config(config);
    let mut text = Vec::new();
    let bindings = builder.with_src(source).generate().expect("cbindgen");
    bindings.write(&mut text);
    String::from_utf8(text).expect("UTF-8")
}

/// Keeps short comments on one line, and a declaration without a comment with the one before.
fn tidy(declarations: &str) -> String {
    let mut text = String::new();
    for block in declarations.trim().split("\n\n") {
        let lines: Vec<_> = block.lines().collect();
        let Some((declaration, comment)) = lines.split_last() else {
            continue;
        };
        let is_constant = declaration.starts_with("#define");
        let follows_constant = text.lines().last().is_some_and(|l| l.starts_with('#'));
        if text.is_empty() || is_constant != follows_constant || !is_constant && lines.len() > 1 {
            text.push('\n');
        }
        match comment {
            [] => {}
            [_, line, _] => text += &format!("/** {} */\n", line.trim_start_matches([' ', '*'])),
            _ => text += &(comment.join("\n") + "\n"),
        }
        text += &wrapped(declaration);
    }
    text
}

fn wrapped(declaration: &str) -> String {
    let (mut text, mut line) = (String::new(), String::new());
    for part in declaration.split_inclusive(", ") {
        if line.len() + part.trim_end().len() > LINE_LENGTH {
            text += &format!("{}\n", line.trim_end());
            line = " ".repeat(4);
        }
        line += part;
    }
    text + &line + "\n"
}
