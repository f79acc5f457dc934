//! The one place where input is unpacked and decoded.

use std::io::{self, Chain, Cursor, Read, Take};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use flate2::read::MultiGzDecoder;

use crate::cause::Cause;
use crate::error::{Error, Result, error};
use crate::memory::{check_headroom, filled};

const DECODING_BUFFER_BYTES: usize = 16 << 10;

/// A reader whose first bytes have been looked at and put back.
type Peeked<R> = Chain<Take<Cursor<[u8; 4]>>, R>;
type Raw<'a> = Peeked<&'a mut dyn Read>;
type Unpacked<'a> = Peeked<Filtered<Raw<'a>, MultiGzDecoder<Raw<'a>>>>;
pub(super) type Stream<'a> = Filtered<Unpacked<'a>, DecodeReaderBytes<Unpacked<'a>, Vec<u8>>>;

/// One of two readers. A `Box` would abort where memory is short.
pub(super) enum Filtered<Plain, Filter> {
    No(Plain),
    Yes(Filter),
}

impl<Plain: Read, Filter: Read> Read for Filtered<Plain, Filter> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::No(plain) => plain.read(buffer),
            Self::Yes(filter) => filter.read(buffer),
        }
    }
}

/// A byte-order mark overrules `encoding`. Without either, the bytes pass unchanged.
pub(super) fn open<'a>(
    input: &'a mut dyn Read,
    file: &str,
    encoding: Option<&str>,
) -> Result<Stream<'a>> {
    let given = encoding.map(encoding_named).transpose()?;
    let unpacked = match peek(input, file)? {
        ([0x1f, 0x8b, ..], raw) => {
            check_headroom()?;
            Filtered::Yes(MultiGzDecoder::new(raw))
        }
        (_, raw) => Filtered::No(raw),
    };
    let (first, unpacked) = peek(unpacked, file)?;
    let encoding = match first {
        [0xef, 0xbb, 0xbf, _] | [0xff, 0xfe, 0, 0] => None,
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=255, 0] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=255] => Some(UTF_16BE),
        _ => given,
    };
    if encoding.is_none() {
        return Ok(Filtered::No(unpacked));
    }
    DecodeReaderBytesBuilder::new()
        .encoding(encoding)
        .build_with_buffer(unpacked, filled(DECODING_BUFFER_BYTES, 0)?)
        .map(Filtered::Yes)
        .map_err(|cause| unreadable(file, cause))
}

/// The first four bytes, padded with 0xff, and a reader that still begins with them.
fn peek<R: Read>(mut input: R, file: &str) -> Result<([u8; 4], Peeked<R>)> {
    let mut first = [0xff; 4];
    let count = io::copy(&mut input.by_ref().take(4), &mut &mut first[..])
        .map_err(|cause| unreadable(file, cause))?;
    Ok((first, Cursor::new(first).take(count).chain(input)))
}

fn encoding_named(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        error!(
            Argument,
            "unknown encoding {label:?}: expected a name such as windows-1252 or shift_jis"
        )
    })
}

pub(super) fn unreadable(file: &str, cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::UnexpectedEof | io::ErrorKind::InvalidInput
            if cause.raw_os_error().is_none() =>
        {
            error!(Format, "{file}: the data is cut off or damaged ({cause})")
        }
        _ => error!(Io, "cannot read {file}: {}", Cause(&cause)),
    }
}

/// What a file that is no text holds, and what to do about it.
pub(super) fn foreign_format(head: &[u8]) -> Option<&'static str> {
    Some(match head {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            "a workbook or a zip archive; save each sheet as CSV, or unpack it"
        }
        [b'B', b'Z', b'h', _, b'1', ..] | [0xfd, b'7', b'z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            "a compression other than gzip; unpack it first"
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => "UTF-32; save it as UTF-8",
        [0x89, b'N', b'S', b'X', ..] => "a snapshot, which goes after --resume",
        _ if head.iter().take(256).any(|&byte| byte == 0) => "binary data (a NUL byte)",
        _ => return None,
    })
}
