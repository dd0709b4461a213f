//! Finds the groups of a rule in a span that is known to match it.

use pointed_automata::plan::{self, CutStep};
use pointed_automata::{Pattern, Rules};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Result;

use super::hidden;
use crate::emit;
use crate::expand::locate;
use crate::request::Text;

/// Each machine for the groups of a rule takes time to explore, so only so many rules get one.
const MAX_MACHINES: usize = 16;

/// A cut for each rule that has one, and else the rule's own machines.
pub(super) struct SlotFinders<'a> {
    facade: &'a TokenTree,
    rules: &'a Rules,
    /// The type that has their joint machines.
    joint: TokenStream,
    /// The machines so far, and how many rules have them.
    pub(super) modules: TokenStream,
    count: usize,
    /// The most stack that those of one rule take.
    pub(super) stack: usize,
}

impl<'a> SlotFinders<'a> {
    pub(super) fn new(facade: &'a TokenTree, rules: &'a Rules, joint: TokenStream) -> Self {
        Self { facade, rules, joint, modules: TokenStream::new(), count: 0, stack: 0 }
    }

    /// An expression for the slots of `__token` at `__place`, of which those up to group `last` are read.
    pub(super) fn slots(&mut self, rule: usize, text: &Text, last: usize) -> Result<TokenStream> {
        let (facade, joint) = (self.facade, self.rules.joint.as_ref().ok());
        let cut: Option<Vec<CutStep>> =
            if last == 0 { Some(Vec::new()) } else { joint.and_then(|joint| plan::cut(&joint.blueprint, rule)) };
        if let Some(steps) = cut {
            return Ok(emit::cut(facade, &steps, 2 * self.rules.groups[rule].len()));
        }
        self.count += 1;
        let pattern: Pattern = Pattern::for_groups(text.source(), self.rules.options, self.count <= MAX_MACHINES)
            .map_err(|error| locate(&error, core::slice::from_ref(text)))?;
        let module: Ident = format_ident!("__rule{rule}");
        self.stack = self.stack.max(pattern.stack());
        self.modules.extend(hidden(&module, &emit::pattern(facade, text.source().text, &pattern, false)));
        let joint: &TokenStream = &self.joint;
        Ok(quote!(#facade::__generated::slots_by_machines::<#module::Compiled, #joint>(__place)))
    }
}
