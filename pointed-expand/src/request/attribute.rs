//! Attributes and visibility, kept as tokens. `syn` can parse them only with a feature that triples
//! its build time.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token, bracketed, parenthesized};

/// An outer attribute. Each one inside a `cfg_attr` is an attribute of its own.
pub(crate) struct Attribute {
    pound: Span,
    brackets: Span,
    /// The condition of each `cfg_attr` around it, the outermost first.
    pub(super) conditions: Vec<TokenStream>,
    /// The first word.
    name: Option<Ident>,
    /// What follows that word.
    arguments: TokenStream,
}

impl Attribute {
    pub(super) fn parse_all(input: ParseStream<'_>) -> Result<Vec<Self>> {
        let mut attributes = Vec::new();
        while let Some(pound) = input.parse::<Option<Token![#]>>()? {
            let inside;
            let brackets = bracketed!(inside in input).span.join();
            let (name, arguments) = (inside.parse()?, inside.parse()?);
            Self { pound: pound.span, brackets, conditions: Vec::new(), name, arguments }.unfold(&mut attributes)?;
        }
        Ok(attributes)
    }

    /// The attributes of a rule or a field: the `#[pointed]` ones, each `#[cfg]`, and the others.
    pub(super) fn parse_inner(input: ParseStream<'_>) -> Result<(Vec<Self>, Vec<Self>, Vec<Self>)> {
        let (ours, others): (_, Vec<_>) = Self::parse_all(input)?.into_iter().partition(|one| one.is("pointed"));
        let (cfgs, others) = others.into_iter().partition(|one| one.is("cfg"));
        Ok((ours, cfgs, others))
    }

    /// A `cfg_attr` that is not well formed stays whole, for the compiler to report.
    fn unfold(self, attributes: &mut Vec<Self>) -> Result<()> {
        let list = self.is("cfg_attr").then(|| self.read(comma_list).ok()).flatten();
        let Some([condition, inner @ ..]) = list.as_deref().filter(|list| list.len() > 1) else {
            attributes.push(self);
            return Ok(());
        };
        for tokens in inner {
            let head = |input: ParseStream<'_>| Ok((input.parse()?, input.parse()?));
            let (name, arguments) = head.parse2(tokens.clone())?;
            let conditions = self.conditions.iter().chain([condition]).cloned().collect();
            Self { conditions, name, arguments, ..self }.unfold(attributes)?;
        }
        Ok(())
    }

    pub(crate) fn is(&self, name: &str) -> bool {
        self.name.as_ref().is_some_and(|own| own == name)
    }

    /// Whether a word stands anywhere after the name.
    pub(crate) fn mentions(&self, word: &str) -> bool {
        fn search(tokens: TokenStream, word: &str) -> bool {
            tokens.into_iter().any(|token| match token {
                TokenTree::Ident(ident) => ident == word,
                TokenTree::Group(group) => search(group.stream(), word),
                _ => false,
            })
        }
        search(self.arguments.clone(), word)
    }

    /// When the attribute applies, as a predicate of `cfg`.
    pub(crate) fn condition(&self) -> TokenStream {
        let conditions = &self.conditions;
        quote!(all(#(#conditions),*))
    }

    pub(super) fn error(&self, message: &str) -> Error {
        Error::new(self.brackets, message)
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
        let Self { pound, brackets, conditions, name, arguments } = self;
        let wrap = |inner, condition| quote!(cfg_attr(#condition, #inner));
        let inside = conditions.iter().rfold(quote!(#name #arguments), wrap);
        Token![#](*pound).to_tokens(tokens);
        tokens.extend(quote_spanned!(*brackets=> [#inside]));
    }
}

fn comma_list(input: ParseStream<'_>) -> Result<Vec<TokenStream>> {
    let tokens: Vec<TokenTree> = input.parse::<TokenStream>()?.into_iter().collect();
    let entries = tokens.split(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ','));
    Ok(entries.filter(|entry| !entry.is_empty()).map(|entry| entry.iter().cloned().collect()).collect())
}

/// `pub`, `pub(...)`, or nothing.
pub(super) fn visibility(input: ParseStream<'_>) -> Result<TokenStream> {
    let mut tokens = input.parse::<Option<Token![pub]>>()?.into_token_stream();
    // Other parentheses are the type of a tuple field.
    let word = input.cursor().group(Delimiter::Parenthesis).and_then(|(inside, ..)| inside.ident());
    let is_scope = word.is_some_and(|(word, rest)| {
        word == "in" || rest.eof() && ["crate", "self", "super"].iter().any(|scope| word == scope)
    });
    if !tokens.is_empty() && is_scope {
        let inside;
        let parentheses = parenthesized!(inside in input);
        let scope: TokenStream = inside.parse()?;
        parentheses.surround(&mut tokens, |tokens| tokens.extend(scope));
    }
    Ok(tokens)
}
