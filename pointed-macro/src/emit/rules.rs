//! The module for the rules of an enum.

use pointed_automata::Rules;
use pointed_automata::encode;
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::module::Module;
use super::{bytes, lexer, number, prefilter};

/// `skipped` lists the rules whose tokens the lexer drops.
pub(crate) fn rules(facade: &TokenTree, rules: &Rules, skipped: &[usize], unicode: bool) -> TokenStream {
    let Rules { blueprint, plan, .. } = rules;
    let mut module = Module::new(blueprint, Some(rules.points.clone()));
    module.finder(&rules.finders, plan.prefilter.as_ref().ok(), &TokenStream::new());

    let longest = module.machine("Longest", rules.longest.as_ref()).assign("Longest");
    let tails = module.machine("Tails", rules.tails.as_ref()).assign("Tails");
    let heads = module.machine("Heads", rules.heads.as_ref()).assign("Heads");
    let rule_sets =
        [&rules.tails, &rules.heads].map(|dfa| bytes(&encode::words(dfa.as_ref().map_or(&[], |dfa| &dfa.data))));
    let words = number(blueprint.rules.len().div_ceil(32));
    let skipped = skipped.iter().copied().map(number);
    let candidate = plan
        .set_prefilter
        .as_ref()
        .ok()
        .map(|prefilter| prefilter::function(&format_ident!("set_candidate"), prefilter, &mut module.sets));
    let token = plan.lexer.as_ref().ok().map(|lexer| lexer::function(lexer, &mut module.sets));
    module.items.extend(quote! {
        impl RuleMachines for Compiled {
            type Bits = [u32; #words];
            const RULE_SETS: [&'static [u8]; 2] = [#(#rule_sets),*];
            const UNICODE: bool = #unicode;
            #[inline]
            fn skips(rule: usize) -> bool {
                match rule { #(#skipped => true,)* _ => false }
            }
            #longest #tails #heads #candidate #token
        }
    });
    module.finish(facade)
}
