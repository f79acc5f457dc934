//! The calls in `src/ffi`, and the four typed forms of a generic one.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Expr, FnArg, ItemFn, Lit, Meta, Pat};

/// A function `nsx_name`, or one form of a function `nsx_name<T>`.
pub struct Call {
    pub name: String,
    pub module: String,
    pub comment: String,
    /// What stands for `T`.
    pub value: Option<&'static str>,
    /// The expression that names the function, from a module inside `ffi`.
    pub path: TokenStream,
    pub parameters: Vec<(Ident, TokenStream)>,
}

impl Call {
    /// None, one or four.
    pub fn all_of(module: &str, function: &ItemFn) -> Vec<Self> {
        if !function.sig.ident.to_string().starts_with("nsx_") {
            Vec::new()
        } else if function.sig.generics.params.is_empty() {
            vec![Self::new(module, function, None)]
        } else {
            let form = |value| Self::new(module, function, Some(value));
            ["i32", "i64", "f32", "f64"].map(form).into()
        }
    }

    fn new(module: &str, function: &ItemFn, value: Option<&'static str>) -> Self {
        let (module, name) = (format_ident!("{module}"), &function.sig.ident);
        let value_type = format_ident!("{}", value.unwrap_or("T"));
        let parameter = |input: &FnArg| {
            if let FnArg::Typed(input) = input
                && let Pat::Ident(pattern) = &*input.pat
            {
                let declared = replace_t(input.ty.to_token_stream(), &value_type);
                return (pattern.ident.clone(), declared);
            }
            panic!("{name} has a parameter without a name")
        };
        let generics = value.map(|_| quote!(::<#value_type>));
        Self {
            name: name.to_string(),
            module: module.to_string(),
            comment: comment_lines(&function.attrs).concat().trim().into(),
            value,
            path: quote!(crate::ffi::#module::#name #generics),
            parameters: function.sig.inputs.iter().map(parameter).collect(),
        }
    }

    /// Takes the place of the call of the same name, or else comes last.
    pub fn join(self, calls: &mut Vec<Self>) {
        let is_same = |other: &&mut Self| other.name == self.name && other.value == self.value;
        let Some(other) = calls.iter_mut().find(is_same) else {
            return calls.push(self);
        };
        (other.path, other.parameters) = (self.path, self.parameters);
        if !self.comment.is_empty() {
            other.comment = self.comment;
        }
    }

    /// The C export of a typed form.
    pub fn typed_export(&self) -> Option<TokenStream> {
        let (name, path) = (format_ident!("{}_{}", self.name, self.value?), &self.path);
        let (names, types): (Vec<_>, Vec<_>) = self.parameters.iter().cloned().unzip();
        Some(quote! {
            #[unsafe(no_mangle)]
            pub unsafe extern "C" fn #name(#(#names: #types),*) -> i32 {
                #path(#(#names),*)
            }
        })
    }
}

/// The lines of a doc comment, each with the blank that begins it.
pub fn comment_lines(attributes: &[Attribute]) -> Vec<String> {
    let line = |attribute: &Attribute| {
        if let Meta::NameValue(pair) = &attribute.meta
            && let Expr::Lit(value) = &pair.value
            && let Lit::Str(line) = &value.lit
        {
            return Some(line.value());
        }
        None
    };
    attributes.iter().filter_map(line).collect()
}

fn replace_t(tokens: TokenStream, value: &Ident) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(name) if name == "T" => value.clone().into(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), replace_t(group.stream(), value)).into()
        }
        other => other,
    };
    tokens.into_iter().map(replace).collect()
}
