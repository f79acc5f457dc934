//! Cutting input into lines.

use std::fmt::{self, Display, Write};
use std::io::{self, Read};

use super::stream::{self, Stream, foreign_format, unreadable};
use crate::error::{Result, fail};
use crate::memory::{Grow, filled};

/// The longest line, and the longest row of a table.
pub(super) const MAX_LINE_BYTES: usize = 16 << 20;
const BUFFER_BYTES: usize = 128 << 10;

/// A line of a file, to blame in a message.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub file: &'a str,
    pub line: u64,
}

impl Display for Place<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}, line {}", self.file, self.line)
    }
}

/// Text from a file as a message shows it: quoted, short and free of control characters.
pub(super) struct Shown<'a>(pub &'a [u8]);

impl Display for Shown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST: usize = 48;
        if self.0.is_empty() {
            return out.write_str("nothing");
        }
        out.write_char('"')?;
        for chunk in self.0[..self.0.len().min(MOST)].utf8_chunks() {
            for c in chunk.valid().chars() {
                match c {
                    '\'' => out.write_char(c)?,
                    _ => c.escape_debug().fmt(out)?,
                }
            }
            if !chunk.invalid().is_empty() {
                out.write_char(char::REPLACEMENT_CHARACTER)?;
            }
        }
        out.write_str(if self.0.len() > MOST { "\"..." } else { "\"" })
    }
}

/// Lines that end in LF, CRLF or CR.
pub(super) struct Lines<'a> {
    stream: Stream<'a>,
    place: Place<'a>,
    buffer: Vec<u8>,
    /// The part of the buffer that has been filled and not yet handed out.
    begin: usize,
    end: usize,
    exhausted: bool,
    /// The line feed of a CRLF may be yet to come.
    after_return: bool,
}

impl<'a> Lines<'a> {
    pub fn new(input: &'a mut dyn Read, file: &'a str, encoding: Option<&str>) -> Result<Self> {
        let mut lines = Self {
            stream: stream::open(input, file, encoding)?,
            place: Place { file, line: 0 },
            buffer: filled(BUFFER_BYTES, 0)?,
            begin: 0,
            end: 0,
            exhausted: false,
            after_return: false,
        };
        while !lines.exhausted && lines.end < BUFFER_BYTES {
            lines.refill()?;
        }
        if let Some(what) = foreign_format(lines.head()) {
            fail!(Format, "{file}: expected text, found {what}");
        }
        while lines.head().starts_with("\u{feff}".as_bytes()) {
            lines.begin += 3;
        }
        Ok(lines)
    }

    /// What has been read ahead: at first, enough to tell the format.
    #[inline(always)]
    pub fn head(&self) -> &[u8] {
        &self.buffer[self.begin..self.end]
    }

    /// Passes over a line that the caller has found in `head`, with its line feed.
    #[inline(always)]
    pub fn skip_line(&mut self, len: usize) {
        (self.begin, self.after_return) = (self.begin + len, false);
        self.place.line += 1;
    }

    /// The line handed out last.
    pub fn place(&self) -> Place<'a> {
        Place {
            line: self.place.line.max(1),
            ..self.place
        }
    }

    #[inline(always)]
    pub fn next(&mut self) -> Result<Option<(&[u8], Place<'a>)>> {
        let mut searched = 0;
        let line = loop {
            let begin = self.begin;
            let rest = &self.buffer[begin + searched..self.end];
            if let Some(at) = memchr::memchr2(b'\n', b'\r', rest) {
                let (is_return, end) = (rest[at] == b'\r', begin + searched + at);
                let ends_pair = self.after_return && !is_return && end == begin;
                let is_pair = rest[at..].starts_with(b"\r\n");
                self.begin = end + 1 + usize::from(is_pair);
                self.after_return = is_return && !is_pair;
                if !ends_pair {
                    break begin..end;
                }
            } else if !self.exhausted {
                searched = self.end - begin;
                self.refill()?;
            } else {
                self.begin = self.end;
                match self.buffer[begin..self.end] {
                    // DOS programs end a file with Ctrl-Z.
                    [] | [0x1a] => return Ok(None),
                    _ => break begin..self.end,
                }
            }
        };
        self.place.line += 1;
        Ok(Some((&self.buffer[line], self.place)))
    }

    #[cold]
    fn refill(&mut self) -> Result<()> {
        if self.begin > 0 {
            self.buffer.copy_within(self.begin..self.end, 0);
            (self.begin, self.end) = (0, self.end - self.begin);
        }
        if self.end >= MAX_LINE_BYTES {
            self.place.line += 1;
            let (place, most) = (self.place, MAX_LINE_BYTES >> 20);
            fail!(TooLarge, "{place}: expected a line shorter than {most} MiB");
        }
        if self.end == self.buffer.len() {
            self.buffer.try_pad(2 * self.end, 0)?;
        }
        match self.stream.read(&mut self.buffer[self.end..]) {
            Ok(0) => self.exhausted = true,
            Ok(count) => self.end += count,
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            Err(cause) => return Err(unreadable(self.place.file, cause)),
        }
        Ok(())
    }
}
