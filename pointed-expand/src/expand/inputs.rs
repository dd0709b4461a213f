//! Constants that have the compiler read what the macro has read, so that Cargo watches it.

use std::path::Path;
use std::rc::Rc;

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

use crate::request::{Input, Text};

pub(super) fn watch(facade: &TokenTree, texts: &[Text]) -> TokenStream {
    let mut seen = std::collections::HashSet::new();
    let inputs = texts.iter().flat_map(|text| &text.inputs).filter(|input| seen.insert(Rc::as_ptr(input)));
    inputs.map(|input| constant(facade, input)).collect()
}

fn constant(facade: &TokenTree, input: &Input) -> TokenStream {
    match input {
        Input::Variable(name) => quote!(
            const _: &::core::primitive::str = ::core::env!(#name);
        ),
        Input::File { path, .. } if Path::new(path).is_absolute() => {
            quote!(
                const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
            )
        }
        Input::File { path, contents } => {
            let contents = Literal::byte_string(contents);
            let message = format!(
                "`{path}` is one file beside this call, and another beside the macro that names it; \
                 start the path with `env!(\"CARGO_MANIFEST_DIR\")`, in `concat!`"
            );
            quote! {
                const _: () = ::core::assert!(#facade::__generated::same_bytes(::core::include_bytes!(#path), #contents), "{}", #message);
            }
        }
    }
}
