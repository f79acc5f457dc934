//! A column of values that grows at its end, quickly while they are whole.

use std::iter::once;

use crate::error::Result;
use crate::memory::{Grow, filled};
use crate::network::Column;
use crate::number::Number;
use crate::number::convert::Convert;

pub(super) struct GrowingColumn {
    values: Values,
    /// If so, ±`i64::MAX` stands for ±infinity.
    holds_bounds: bool,
}

enum Values {
    Repeated { value: i64, len: usize },
    Whole(Vec<i64>),
    Any(Column),
}

fn number(value: i64, is_bound: bool) -> Number {
    if is_bound {
        value.into_bound()
    } else {
        value.into()
    }
}

impl GrowingColumn {
    /// `usual` is the value of an empty column.
    pub fn new(usual: i64, holds_bounds: bool) -> Self {
        let values = Values::Repeated {
            value: usual,
            len: 0,
        };
        Self {
            values,
            holds_bounds,
        }
    }

    #[inline(always)]
    pub fn push_whole(&mut self, new: i64) -> Result<()> {
        match &mut self.values {
            Values::Whole(values) => values.try_push(new),
            Values::Repeated { value, len } if *value == new => {
                *len += 1;
                Ok(())
            }
            _ => self.push_unlike(new),
        }
    }

    fn push_unlike(&mut self, new: i64) -> Result<()> {
        match self.values {
            Values::Repeated { len: 0, .. } => {
                self.values = Values::Repeated { value: new, len: 1 }
            }
            Values::Repeated { value, len } => {
                self.values = Values::Whole(filled(len, value)?);
                self.push_whole(new)?;
            }
            _ => self.push_any(number(new, self.holds_bounds))?,
        }
        Ok(())
    }

    #[inline(always)]
    pub fn push(&mut self, new: Number) -> Result<()> {
        let whole = if self.holds_bounds {
            i64::from_bound(new)
        } else {
            new.to_i64()
        };
        match whole {
            Some(whole) => self.push_whole(whole),
            None => self.push_any(new),
        }
    }

    fn push_any(&mut self, new: Number) -> Result<()> {
        if let Values::Any(column) = &mut self.values {
            column.prepare(once(new), 1)?;
            column.put(column.len(), new);
            return Ok(());
        }
        self.values = Values::Any(self.take()?);
        self.push_any(new)
    }

    /// Leaves the column empty.
    pub fn take(&mut self) -> Result<Column> {
        let (empty, bounds) = (Values::Repeated { value: 0, len: 0 }, self.holds_bounds);
        match std::mem::replace(&mut self.values, empty) {
            Values::Repeated { value, len } => Ok(Column::same(len, number(value, bounds), bounds)),
            Values::Whole(values) if bounds => {
                Column::new(values.iter().map(|value| value.into_bound()), true)
            }
            Values::Whole(values) => Column::new(values.iter().map(|&value| value.into()), false),
            Values::Any(column) => Ok(column),
        }
    }
}
