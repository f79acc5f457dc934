//! A list for each node, all in one array.

use crate::error::Result;
use crate::memory::filled;

pub(crate) struct Lists<T> {
    first: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    /// Sorts items to their owners, and keeps their order.
    pub fn new(owners: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Result<Self> {
        // Each owner's cursor is kept one place on, where filling leaves the next owner's start.
        let mut first = filled(owners + 2, 0)?;
        entries.clone().for_each(|(owner, _)| first[owner + 2] += 1);
        (2..first.len()).for_each(|at| first[at] += first[at - 1]);
        let mut items = match entries.clone().next() {
            Some((_, any)) => filled(first[owners + 1] as usize, any)?,
            None => Vec::new(),
        };
        entries.for_each(|(owner, item)| {
            items[first[owner + 1] as usize] = item;
            first[owner + 1] += 1;
        });
        Ok(Self { first, items })
    }

    /// All lists, one after another.
    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    #[inline(always)]
    pub fn of_mut(&mut self, owner: usize) -> &mut [T] {
        &mut self.items[self.first[owner] as usize..self.first[owner + 1] as usize]
    }

    #[inline(always)]
    pub fn of(&self, owner: usize) -> &[T] {
        &self.items[self.first[owner] as usize..self.first[owner + 1] as usize]
    }
}
