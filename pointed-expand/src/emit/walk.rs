//! A walk, as one condition.

use pointed_automata::plan::{Peek, Step};
use pointed_automata::{ByteSet, Count, Gate, Glance, Look};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{bound, bytes, field, hex, number, optional, set};

/// For a pattern with so many slots besides those of the whole match.
pub(super) fn function(steps: &[Step], slots: usize) -> TokenStream {
    let (body, tags): (TokenStream, Vec<Ident>) = (block(steps), (2..2 + slots).map(tag).collect());
    match slots {
        0 => quote!(#[inline] fn walk(walk: &mut Walk<'_>, _: &mut [usize]) -> bool { #body }),
        _ => quote! {
            #[inline]
            fn walk(walk: &mut Walk<'_>, slots: &mut [usize]) -> bool {
                #(let mut #tags = !0;)*
                #body && walk.finish([#(#tags),*], slots)
            }
        },
    }
}

fn tag(slot: usize) -> Ident {
    format_ident!("tag{slot}")
}

fn all(tests: &[TokenStream]) -> TokenStream {
    if tests.is_empty() { quote!(true) } else { quote!(#(#tests)&&*) }
}

fn block(steps: &[Step]) -> TokenStream {
    all(&steps.iter().map(step).collect::<Vec<_>>())
}

fn step(step: &Step) -> TokenStream {
    match step {
        Step::Shape(shape) if shape.len() == 1 => {
            let set = set(shape[0]);
            quote!(walk.byte(#set))
        }
        Step::Shape(shape) if shape.iter().all(|set| set.len() == 1) => {
            let literal = bytes(&shape.iter().filter_map(ByteSet::first).collect::<Vec<u8>>());
            quote!(walk.literal(#literal))
        }
        Step::Shape(shape) => {
            let shape = field::shape(shape);
            quote!(walk.shape(#shape))
        }
        Step::Tag { slot, back } => {
            let (slot, back) = (tag(*slot as usize), number(*back));
            quote!(walk.tag(&mut #slot, #back))
        }
        Step::Look(Look::START) => quote!(walk.start()),
        Step::Look(Look::END) => quote!(walk.end()),
        Step::Look(assertion) => look(*assertion, false),
        Step::Gate(look_around, glance) => gate(*look_around, glance),
        Step::Run { set, count, wide, exit } => run(*set, *count, *wide, exit.as_ref()),
        Step::Guess => quote!(walk.guess()),
        Step::Choice(peeks, first, second) => {
            let (test, first, second) = (any(peeks), block(first), block(second));
            quote!((if #test { #first } else { #second }))
        }
        Step::Repeat(peeks, is_greedy, body) => {
            let (test, body) = (any(peeks), block(body));
            let again = if *is_greedy { test } else { quote!(!(#test)) };
            quote!(({ while #again { if !(#body) { return false; } } true }))
        }
    }
}

/// Where a character would have to be decoded, the answer is `otherwise`.
fn look(look: Look, otherwise: bool) -> TokenStream {
    let (table, otherwise) = (hex(look.0.into()), optional(look.needs_decoding().then_some(otherwise)));
    quote!(walk.look(#table, #otherwise))
}

fn gate(Gate { id, negative }: Gate, &Glance { behind, passes, may_pass, at_edge }: &Glance) -> TokenStream {
    let glance = |bytes: ByteSet, at_edge: bool| {
        let set = set(bytes);
        if behind { quote!(walk.follows(#set, #at_edge)) } else { quote!(walk.sees(#set, 0, #at_edge)) }
    };
    let sure = glance(passes, at_edge == Some(true));
    if passes == may_pass && at_edge.is_some() {
        return sure;
    }
    let (open, not, id) = (glance(may_pass, at_edge != Some(false)), negative.then(|| quote!(!)), number(id as usize));
    quote!((#sure || #open && #not walk.ask(SEARCH.alphabet, SEARCH.keepers, #id)))
}

fn any(peeks: &[Peek]) -> TokenStream {
    let tests = peeks.iter().map(test);
    quote!(#(#tests)||*)
}

fn test(peek: &Peek) -> TokenStream {
    let sees = peek.bytes.iter().enumerate().map(|(offset, &(bytes, may_end))| {
        let (offset, set) = (number(offset), set(bytes));
        quote!(walk.sees(#set, #offset, #may_end))
    });
    let follows = peek.behind.map(|(bytes, may_start)| {
        let set = set(bytes);
        quote!(walk.follows(#set, #may_start))
    });
    all(&sees.chain(peek.look.map(|assertion| look(assertion, true))).chain(follows).collect::<Vec<_>>())
}

fn run(members: ByteSet, count: Count, wide: bool, exit: Option<&Peek>) -> TokenStream {
    let (members, min, max) = (set(members), number(count.min as usize), bound(count.max.map(|max| max as usize)));
    let Some(exit) = exit else { return quote!(walk.run(#members, #min, #max, #wide)) };
    let (test, [first, second]) = (test(exit), [0, 1].map(|offset| set(exit.vector_test(offset))));
    match count.greedy {
        _ if *exit == Peek::default() => quote!(walk.run(#members, #min, #min, #wide) && walk.guess()),
        true => quote!(walk.run_to_last((#members, #min, #max, #wide), #first, |walk| #test)),
        false => quote!(walk.run_to_first((#members, #min, #max), (#first, #second), |walk| #test)),
    }
}
