//! The exact integer problem that every algorithm works on, and what they share.

mod forest;
mod lists;
mod meter;
mod state;
mod width;

pub(crate) use forest::{Partition, orient};
pub(crate) use lists::Lists;
pub(crate) use meter::{Callback, Halt, Meter, Run};
pub(crate) use state::{Move, NONE, State, keep};
pub(crate) use width::{Huge, I256, Width};
