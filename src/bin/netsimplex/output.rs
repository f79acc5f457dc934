//! Writing to standard output, or to a file that appears whole or not at all.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use netsimplex::Error;
use netsimplex::formats::{self, Format};

use crate::input::is_standard_stream;
use crate::interrupt;
use crate::status::Failure;

/// The format that is asked for, or else the one that the file's suffix suggests.
pub fn format_of(asked: Option<Format>, path: Option<&Path>) -> Format {
    asked
        .or(path.map(Format::for_path))
        .unwrap_or(Format::Dimacs)
}

/// Refuses to let a file be written that is also read, or written twice.
pub fn check_distinct(inputs: &[Option<&Path>], outputs: &[Option<&Path>]) -> Result<(), Failure> {
    let identity = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    let is_file = |path: &Path| !is_standard_stream(path) && (path.is_file() || !path.exists());
    for (at, output) in outputs.iter().enumerate() {
        let Some(output) = output.filter(|output| is_file(output)) else {
            continue;
        };
        let mut others = inputs.iter().chain(&outputs[..at]).flatten();
        if others.any(|other| identity(other) == identity(output)) {
            let name = output.display();
            return Err(Failure::usage(format_args!(
                "{name} is named twice, and would be overwritten"
            )));
        }
    }
    Ok(())
}

pub fn write_to(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Failure> {
    if let Some(path) = path.filter(|path| !is_standard_stream(path)) {
        return Ok(interrupt::deferring(|is_interrupted| {
            formats::replace_file(path, |out| {
                write(&mut Interruptible {
                    out,
                    is_interrupted,
                })
            })
        })?);
    }
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = write(&mut out).and_then(|()| out.flush());
    written.map_err(|cause| {
        cause
            .downcast::<Error>()
            .map_or_else(Failure::StandardOutput, Failure::Library)
    })
}

/// Turns a signal into a failed write, after which the unfinished file is deleted.
struct Interruptible<'a> {
    out: &'a mut dyn Write,
    is_interrupted: &'a dyn Fn() -> bool,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if (self.is_interrupted)() {
            return Err(io::Error::other("interrupted"));
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
