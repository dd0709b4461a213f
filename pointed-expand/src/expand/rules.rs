//! An `enum` item.

use pointed_automata::{Rules, Source};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use super::inputs::watch;
use super::pattern::haystack;
use super::warnings::{Hook, Warnings};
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
    let byte_string = texts[0].byte_string;
    if let Some(odd) = texts.iter().find(|text| text.byte_string != byte_string && !settings.bytes) {
        let message = "this enum mixes strings and byte strings; write all rules alike, or add `#[pointed(bytes)]` to search bytes with both";
        return Err(Error::new(odd.span(0), message));
    }
    let sources: Vec<Source<'_>> = texts.iter().map(Text::source).collect();
    let rules = Rules::new(&sources, settings.options(byte_string)).map_err(|error| locate(&error, texts))?;

    let skipped: Vec<usize> = (0..variants.len()).filter(|&rule| variants[rule].skip).collect();
    let module = emit::rules(facade, &rules, &skipped, sources.iter().any(|source| source.unicode));
    let warnings = Warnings::new(header, variants, &rules.faults);
    let (methods, (reader, stack)) = if header.has_values(variants) {
        if let Some(groups) = settings.groups {
            return Err(Error::new(groups, "the groups of this enum go into its fields; remove `groups`"));
        }
        let joint = rules.joint.as_ref().map_err(|error| locate(error, texts))?;
        let reader = values::rule_reader(facade, header, variants, texts, &rules, joint)?;
        (values::rule_methods(facade, header, joint, &warnings), reader)
    } else {
        (plain_methods(facade, header, variants, &rules, &warnings.on_any), Default::default())
    };
    let docs = docs::rules(&rules, stack);
    let definition = header.enum_definition(&docs, variants, |index| docs::rule(sources[index].text), None);
    let (companions, inputs, functions) = (header.companions(variants), watch(facade, texts), &warnings.functions);
    Ok(quote! {
        #definition
        #companions
        const _: () = {
            #inputs
            #module
            #functions
            #methods
        };
        #reader
    })
}

fn plain_methods(facade: &TokenTree, header: &Header, variants: &[Variant], rules: &Rules, hook: &Hook) -> TokenStream {
    let (name, count, Hook { attribute, calls }) = (&header.name, variants.len(), hook);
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
            pub fn lex(__haystack: &#haystack) -> #facade::Lexer<'_, Self> { #calls #facade::Lexer::new(__haystack) }
            /// The first rule that matches all of the input.
            #[inline]
            #[must_use]
            #attribute
            pub fn classify(__haystack: &#haystack) -> ::core::option::Option<Self> { #calls #facade::__generated::classify(__haystack) }
            /// Every rule that matches somewhere in the input, in order.
            #[inline]
            pub fn matches(__haystack: &#haystack) -> #facade::MatchingRules<Self> { #facade::__generated::matching_rules(__haystack, #count) }
            /// The leftmost-first matches of any rule, without overlaps.
            #[inline]
            pub fn find_iter(__haystack: &#haystack) -> #facade::RuleMatches<'_, Self> { #facade::__generated::rule_matches(__haystack) }
            #captures
        }
    }
}
