//! The FORTRAN 77 subroutines of a call, by the rules of `docs/fortran-77.md`.

mod lengths;
pub mod reference;
mod subroutine;

use proc_macro2::TokenStream;

use super::call::Call;
use subroutine::subroutine;

/// The fields that get subroutines of their own, and whether each can be set.
const FIELDS: &[(&str, bool)] = &[
    ("START", true),
    ("END", true),
    ("COST", true),
    ("LOWER", true),
    ("CAPACITY", true),
    ("SUPPLY", true),
    ("FLOW", false),
    ("PRICE", false),
    ("REDUCED_COST", false),
    ("SLACK", false),
];

/// One subroutine of a call.
#[derive(Clone, Copy)]
struct Variant<'a> {
    call: &'a Call,
    /// The field that the name gives, in place of an argument.
    field: Option<&'a str>,
    /// Whether each `int32_t` of the call is an `INTEGER*8`.
    is_wide: bool,
}

impl Variant<'_> {
    fn symbol(&self) -> String {
        let name = format!("{}{}", self.call.name, self.field.unwrap_or(""));
        let name = name.replace('_', "").to_lowercase();
        let value = self.call.value.map_or(String::new(), |value| {
            let (kind, bits) = value.split_at(1);
            let bytes = bits.parse::<u32>().expect(value) / 8;
            format!("{}{bytes}", kind.replace('f', "r"))
        });
        format!("{name}{value}{}_", if self.is_wide { "_64" } else { "" })
    }
}

/// The fields that can stand in the call's name.
fn named_fields(call: &Call) -> impl Iterator<Item = &'static str> {
    let named = FIELDS.iter().filter(|(_, can_be_set)| match &*call.name {
        "nsx_get_one" | "nsx_get_all" => true,
        "nsx_set_one" | "nsx_set_all" => *can_be_set,
        _ => false,
    });
    named.map(|(field, _)| *field)
}

pub fn subroutines(call: &Call) -> TokenStream {
    let fields = named_fields(call).map(Some).chain([None]);
    // In a program whose integers have 8 bytes, integer values do too.
    let widths: &[bool] = match call.value {
        Some("i32") => &[false],
        _ => &[false, true],
    };
    let variants = fields.flat_map(|field| {
        widths.iter().map(move |&is_wide| Variant {
            call,
            field,
            is_wide,
        })
    });
    variants.map(subroutine).collect()
}
