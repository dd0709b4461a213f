//! The forms that decide a short field at once: fixed shapes and bit masks.

use pointed_automata::plan::{Fixed, Masks, Move};
use pointed_automata::{ByteSet, Plan, encode};
use proc_macro2::TokenStream;
use quote::quote;

use super::{bound, bytes, hex, number};

pub(super) fn function(plan: &Plan) -> Option<TokenStream> {
    let (full, body) = match (&plan.fixed, &plan.masks) {
        (Ok(plan), _) => (quote!(_), fixed(plan)),
        (_, Ok(plan)) => (quote!(full), masks(plan)),
        _ => return None,
    };
    Some(quote!(#[inline(always)] fn decide(field: &[u8], #full: bool) -> Option<bool> { #body }))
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
        let Some((bytes, [])) = field.split_first_chunk::<#len>() else { return misfit(field, #len, #exact) };
        Some(#whole #(& #choices)*)
    }
}

pub(super) fn shape(sets: &[ByteSet]) -> TokenStream {
    let rows = encode::shape(sets).into_iter().map(|row| bytes(&row));
    quote!([#(#rows),*])
}

fn masks(plan: &Masks) -> TokenStream {
    let (rows, ascii_only, body) = (bytes(&plan.rows()), plan.ascii_only, moves(&plan.moves));
    let word = if plan.two_words { quote!(u128) } else { quote!(u64) };
    let names = (0..plan.classes.len()).map(|index| class(&index));
    let negated = (0..plan.classes.len()).filter(|&index| plan.is_negated(index)).map(|index| class(&index));
    quote! {
        let Masked { classes: [#(#names),*], end, points, ends } = Masked::<#word, _>::new(field, #rows, #ascii_only, full)?;
        #(let #negated = !#negated;)*
        Some(#body.meets(ends))
    }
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
                lets.extend(quote!(let points = #chain;));
                chain = quote!(points);
                (quote!(ahead), quote!(#negative, #body, end))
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
