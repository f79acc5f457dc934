//! A delimited file as rows of cells. It is held whole, since a late cell can decide how an
//! early one reads.

use std::ops::Range;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::figures::is_number;
use super::row::{Row, after_comment_mark};
use crate::error::{Error, Result, error, format};
use crate::formats::lines::{Lines, MAX_LINE_BYTES, Place};
use crate::formats::warnings::{Warnings, warning};
use crate::memory::Grow;

/// In the order of preference. A blank stands for any run of blanks and tabs.
pub(super) const DELIMITERS: [u8; 5] = *b"\t;|, ";

pub(in crate::formats) struct Sheet<'a> {
    pub file: &'a str,
    pub warnings: &'a Warnings,
    pub delimiter: u8,
    text: Vec<u8>,
    /// Where each cell begins in `text`, and where the last one ends.
    bounds: Vec<usize>,
    /// The line and the cells of each row that is neither empty nor a comment.
    rows: Vec<(u64, Range<usize>)>,
    /// The line of a comment that could have been data.
    first_commented: Option<u64>,
}

/// The lines of the start of a file that are not blank.
pub(in crate::formats) fn first_lines(head: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = head.split(|&byte| byte == b'\n' || byte == b'\r');
    lines.filter(|line| !line.trim_ascii().is_empty()).take(100)
}

/// Cuts a line at each delimiter outside quotes, which stay in the pieces.
pub(super) fn rough_cells(line: &[u8], delimiter: u8) -> impl Iterator<Item = &[u8]> {
    let mut quoted = false;
    line.split(move |&byte| {
        quoted ^= byte == b'"';
        !quoted && byte == delimiter
    })
}

/// The first delimiter that most lines have.
pub(super) fn commonest_delimiter(head: &[u8]) -> u8 {
    let lines = first_lines(head).count();
    let is_common = |&delimiter: &u8| {
        let is_cut = |line: &&[u8]| rough_cells(line, delimiter).nth(1).is_some();
        2 * first_lines(head).filter(is_cut).count() > lines
    };
    DELIMITERS.into_iter().find(is_common).unwrap_or(b' ')
}

/// The line with letters and their accents joined, unless they are. Both forms look the same.
fn composed(line: &[u8]) -> Result<Option<String>> {
    let is_apart =
        |text: &&str| !text.is_ascii() && is_nfc_quick(text.chars()) != IsNormalized::Yes;
    let Some(text) = str::from_utf8(line).ok().filter(is_apart) else {
        return Ok(None);
    };
    format(format_args!("{}", text.nfc())).map(Some)
}

/// Whether the first lone quote of a line ends a cell, as it must if it was meant to close one.
fn closes_cell(mut line: &[u8], delimiter: u8) -> bool {
    while let Some(at) = memchr::memchr(b'"', line) {
        match &line[at + 1..] {
            [b'"', rest @ ..] => line = rest,
            rest => return rest.trim_ascii().is_empty() || rest[0] == delimiter,
        }
    }
    false
}

impl<'a> Sheet<'a> {
    pub fn read(mut lines: Lines<'a>, delimiter: u8) -> Result<Self> {
        let mut sheet = Self {
            file: lines.place().file,
            warnings: lines.warnings,
            delimiter,
            text: Vec::new(),
            bounds: Vec::new(),
            rows: Vec::new(),
            first_commented: None,
        };
        sheet.bounds.try_push(0)?;
        let mut reader = ReaderBuilder::new().delimiter(delimiter).build();
        // The first line and cell of a row whose quotes are still open.
        let mut open = None;
        while let Some((line, place)) = lines.next()? {
            let is_hint = line.len() <= 5 && line.starts_with(b"sep=");
            if open.is_none() && (is_hint || line.trim_ascii().is_empty()) {
                continue;
            }
            let (first_line, first_cell) =
                *open.get_or_insert((place.line, sheet.bounds.len() - 1));
            let composed = composed(line)?;
            if sheet.cut(
                &mut reader,
                composed.as_ref().map_or(line, String::as_bytes),
            )? {
                open = None;
                let closes_well = place.line == first_line || closes_cell(line, delimiter);
                sheet.end_row(first_line, first_cell, closes_well)?;
            } else if sheet.text.len() - sheet.bounds[first_cell] > MAX_LINE_BYTES {
                break;
            }
        }
        match open {
            Some((line, _)) => Err(sheet.unclosed_quote(line)),
            None => Ok(sheet),
        }
    }

    fn unclosed_quote(&self, line: u64) -> Error {
        let place = Place {
            file: self.file,
            line,
        };
        error!(
            Format,
            "{place}: expected a closing quote for the one that opens here"
        )
    }

    /// Appends the cells of a line, and tells whether the row ends with it.
    fn cut(&mut self, reader: &mut Reader, line: &[u8]) -> Result<bool> {
        let mut filled = self.text.len();
        self.text.try_pad(filled + line.len() + 2, 0)?;
        let mut row_ends = false;
        let line = if self.delimiter == b' ' {
            line.trim_ascii()
        } else {
            line
        };
        for mut input in [line, b"\n"] {
            while !input.is_empty() {
                // People type a blank after a comma, and a quote counts only at the very start.
                let at_start = self.bounds.last() == Some(&filled);
                while let ([b' ', rest @ ..], true) = (input, at_start) {
                    input = rest;
                }
                if input.is_empty() {
                    break;
                }
                let (result, taken, given) = reader.read_field(input, &mut self.text[filled..]);
                (input, filled) = (&input[taken..], filled + given);
                if let ReadFieldResult::Field { record_end } = result {
                    self.bounds.try_push(filled)?;
                    row_ends = record_end;
                }
            }
        }
        self.text.truncate(filled);
        Ok(row_ends)
    }

    fn end_row(&mut self, line: u64, first_cell: usize, closes_well: bool) -> Result<()> {
        self.rows
            .try_push((line, first_cell..self.bounds.len() - 1))?;
        let row = self.row(self.rows.len() - 1);
        let could_hold_a_row = |cell: &&[u8]| {
            let delimiters = cell.iter().filter(|&&byte| byte == self.delimiter);
            cell.contains(&b'\n')
                && self.delimiter != b' '
                && delimiters.count() + 1 >= row.len().max(2)
        };
        let place = row.place;
        if let Some(cell) = row.cells().find(could_hold_a_row) {
            if !closes_well {
                return Err(self.unclosed_quote(line));
            }
            let mut pieces = cell.split(|&byte| byte == self.delimiter || byte == b'\n');
            if pieces.any(is_number) {
                warning!(
                    self.warnings,
                    "{place}: took the lines up to the closing quote for one cell"
                );
            }
        }
        let is_comment =
            row.cell(0).starts_with(b"#") && (self.delimiter == b' ' || row.width() == 1);
        if is_comment && row.width() > 2 && is_number(row.cell(row.width() - 1)) {
            self.first_commented = self.first_commented.or(Some(line));
        } else if !is_comment && row.width() > 0 {
            return Ok(());
        }
        self.rows.pop();
        self.bounds.truncate(first_cell + 1);
        self.text.truncate(self.bounds[first_cell]);
        Ok(())
    }

    /// Drops the rows from `first` on that have been made comments, and warns of it. A mark without
    /// a blank after it may begin a name; it counts only where `first_cells_are_names` is false and
    /// some rows lack it.
    pub fn drop_commented(&mut self, first: usize, first_cells_are_names: bool) -> Result<()> {
        let is_unmarked = |row: Row<'_>| after_comment_mark(row.cell(0)).is_none();
        let any_mark_counts =
            !first_cells_are_names && self.rows(first..self.len()).any(is_unmarked);
        let mut kept = first;
        for index in first..self.len() {
            let row = self.row(index);
            let is_comment =
                |rest: &[u8]| any_mark_counts || rest.starts_with(b" ") || row.width() == 1;
            if after_comment_mark(row.cell(0)).is_some_and(is_comment) {
                self.first_commented = self.first_commented.or(Some(row.place.line));
            } else {
                self.rows.swap(kept, index);
                kept += 1;
            }
        }
        self.rows.truncate(kept);
        if let Some(line) = self.first_commented {
            let place = Place {
                file: self.file,
                line,
            };
            warning!(
                self.warnings,
                "{place}: took this row for a comment, and any others like it"
            );
        }
        Ok(())
    }

    pub fn drop_first(&mut self, rows: usize) {
        self.rows.drain(..rows);
    }

    /// Whether any of the words occurs. This is far quicker than a look at each cell.
    pub fn mentions(&self, words: &[&str]) -> bool {
        words
            .iter()
            .any(|word| memchr::memmem::find(&self.text, word.as_bytes()).is_some())
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let (line, ref cells) = self.rows[index];
        Row {
            place: Place {
                file: self.file,
                line,
            },
            text: &self.text,
            bounds: &self.bounds[cells.start..=cells.end],
        }
    }

    pub fn rows(&self, range: Range<usize>) -> impl Iterator<Item = Row<'_>> + Clone {
        range.map(|index| self.row(index))
    }
}
