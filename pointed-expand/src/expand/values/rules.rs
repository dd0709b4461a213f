//! What an `enum` item with fields has in place of the methods of a plain one.

use pointed_automata::{Joint, Rules};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use syn::Result;

use super::Target;
use super::binding::{Binding, imports};
use super::slots::SlotFinders;
use crate::emit;
use crate::expand::pattern::haystack;
use crate::expand::warnings::Warnings;
use crate::request::{Header, Text, Variant};

/// In a larger enum, the compiler chooses which variants are filled in the lexer's own loop.
const MAX_INLINED_RULES: usize = 32;

/// The items that go beside the module `machines`.
pub(in crate::expand) fn methods(
    facade: &TokenTree,
    header: &Header,
    rules: &Joint,
    warnings: &Warnings,
) -> TokenStream {
    let (target, is_text) = (Target::new(header), rules.blueprint.options.text);
    let (Target { own, kind, .. }, borrowed, haystack) = (&target, target.borrowed(), haystack(is_text));
    let (name, any) = (&header.name, own.as_ref().map(|_| quote!('__any)));
    let (lex_attribute, attribute) = (&warnings.on_any, &warnings.on_losers);
    let parse = quote!(#facade::__generated::parse_rules::<Self, explained::Rules>(__haystack));
    let (explained, as_field) = (emit::explained(facade, rules), target.as_field(facade, is_text, &parse));
    quote! {
        #explained
        impl<#own> #facade::__generated::Lexicon for #kind {
            type Haystack = #haystack;
            type Machines = machines::Compiled;
            type Of<'__any> = #name<#any>;
        }
        impl<#own> #kind {
            /// The value of the first rule that matches all of the input.
            ///
            /// # Errors
            ///
            /// If no rule does, or a field of that rule cannot take its text.
            #[inline]
            #attribute
            pub fn parse(__haystack: &#borrowed #haystack) -> ::core::result::Result<Self, #facade::ParseError> { #parse }
            /// The tokens of the input: at each offset the longest match, and on a tie the earlier rule.
            #[inline]
            #lex_attribute
            pub fn lex(__haystack: &#borrowed #haystack) -> #facade::Lexer<#borrowed, Self> {
                #facade::Lexer::new(__haystack)
            }
            /// The value of each leftmost-first match of any rule, without overlaps.
            #[inline]
            pub fn find_iter(__haystack: &#borrowed #haystack) -> #facade::RuleValues<#borrowed, Self> {
                #facade::__generated::rule_values(__haystack)
            }
            #[doc(hidden)]
            pub fn classify(_: impl #facade::__generated::NoFields) -> ::core::option::Option<Self> { ::core::option::Option::None }
            #[doc(hidden)]
            pub fn matches(_: impl #facade::__generated::NoFields) -> ::core::iter::Empty<Self> { ::core::iter::empty() }
        }
        #as_field
    }
}

/// The code that fills each variant. It names the user's types, so it stands apart from `machines`.
/// With it comes the most stack that the machines of one rule take.
pub(in crate::expand) fn reader(
    facade: &TokenTree,
    header: &Header,
    variants: &[Variant],
    texts: &[Text],
    rules: &Rules,
) -> Result<(TokenStream, usize)> {
    let (Target { life, kind, .. }, haystack) = (Target::new(header), haystack(rules.options.text));
    let (mut items, mut arms, mut labels) = (TokenStream::new(), Vec::new(), Vec::new());
    let parameters = quote! {
        __token: #facade::Match<#life, #haystack>, __place: #facade::__generated::Place<'_>,
        __reader: &mut #facade::__generated::Reader<#life, #haystack>
    };
    let inline = (variants.len() <= MAX_INLINED_RULES).then(|| quote!(#[inline(always)]));
    let mut finders = SlotFinders::new(facade, rules, quote!(<Self as #facade::__generated::Lexicon>::Machines));
    for (rule, (Variant { name, fields, .. }, text)) in variants.iter().zip(texts).enumerate() {
        let binding = Binding::new(name, fields.as_ref(), (text, rules.options.text), &rules.groups[rule])?;
        let slots: Option<TokenStream> =
            binding.last_group().map(|last| finders.slots(rule, text, last)).transpose()?;
        let value = binding.value(&haystack, &quote!(Self::#name), &mut labels);
        let index = Literal::usize_unsuffixed(rule);
        let case = if rule + 1 == variants.len() { quote!(_) } else { quote!(#index) };
        let Some(slots) = slots else {
            arms.push(quote!(#case => #value,));
            continue;
        };
        // One function for all would take the compiler more than linear time, and a large frame.
        items.extend(quote! {
            impl<#life> __Variant<#life, #index> for #kind {
                #inline
                fn fill(#parameters) -> ::core::option::Option<Self> { let __slots = &#slots; #value }
            }
        });
        arms.push(quote!(#case => <Self as __Variant<#life, #index>>::fill(__token, __place, __reader),));
    }
    let (labels, SlotFinders { modules, stack, .. }) = (labels.join("\n"), finders);
    let (imports, companions, allowed) = (imports(facade), header.companions(variants), header.allowed(variants));
    let code = quote! {
        #companions
        #allowed
        const _: () = {
            #imports
            trait __Variant<#life, const RULE: ::core::primitive::usize>: ::core::marker::Sized {
                fn fill(#parameters) -> ::core::option::Option<Self>;
            }
            #modules
            #items
            impl<#life> #facade::Tokens<#life> for #kind {
                const FIELDS: &'static ::core::primitive::str = #labels;
                #[inline(always)]
                fn read(__rule: ::core::primitive::usize, #parameters) -> ::core::option::Option<Self> {
                    match __rule { #(#arms)* }
                }
            }
        };
    };
    Ok((code, stack))
}
