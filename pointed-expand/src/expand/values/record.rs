//! A `struct` item with fields.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Result;

use super::binding::{Binding, imports};
use super::{Target, hidden};
use crate::emit;
use crate::expand::docs;
use crate::expand::pattern::{compile, haystack, preamble};
use crate::request::{Header, Settings, Text};

pub(in crate::expand) fn item(
    facade: &TokenTree,
    header: &Header,
    text: &Text,
    settings: Settings,
) -> Result<TokenStream> {
    let (pattern, source) = (compile(text, settings)?, text.source().text);
    let binding =
        Binding::new(&header.name, header.fields.as_ref(), (text, pattern.blueprint.options.text), &pattern.groups)?;
    let (target, is_text) = (Target::new(header), pattern.blueprint.options.text);
    let (Target { life, own, kind }, borrowed, haystack) = (&target, target.borrowed(), haystack(is_text));

    let definition = header.struct_with_fields(&docs::pattern(source, &pattern), None);
    let (imports, companions, allowed) = (imports(facade), header.companions(&[]), header.allowed(&[]));
    let inputs = preamble(facade, text, &pattern);
    let machines = hidden(&format_ident!("__pattern"), &emit::pattern(facade, source, &pattern, false));
    let mut labels = Vec::new();
    let (value, labels) = (binding.value(&haystack, &quote!(Self), &mut labels), labels.join("\n"));
    let as_field = target.as_field(facade, is_text, &quote!(#facade::__generated::parse_record(__haystack)));
    Ok(quote! {
        #definition
        #companions
        #allowed
        const _: () = {
            #imports
            #inputs
            #machines
            impl<#life> #facade::__generated::Record<#life> for #kind {
                type Haystack = #haystack;
                type Machines = __pattern::Compiled;
                const FIELDS: &'static ::core::primitive::str = #labels;
                #[inline(always)]
                fn read(
                    __slots: &[::core::primitive::usize],
                    __reader: &mut #facade::__generated::Reader<#life, #haystack>,
                ) -> ::core::option::Option<Self> { #value }
            }
            impl<#own> #facade::__generated::Sourced for #kind {
                type Machines = __pattern::Compiled;
            }
            impl<#own> #kind {
                /// The value of a match of all of the input.
                ///
                /// # Errors
                ///
                /// If the input does not match, or a field cannot take its text.
                #[inline]
                pub fn parse(__haystack: &#borrowed #haystack) -> ::core::result::Result<Self, #facade::ParseError> {
                    #facade::__generated::parse_record(__haystack)
                }
                /// The value of each match, left to right, without overlaps.
                #[inline]
                pub fn find_iter(__haystack: &#borrowed #haystack) -> #facade::Values<#borrowed, Self> {
                    #facade::__generated::values(__haystack)
                }
            }
            #as_field
        };
    })
}
