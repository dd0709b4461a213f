//! A walk, as straight-line code.

use pointed_automata::plan::{Sight, Step};
use pointed_automata::{ByteSet, Count, Gate, Glance, Look};
use proc_macro2::TokenStream;
use quote::quote;

use super::field;
use super::sets::Sets;
use super::{bound, hex, number};

pub(super) fn function(steps: &[Step], sets: &mut Sets) -> TokenStream {
    let body = block(steps, sets);
    quote! {
        #[inline]
        fn walk<T: Tags>(walk: &mut Walk<'_>, tags: &mut T) -> Option<()> { #body Some(()) }
    }
}

fn block(steps: &[Step], sets: &mut Sets) -> TokenStream {
    steps.iter().map(|one| step(one, sets)).collect()
}

fn step(step: &Step, sets: &mut Sets) -> TokenStream {
    match step {
        Step::Shape(shape) if shape.len() == 1 => {
            let set = sets.name(shape[0]);
            quote!(walk.byte::<#set>()?;)
        }
        Step::Shape(shape) => {
            let shape = field::shape(shape);
            quote!(walk.shape(#shape)?;)
        }
        Step::Tag { slot, back } => {
            let (slot, back) = (number(*slot as usize), number(*back));
            quote!(tags.set(#slot, walk.offset(#back));)
        }
        Step::Look(Look::START) => quote!(walk.start()?;),
        Step::Look(Look::END) => quote!(walk.end()?;),
        Step::Look(look) => {
            let look = arguments(*look);
            quote!(walk.look(#look)?;)
        }
        Step::Gate(Gate { id, negative }, Glance { behind, passes, may_pass, at_edge }) => {
            let (passes, may_pass, id) = (sets.name(*passes), sets.name(*may_pass), number(*id as usize));
            let (at_edge, not) =
                (at_edge.map_or_else(|| quote!(None), |passes| quote!(Some(#passes))), negative.then(|| quote!(!)));
            quote!(walk.gate::<#passes, #may_pass>(#behind, #at_edge, |walk| #not ask::<Self>(walk, #id))?;)
        }
        Step::Run { set, count, wide, exit } => run(*set, *count, *wide, exit.as_ref(), sets),
        Step::Insist(sight) => test(sight, sets).map(|test| quote!(walk.insist(#test)?;)).unwrap_or_default(),
        Step::Choice(branches) => {
            let branches = branches.iter().map(|(sight, steps)| {
                let (test, body) = (test(sight, sets).into_iter(), block(steps, sets));
                quote!(#(if #test)* { #body })
            });
            quote!(#(#branches)else*)
        }
        Step::Repeat(steps, count, sight) => repeat(&block(steps, sets), *count, test(sight, sets)),
    }
}

fn arguments(look: Look) -> TokenStream {
    let (table, unicode) = (hex(look.0.into()), look.needs_decoding());
    quote!(#table, #unicode)
}

/// `None` if the sight rules nothing out.
fn test(sight: &Sight, sets: &mut Sets) -> Option<TokenStream> {
    let bytes = sight.bytes.iter().map(|&(offset, set, may_end)| {
        let (offset, set) = (number(offset), sets.name(set));
        quote!(walk.sees::<#set>(#offset, #may_end))
    });
    let mut tests: Vec<TokenStream> =
        bytes.chain(sight.look.map(arguments).map(|look| quote!(walk.may(#look)))).collect();
    tests.extend(sight.behind.map(|(set, may_start)| {
        let set = sets.name(set);
        quote!(walk.follows::<#set>(#may_start))
    }));
    (!tests.is_empty()).then(|| quote!(#(#tests)&&*))
}

fn run(set: ByteSet, count: Count, wide: bool, exit: Option<&Sight>, sets: &mut Sets) -> TokenStream {
    let (set, min, max) = (sets.name(set), number(count.min as usize), bound(count.max.map(|max| max as usize)));
    match exit.and_then(|exit| Some((exit, test(exit, sets)?))) {
        None if count.greedy => quote!(walk.run::<#set>(#min, #max, #wide)?;),
        None => quote!(walk.run::<#set>(#min, #min, #wide)?;),
        Some((exit, test)) if count.greedy => {
            let ruled_out = sets.name(!exit.vector_test(0));
            quote!(walk.run_to_last::<#set, #ruled_out>(#min, #max, #wide, |walk| #test)?;)
        }
        Some((exit, test)) => {
            let [first, second] = [0, 1].map(|offset| sets.name(exit.vector_test(offset)));
            quote!(walk.run_to_first::<#set, #first, #second>(#min, #max, |walk| #test)?;)
        }
    }
}

fn repeat(body: &TokenStream, count: Count, test: Option<TokenStream>) -> TokenStream {
    let test = test.unwrap_or_else(|| quote!(true));
    let again = if count.greedy { test } else { quote!(!(#test)) };
    if (count.min, count.max) == (0, None) {
        return quote!(while #again { #body });
    }
    let (min, max) = (number(count.min as usize), bound(count.max.map(|max| max as usize)));
    quote! {
        for round in 0..#max {
            if (#min..).contains(&round) && !(#again) { break; }
            #body
        }
    }
}
