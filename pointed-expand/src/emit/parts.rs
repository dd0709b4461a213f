//! What a pattern has whatever the form of its machines.

use pointed_automata::{ByteSet, Group, Lettering, Pattern, Search, encode};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::module::Module;
use super::search::memo;
use super::{bytes, field, length, number, optional};

/// A value of `Parts`. It also writes the function that decides a short field.
pub(super) fn parts(module: &mut Module<'_>, source: &str, pattern: &Pattern) -> TokenStream {
    let Pattern { blueprint, groups, plan, .. } = pattern;
    let (layout, labels) = (layout(groups, pattern.static_groups), labels(&pattern.labels, blueprint));
    let (decides_search, empty_everywhere): (bool, bool) =
        (plan.decides_search(pattern.search().strategy()), blueprint.facts.empty_everywhere);
    let function: Option<TokenStream> = field::function(plan);
    let walk: TokenStream = optional(plan.walk.is_ok().then(|| quote!(walk)));
    let decide: TokenStream = optional(function.as_ref().map(|_| quote!(decide)));
    module.items.extend(function);
    quote! {
        Parts {
            source: #source,
            layout: #layout,
            labels: #labels,
            walk: #walk,
            decide: #decide,
            decides_search: #decides_search,
            empty_everywhere: #empty_everywhere,
        }
    }
}

/// The lengths of the four arrays of `Types`.
pub(super) fn lengths(pattern: &Pattern) -> [TokenStream; 4] {
    let search: Search<'_> = pattern.search();
    [
        number(2 * pattern.groups.len()).into_token_stream(),
        number(pattern.tagged.as_ref().map_or(0, |dfa| dfa.registers)).into_token_stream(),
        memo(search.memo()),
        length(search.places(search.finders.anchored.as_ref())),
    ]
}

/// Those of the tagged DFA.
pub(super) fn actions(pattern: &Pattern) -> TokenStream {
    bytes(&encode::words(pattern.tagged.as_ref().map_or(&[], |dfa| &dfa.data)))
}

/// The type that holds a state of so many bits.
pub(super) fn memory(bits: u32) -> TokenStream {
    match bits {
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
