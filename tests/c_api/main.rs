//! The C API as its callers see it.
//!
//! Every unsafe block here calls it with live handles and arrays of the stated lengths.

mod allocator;
mod bad_input;
mod bindings;
mod calls;
mod compiler;
mod constants;
mod files;
mod handle;
mod header;
mod memory;
mod problems;
mod programs;
mod reentry;
mod threads;
