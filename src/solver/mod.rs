//! The Rust API.

mod data;

use crate::error::{Result, fail};
use crate::network::Model;
use crate::options::Options;

/// A minimum-cost-flow problem, its options and what is known of its solution.
///
/// Arcs and nodes go by `i32` numbers that count from the index base given at creation. A call
/// that fails changes nothing, and running out of memory is an error like any other.
pub struct Network {
    pub(crate) model: Model,
    options: Options,
}

impl Network {
    pub(crate) fn from_model(model: Model) -> Self {
        Self {
            model,
            options: Options::default(),
        }
    }

    /// The current settings.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Replaces the settings. A new sense or balance mode is an edit, and outdates the results.
    pub fn set_options(&mut self, options: Options) -> Result<()> {
        if options.progress_interval == 0 {
            fail!(Argument, "the progress interval must be at least 1");
        }
        self.options = options;
        Ok(())
    }

    /// An independent copy, warm state included.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            model: self.model.try_clone()?,
            options: self.options,
        })
    }

    /// Reads a field for the arcs or nodes in `indices`, or for the first `values.len()`.
    pub fn get<T: crate::Value>(
        &self,
        field: crate::Field,
        indices: Option<&[i32]>,
        values: &mut [T],
    ) -> Result<()> {
        self.model.check_selection(field, indices, values.len())?;
        if field.code() > crate::Field::Supply.code() {
            fail!(NoResult, "the network has not been solved");
        }
        for (at, value) in values.iter_mut().enumerate() {
            let index = indices.map_or(Ok(at), |indices| self.model.index(field, indices[at]))?;
            let number = self.model.value(field, index);
            match if field.is_bound() {
                T::from_bound(number)
            } else {
                T::from_number(number)
            } {
                Some(fitting) => *value = fitting,
                None => fail!(Range, "{number} does not fit {}", T::NAME),
            }
        }
        Ok(())
    }
}
