//! The forms that decide a short field at once: fixed shapes and bit masks.

use pointed_automata::plan::{Fixed, Masks, Move};
use pointed_automata::{ByteSet, Pattern};
use proc_macro2::TokenStream;
use quote::quote;

use super::module::Module;
use super::{bound, bytes, hex, number};

pub(super) fn function(pattern: &Pattern, module: &mut Module<'_>) -> Option<TokenStream> {
    let body = match (&pattern.plan.fixed, &pattern.plan.masks) {
        (Ok(plan), _) => fixed(plan),
        (_, Ok(plan)) => masks(plan, module),
        _ => return None,
    };
    Some(quote!(#[inline(always)] fn decide<const FULL: bool>(field: &[u8]) -> Option<bool> { #body }))
}

fn fixed(plan: &Fixed) -> TokenStream {
    let fits = |offset: usize, sets: &[ByteSet]| {
        let (offset, shape) = (number(offset), shape(sets));
        quote!(fits_at(bytes, #offset, #shape))
    };
    let choices = plan.choices.iter().map(|(offset, shapes)| {
        let alternatives = shapes.iter().map(|shape| fits(*offset, shape));
        quote!((#(#alternatives)|*))
    });
    let (whole, len, exact) = (fits(0, &plan.shape), number(plan.shape.len()), plan.exact);
    quote! {
        if !FULL { return None; }
        let Some((bytes, [])) = field.split_first_chunk::<#len>() else { return misfit(field, #len, #exact) };
        Some(#whole #(& #choices)*)
    }
}

/// A shape as layers, which each hold one range for each offset.
pub(super) fn shape(sets: &[ByteSet]) -> TokenStream {
    let ranges: Vec<Vec<(u8, u8)>> = sets.iter().map(|set| set.wrapping_ranges()).collect();
    let layers = (0..ranges.iter().map(Vec::len).max().unwrap_or(1)).map(|layer| {
        let (first, last): (Vec<u8>, Vec<u8>) = ranges.iter().map(|ranges| ranges[layer % ranges.len()]).unzip();
        let (first, last) = (bytes(&first), bytes(&last));
        quote!([*#first, *#last])
    });
    quote!(const { &[#(#layers),*] })
}

fn masks(plan: &Masks, module: &mut Module<'_>) -> TokenStream {
    let (count, ascii_only, two_words) = (number(plan.classes.len()), plan.ascii_only, plan.two_words);
    let sets: Vec<_> = plan.classes.iter().map(|&set| module.sets.name(set)).collect();
    let names = (0..sets.len()).map(|index| class(&index));
    let body = moves(&plan.moves);
    module.items.extend(quote! {
        impl Masks<#count> for Compiled {
            const ASCII_ONLY: bool = #ascii_only;
            const TWO_WORDS: bool = #two_words;
            #[inline(always)]
            fn classify<V: Vector>(chunk: Chunk<V>) -> [u64; #count] { [#(chunk.of::<#sets>()),*] }
            #[inline(always)]
            fn moves<B: Bits>(points: B, [#(#names),*]: [B; #count], end: B) -> B { #body }
        }
    });
    quote!(masks::<Self, #count, FULL>(field))
}

fn class(index: &usize) -> TokenStream {
    let name = quote::format_ident!("class{index}");
    quote!(#name)
}

fn merged(mut masks: impl Iterator<Item = TokenStream>) -> TokenStream {
    let first = masks.next();
    quote!(#first #(.merge(#masks))*)
}

/// An expression in `points`.
fn moves(all: &[Move]) -> TokenStream {
    let mut lets = TokenStream::new();
    let mut chain = quote!(points);
    for one in all {
        let call = match one {
            Move::Exactly(index, 1) => (quote!(over), class(index)),
            Move::Exactly(index, count) => (quote!(over_exactly), counted(&class(index), *count)),
            Move::UpTo(index, None) => (quote!(over_any), class(index)),
            Move::UpTo(index, Some(count)) => {
                let arguments = counted(&class(index), *count);
                (quote!(over_up_to), quote!(#arguments, end))
            }
            Move::Start => (quote!(at_start), quote!()),
            Move::End => (quote!(keep), quote!(end)),
            Move::Gate(index, table) => {
                let (table, class) = (hex((*table).into()), class(index));
                (quote!(gate), quote!(#table, #class, end))
            }
            Move::Ahead(body, negative) => {
                let body = moves(body);
                (quote!(ahead), quote!(#negative, |points| #body, end))
            }
            Move::Times(body, count) => (quote!(times), repeated(body, Some(*count))),
            Move::Strides(body, width) => (quote!(strides), repeated(body, Some(*width))),
            Move::Closure(body, count) => {
                let arguments = repeated(body, *count);
                (quote!(closure), quote!(#arguments, end))
            }
            Move::Chain { first, follow, last } => {
                let any = |classes: &[usize]| merged(classes.iter().map(class));
                let links = merged(follow.iter().map(|(before, after)| {
                    let (before, after) = (class(before), any(after));
                    quote!(#before.after().keep(#after))
                }));
                let (first, last) = (any(first), any(last));
                chain.extend(quote!(.over(#first).over_any(#links)));
                (quote!(keep), quote!(#last.after()))
            }
            Move::Choice(branches) => {
                lets.extend(quote!(let points = #chain;));
                chain = merged(branches.iter().map(|branch| moves(branch)));
                continue;
            }
        };
        let (method, arguments) = call;
        chain.extend(quote!(.#method(#arguments)));
    }
    if lets.is_empty() { chain } else { quote!(({ #lets #chain })) }
}

fn counted(class: &TokenStream, count: u32) -> TokenStream {
    let count = number(count as usize);
    quote!(#class, #count)
}

fn repeated(body: &[Move], count: Option<u32>) -> TokenStream {
    let (count, body) = (bound(count.map(|count| count as usize)), moves(body));
    quote!(#count, |points| #body)
}
