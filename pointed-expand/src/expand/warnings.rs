//! Warnings. A macro has no way of its own to give one, so each is the note of something deprecated.
//!
//! A rule that cannot do its job in a lexer is no fault in a set, and a macro cannot see which methods are called. So
//! it is `lex`, `classify` and `parse` that are deprecated, and the warning is at the call.

use pointed_automata::Fault;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::header::named;
use super::locate;
use crate::request::{Attribute, Header, Text, Variant};

#[derive(Default)]
pub(super) struct Warnings {
    /// For an enum that other crates may lex with: items that warn at each faulty rule.
    pub(super) at_rules: TokenStream,
    /// The attribute of a method that any fault concerns.
    pub(super) on_any: TokenStream,
    /// That of one that can use an empty match, which only a rule that never wins concerns.
    pub(super) on_losers: TokenStream,
}

/// An item that warns at `span`.
pub(super) fn deniable(span: Span, note: &str) -> TokenStream {
    let name = quote_spanned!(span=> Pattern);
    quote! {
        const _: () = {
            #[deprecated = #note]
            struct #name;
            let _ = #name;
        };
    }
}

/// The same for what may be meant, so no `deny` makes it an error.
pub(super) fn warning(span: Span, note: &str) -> TokenStream {
    let item: TokenStream = deniable(span, note);
    quote!(#[warn(warnings, deprecated)] #item)
}

/// Some input, as a literal.
pub(super) fn shown(example: &[u8]) -> String {
    core::str::from_utf8(example)
        .map_or_else(|_| format!("b\"{}\"", example.escape_ascii()), |text| format!("{text:?}"))
}

/// A warning for each spelling that other engines read in another way.
pub(super) fn ambiguities(warnings: &[pointed_automata::Error], texts: &[Text]) -> TokenStream {
    let located = warnings.iter().map(|found| locate(found, texts));
    located.map(|found| warning(found.span(), &found.to_string())).collect()
}

impl Warnings {
    pub(super) fn new(header: &Header, variants: &[Variant], faults: &[Option<Fault>]) -> Self {
        let silences =
            |allow: &Attribute| allow.mentions("unfulfilled_lint_expectations") || allow.mentions("deprecated");
        let is_silenced = |attributes: &[Attribute]| named(attributes, &["allow"]).any(silences);
        let (mut at_rules, mut any, mut losers) = (TokenStream::new(), Vec::new(), Vec::new());
        for (variant, fault) in variants.iter().zip(faults) {
            let Some(fault) = fault else { continue };
            if is_silenced(&header.attributes) || is_silenced(&variant.attributes) {
                continue;
            }
            let reason = reason(variant, fault, variants);
            if header.visibility.to_string() == "pub" {
                let note = format!("{reason}; if that is meant, as in a set, put `#[allow(deprecated)]` on the rule");
                at_rules.extend(warning(variant.name.span(), &note));
                continue;
            }
            losers.extend((*fault != Fault::Empty).then(|| reason.clone()));
            any.push(reason);
        }
        let attribute = |reasons: Vec<String>| {
            let note = reasons.join("\n");
            if note.is_empty() { TokenStream::new() } else { quote!(#[deprecated = #note]) }
        };
        Self { at_rules, on_any: attribute(any), on_losers: attribute(losers) }
    }
}

fn reason(variant: &Variant, fault: &Fault, variants: &[Variant]) -> String {
    let name = &variant.name;
    match fault {
        Fault::Empty => format!(
            "rule `{name}` matches the empty string, which is never a token; make it need a character, as with `+` for `*`"
        ),
        Fault::Barren => {
            format!("rule `{name}` can never win, because it matches nothing; mend its assertions or classes")
        }
        Fault::Hidden { by, example } => {
            let winners: Vec<String> = by.iter().map(|&rule| format!("`{}`", variants[rule].name)).collect();
            let example: String = shown(example);
            format!(
                "rule `{name}` can never win: all that it matches, such as {example}, goes to {}; move `{name}` up, or remove it",
                winners.join(" or ")
            )
        }
    }
}
