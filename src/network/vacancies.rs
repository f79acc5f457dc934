//! The numbers of removed arcs or nodes, which later additions take over.

use std::ops::Range;

use crate::error::Result;
use crate::memory::{Grow, copied};

#[derive(Default)]
pub(crate) struct Vacancies {
    bits: Vec<u64>,
    /// The vacant numbers that may be handed out again, the next one last.
    reusable: Vec<u32>,
}

impl Vacancies {
    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        self.bits
            .get(index / 64)
            .is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Whether nothing has ever been removed.
    pub fn is_unused(&self) -> bool {
        self.bits.is_empty()
    }

    /// The vacant numbers, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.bits.iter().enumerate().flat_map(|(at, &word)| {
            let unless_empty = |bits: u64| (bits != 0).then_some(bits);
            std::iter::successors(unless_empty(word), move |bits| {
                unless_empty(bits & (bits - 1))
            })
            .map(move |bits| 64 * at + bits.trailing_zeros() as usize)
        })
    }

    /// The stretches of numbers in use below `len`, some of them empty.
    pub fn runs(&self, len: usize) -> impl Iterator<Item = Range<usize>> + Clone + '_ {
        let ends = self
            .iter()
            .take_while(move |&index| index < len)
            .chain([len]);
        ends.scan(0, |begin, end| Some(std::mem::replace(begin, end + 1)..end))
    }

    pub fn reusable(&self) -> &[u32] {
        &self.reusable
    }

    /// Makes room, so that `count` calls of `insert` cannot fail.
    pub fn prepare(&mut self, population: usize, count: usize) -> Result<()> {
        self.bits.try_pad(population.div_ceil(64), 0)?;
        Ok(self.reusable.try_reserve(count)?)
    }

    pub fn insert(&mut self, index: usize, reusable: bool) {
        if !self.contains(index) {
            self.bits[index / 64] |= 1 << (index % 64);
            if reusable {
                self.reusable.push(index as u32);
            }
        }
    }

    pub fn take(&mut self) -> Option<usize> {
        let index = self.reusable.pop()? as usize;
        self.bits[index / 64] &= !(1 << (index % 64));
        Some(index)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            bits: copied(&self.bits)?,
            reusable: copied(&self.reusable)?,
        })
    }
}
