//! The FORTRAN 77 subroutine of a call, by the rules of `docs/fortran-77.md`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::call::Call;

/// The pieces of a subroutine, gathered one C parameter at a time.
#[derive(Default)]
struct Subroutine {
    parameters: Vec<TokenStream>,
    /// Compilers pass the length of each CHARACTER argument after all others.
    lengths: Vec<Ident>,
    before: TokenStream,
    arguments: Vec<TokenStream>,
    on_success: TokenStream,
    /// The count that, when zero, leaves out the array that comes next.
    count: Option<Ident>,
}

pub fn subroutine(call: &Call) -> TokenStream {
    let suffix = match call.value {
        Some("i32") => "i4",
        Some("i64") => "i8",
        Some(_) => "r8",
        None => "",
    };
    let symbol = format_ident!("{}{suffix}_", call.name.replace('_', ""));
    let mut pieces = Subroutine::default();
    let mut rest = &call.parameters[..];
    while let [(name, declared), tail @ ..] = rest {
        rest = match tail {
            [(text, next), _, tail @ ..] if name == "room" && spelled(next) == "*mutc_char" => {
                pieces.add_text_output(text);
                tail
            }
            _ => {
                let pointer_follows = tail
                    .first()
                    .is_some_and(|(_, next)| spelled(next).starts_with('*'));
                pieces.add(name, declared, pointer_follows);
                tail
            }
        };
    }
    let Subroutine {
        parameters,
        lengths,
        before,
        arguments,
        on_success,
        ..
    } = pieces;
    let path = &call.path;
    quote! {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn #symbol(#(#parameters,)* stat: *mut i32, #(#lengths: usize),*) {
            stat.write_unaligned(guard(|| {
                #before
                let returned = #path(#(#arguments),*);
                if returned == NSX_OK { #on_success }
                Ok(returned)
            }));
        }
    }
}

fn spelled(declared: &TokenStream) -> String {
    declared.to_string().replace(' ', "")
}

impl Subroutine {
    fn add(&mut self, name: &Ident, declared: &TokenStream, pointer_follows: bool) {
        let (word, kind) = (name.to_string(), spelled(declared));
        let is_handle = kind.starts_with("*constnsx_") || kind.starts_with("*mutnsx_");
        let count = self.count.take();
        let argument = if word == "index_base" && kind == "i32" {
            quote!(1)
        } else if kind == "*constc_char" {
            let length = self.add_character(name);
            self.before
                .extend(quote!(let #name = trimmed(#name, #length)?;));
            quote!(#name.as_ref().map_or(null(), |bytes| bytes.as_ptr().cast()))
        } else if kind.starts_with("nsx_") {
            // A procedure is passed as its address already.
            self.parameters.push(quote!(#name: #declared));
            quote!(#name)
        } else if is_handle || !kind.starts_with('*') {
            self.parameters.push(quote!(#name: *mut #declared));
            if word == "arcs" || word == "nodes" || word.ends_with("room") {
                self.count = Some(name.clone());
            }
            quote!(#name.read_unaligned())
        } else {
            self.parameters.push(quote!(#name: #declared));
            let is_list = |count: &Ident| count.to_string().ends_with("room");
            // One room serves all the arrays of a list, and the list's length comes after them.
            self.count = count
                .clone()
                .filter(|count| is_list(count) && pointer_follows);
            match self
                .count
                .clone()
                .or(count.filter(|_| kind.starts_with("*const")))
            {
                Some(count) => {
                    quote!(if #count.read_unaligned() == 0 { null_mut() } else { #name })
                }
                None => quote!(#name),
            }
        };
        self.arguments.push(argument);
    }

    /// One CHARACTER argument takes the place of `room`, `text` and `size`.
    fn add_text_output(&mut self, name: &Ident) {
        let length = self.add_character(name);
        self.before
            .extend(quote!(let mut received = filled(#length + 1, 0_u8)?;));
        self.arguments
            .push(quote!(received.len(), received.as_mut_ptr().cast(), &mut 0));
        self.on_success
            .extend(quote!(pad(&received, #name, #length);));
    }

    fn add_character(&mut self, name: &Ident) -> Ident {
        let length = format_ident!("{name}_length");
        self.parameters.push(quote!(#name: *mut u8));
        self.lengths.push(length.clone());
        length
    }
}
