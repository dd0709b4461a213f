//! Warnings for rules that cannot do their job in a lexer.
//!
//! Such a rule is no fault in a set, and a macro can neither warn nor see which methods are called.
//! So each fault becomes a function that is *expected* to be dead code, and that `lex` and
//! `classify` call. If the program uses either, the compiler reports the unmet expectation, at the
//! rule and with our text as its reason.
//!
//! Where dead code is forbidden, expecting it is an error. There the two methods are deprecated
//! instead, with the same text, so the warning is at the call.

use pointed_automata::Fault;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use super::forbidden::forbids_dead_code;
use super::header::named;
use crate::request::{Attribute, Header, Variant};

#[derive(Default)]
pub(super) struct Warnings {
    /// Items to put beside the methods.
    pub(super) functions: TokenStream,
    /// For each method that should warn.
    pub(super) attribute: TokenStream,
    /// For the body of each such method.
    pub(super) calls: TokenStream,
}

impl Warnings {
    pub(super) fn new(header: &Header, variants: &[Variant], faults: &[Option<Fault>]) -> Self {
        let faulty = variants.iter().zip(faults).filter_map(|(variant, fault)| Some((variant, fault.as_ref()?)));
        let faulty: Vec<_> = faulty.map(|(variant, fault)| (variant, reason(variant, fault, variants))).collect();
        if faulty.is_empty() {
            Self::default()
        } else if forbids_dead_code(header.name.span()) {
            Self::at_calls(header, faulty)
        } else {
            Self::at_rules(header, faulty)
        }
    }

    fn at_rules(header: &Header, faulty: Vec<(&Variant, String)>) -> Self {
        // Where dead code is allowed, the compiler counts a function as used.
        let mut warnings = Self { attribute: quote!(#[warn(dead_code)]), ..Self::default() };
        // The methods of a `pub` enum count as used, so its faults must not fail the build of a set.
        let exported = header.visibility.to_string() == "pub";
        let only_warn = exported.then(|| quote!(#[warn(warnings)]));
        let advice = if exported {
            "; if the enum is only a set, put `#[allow(unfulfilled_lint_expectations)]` on it"
        } else {
            ""
        };
        for (index, (variant, reason)) in faulty.into_iter().enumerate() {
            let (span, reason, levels) = (variant.name.span(), reason + advice, levels(header, variant));
            let function = format_ident!("faulty_rule_{index}", span = span);
            warnings.functions
                .extend(quote_spanned!(span=> #only_warn #(#levels)* #[expect(dead_code, reason = #reason)] const fn #function() {}));
            warnings.calls.extend(quote!(#function();));
        }
        warnings
    }

    fn at_calls(header: &Header, mut faulty: Vec<(&Variant, String)>) -> Self {
        let silences = |level: &Attribute| level.is("allow") && level.mentions("unfulfilled_lint_expectations");
        faulty.retain(|(variant, _)| !levels(header, variant).any(silences));
        let note = faulty.into_iter().map(|fault| fault.1).collect::<Vec<_>>().join("\n");
        let attribute = if note.is_empty() { TokenStream::new() } else { quote!(#[deprecated = #note]) };
        Self { attribute, ..Self::default() }
    }
}

fn levels<'a>(header: &'a Header, variant: &'a Variant) -> impl Iterator<Item = &'a Attribute> {
    [&header.attributes, &variant.attributes]
        .into_iter()
        .flat_map(|attributes| named(attributes, &["allow", "warn", "deny"]))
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
            let example = core::str::from_utf8(example)
                .map_or_else(|_| format!("b\"{}\"", example.escape_ascii()), |text| format!("{text:?}"));
            format!(
                "rule `{name}` can never win: all that it matches, such as {example}, goes to {}; move `{name}` up, or remove it",
                winners.join(" or ")
            )
        }
    }
}
