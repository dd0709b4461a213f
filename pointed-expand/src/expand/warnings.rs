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
    /// For a method that any fault concerns.
    pub(super) on_any: Hook,
    /// For one that can use an empty match, which only a rule that never wins concerns.
    pub(super) on_losers: Hook,
}

/// What a method needs in order to warn.
#[derive(Default)]
pub(super) struct Hook {
    pub(super) attribute: Option<TokenStream>,
    /// For its body.
    pub(super) calls: TokenStream,
}

struct Faulty<'a> {
    variant: &'a Variant,
    reason: String,
    never_wins: bool,
}

impl Warnings {
    pub(super) fn new(header: &Header, variants: &[Variant], faults: &[Option<Fault>]) -> Self {
        let faulty = variants.iter().zip(faults).filter_map(|(variant, fault)| {
            let reason = reason(variant, fault.as_ref()?, variants);
            Some(Faulty { variant, reason, never_wins: !matches!(fault, Some(Fault::Empty)) })
        });
        let faulty: Vec<_> = faulty.collect();
        if !faulty.is_empty() && forbids_dead_code(header.name.span()) {
            Self::at_calls(header, faulty)
        } else {
            Self::at_rules(header, variants, faulty)
        }
    }

    fn at_rules(header: &Header, variants: &[Variant], faulty: Vec<Faulty<'_>>) -> Self {
        let mut warnings = Self::default();
        // The methods of a `pub` enum count as used, so its faults must not fail the build of a set.
        let exported = header.visibility.to_string() == "pub";
        let only_warn = exported.then(|| quote!(#[warn(warnings)]));
        let advice = match (exported, header.has_values(variants)) {
            (true, false) => "; if the enum is only a set, put `#[allow(unfulfilled_lint_expectations)]` on it",
            (true, true) => "; if that is meant, put `#[allow(unfulfilled_lint_expectations)]` on it",
            (false, _) => "",
        };
        for (index, Faulty { variant, reason, never_wins }) in faulty.into_iter().enumerate() {
            let (span, reason, levels) = (variant.name.span(), reason + advice, levels(header, variant));
            let function = format_ident!("faulty_rule_{index}", span = span);
            warnings.functions
                .extend(quote_spanned!(span=> #only_warn #(#levels)* #[expect(dead_code, reason = #reason)] const fn #function() {}));
            for hook in [&mut warnings.on_any].into_iter().chain(never_wins.then_some(&mut warnings.on_losers)) {
                // Where dead code is allowed, the compiler counts a function as used.
                hook.attribute = Some(quote!(#[warn(dead_code)]));
                hook.calls.extend(quote!(#function();));
            }
        }
        warnings
    }

    fn at_calls(header: &Header, mut faulty: Vec<Faulty<'_>>) -> Self {
        let silences = |level: &Attribute| level.is("allow") && level.mentions("unfulfilled_lint_expectations");
        faulty.retain(|fault| !levels(header, fault.variant).any(silences));
        let hook = |any: bool| {
            let reasons = faulty.iter().filter(|fault| any || fault.never_wins).map(|fault| fault.reason.as_str());
            let note = reasons.collect::<Vec<_>>().join("\n");
            Hook { attribute: (!note.is_empty()).then(|| quote!(#[deprecated = #note])), ..Hook::default() }
        };
        Self { on_any: hook(true), on_losers: hook(false), ..Self::default() }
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
