//! What an enum with fields needs besides its module.

use pointed_automata::plan::CutStep as Step;
use pointed_automata::{ByteSet, Joint};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::parts::labels;
use super::{alternatives, number};

/// What `parse` needs to say why no rule matches.
pub(crate) fn explained(facade: &TokenTree, rules: &Joint) -> TokenStream {
    let words = number(rules.points.len.div_ceil(32));
    let (is_complete, labels) = (rules.is_complete(), labels(&rules.labels, &rules.blueprint));
    quote! {
        mod explained {
            use #facade::__generated::*;
            pub struct Rules;
            impl Explained for Rules {
                type Points = PointSet<#words>;
                const IS_COMPLETE: bool = #is_complete;
                const LABELS: &'static Labels = &#labels;
            }
        }
    }
}

/// An expression for the groups of `__token`.
pub(crate) fn cut(facade: &TokenTree, steps: &[Step], slots: usize) -> TokenStream {
    let start = number(slots);
    let start = quote!(#facade::__generated::cut::<#start>(__token));
    let body = block(steps);
    if steps.is_empty() { quote!(#start.finish()) } else { quote!({ let mut __cut = #start; #body __cut.finish() }) }
}

fn block(steps: &[Step]) -> TokenStream {
    steps.iter().map(step).collect()
}

fn step(step: &Step) -> TokenStream {
    let call = |method: TokenStream, argument: usize| {
        let argument = number(argument);
        quote!(__cut.#method(#argument);)
    };
    match step {
        Step::Tag(slot) => call(quote!(tag), *slot),
        Step::Skip(len) => call(quote!(skip), *len),
        Step::Leave(len) => call(quote!(leave), *len),
        Step::Character => quote!(__cut.character();),
        Step::Choice(set, first, second) => {
            let (test, first, second) = (sees(*set), block(first), block(second));
            quote!(if #test { #first } else { #second })
        }
        Step::While(set, steps) => {
            let (test, body) = (sees(*set), block(steps));
            quote!(while #test { #body })
        }
    }
}

fn sees(set: ByteSet) -> TokenStream {
    let bytes = alternatives(set);
    if set.is_empty() { quote!(false) } else { quote!(let ::core::option::Option::Some(#bytes) = __cut.peek()) }
}
