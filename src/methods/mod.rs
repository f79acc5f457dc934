//! The methods. Each runs on a budget, leaves the state consistent, and says how it ended.
//!
//! None decides what runs next, and none names another.

pub(crate) mod cycles;
pub(crate) mod exterior;
pub(crate) mod feasibility;
pub(crate) mod few_columns;
pub(crate) mod paths;
pub(crate) mod reductions;
pub(crate) mod scaling;
pub(crate) mod simplex;
pub(crate) mod working_set;
