//! The conditions of `cfg_attr` on which the machines depend.
//!
//! A macro cannot evaluate one. So it expands to two calls of itself, under `cfg` and its negation,
//! each with that answer in front. The compiler expands only one of them: a condition costs one
//! more reading of the tokens, and the machines are built once.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::{LitBool, Result, bracketed};

use super::attribute::Attribute;

/// Each condition is one level of expansion, of which the compiler allows 128.
const MAX_CONDITIONS: usize = 64;

#[derive(Default)]
pub(super) struct Conditions {
    answers: Vec<bool>,
    /// The conditions that have been met so far, which is the order of the answers.
    known: Vec<String>,
    /// The first condition that has no answer.
    open: Option<TokenStream>,
    /// Whether the call is an expression, which cannot stand under `cfg`.
    is_refused: bool,
}

impl Conditions {
    pub(super) fn refused() -> Self {
        Self { is_refused: true, ..Self::default() }
    }

    pub(super) fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut conditions = Self::default();
        if input.peek(syn::token::Bracket) {
            let list;
            bracketed!(list in input);
            while !list.is_empty() {
                conditions.answers.push(list.parse::<LitBool>()?.value);
            }
        }
        Ok(conditions)
    }

    /// Those of the attributes that apply. Once a condition is open, the answer is of no account.
    pub(super) fn applying<'a>(&mut self, attributes: &'a [Attribute]) -> Result<Vec<&'a Attribute>> {
        let mut applying = Vec::new();
        for attribute in attributes {
            applying.extend(self.allow(attribute)?.then_some(attribute));
        }
        Ok(applying)
    }

    fn allow(&mut self, attribute: &Attribute) -> Result<bool> {
        for condition in &attribute.conditions {
            let text = condition.to_string();
            let index = self.known.iter().position(|known| *known == text).unwrap_or(self.known.len());
            match self.answers.get(index) {
                Some(&answer) => {
                    self.known.extend((index == self.known.len()).then_some(text));
                    if !answer {
                        return Ok(false);
                    }
                }
                None if self.is_refused => {
                    return Err(attribute.error("an option in an arm cannot be conditional; remove `cfg_attr`"));
                }
                None if index == MAX_CONDITIONS => {
                    return Err(attribute.error(&format!(
                        "the options of one macro call can depend on at most {MAX_CONDITIONS} different conditions; \
                         move some items to another call"
                    )));
                }
                None => {
                    self.open.get_or_insert_with(|| condition.clone());
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The two calls, if a condition is open.
    pub(super) fn question(self, facade: &TokenTree, tokens: &TokenStream) -> Option<TokenStream> {
        let (condition, answers) = (self.open?, self.answers);
        Some(quote! {
            #[cfg(#condition)]
            #facade::__compile! { [#(#answers)* true] #facade #tokens }
            #[cfg(not(#condition))]
            #facade::__compile! { [#(#answers)* false] #facade #tokens }
        })
    }
}
