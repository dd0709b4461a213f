//! Options, after a pattern or in `#[pointed(...)]`.

use pointed_automata::{Optimize, Options};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, LitInt, Result, Token};

use super::attribute::Attribute;
use super::fields::is_mark;

#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    pub(crate) bytes: bool,
    /// Where `groups` was given.
    pub(crate) groups: Option<Span>,
    possessive: bool,
    boolean: bool,
    optimize: Option<Optimize>,
    max_states: Option<usize>,
}

impl Settings {
    pub(super) fn of(attributes: &[&Attribute]) -> Result<Self> {
        let mut settings = Self::default();
        for attribute in attributes {
            attribute.read(|input| settings.read(input))?;
        }
        Ok(settings)
    }

    /// The options for a pattern that was, or was not, written as a byte string.
    pub(crate) fn options(self, byte_string: bool) -> Options {
        Options {
            text: !self.bytes && !byte_string,
            optimize: self.optimize.unwrap_or_default(),
            max_states: self.max_states,
            groups: self.groups.is_some(),
            possessive: self.possessive,
            boolean: self.boolean,
            ..Options::default()
        }
    }

    pub(super) fn read(&mut self, input: ParseStream<'_>) -> Result<()> {
        const KNOWN: &str = "the options are `bytes`, `groups`, `possessive`, `boolean`, `optimize = speed`, \
            `optimize = size` and `max_states = N`";
        while !input.is_empty() {
            let name: Ident =
                input.parse().map_err(|error| Error::new(error.span(), format!("expected an option; {KNOWN}")))?;
            let repeated = match name.to_string().as_str() {
                "bytes" => core::mem::replace(&mut self.bytes, true),
                "possessive" => core::mem::replace(&mut self.possessive, true),
                "boolean" => core::mem::replace(&mut self.boolean, true),
                "groups" => self.groups.replace(name.span()).is_some(),
                "optimize" => {
                    let read = |word: &Ident| {
                        [("speed", Optimize::Speed), ("size", Optimize::Size)]
                            .iter()
                            .find(|known| word == known.0)
                            .map(|known| known.1)
                    };
                    self.optimize
                        .replace(value(input, &name, "expected `optimize = speed` or `optimize = size`", read)?)
                        .is_some()
                }
                "max_states" => {
                    let read = |number: &LitInt| number.base10_parse().ok();
                    self.max_states
                        .replace(value(input, &name, "expected a number, as in `max_states = 1000`", read)?)
                        .is_some()
                }
                "with" => return Err(Error::new(name.span(), "`with` belongs on a field")),
                "skip" => return Err(Error::new(name.span(), "`skip` belongs on a rule of an enum")),
                _ => {
                    return Err(Error::new(
                        name.span(),
                        format!("unknown option `{name}`; {KNOWN}; flags go in the pattern, as in `(?i)`"),
                    ));
                }
            };
            if repeated {
                return Err(Error::new(name.span(), format!("`{name}` is given twice; keep one")));
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }
}

fn value<T: Parse, V>(input: ParseStream<'_>, name: &Ident, advice: &str, read: impl Fn(&T) -> Option<V>) -> Result<V> {
    input.parse::<Token![=]>().map_err(|_| Error::new(name.span(), advice))?;
    let span = if input.is_empty() { name.span() } else { input.span() };
    input.parse().ok().as_ref().and_then(read).ok_or_else(|| Error::new(span, advice))
}

/// Whether a rule's attributes say `skip`.
pub(super) fn skip(attributes: &[&Attribute]) -> Result<bool> {
    for attribute in attributes {
        if attribute.mentions("with") {
            return Err(attribute.error("`with` belongs on a field, as in `Colour(#[pointed(with = hex)] u32)`"));
        }
        if !attribute.read(Ident::parse).is_ok_and(|word| word == "skip") {
            return Err(attribute.error("a rule takes only `#[pointed(skip)]`; other options go on the enum"));
        }
    }
    Ok(!attributes.is_empty())
}

/// The function that a field's attributes name.
pub(super) fn with(attributes: &[&Attribute]) -> Result<Option<TokenStream>> {
    const ONLY_WITH: &str =
        "a field takes only `#[pointed(with = path)]`, which names a function from the text to a `Result`";
    let mut function = None;
    for attribute in attributes {
        let mut tokens: Vec<TokenTree> = attribute.read(TokenStream::parse).unwrap_or_default().into_iter().collect();
        tokens.pop_if(|last| is_mark(last, ','));
        let path = match &tokens[..] {
            [TokenTree::Ident(word), equals, path @ ..] if word == "with" && is_mark(equals, '=') => path,
            _ => &[],
        };
        match path {
            [] => return Err(attribute.error(ONLY_WITH)),
            [TokenTree::Literal(_)] => {
                return Err(attribute.error("name the function without quotes, as in `with = hex`"));
            }
            _ if function.is_some() => return Err(attribute.error("`with` is given twice; keep one")),
            _ => function = Some(path.iter().cloned().collect()),
        }
    }
    Ok(function)
}
