//! Buffered output, with a quick way for the integers that fill most files.

use std::io::{self, Write};

use crate::error::Result;
use crate::formats::{Format, Legend};
use crate::memory::with_capacity;
use crate::number::Number;

const BUFFER_BYTES: usize = 1 << 16;

/// Unlike a `BufWriter`, it reports a lack of memory, and writes nothing when dropped.
pub(in crate::formats) struct Out<'a> {
    sink: &'a mut dyn Write,
    buffer: Vec<u8>,
}

impl<'a> Out<'a> {
    pub fn new(sink: &'a mut dyn Write) -> Result<Self> {
        let buffer = with_capacity(BUFFER_BYTES)?;
        Ok(Self { sink, buffer })
    }

    #[inline]
    pub fn text(&mut self, text: &str) -> io::Result<()> {
        self.write_all(text.as_bytes())
    }

    /// Writes `lead`, and then a number as [`Exact`](super::view::Exact) does.
    #[inline]
    pub fn number(&mut self, lead: &str, number: Number) -> io::Result<()> {
        self.text(lead)?;
        match number.to_i64() {
            Some(integer) => self.text(itoa::Buffer::new().format(integer)),
            None => write!(self, "{number}"),
        }
    }

    /// Writes `lead`, and then a node as [`Legend::label_in`] does.
    #[inline]
    pub fn node(
        &mut self,
        lead: &str,
        legend: &Legend,
        format: Format,
        node: i32,
    ) -> io::Result<()> {
        match legend.has_names() {
            true => write!(self, "{lead}{}", legend.label_in(format, node)),
            false => self.number(lead, node.into()),
        }
    }

    #[cold]
    fn empty(&mut self) -> io::Result<()> {
        self.sink.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

impl Write for Out<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.write_all(bytes).map(|()| bytes.len())
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.len() > BUFFER_BYTES - self.buffer.len() {
            self.empty()?;
            if bytes.len() > BUFFER_BYTES / 2 {
                return self.sink.write_all(bytes);
            }
        }
        self.buffer.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.empty()?;
        self.sink.flush()
    }
}
