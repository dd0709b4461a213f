//! The module for the rules of an enum.

use pointed_automata::{Finders, Joint, Rules, encode};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::module::{Machine, Module, finish};
use super::sets::Sets;
use super::{apart, bytes, lexer, number, prefilter};

/// `skipped` lists the rules whose tokens the lexer drops.
pub(crate) fn rules(facade: &TokenTree, rules: &Rules, skipped: &[usize], unicode: bool) -> TokenStream {
    let (mut sets, mut items, together) = rules.joint.as_ref().map_or_else(|_| no_joint(rules), joint);
    let apart = apart::items(rules, &mut sets, &mut items);
    let (words, skipped) = (number(rules.groups.len().div_ceil(32)), skipped.iter().copied().map(number));
    items.extend(quote! {
        impl RuleMachines for Compiled {
            type Bits = [u32; #words];
            const UNICODE: bool = #unicode;
            #[inline]
            fn skips(rule: usize) -> bool {
                match rule { #(#skipped => true,)* _ => false }
            }
            #together #apart
        }
    });
    finish(facade, &sets, &items)
}

/// The module's sets and items so far, and the items of `RuleMachines` that are about all rules together.
fn joint(joint: &Joint) -> (Sets, TokenStream, TokenStream) {
    let Joint { blueprint, plan, .. } = joint;
    let mut module = Module::new(blueprint, Some(joint.points.clone()));
    module.finder(joint.finders.as_ref().unwrap_or(&Finders::default()), plan, &TokenStream::new());

    let longest = module.machine("Longest", joint.longest.as_ref()).assign("Longest");
    let tails = module.machine("Tails", joint.tails.as_ref()).assign("Tails");
    let heads = module.machine("Heads", joint.heads.as_ref()).assign("Heads");
    let rule_sets =
        [&joint.tails, &joint.heads].map(|dfa| bytes(&encode::words(dfa.as_ref().map_or(&[], |dfa| &dfa.data))));
    let candidate = plan
        .set_prefilter
        .as_ref()
        .ok()
        .map(|prefilter| prefilter::function(&format_ident!("set_candidate"), prefilter, &mut module.sets));
    let token = plan.lexer.as_ref().ok().map(|lexer| lexer::function(lexer, &mut module.sets));
    let together =
        quote!(const RULE_SETS: [&'static [u8]; 2] = [#(#rule_sets),*]; #longest #tails #heads #candidate #token);
    (module.sets, module.items, together)
}

/// As `joint`, for rules that are too large for one program.
fn no_joint(rules: &Rules) -> (Sets, TokenStream, TokenStream) {
    let absent = |names: [&str; 3]| names.map(|name| Machine::absent().assign(name));
    let (finders, others) = (absent(["Anchored", "Sweep", "Reverse"]), absent(["Longest", "Tails", "Heads"]));
    let haystack = if rules.options.text { quote!(str) } else { quote!([u8]) };
    let finder = quote! {
        impl Finder for Compiled {
            type Haystack = #haystack;
            type Room = Space<0, 0>;
            type Alphabet = Bytes;
            const ALPHABET: &'static Bytes = &Symbols(Wide::NONE);
            #(#finders)*
        }
    };
    (Sets::default(), finder, quote!(#(#others)*))
}
