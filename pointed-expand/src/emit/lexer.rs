//! A lexer's unfolded DFA, as nested `match`es.

use pointed_automata::ByteSet;
use pointed_automata::plan::{Jump, Keywords, Lexer, LexerState};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::{alternatives, bytes, hex, number};

pub(super) fn function(lexer: &Lexer) -> TokenStream {
    let keywords = lexer.keywords.as_ref().map(|Keywords { multiplier, shift, slots, entries }| {
        let (multiplier, slots, entries) = (hex((*multiplier).into()), bytes(slots), bytes(entries));
        quote!(const KEYWORDS: &Keywords = &Keywords { multiplier: #multiplier, shift: #shift, slots: #slots, entries: #entries };)
    });
    // Tokens of one byte share an arm, so that telling them apart costs no mispredicted jump.
    let mut singles = (ByteSet::EMPTY, [0; 512]);
    let mut others = Vec::new();
    for (set, jump) in &lexer.first {
        match jump {
            Jump::State(state) if state.run.is_empty() && state.arms.is_empty() => {
                singles.0 |= *set;
                set.members().for_each(|byte| {
                    singles.1[2 * usize::from(byte)..][..2].copy_from_slice(&(state.output as u16).to_le_bytes())
                });
            }
            _ => others.push(arm(*set, jump)),
        }
    }
    let singles = (!singles.0.is_empty()).then(|| {
        let (set, outputs) = (alternatives(singles.0), bytes(&singles.1));
        quote!(Some(byte @ (#set)) => token.single(byte, #outputs),)
    });
    quote! {
        #[inline(always)]
        fn token(token: &mut Token<'_>) -> Option<()> {
            #keywords
            match token.take() { #singles #(#others)* _ => {} }
            Some(())
        }
    }
}

fn label(state: u32) -> Lifetime {
    Lifetime::new(&format!("'state{state}"), Span::call_site())
}

fn arm(set: ByteSet, jump: &Jump) -> TokenStream {
    let body = match jump {
        Jump::State(inner) => state(inner),
        Jump::Back(state) => {
            let label = label(*state);
            quote!(continue #label)
        }
        Jump::Word { set, output, look_up, wide } => {
            let (set, output) = (super::set(*set), number(*output as usize));
            let look_up = look_up.then(|| quote!(token.look_up(KEYWORDS)?;));
            quote!(token.word(#set, #output, #wide)?; #look_up)
        }
        Jump::Machine => quote!(return None),
    };
    let set = alternatives(set);
    quote!(Some(#set) => { #body })
}

fn state(state: &LexerState) -> TokenStream {
    let run = (!state.run.is_empty()).then(|| super::set(state.run)).into_iter();
    let output = (state.output != 0).then(|| number(state.output as usize)).into_iter();
    let arms: Vec<TokenStream> = state.arms.iter().map(|(set, jump)| arm(*set, jump)).collect();
    let onward = (!arms.is_empty()).then(|| quote!(match token.take() { #(#arms)* _ => {} }));
    let body = quote!(#(token.run(#run);)* #(token.accept(#output);)* #onward);
    match state.label.map(label) {
        Some(label) => quote!(#label: loop { #body break; }),
        None => body,
    }
}
