//! The module for one pattern.

use pointed_automata::encode::Points;
use pointed_automata::{Dfa, Pattern};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::alphabet::unit;
use super::module::{MAX_CORE_STATES, Machine, Module, finish};
use super::parts::{actions, lengths, memory, parts};
use super::search::lend;
use super::tabled::{is_tabled, tabled};
use super::{length, number};

/// With `constant`, the module has the functions `is_match` and `is_full_match`, unless the pattern [`is_tabled`].
pub(crate) fn pattern(facade: &TokenTree, source: &str, pattern: &Pattern, constant: bool) -> TokenStream {
    finish(facade, &if is_tabled(pattern) { tabled(source, pattern) } else { in_any_form(source, pattern, constant) })
}

/// The items for a pattern whose machines each have a form of their own.
fn in_any_form(source: &str, pattern: &Pattern, constant: bool) -> TokenStream {
    let Pattern { blueprint, groups, .. } = pattern;
    let (mut module, search) = (Module::new(blueprint), pattern.search());
    let (full, scan) = (pattern.full.as_ref(), pattern.scan.as_ref());
    let core = full.filter(|_| !module.for_size()).and_then(|dfa| module.as_match("Core", dfa, MAX_CORE_STATES));
    let mut by_core = core.is_some().into_token_stream();
    // Factors may notice late that no continuation matches, so streams prefer their product.
    let (full, core) = match pattern.factors.as_ref().map(|factors| (module.factors(factors), factors.is_prompt)) {
        Some((factors, is_prompt)) if full.is_none() || (is_prompt && factors.bits <= 16) => (factors.clone(), factors),
        Some((factors, _)) => {
            // A 16-bit target may have no room for the states of all factors.
            let bits = factors.bits;
            by_core = quote!(usize::BITS < #bits);
            (factors, module.machine("Core", full))
        }
        None => {
            let full = module.machine("Full", full);
            (full.clone(), core.unwrap_or(full))
        }
    };
    let (kit, value) = module.search(search);
    // The compiler evaluates a `static` even to check a crate. But a walk that asks keepers needs a name for them, and only
    // in a `static` does the value of a call that is given another `static` live on.
    let is_named: bool = !blueprint.keepers.is_empty() || module.statics > 0;
    let value: TokenStream = if is_named { module.name_search(&kit, &value) } else { quote!(&#value) };
    let (scan_machine, tagged) = (module.machine("Scan", scan), module.machine("Tagged", pattern.tagged.as_ref()));
    let (stream, scanner) =
        (state(search.points, pattern.has_full(), &core), state(search.points, scan.is_some(), &scan_machine));
    let [(full_kind, full), (core_kind, core), (scan_kind, scan), (tagged_kind, tagged)] =
        [full, core, scan_machine, tagged].map(|machine| (machine.kind, machine.value));
    let (reading, lengths, actions) = (unit(blueprint), lengths(pattern), actions(pattern));
    let lend = search.points.map_or_else(|| quote!(Points::NONE.lend), |points| lend(points, true));
    let tagger = if groups.len() > 1 {
        quote!(Tagger { machine: #tagged, actions: #actions, lend: #lend })
    } else {
        quote!(Tagger::NONE)
    };
    let parts: TokenStream = parts(&mut module, source, pattern);
    module.items.extend(quote! {
        impl Machines for Compiled {
            type Types = Types<#kit, #reading, #full_kind, #core_kind, #scan_kind, #tagged_kind, #stream, #scanner, #(#lengths),*>;
            const PARTS: Parts = #parts;
            const SEARCH: &'static Search<'static, #kit> = #value;
            const FULL: &'static #full_kind = #full;
            const CORE: &'static #core_kind = #core;
            const SCAN: &'static #scan_kind = #scan;
            const TAGGER: &'static Tagger<'static, #tagged_kind> = &#tagger;
            const CHIPS_TAKE_CORE: bool = #by_core;
        }
    });
    if constant {
        for (name, body) in [
            ("is_match", const_is_match(&mut module, pattern)),
            ("is_full_match", const_is_full_match(&mut module, pattern)),
        ] {
            let name = format_ident!("{name}");
            module
                .items
                .extend(body.map(|body| quote!(#[inline] pub const fn #name(haystack: &[u8]) -> bool { #body })));
        }
    }
    module.items
}

/// The type that holds a machine's state between calls, or else the points.
fn state(points: Option<&Points>, is_present: bool, machine: &Machine) -> TokenStream {
    let words = number(points.map_or(0, |points| points.len.div_ceil(32)));
    if is_present { memory(machine.bits) } else { quote!(PointSet<#words>) }
}

fn const_is_match(module: &mut Module<'_>, pattern: &Pattern) -> Option<TokenStream> {
    match (&pattern.scan, &pattern.any) {
        (Some(_), _) if !module.for_size() => {
            Some(quote!(const_on_table(const { Compiled::SEARCH.alphabet }, Compiled::SCAN, haystack)))
        }
        (Some(dfa), _) | (_, Some(dfa)) => Some(const_on_table(module, dfa)),
        _ => const_on_points(pattern, true),
    }
}

fn const_is_full_match(module: &mut Module<'_>, pattern: &Pattern) -> Option<TokenStream> {
    match (&pattern.full, &pattern.factors) {
        (_, Some(factors)) => {
            let tests: Vec<TokenStream> = factors.machines.iter().map(|dfa| const_on_table(module, dfa)).collect();
            Some(quote!(#(#tests)&&*))
        }
        (Some(_), _) if !module.for_size() => {
            Some(quote!(const_on_table(const { Compiled::SEARCH.alphabet }, Compiled::FULL, haystack)))
        }
        (Some(dfa), _) => Some(const_on_table(module, dfa)),
        _ => const_on_points(pattern, false),
    }
}

/// A `const fn` can call no trait method, so it runs on a table even where the others do not.
fn const_on_table(module: &mut Module<'_>, dfa: &Dfa) -> TokenStream {
    let table = module.as_table(dfa).value;
    quote!(const_on_table(const { Compiled::SEARCH.alphabet }, const { #table }, haystack))
}

fn const_on_points(pattern: &Pattern, unanchored: bool) -> Option<TokenStream> {
    let words = length(pattern.search().points.map_or(0, Points::words));
    let call = quote!(const_on_points::<#words>(const { Compiled::SEARCH.alphabet }, const { Compiled::SEARCH.points }, #unanchored, haystack));
    pattern.blueprint.keepers.is_empty().then_some(call)
}
