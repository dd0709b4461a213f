//! The items that a request stands for.

mod docs;
mod fields;
mod header;
mod inputs;
mod pattern;
mod rules;
mod stand_in;
mod template;
mod values;
mod warnings;

pub(crate) use template::template;
pub(crate) use values::arms;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Error;

use crate::request::{Form, Item, Request, Text};

pub(crate) fn request(Request { facade, form }: Request) -> TokenStream {
    let items = match form {
        Form::Expression(text, settings) => {
            return pattern::expression(&facade, &text, settings).unwrap_or_else(Error::into_compile_error);
        }
        Form::Items(items) => items,
        Form::Question(calls) => return calls,
    };
    let mut mistakes = stand_in::Mistakes::default();
    let mut out = TokenStream::new();
    for item in items {
        out.extend(match item {
            Item::Struct(header, definition) if header.has_values(&[]) => definition
                .and_then(|(text, settings)| values::record(&facade, &header, &text, settings))
                .unwrap_or_else(|error| stand_in::values(&facade, &header, None, &mistakes.report(error))),
            Item::Struct(header, definition) => definition
                .and_then(|(text, settings)| pattern::item(&facade, &header, &text, settings))
                .unwrap_or_else(|error| stand_in::pattern(&facade, &header, &mistakes.report(error))),
            Item::Enum(header, variants, definition) => definition
                .and_then(|(texts, settings)| rules::item(&facade, &header, &variants, &texts, settings))
                .unwrap_or_else(|error| match header.has_values(&variants) {
                    true => stand_in::values(&facade, &header, Some(&variants), &mistakes.report(error)),
                    false => stand_in::rules(&facade, &header, &variants, &mistakes.report(error)),
                }),
            Item::Mistake(error) => {
                let error = mistakes.report(error);
                quote!(const _: fn(#error) = |_| {};)
            }
        });
    }
    out
}

/// A mistake in a pattern, placed at the literal that holds it.
fn locate(error: &pointed_automata::Error, texts: &[Text]) -> Error {
    let text = &texts[error.rule];
    let place = text.file(error.offset).map(|(file, line)| format!("\nnote: this is line {line} of `{file}`"));
    Error::new(text.span(error.offset), format!("{error}{}", place.unwrap_or_default()))
}
