//! Attributes and visibility, kept as tokens. `syn` can parse them only with a feature that triples
//! its build time.

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token, bracketed, parenthesized};

/// An outer attribute.
pub(crate) struct Attribute {
    tokens: TokenStream,
    /// The first word between the brackets.
    name: Option<Ident>,
    /// What follows that word.
    pub(crate) arguments: TokenStream,
    span: Span,
}

impl Attribute {
    pub(super) fn parse_all(input: ParseStream<'_>) -> Result<Vec<Self>> {
        let mut attributes = Vec::new();
        while let Some(pound) = input.parse::<Option<Token![#]>>()? {
            let inside;
            let brackets = bracketed!(inside in input);
            let (name, arguments): (Option<Ident>, TokenStream) = (inside.parse()?, inside.parse()?);
            let mut tokens = pound.into_token_stream();
            brackets.surround(&mut tokens, |tokens| tokens.extend(quote!(#name #arguments)));
            attributes.push(Self { tokens, name, arguments, span: brackets.span.join() });
        }
        Ok(attributes)
    }

    pub(crate) fn is(&self, name: &str) -> bool {
        self.name.as_ref().is_some_and(|own| own == name)
    }

    pub(super) fn error(&self, message: &str) -> Error {
        Error::new(self.span, message)
    }

    /// Reads what is between the parentheses after the name.
    pub(super) fn read<T>(&self, read: impl FnOnce(ParseStream<'_>) -> Result<T>) -> Result<T> {
        let parser = |input: ParseStream<'_>| {
            if !input.peek(syn::token::Paren) {
                return Err(self.error("expected options in parentheses, as in `#[pointed(optimize = size)]`"));
            }
            let inside;
            parenthesized!(inside in input);
            read(&inside)
        };
        parser.parse2(self.arguments.clone())
    }
}

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}

/// `pub`, `pub(...)`, or nothing.
pub(super) fn visibility(input: ParseStream<'_>) -> Result<TokenStream> {
    let mut tokens = input.parse::<Option<Token![pub]>>()?.into_token_stream();
    if !tokens.is_empty() && input.cursor().group(Delimiter::Parenthesis).is_some() {
        let inside;
        let parentheses = parenthesized!(inside in input);
        let scope: TokenStream = inside.parse()?;
        parentheses.surround(&mut tokens, |tokens| tokens.extend(scope));
    }
    Ok(tokens)
}
