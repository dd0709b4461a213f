//! The tokens of a `template!`.

use proc_macro2::{Span, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Lit, Result, Token};

pub(crate) struct Template {
    /// The path of the `pointed-regex` crate.
    pub(crate) facade: TokenTree,
    pub(crate) bytes: Vec<u8>,
    /// Whether it was written as a string.
    pub(crate) is_text: bool,
    pub(crate) span: Span,
}

impl Parse for Template {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        const EXPECTED: &str =
            "expected one string literal, as in `template!(\"$2 $1\")`; pass other text as it is, without `template!`";
        let (facade, place): (TokenTree, Span) = (input.parse()?, input.span());
        let (bytes, is_text, span) = match input.parse() {
            Ok(Lit::Str(text)) if text.suffix().is_empty() => (text.value().into(), true, text.span()),
            Ok(Lit::ByteStr(bytes)) if bytes.suffix().is_empty() => (bytes.value(), false, bytes.span()),
            _ => return Err(Error::new(place, EXPECTED)),
        };
        input.parse::<Option<Token![,]>>()?;
        if input.is_empty() { Ok(Self { facade, bytes, is_text, span }) } else { Err(input.error(EXPECTED)) }
    }
}
