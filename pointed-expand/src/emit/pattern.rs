//! The module for one pattern.

use pointed_automata::encode::{self, Points};
use pointed_automata::{ByteSet, Dfa, Group, Lettering, Pattern};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::alphabet::unit;
use super::module::{Machine, Module, finish};
use super::search::{lend, memo};
use super::{bytes, field, length, number, optional};

/// When optimizing for speed, streams run on a `match` up to this many states, and else on the table.
const MAX_CORE_STATES: usize = 64;

/// With `constant`, the module has the functions `is_match` and `is_full_match`, unless it [`has_constant_tables`].
pub(crate) fn pattern(facade: &TokenTree, source: &str, pattern: &Pattern, constant: bool) -> TokenStream {
    let Pattern { blueprint, groups, plan, .. } = pattern;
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
    // The compiler evaluates a `static` even to check a crate. But a walk that asks keepers needs a name for them.
    let value = if blueprint.keepers.is_empty() && !module.is_large {
        quote!(&#value)
    } else {
        module.name_search(&kit, &value)
    };
    let (scan_machine, tagged) = (module.machine("Scan", scan), module.machine("Tagged", pattern.tagged.as_ref()));
    let (stream, scanner) =
        (memory(search.points, pattern.has_full(), &core), memory(search.points, scan.is_some(), &scan_machine));
    let [(full_kind, full), (core_kind, core), (scan_kind, scan), (tagged_kind, tagged)] =
        [full, core, scan_machine, tagged].map(|machine| (machine.kind, machine.value));
    let (reading, slots, memo) = (unit(blueprint), number(2 * groups.len()), memo(search.memo()));
    let places = length(search.places(search.finders.anchored.as_ref()));
    let registers = number(pattern.tagged.as_ref().map_or(0, |dfa| dfa.registers));
    let actions = bytes(&encode::words(pattern.tagged.as_ref().map_or(&[], |dfa| &dfa.data)));
    let lend = search.points.map_or_else(|| quote!(Points::NONE.lend), |points| lend(points, true));
    let tagger = if groups.len() > 1 {
        quote!(Tagger { machine: #tagged, actions: #actions, lend: #lend })
    } else {
        quote!(Tagger::NONE)
    };
    let (layout, labels) = (layout(groups, pattern.static_groups), labels(&pattern.labels, blueprint));
    let (function, decides_search, empty_everywhere) =
        (field::function(plan), plan.decides_search(search.strategy()), blueprint.facts.empty_everywhere);
    let walk = optional(plan.walk.is_ok().then(|| quote!(walk)));
    let decide = optional(function.as_ref().map(|_| quote!(decide)));
    module.items.extend(quote! {
        #function
        impl<Lazy: 'static> Machines for Compiled<Lazy> {
            type Types = Types<#kit, #reading, #full_kind, #core_kind, #scan_kind, #tagged_kind, #stream, #scanner, #slots, #registers, #memo, #places>;
            const PARTS: Parts<Self::Types> = Parts {
                source: #source,
                layout: #layout,
                labels: #labels,
                search: #value,
                full: #full,
                core: #core,
                scan: #scan,
                tagger: #tagger,
                walk: #walk,
                decide: #decide,
                decides_search: #decides_search,
                chips_take_core: #by_core,
                empty_everywhere: #empty_everywhere,
            };
        }
    });
    if constant && !has_constant_tables(pattern) {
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
    finish(facade, &module.items)
}

/// Whether the tables that a pattern has anyway serve its `const fn`s.
pub(crate) fn has_constant_tables(pattern: &Pattern) -> bool {
    pattern.search().is_for_speed() && pattern.scan.is_some() && pattern.full.is_some() && pattern.factors.is_none()
}

/// The type that holds a machine's state between calls.
fn memory(points: Option<&Points>, is_present: bool, machine: &Machine) -> TokenStream {
    let words = number(points.map_or(0, |points| points.len.div_ceil(32)));
    match machine.bits {
        _ if !is_present => quote!(PointSet<#words>),
        ..=8 => quote!(u8),
        9..=16 => quote!(u16),
        _ => quote!(u32),
    }
}

/// The names of the groups, and how many take part in every match.
pub(super) fn layout(groups: &[Group], static_groups: Option<usize>) -> TokenStream {
    let (names, count) =
        (groups.iter().map(|group| optional(group.name.as_ref())), optional(static_groups.map(number)));
    quote!((&[#(#names),*], #count))
}

pub(super) fn labels(labels: &[(ByteSet, String)], lettering: &Lettering) -> TokenStream {
    let sets = bytes(&labels.iter().map(|label| label.0.to_bytes()).collect::<Vec<_>>().concat());
    let (names, symbols) = (
        labels.iter().map(|label| &*label.1).collect::<Vec<_>>().join("\n"),
        number(lettering.alphabet.symbol_count()),
    );
    quote!((#sets, #names, #symbols))
}

fn const_is_match(module: &mut Module<'_>, pattern: &Pattern) -> Option<TokenStream> {
    match (&pattern.scan, &pattern.any) {
        (Some(_), _) if !module.for_size() => Some(quote!(const_on_table(
            const { <Compiled>::PARTS.search.alphabet },
            const { <Compiled>::PARTS.scan },
            haystack
        ))),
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
        (Some(_), _) if !module.for_size() => Some(quote!(const_on_table(
            const { <Compiled>::PARTS.search.alphabet },
            const { <Compiled>::PARTS.full },
            haystack
        ))),
        (Some(dfa), _) => Some(const_on_table(module, dfa)),
        _ => const_on_points(pattern, false),
    }
}

/// A `const fn` can call no trait method, so it runs on a table even where the others do not.
fn const_on_table(module: &mut Module<'_>, dfa: &Dfa) -> TokenStream {
    let table = module.as_table(dfa).value;
    quote!(const_on_table(const { <Compiled>::PARTS.search.alphabet }, const { #table }, haystack))
}

fn const_on_points(pattern: &Pattern, unanchored: bool) -> Option<TokenStream> {
    let words = length(pattern.search().points.map_or(0, Points::words));
    let call = quote!(const_on_points::<#words>(const { <Compiled>::PARTS.search.alphabet }, const { <Compiled>::PARTS.search.points }, #unanchored, haystack));
    pattern.blueprint.keepers.is_empty().then_some(call)
}
