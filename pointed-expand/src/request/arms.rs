//! The tokens of a `pointed_match!`.
//!
//! Guards and bodies stay tokens, since `syn` parses expressions only with a feature that triples its build time. Outside
//! brackets, `=>` can only part an arm's head from its body. So a body ends where the rest, up to the next `=>`, is a head.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, Result, Token};

use super::conditions::Conditions;
use super::definition;
use super::fields::{FieldList, is_mark, visible};
use super::fragments::Fragments;
use super::options::Settings;
use super::text::Text;

const USAGE: &str = "expected the text and then the arms, as in `pointed_match!(text, { \"a+\" => 1, _ => 0 })`";

pub(crate) struct Arms {
    /// The path of the `pointed-regex` crate.
    pub(crate) facade: TokenTree,
    /// The expression for the text.
    pub(crate) subject: TokenStream,
    /// All but the last.
    pub(crate) arms: Vec<Arm>,
    /// The body of `_`.
    pub(crate) otherwise: TokenStream,
    pub(crate) settings: Settings,
}

#[derive(Default)]
pub(crate) struct Arm {
    /// None for `_`.
    pub(crate) patterns: Vec<Text>,
    pub(crate) types: Option<FieldList>,
    /// With its `if`.
    pub(crate) guard: TokenStream,
    pub(crate) body: TokenStream,
}

impl Parse for Arms {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (facade, mut subject): (TokenTree, TokenStream) = (input.parse()?, TokenStream::new());
        while subject.is_empty() || !(input.peek(Token![,]) && input.peek2(syn::token::Brace)) {
            subject.extend([input.parse::<TokenTree>().map_err(|_| Error::new(Span::call_site(), USAGE))?]);
        }
        input.parse::<Token![,]>()?;
        let (inside, mut fragments, mut settings);
        let place: Span = syn::braced!(inside in input).span.close();
        (fragments, settings) = (Fragments::default(), Settings::default());
        while inside.parse::<Option<Token![let]>>()?.is_some() {
            let (name, text) = (inside.parse()?, definition(&inside, &mut fragments, ';')?);
            fragments.define(&name, Ok(text));
        }
        let mut arms: Vec<Arm> = arms(&Vec::from_iter(inside.parse::<TokenStream>()?), &fragments)?;
        let Some(last) = arms.pop_if(|arm| arm.patterns.is_empty() && arm.guard.is_empty()) else {
            return Err(Error::new(place, "some text may match no arm; add `_ => ...` as the last"));
        };
        if input.parse::<Option<Token![,]>>()?.is_some() {
            settings.read(input)?;
        }
        match settings.groups {
            Some(groups) => Err(Error::new(groups, "the groups of an arm become variables; remove `groups`")),
            None => Ok(Self { facade, subject, arms, otherwise: last.body, settings }),
        }
    }
}

fn arms(mut tokens: &[TokenTree], fragments: &Fragments) -> Result<Vec<Arm>> {
    let mut arms: Vec<Arm> = Vec::new();
    while let Some(first) = tokens.first() {
        if arms.last().is_some_and(|arm| arm.patterns.is_empty() && arm.guard.is_empty()) {
            return Err(Error::new(
                first.span(),
                "this arm can never win, since `_` takes all text; move `_` to the end",
            ));
        }
        let at: usize =
            arrow(tokens).ok_or_else(|| Error::new(first.span(), "expected `=>` and a value after this pattern"))?;
        let (arm, rest) = (head(&tokens[..at], tokens[at].span(), fragments)?, &tokens[at + 2..]);
        let end: usize = match arrow(rest) {
            None => rest.len(),
            Some(next) => end_of_body(&rest[..next])
                .ok_or_else(|| Error::new(rest[next].span(), "expected `,` before this arm"))?,
        };
        let body: &[TokenTree] =
            rest[..end].split_last().filter(|(last, _)| is_mark(last, ',')).map_or(&rest[..end], |split| split.1);
        if body.is_empty() {
            return Err(Error::new(tokens[at + 1].span(), "expected a value after `=>`"));
        }
        arms.push(Arm { body: body.iter().cloned().collect(), ..arm });
        tokens = &rest[end..];
    }
    Ok(arms)
}

fn arrow(tokens: &[TokenTree]) -> Option<usize> {
    let is_joint = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    tokens.windows(2).position(|pair| is_mark(&pair[0], '=') && is_joint(&pair[0]) && is_mark(&pair[1], '>'))
}

fn is_block(token: &TokenTree) -> bool {
    matches!(&visible(&token.clone().into())[..], [TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace)
}

/// Where the next head starts, in the tokens between two arrows. A faulty head is taken to follow the last comma or block.
fn end_of_body(tokens: &[TokenTree]) -> Option<usize> {
    let mut ends = (1..=tokens.len()).filter(|&end| is_mark(&tokens[end - 1], ',') || is_block(&tokens[end - 1]));
    ends.clone().find(|&end| looks_like_a_head(&tokens[end..])).or_else(|| ends.rfind(|&end| end < tokens.len()))
}

/// Whether these are patterns between `|`, each one token or a macro's call; then perhaps types, and perhaps a guard.
fn looks_like_a_head(tokens: &[TokenTree]) -> bool {
    let guard: usize =
        tokens.iter().position(|token| matches!(token, TokenTree::Ident(word) if word == "if")).unwrap_or(tokens.len());
    let patterns: &[TokenTree] =
        tokens[..guard].split_last().filter(|split| is_block(split.0)).map_or(&tokens[..guard], |split| split.1);
    let patterns: &[TokenTree] =
        patterns.split_first().filter(|split| is_mark(split.0, '|')).map_or(patterns, |split| split.1);
    patterns.split(|token| is_mark(token, '|')).all(|pattern| match pattern {
        [TokenTree::Ident(word)] => word != "else",
        [token] => !matches!(token, TokenTree::Punct(_)),
        [path @ .., bang, TokenTree::Group(_)] => {
            is_mark(bang, '!')
                && path.split(|token| is_mark(token, ':')).all(|name| matches!(name, [] | [TokenTree::Ident(_)]))
        }
        _ => false,
    })
}

/// An arm with no body yet. `arrow` is the place of the `=>`.
fn head(tokens: &[TokenTree], arrow: Span, fragments: &Fragments) -> Result<Arm> {
    let read = |input: ParseStream<'_>| {
        let mut arm = Arm::default();
        input.parse::<Option<Token![|]>>()?;
        if input.is_empty() {
            return Err(Error::new(arrow, "expected a pattern before `=>`"));
        } else if input.peek(Token![#]) {
            return Err(input
                .error("all arms form one machine, so one takes no attribute; for a condition, write `if cfg!(...)`"));
        } else if input.parse::<Option<Token![_]>>()?.is_none() {
            while arm.patterns.is_empty() || input.parse::<Option<Token![|]>>()?.is_some() {
                arm.patterns.push(fragments.text(input)?.finished());
            }
            if input.peek(syn::token::Brace) {
                let (types, outcome) = FieldList::parse(input, &mut Conditions::refused());
                arm.types = outcome.map(|()| types)?;
            }
        }
        if input.peek(Token![if]) && input.peek2(Token![let]) {
            return Err(input.error("a guard cannot bind with `let`; use `matches!`, or give the variable a type"));
        } else if !input.is_empty() && !input.peek(Token![if]) {
            return Err(input.error("expected `=>`, or before it types as in `{ n: u8 }` or a guard with `if`"));
        }
        arm.guard = input.parse()?;
        Ok(arm)
    };
    read.parse2(tokens.iter().cloned().collect())
}
