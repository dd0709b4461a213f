//! Options, after a pattern or in `#[pointed(...)]`.

use pointed_automata::{Optimize, Options};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Lit, LitInt, Result, Token};

use super::attribute::Attribute;
use super::fields::{is_mark, split_types};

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
                "with" | "split" => return Err(Error::new(name.span(), format!("`{name}` belongs on a field"))),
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
        if attribute.mentions("split") {
            return Err(attribute.error("`split` belongs on a field, as in `Ids(#[pointed(split = \",\")] Vec<u16>)`"));
        }
        if !attribute.read(Ident::parse).is_ok_and(|word| word == "skip") {
            return Err(attribute.error("a rule takes only `#[pointed(skip)]`; other options go on the enum"));
        }
    }
    Ok(!attributes.is_empty())
}

/// What a field's attributes say.
#[derive(Default)]
pub(crate) struct FieldOptions {
    /// The function that reads it or, in a list, each part.
    pub(crate) with: Option<TokenStream>,
    /// The separator of a list.
    pub(crate) split: Option<(Vec<u8>, Span)>,
}

impl FieldOptions {
    pub(super) fn of(attributes: &[&Attribute]) -> Result<Self> {
        let mut options = Self::default();
        for attribute in attributes {
            let mut entries: Vec<TokenStream> = split_types(attribute.read(TokenStream::parse).unwrap_or_default());
            entries.extend(entries.is_empty().then(TokenStream::new));
            for entry in entries {
                options.add(&Vec::from_iter(entry)).map_err(|message| attribute.error(message))?;
            }
        }
        Ok(options)
    }

    fn add(&mut self, tokens: &[TokenTree]) -> core::result::Result<(), &'static str> {
        const KNOWN: &str = "a field takes only `#[pointed(with = path)]`, which names a function from the text to a `Result`, \
            and `#[pointed(split = \",\")]`, for a list";
        let (name, value): (String, &[TokenTree]) = match tokens {
            [TokenTree::Ident(name), equals, value @ ..] if is_mark(equals, '=') && !value.is_empty() => {
                (name.to_string(), value)
            }
            _ => return Err(KNOWN),
        };
        match (&*name, value) {
            ("with", [TokenTree::Literal(_)]) => Err("name the function without quotes, as in `with = hex`"),
            ("with", _) if self.with.is_some() => Err("`with` is given twice; keep one"),
            ("split", _) if self.split.is_some() => Err("`split` is given twice; keep one"),
            ("with", _) => {
                self.with = Some(value.iter().cloned().collect());
                Ok(())
            }
            ("split", _) => {
                let separator: Vec<u8> = match syn::parse2(value.iter().cloned().collect()) {
                    Ok(Lit::Str(text)) => text.value().into(),
                    Ok(Lit::Char(c)) => c.value().to_string().into(),
                    Ok(Lit::ByteStr(bytes)) => bytes.value(),
                    Ok(Lit::Byte(byte)) => vec![byte.value()],
                    _ => Vec::new(),
                };
                self.split = (!separator.is_empty()).then(|| (separator, value[0].span()));
                self.split.as_ref().map(drop).ok_or("expected a separator that is not empty, as in `split = \",\"`")
            }
            _ => Err(KNOWN),
        }
    }
}
