//! MPS, fixed or free, with names that hold no blanks.

use super::{Draft, no_integers};
use crate::error::{Result, fail};
use crate::formats::Legend;
use crate::formats::lines::Lines;
use crate::formats::words::Words;
use crate::memory::Grow;
use crate::number::Number;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Name,
    Sense,
    Rows,
    Columns,
    RightSide,
    Ranges,
    Bounds,
}

const SECTIONS: [(&[u8], Section); 7] = [
    (b"NAME", Section::Name),
    (b"OBJSENSE", Section::Sense),
    (b"ROWS", Section::Rows),
    (b"COLUMNS", Section::Columns),
    (b"RHS", Section::RightSide),
    (b"RANGES", Section::Ranges),
    (b"BOUNDS", Section::Bounds),
];

pub(super) fn is_mps(head: &[u8]) -> bool {
    let head = head.trim_ascii_start();
    head.starts_with(b"*") || SECTIONS[..3].iter().any(|(word, _)| head.starts_with(word))
}

struct Reader<'a> {
    draft: &'a mut Draft,
    /// The rows of type N. The first, number 0, is the objective, and the others are ignored.
    free_rows: Legend,
    free_count: i32,
    ranges: Vec<(usize, f64)>,
}

enum Row {
    Objective,
    Ignored,
    Constraint(usize),
}

pub(super) fn read(lines: &mut Lines<'_>, draft: &mut Draft) -> Result<()> {
    let mut reader = Reader {
        draft,
        free_rows: Legend::default(),
        free_count: 0,
        ranges: Vec::new(),
    };
    let mut section = Section::Name;
    while let Some((line, place)) = lines.next()? {
        let mut words = Words::new((line, place));
        if line.first().is_some_and(|first| !b" \t*".contains(first)) {
            let word = words.word();
            section = match SECTIONS.iter().find(|(name, _)| *name == word) {
                Some(&(_, next)) => next,
                None if word == b"ENDATA" => {
                    reader.apply_ranges();
                    return Ok(());
                }
                None => return Err(words.expected("a section of an MPS file", word)),
            };
        }
        if !line.starts_with(b"*") && !words.rest().is_empty() && section != Section::Name {
            reader.line(section, &mut words)?;
            words.finish()?;
        }
    }
    fail!(
        Format,
        "{}: expected ENDATA, but the file ends",
        lines.place()
    )
}

fn name<'a>(words: &mut Words<'a>) -> Result<&'a str> {
    let word = words.word();
    let name = str::from_utf8(word).ok().filter(|name| !name.is_empty());
    name.ok_or_else(|| words.expected("a name", word))
}

fn count(words: &mut Words<'_>) -> usize {
    let pieces = words.rest().split(u8::is_ascii_whitespace);
    pieces.filter(|piece| !piece.is_empty()).count()
}

impl Reader<'_> {
    fn line(&mut self, section: Section, words: &mut Words<'_>) -> Result<()> {
        match section {
            Section::Name | Section::Sense => match words.word() {
                b"MAX" | b"MAXIMIZE" => self.draft.maximize = true,
                b"MIN" | b"MINIMIZE" => {}
                word => return Err(words.expected("MAX or MIN", word)),
            },
            Section::Rows => self.declare_row(words)?,
            Section::Columns => self.coefficients(words)?,
            Section::RightSide | Section::Ranges => self.row_values(section, words)?,
            Section::Bounds => self.bound(words)?,
        }
        Ok(())
    }

    fn declare_row(&mut self, words: &mut Words<'_>) -> Result<()> {
        let bounds = match words.word() {
            b"E" => (0.0, 0.0),
            b"L" => (f64::NEG_INFINITY, 0.0),
            b"G" => (0.0, f64::INFINITY),
            b"N" => {
                self.free_count += 1;
                return self.free_rows.set_name(self.free_count - 1, name(words)?);
            }
            word => return Err(words.expected("N, E, L or G", word)),
        };
        self.draft
            .rows
            .add(name(words)?, bounds, words.place)
            .map(drop)
    }

    fn row_and_value(&self, words: &mut Words<'_>) -> Result<(Row, f64)> {
        let name = name(words)?;
        let row = match (self.draft.rows.find(name), self.free_rows.node_named(name)) {
            (Some(row), _) => Row::Constraint(row),
            (_, Some(0)) => Row::Objective,
            (_, Some(_)) => Row::Ignored,
            _ if name == "'MARKER'" => return Err(no_integers(words.place)),
            _ => return Err(words.expected("a row of the ROWS section", name.as_bytes())),
        };
        Ok((row, words.finite("a number")?.to_f64()))
    }

    fn coefficients(&mut self, words: &mut Words<'_>) -> Result<()> {
        let column = self.draft.column(name(words)?, words.place)?;
        while !words.rest().is_empty() {
            match self.row_and_value(words)? {
                (Row::Objective, value) => self.draft.entries.try_push((None, column, value))?,
                (Row::Constraint(row), value) => {
                    self.draft.entries.try_push((Some(row), column, value))?
                }
                (Row::Ignored, _) => {}
            }
        }
        Ok(())
    }

    fn row_values(&mut self, section: Section, words: &mut Words<'_>) -> Result<()> {
        // The name of the set is optional.
        if count(words) % 2 == 1 {
            words.word();
        }
        while !words.rest().is_empty() {
            match (self.row_and_value(words)?, section) {
                ((Row::Constraint(row), value), Section::Ranges) => {
                    self.ranges.try_push((row, value))?
                }
                ((Row::Constraint(row), value), _) => {
                    let rows = &mut self.draft.rows;
                    let bounds = [&mut rows.lower[row], &mut rows.upper[row]].into_iter();
                    bounds
                        .filter(|bound| bound.is_finite())
                        .for_each(|bound| *bound = value);
                }
                ((Row::Objective, value), Section::RightSide) => self.draft.constant = -value,
                _ => {}
            }
        }
        Ok(())
    }

    fn apply_ranges(&mut self) {
        let rows = &mut self.draft.rows;
        for &(row, range) in &self.ranges {
            let (lower, upper) = (rows.lower[row], rows.upper[row]);
            if upper.is_infinite() || lower == upper && range > 0.0 {
                rows.upper[row] = lower + range.abs();
            } else {
                rows.lower[row] = upper - range.abs();
            }
        }
    }

    fn bound(&mut self, words: &mut Words<'_>) -> Result<()> {
        let kind = words.word();
        let has_value = matches!(kind, b"LO" | b"UP" | b"FX");
        if count(words) > 1 + usize::from(has_value) {
            words.word();
        }
        let name = name(words)?;
        let columns = &mut self.draft.columns;
        let column = columns
            .find(name)
            .ok_or_else(|| words.expected("a column", name.as_bytes()))?;
        let (lower, upper) = (&mut columns.lower[column], &mut columns.upper[column]);
        match kind {
            b"LO" => *lower = words.bound("a bound", Number::NEG_INFINITY)?.to_f64(),
            b"UP" => *upper = words.bound("a bound", Number::INFINITY)?.to_f64(),
            b"FX" => {
                *lower = words.finite("a value")?.to_f64();
                *upper = *lower;
            }
            b"FR" => (*lower, *upper) = (f64::NEG_INFINITY, f64::INFINITY),
            b"MI" => *lower = f64::NEG_INFINITY,
            b"PL" => *upper = f64::INFINITY,
            b"BV" | b"LI" | b"UI" | b"SC" => return Err(no_integers(words.place)),
            _ => return Err(words.expected("LO, UP, FX, FR, MI or PL", kind)),
        }
        if !has_value {
            // Some programs write a value all the same.
            words.word();
        }
        Ok(())
    }
}
