//! An `enum` item.

use pointed_automata::{Options, Rules, Source};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use super::inputs::watch;
use super::pattern::haystack;
use super::warnings::{Warnings, ambiguities};
use super::{docs, locate, values};
use crate::emit;
use crate::request::{Header, Settings, Text, Variant};

pub(super) fn item(
    facade: &TokenTree,
    header: &Header,
    variants: &[Variant],
    texts: &[Text],
    settings: Settings,
) -> Result<TokenStream> {
    let sources: Vec<Source<'_>> = texts.iter().map(Text::source).collect();
    let options: Options = options(
        texts,
        settings,
        "this enum mixes strings and byte strings; write all rules alike, or add `#[pointed(bytes)]`",
    )?;
    let rules = Rules::new(&sources, options).map_err(|error| blame(&error, texts, variants))?;
    let skipped: Vec<usize> = (0..variants.len()).filter(|&rule| variants[rule].skip).collect();
    let module = emit::rules(facade, &rules, &sources, &skipped);
    let warnings = Warnings::new(header, variants, &rules.faults);
    let (methods, (reader, stack)) = if header.has_values(variants) {
        if let Some(groups) = settings.groups {
            return Err(Error::new(groups, "the groups of this enum go into its fields; remove `groups`"));
        }
        let joint = rules.joint.as_ref().map_err(|error| blame(error, texts, variants))?;
        let reader = values::rule_reader(facade, header, variants, texts, &rules)?;
        (values::rule_methods(facade, header, joint, &warnings), reader)
    } else {
        (plain_methods(facade, header, variants, &rules, &warnings.on_any), Default::default())
    };
    let docs = docs::rules(&rules, stack);
    let definition = header.enum_definition(&docs, variants, |index| docs::rule(sources[index].text), None);
    let (companions, inputs, at_rules) = (header.companions(variants), watch(facade, texts), &warnings.at_rules);
    let ambiguities = ambiguities(&rules.warnings, texts);
    Ok(quote! {
        #definition
        #companions
        const _: () = {
            #inputs
            #module
            #at_rules
            #ambiguities
            #methods
        };
        #reader
    })
}

/// The options for several patterns, which must all search the same kind of haystack.
pub(super) fn options(texts: &[Text], settings: Settings, if_mixed: &str) -> Result<Options> {
    let byte_string: bool = texts.first().is_some_and(|text| text.byte_string);
    match texts.iter().find(|text| text.byte_string != byte_string && !settings.bytes) {
        Some(odd) => Err(Error::new(odd.span(0), format!("{if_mixed} to search bytes with both"))),
        None => Ok(settings.options(byte_string)),
    }
}

/// A mistake at its rule, with the names of the other rules that share the blame.
fn blame(error: &pointed_automata::Error, texts: &[Text], variants: &[Variant]) -> Error {
    let located = locate(error, texts);
    let names: Vec<String> = error.others.iter().map(|&rule| format!("`{}`", variants[rule].name)).collect();
    let note =
        if names.is_empty() { String::new() } else { format!("\nnote: the next costliest are {}", names.join(", ")) };
    Error::new(located.span(), format!("{located}{note}"))
}

fn plain_methods(
    facade: &TokenTree,
    header: &Header,
    variants: &[Variant],
    rules: &Rules,
    attribute: &TokenStream,
) -> TokenStream {
    let (name, count) = (&header.name, variants.len());
    let haystack = haystack(rules.options.text);
    let captures = rules.options.groups.then(|| {
        quote! {
            /// Every rule that matches somewhere in the input, in order, with the groups of its leftmost match.
            #[inline]
            pub fn captures(__haystack: &#haystack) -> #facade::RuleCaptures<'_, Self> { #facade::__generated::rule_captures(__haystack) }
        }
    });
    let arms = variants.iter().enumerate().map(|(rule, Variant { name, .. })| {
        if rule + 1 == count { quote!(_ => Self::#name) } else { quote!(#rule => Self::#name) }
    });
    quote! {
        impl #facade::Rules for #name {
            type Haystack = #haystack;
            type Machines = machines::Compiled;
            #[inline]
            fn variant(__rule: ::core::primitive::usize) -> Self { match __rule { #(#arms),* } }
        }
        impl #name {
            /// The tokens of the input: at each offset the longest match, and on a tie the earlier rule.
            #[inline]
            #attribute
            pub fn lex(__haystack: &#haystack) -> #facade::Lexer<'_, Self> { #facade::Lexer::new(__haystack) }
            /// The first rule that matches all of the input.
            #[inline]
            #[must_use]
            #attribute
            pub fn classify(__haystack: &#haystack) -> ::core::option::Option<Self> { #facade::__generated::classify(__haystack) }
            /// Every rule that matches somewhere in the input, in order.
            #[inline]
            pub fn matches(__haystack: &#haystack) -> #facade::MatchingRules<Self> { #facade::__generated::matching_rules(__haystack) }
            /// The leftmost-first matches of any rule, without overlaps.
            #[inline]
            pub fn find_iter(__haystack: &#haystack) -> #facade::RuleMatches<'_, Self> { #facade::__generated::rule_matches(__haystack) }
            #captures
        }
    }
}
