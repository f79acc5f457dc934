//! The one place where input is unpacked, decoded and cut into lines.

use std::fmt::{self, Display};
use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use crate::error::{Error, Result, error, fail};
use crate::memory::{Grow, filled};

/// The longest line, and the longest row of a table.
pub(super) const MAX_LINE_BYTES: usize = 16 << 20;
const BUFFER_BYTES: usize = 128 << 10;

type Stream<'a> = Box<dyn Read + 'a>;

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
        let text = String::from_utf8_lossy(&self.0[..self.0.len().min(MOST)]);
        let more = if self.0.len() > MOST { "..." } else { "" };
        write!(out, "{text:?}{more}")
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
    after_return: bool,
}

impl<'a> Lines<'a> {
    /// A byte-order mark overrules `encoding`. Without either, the bytes pass unchanged.
    pub fn new(input: impl Read + 'a, file: &'a str, encoding: Option<&str>) -> Result<Self> {
        let encoding = encoding.map(encoding_named).transpose()?;
        let mut lines = Self {
            stream: decoded(Box::new(input), encoding).map_err(|cause| unreadable(file, cause))?,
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

    /// The first lines, for telling the format before any is taken.
    pub fn head(&self) -> &[u8] {
        &self.buffer[self.begin..self.end]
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
                (self.begin, self.after_return) = (end + 1, is_return);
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

pub(super) fn unreadable(file: &str, cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::UnexpectedEof | io::ErrorKind::InvalidInput
            if cause.raw_os_error().is_none() =>
        {
            error!(Format, "{file}: the data is cut off or damaged ({cause})")
        }
        _ => error!(Io, "cannot read {file}: {cause}"),
    }
}

fn encoding_named(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        error!(
            Argument,
            "unknown encoding {label:?}: expected a name such as windows-1252 or shift_jis"
        )
    })
}

/// The first four bytes, padded with 0xff, and a stream that still begins with them.
fn peek(mut stream: Stream<'_>) -> io::Result<([u8; 4], Stream<'_>)> {
    let mut first = [0xff; 4];
    let count = io::copy(&mut stream.by_ref().take(4), &mut &mut first[..])?;
    Ok((
        first,
        Box::new(Cursor::new(first).take(count).chain(stream)),
    ))
}

fn decoded<'a>(stream: Stream<'a>, given: Option<&'static Encoding>) -> io::Result<Stream<'a>> {
    let (first, stream) = match peek(stream)? {
        ([0x1f, 0x8b, ..], stream) => peek(Box::new(MultiGzDecoder::new(stream)))?,
        plain => plain,
    };
    let encoding = match first {
        [0xef, 0xbb, 0xbf, _] | [0xff, 0xfe, 0, 0] => None,
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=255, 0] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=255] => Some(UTF_16BE),
        _ => given,
    };
    Ok(match encoding {
        None => stream,
        Some(_) => Box::new(
            DecodeReaderBytesBuilder::new()
                .encoding(encoding)
                .build(stream),
        ),
    })
}

fn foreign_format(head: &[u8]) -> Option<&'static str> {
    Some(match head {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "a workbook or a zip archive; save each sheet as CSV, or unpack it"
        }
        [b'B', b'Z', b'h', _, b'1', ..] | [0xfd, b'7', b'z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            "a compression other than gzip; unpack it first"
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32; save it as UTF-8",
        _ if head.iter().take(256).any(|&byte| byte == 0) => "binary data",
        _ => return None,
    })
}
