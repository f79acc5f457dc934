//! How many entries each `int32_t *` has, which a subroutine must know to convert them.

use proc_macro2::TokenStream;
use quote::quote;

use crate::codegen::call::Call;

/// Names of pointers, and the parameters that may hold their length, the likeliest first. In a call
/// with none of those, the pointer is to one value.
const LENGTHS: &[(&[&str], &[&str])] = &[
    (&["start", "end", "basis"], &["arcs", "count"]),
    (&["indices", "added", "statuses"], &["count"]),
    (&["arcs", "nodes"], &["room", "count"]),
    (&["forward", "step_arcs"], &["step_room", "room"]),
    (&["first", "last", "length"], &["route_room"]),
    (&["pred", "depth", "thread", "cycle"], &["nodes"]),
    (&["source_side"], &["nodes"]),
    (&["row", "column"], &["pairs", "room"]),
    (&["column_of"], &["rows"]),
    (&["count", "routes", "steps", "kind", "present"], &[]),
    (&["node", "number", "source", "sink", "index_base"], &[]),
    (&["has_prices", "auxiliary_nodes", "auxiliary_arcs"], &[]),
];

pub fn length_of(pointer: &str, call: &Call) -> TokenStream {
    let Some((_, counts)) = LENGTHS.iter().find(|(names, _)| names.contains(&pointer)) else {
        panic!(
            "give the length of {}'s {pointer} in {}",
            call.name,
            file!()
        )
    };
    let scalar = |count: &&str| {
        let mut parameters = call.parameters.iter();
        parameters.find(|(name, declared)| name == count && declared.to_string() == "i32")
    };
    match counts.iter().find_map(scalar) {
        Some((count, _)) => quote!(#count),
        None => quote!(1),
    }
}
