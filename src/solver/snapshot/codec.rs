//! The items that a snapshot is made of.
//!
//! An integer is a byte that gives its length, and that many bytes of two's complement, least
//! significant first. A number is an integer, or the byte 255 and the eight of a double.

use crate::error::{Error, Result, error};
use crate::flow::{I256, Width};
use crate::memory::{Grow, with_capacity};
use crate::number::Number;

const REAL: u8 = 255;

pub(super) fn damaged() -> Error {
    error!(Snapshot, "the snapshot is damaged")
}

#[derive(Default)]
pub(super) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.0.try_reserve(bytes.len())?;
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    pub fn wide<W: Width>(&mut self, value: W) -> Result<()> {
        let bits = if value < W::ZERO {
            value ^ -W::ONE
        } else {
            value
        }
        .bit_length();
        let len = if value == W::ZERO { 0 } else { bits / 8 + 1 };
        self.0.try_push(len as u8)?;
        (0..len).try_for_each(|byte| self.0.try_push((value >> (8 * byte)).to_i128() as u8))
    }

    pub fn integer(&mut self, value: impl Into<i128>) -> Result<()> {
        self.wide(value.into())
    }

    pub fn number(&mut self, value: Number) -> Result<()> {
        match value {
            Number::Integer(integer) => self.wide(integer),
            Number::Real(real) => self
                .bytes(&[REAL])
                .and_then(|()| self.bytes(&real.to_le_bytes())),
        }
    }

    pub fn list<T>(
        &mut self,
        mut items: impl ExactSizeIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.integer(items.len() as u64)?;
        items.try_for_each(|item| write(self, item))
    }

    pub fn optional<T>(
        &mut self,
        item: Option<T>,
        write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.list(item.into_iter(), write)
    }
}

pub(super) struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    fn bytes(&mut self, len: usize) -> Result<&'a [u8]> {
        self.0.split_off(..len).ok_or_else(damaged)
    }

    pub fn wide<W: Width>(&mut self) -> Result<W> {
        let len = self.bytes(1)?[0];
        let bytes = self
            .bytes(len.into())
            .ok()
            .filter(|_| u32::from(len) <= W::BITS / 8)
            .ok_or_else(damaged)?;
        let sign = bytes.last().map_or(0, |&top| i64::from(top as i8 >> 7));
        Ok(bytes
            .iter()
            .rev()
            .fold(W::of(sign), |value, &byte| value << 8 ^ W::of(byte.into())))
    }

    /// One that can be negated.
    pub fn units(&mut self) -> Result<I256> {
        Ok(self.wide::<I256>()?.max(-I256::MAX))
    }

    pub fn integer<T: TryFrom<i128>>(&mut self) -> Result<T> {
        T::try_from(self.wide()?).map_err(|_| damaged())
    }

    pub fn choice<T>(&mut self, from_code: fn(i32) -> Option<T>) -> Result<T> {
        from_code(self.integer()?).ok_or_else(damaged)
    }

    pub fn number(&mut self) -> Result<Number> {
        if self.0.first() != Some(&REAL) {
            return self.wide().map(Number::Integer);
        }
        let bytes = self.bytes(9)?[1..].try_into().map_err(|_| damaged())?;
        Ok(Number::Real(f64::from_le_bytes(bytes)))
    }

    /// Each item takes a byte at least, so a false length allocates little.
    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let len: usize = self.integer()?;
        if len > self.0.len() {
            return Err(damaged());
        }
        let mut items = with_capacity(len)?;
        for _ in 0..len {
            items.push(read(self)?);
        }
        Ok(items)
    }

    pub fn optional<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<Option<T>> {
        match self.integer()? {
            0u8 => Ok(None),
            1 => read(self).map(Some),
            _ => Err(damaged()),
        }
    }
}
