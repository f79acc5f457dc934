//! Telling a file's format from its first lines.

use super::dimacs::is_comment;
use super::lines::{Lines, Place};
use super::table::first_lines;
use super::table::network::{ARCS, NODES};
use super::words::Words;
use super::{ReadOptions, linear, relax};
use crate::error::{Result, fail};

#[derive(PartialEq)]
pub(super) enum Content {
    Dimacs,
    Relax,
    Table,
}

pub(super) fn detect(lines: &Lines<'_>, options: &ReadOptions<'_>) -> Result<Content> {
    let (head, place) = (lines.head(), lines.place());
    let is_remark = |line: &[u8]| is_comment(Words::new((line, place)).word());
    let all = head.split(|&byte| byte == b'\n' || byte == b'\r');
    let statement = all.into_iter().find(|line| !is_remark(line));
    let begins_dimacs = statement.is_some_and(|line| is_dimacs_line(line, place));
    if begins_dimacs
        && statement.is_some_and(|line| line.trim_ascii()[0].eq_ignore_ascii_case(&b'p'))
    {
        return Ok(Content::Dimacs);
    }
    if head.trim_ascii_start().starts_with(b"{") {
        fail!(
            Format,
            "{place}: expected DIMACS, RELAX-IV or a table, found JSON"
        );
    }
    // A header may begin with a c, as comments do, but not with a c and a blank.
    let mut candidates = first_lines(head).filter(|line| !line.starts_with(b"c "));
    if candidates.any(|line| ARCS.header_delimiter(line, options).is_some()) {
        return Ok(Content::Table);
    }
    if first_lines(head).next().is_some_and(relax::is_first_line) {
        return Ok(Content::Relax);
    }
    let Some(statement) = statement.filter(|_| !begins_dimacs) else {
        return Ok(Content::Dimacs);
    };
    if first_lines(head).any(|line| NODES.header_delimiter(line, options).is_some()) {
        fail!(
            Format,
            "{place}: expected a table of arcs, found one of nodes; that goes after --nodes"
        );
    }
    if linear::is_program(head) {
        fail!(
            Format,
            "{place}: expected a network, found a linear program; netsimplex lp solves small ones"
        );
    }
    if first_lines(head).any(|line| is_dimacs_line(line, place)) {
        return Ok(Content::Dimacs);
    }
    if first_lines(head).any(|line| line.iter().any(|byte| b",;\t".contains(byte))) {
        return Ok(Content::Table);
    }
    let before = &head[..statement.as_ptr() as usize - head.as_ptr() as usize];
    let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count() as u64;
    Err(Words::new((statement, Place { line, ..place })).expected(
        "a DIMACS line (\"p min NODES ARCS\"), a RELAX-IV line (\"NODES ARCS\") or a table's header \
         (\"from,to,cost,capacity\")",
        statement,
    ))
}

fn is_dimacs_line(line: &[u8], place: Place<'_>) -> bool {
    let mut words = Words::new((line, place));
    let is_count = |word: &[u8]| !word.is_empty() && word.iter().all(u8::is_ascii_digit);
    match words.word() {
        b"p" | b"P" => words.word().iter().all(u8::is_ascii_alphabetic) && !line.contains(&b','),
        b"a" | b"n" => is_count(words.word()) && !line.contains(&b','),
        _ => false,
    }
}
