//! What stands in angle brackets after an item's name.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, Lifetime, Result, Token};

use super::fields::{Angles, is_mark, split_types};

const ONE_LIFETIME: &str = "an item can take one lifetime, as in `<'h>`, for fields that borrow from the input, and no \
    other parameter or bound; name each field's type";

/// Only one lifetime is allowed, but a stand-in must take whatever was written.
#[derive(Default)]
pub(crate) struct Generics(Vec<TokenStream>);

impl Generics {
    pub(super) fn parse(input: ParseStream<'_>) -> (Self, Result<()>) {
        let (mut tokens, mut angles) = (Vec::new(), Angles::default());
        while (angles.depth > 0 || tokens.is_empty() && input.peek(Token![<]))
            && let Ok(token) = input.parse::<TokenTree>()
        {
            angles.pass(&token);
            tokens.push(token);
        }
        let inside = tokens.get(1..tokens.len().saturating_sub(1)).unwrap_or_default();
        let generics = Self(split_types(inside.iter().cloned().collect()));
        let extra = generics.0.get(usize::from(generics.lifetime().is_some()));
        let outcome = extra.map_or(Ok(()), |extra| Err(Error::new_spanned(extra, ONE_LIFETIME)));
        (generics, outcome)
    }

    /// Refuses a `where` clause, and passes over it.
    pub(super) fn refuse_bounds(input: ParseStream<'_>) -> Result<()> {
        let Ok(keyword) = input.parse::<Token![where]>() else { return Ok(()) };
        let mut angles = Angles::default();
        while (angles.depth > 0 || !(input.peek(syn::token::Brace) || input.peek(Token![=])))
            && let Ok(token) = input.parse()
        {
            angles.pass(&token);
        }
        Err(Error::new(keyword.span, ONE_LIFETIME))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The lifetime, with our span so that no lint blames the user for how it is used.
    pub(crate) fn lifetime(&self) -> Option<Lifetime> {
        let mut lifetime: Lifetime = syn::parse2(self.0.first()?.clone()).ok()?;
        lifetime.set_span(Span::call_site());
        Some(lifetime)
    }

    /// The parameters as they were written.
    pub(crate) fn written(&self) -> Option<TokenStream> {
        let parameters = &self.0;
        (!self.is_empty()).then(|| quote!(<#(#parameters),*>))
    }

    /// The parameters as an `impl` declares them, and as it passes them to the item.
    pub(crate) fn for_impl(&self) -> (Vec<TokenStream>, Vec<TokenStream>) {
        let before = |parameter: &TokenStream, mark| {
            parameter.clone().into_iter().take_while(move |token| !is_mark(token, mark))
        };
        let declared: Vec<TokenStream> = self.0.iter().map(|parameter| before(parameter, '=').collect()).collect();
        let is_name = |token: &TokenTree| !matches!(token, TokenTree::Ident(word) if word == "const");
        let passed = declared.iter().map(|parameter| before(parameter, ':').filter(is_name).collect()).collect();
        (declared, passed)
    }
}
