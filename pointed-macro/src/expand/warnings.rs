//! Warnings for rules that cannot do their job in a lexer.
//!
//! Such a rule is no fault in a set, and a macro can neither warn nor see which methods are called.
//! So each fault becomes a function that is *expected* to be dead code, and that `lex` and
//! `classify` call. If the program uses either, the compiler reports the unmet expectation, at the
//! rule and with our text as its reason.

use pointed_automata::Fault;
use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use super::header::named;
use crate::request::{Header, Variant};

/// The functions, and the calls to them.
pub(super) fn warnings(header: &Header, variants: &[Variant], faults: &[Option<Fault>]) -> (TokenStream, TokenStream) {
    let (mut functions, mut calls) = (TokenStream::new(), TokenStream::new());
    // The methods of a `pub` enum count as used, so its faults must not fail the build of a set.
    let exported = header.visibility.to_string() == "pub";
    let only_warn = exported.then(|| quote!(#[warn(warnings)]));
    let advice =
        if exported { "; if the enum is only a set, put `#[allow(unfulfilled_lint_expectations)]` on it" } else { "" };
    for (index, (variant, fault)) in variants.iter().zip(faults).enumerate() {
        let Some(fault) = fault else { continue };
        let (span, reason) = (variant.name.span(), reason(variant, fault, variants) + advice);
        let function = format_ident!("faulty_rule_{index}", span = span);
        let levels =
            [&header.attributes, &variant.attributes].map(|attributes| named(attributes, &["allow", "warn", "deny"]));
        let levels = levels.into_iter().flatten();
        functions
            .extend(quote_spanned!(span=> #only_warn #(#levels)* #[expect(dead_code, reason = #reason)] const fn #function() {}));
        calls.extend(quote!(#function();));
    }
    (functions, calls)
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
