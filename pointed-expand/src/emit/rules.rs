//! The module for the rules of an enum.

use pointed_automata::{By, Joint, Rules, Source, Strategies};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::module::{Machine, Module, finish};
use super::{length, lexer, number, search, set, variant};

/// `skipped` lists the rules whose tokens the lexer drops.
pub(crate) fn rules(facade: &TokenTree, rules: &Rules, sources: &[Source<'_>], skipped: &[usize]) -> TokenStream {
    let (unicode, sources) = (sources.iter().any(|source| source.unicode), sources.iter().map(|source| source.text));
    let (mut items, kit, Machine { kind, value: longest, .. }) =
        rules.joint.as_ref().map_or_else(|_| no_joint(rules), joint);
    let token = rules.joint.as_ref().ok().and_then(|joint| joint.plan.lexer.as_ref().ok()).map(lexer::function);
    let (set, layouts) = (set::set(facade, rules, &mut items), rules.options.groups.then(|| set::layouts(rules)));
    let Strategies { lex, classify, matches, find_iter } = rules.strategies();
    let starts = number(if find_iter == By::Set { rules.groups.len() } else { 0 });
    let [lex, classify, matches, find_iter] = [lex, classify, matches, find_iter].map(variant);
    let slots = number(2 * rules.groups.iter().map(Vec::len).max().filter(|_| rules.options.groups).unwrap_or(1));
    let (words, skipped) = (number(rules.groups.len().div_ceil(32)), skipped.iter().copied().map(number));
    let [lexer_places, search_places] = rules.places().map(length);
    let [lexer_memo, search_memo] = rules.memos().map(search::memo);
    items.extend(quote! {
        impl RuleMachines for Compiled {
            type Kit = #kit;
            type Longest = #kind;
            type Bits = [u32; #words];
            type LexerPlaces = [u32; #lexer_places];
            type SearchPlaces = [u32; #search_places];
            type Starts = [usize; #starts];
            type Slots = [usize; #slots];
            type LexerMemo = [usize; #lexer_memo];
            type SearchMemo = [usize; #search_memo];
            const RULES: RuleParts<'static, #kit, #kind> = RuleParts {
                search: &SEARCH,
                longest: #longest,
                set: #set,
                by: Strategies { lex: By::#lex, classify: By::#classify, matches: By::#matches, find_iter: By::#find_iter },
            };
            const SOURCES: &'static [&'static str] = &[#(#sources),*];
            const UNICODE: bool = #unicode;
            #[inline]
            fn skips(rule: usize) -> bool {
                match rule { #(#skipped => true,)* _ => false }
            }
            #token #layouts
        }
    });
    finish(facade, &items)
}

/// The items for all rules together, the kit of their search, and the lexer's machine.
fn joint(joint: &Joint) -> (TokenStream, TokenStream, Machine) {
    let mut module = Module::new(&joint.blueprint);
    let ((kit, search), longest) = (module.search(joint.search()), module.machine("Longest", joint.longest.as_ref()));
    module.name_search(&kit, &search);
    (module.items, kit, longest)
}

/// As `joint`, for rules that are too large for one program.
fn no_joint(rules: &Rules) -> (TokenStream, TokenStream, Machine) {
    let (kit, alphabet) = (
        quote!(Own<Bytes, Complete, Absent, Absent, Absent>),
        if rules.options.text { quote!(BYTES_OF_TEXT) } else { quote!(BYTES) },
    );
    (quote!(static SEARCH: Search<'static, #kit> = Search::none(Alphabet::#alphabet);), kit, Machine::absent())
}
