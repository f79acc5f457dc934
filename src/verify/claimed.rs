//! The flows or prices under judgement, whatever their type.

use crate::error::Result;
use crate::number::Number;
use crate::passes;

#[derive(Clone, Copy)]
pub(super) struct Claimed<'a> {
    pub at: &'a (dyn Fn(usize) -> Number + Sync),
    pub len: usize,
    pub is_single: bool,
    /// The threads for a pass over the values.
    pub threads: usize,
}

impl Claimed<'_> {
    pub fn get(self, index: usize) -> Number {
        (self.at)(index)
    }

    pub fn iter(self) -> impl Iterator<Item = Number> + Clone {
        (0..self.len).map(self.at)
    }

    /// The first index that passes a test, which gets its value too.
    pub fn position(self, test: impl Fn(usize, Number) -> bool + Sync) -> Option<usize> {
        passes::position(self.threads, self.len, |index| test(index, self.get(index)))
    }

    /// The indices of those that are not zero.
    pub fn nonzero(self) -> Result<Vec<u32>> {
        passes::collect(self.threads, self.len, |indices| {
            indices
                .filter(|&index| self.get(index) != Number::ZERO)
                .map(|index| index as u32)
        })
    }

    /// Whether all are whole numbers that no rounding can have touched.
    pub fn is_exact(self) -> bool {
        let limit = (1u64 << if self.is_single { 24 } else { 53 }) as f64;
        let rounded = self.position(|_, value| match value {
            Number::Integer(_) => false,
            Number::Real(real) => real.abs() > limit || value.to_i64().is_none(),
        });
        rounded.is_none()
    }

    /// The share of itself by which one may be off, as another solver's answer often is.
    pub fn imprecision(self) -> f64 {
        if self.is_single { 2e-7 } else { 1e-9 }
    }

    /// The share of itself by which the type alone may have rounded one.
    pub fn rounding(self) -> f64 {
        if self.is_single {
            f32::EPSILON.into()
        } else {
            2.0 * f64::EPSILON
        }
    }
}
