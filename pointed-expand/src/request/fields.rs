//! The fields of a struct or of a variant. Their types are kept as tokens.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token};

use super::attribute::{self, Attribute};
use super::conditions::Conditions;
use super::options::FieldOptions;

pub(crate) struct FieldList {
    /// Of the braces or the parentheses.
    pub(crate) span: Span,
    pub(crate) named: bool,
    pub(crate) fields: Vec<Field>,
}

#[derive(Default)]
pub(crate) struct Field {
    /// All but our own.
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Option<Ident>,
    /// The type. Only a faulty field has none.
    pub(crate) kind: TokenStream,
    pub(crate) options: FieldOptions,
}

impl FieldList {
    /// The list that follows, if there is one, and its first mistake.
    pub(super) fn parse(input: ParseStream<'_>, conditions: &mut Conditions) -> (Option<Self>, Result<()>) {
        let group = input.step(|cursor| {
            let named = cursor.group(Delimiter::Brace).map(|group| (true, group));
            let group = named.or_else(|| Some((false, cursor.group(Delimiter::Parenthesis)?)));
            let (named, (inside, span, rest)) = group.ok_or_else(|| cursor.error("no fields"))?;
            Ok(((named, span.join(), inside.token_stream()), rest))
        });
        let Ok((named, span, inside)) = group else { return (None, Ok(())) };
        let (mut fields, mut outcome) = (Vec::new(), Ok(()));
        for tokens in split_types(inside) {
            let mut field = Field::default();
            let read = (|input: ParseStream<'_>| field.read(input, named, conditions)).parse2(tokens);
            outcome = outcome.and(read);
            fields.extend((!named || field.name.is_some()).then_some(field));
        }
        (Some(Self { span, named, fields }), outcome)
    }
}

impl Field {
    fn read(&mut self, input: ParseStream<'_>, named: bool, conditions: &mut Conditions) -> Result<()> {
        let (ours, cfgs);
        (ours, cfgs, self.attributes) = Attribute::parse_inner(input)?;
        self.visibility = attribute::visibility(input)?;
        if named {
            let name: &Ident = self.name.insert(input.parse()?);
            if input.parse::<Token![:]>().is_err() || input.is_empty() {
                return Err(Error::new(name.span(), format!("expected a type, as in `{name}: u32`")));
            }
        }
        self.kind = input.parse()?;
        if let Some(cfg) = conditions.applying(&cfgs)?.first() {
            return Err(cfg.error("a group fills this field, so it cannot be conditional; put `#[cfg]` on the item"));
        }
        self.options = FieldOptions::of(&conditions.applying(&ours)?)?;
        match &visible(&self.kind)[..] {
            [] => Err(input.error("expected a type")),
            [TokenTree::Punct(_), TokenTree::Punct(_), TokenTree::Ident(life), ..]
                if life == "static" && self.options.with.is_none() =>
            {
                let message = "this field borrows from the input, which need not be `'static`; give the item a lifetime \
                               `<'h>`, and write `&'h` here";
                Err(Error::new(life.span(), message))
            }
            [first, ..] if self.options.split.is_some() && self.element().is_none() => {
                Err(Error::new(first.span(), "`split` fills a list; write this field's type as in `Vec<u16>`"))
            }
            _ => Ok(()),
        }
    }

    /// `T`, if the type is written as in `Vec<T>` or `Box<[T]>`, perhaps inside an `Option`.
    pub(crate) fn element(&self) -> Option<TokenStream> {
        let tokens: Vec<TokenTree> = visible(&self.inside_option().unwrap_or_else(|| self.kind.clone()));
        let (_, inside) = tokens[tokens.iter().position(|token| is_mark(token, '<'))? + 1..].split_last()?;
        match inside {
            [TokenTree::Group(slice)]
                if slice.delimiter() == Delimiter::Bracket
                    && !slice.stream().into_iter().any(|token| is_mark(&token, ';')) =>
            {
                Some(slice.stream())
            }
            _ => split_types(inside.iter().cloned().collect()).into_iter().next(),
        }
    }

    /// Where the type starts.
    pub(crate) fn kind_span(&self) -> Span {
        visible(&self.kind).first().map_or_else(Span::call_site, TokenTree::span)
    }

    /// Whether it is a plain `bool`, which can say whether its group took part.
    pub(crate) fn is_flag(&self) -> bool {
        let path: String = visible(&self.kind).iter().map(TokenTree::to_string).collect();
        matches!(path.trim_start_matches(':'), "bool" | "core::primitive::bool" | "std::primitive::bool")
            && self.options.with.is_none()
    }

    /// `T`, if the type is written as `Option<T>`.
    pub(crate) fn inside_option(&self) -> Option<TokenStream> {
        let tokens = visible(&self.kind);
        let open = tokens.iter().position(|token| is_mark(token, '<'))?;
        let path: String = tokens[..open].iter().map(TokenTree::to_string).collect();
        let known = ["Option", "option::Option", "core::option::Option", "std::option::Option"];
        let (last, inside) = tokens[open + 1..].split_last()?;
        (known.contains(&path.trim_matches(':')) && is_mark(last, '>')).then(|| inside.iter().cloned().collect())
    }
}

/// The tokens, seen through the invisible groups that `macro_rules!` puts around a fragment.
pub(super) fn visible(tokens: &TokenStream) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => visible(&group.stream()),
        token => vec![token],
    };
    tokens.clone().into_iter().flat_map(open).collect()
}

pub(super) fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// How many angle brackets are open.
#[derive(Default)]
pub(super) struct Angles {
    pub(super) depth: usize,
    after_minus: bool,
}

impl Angles {
    pub(super) fn pass(&mut self, token: &TokenTree) {
        self.depth += usize::from(is_mark(token, '<'));
        self.depth = self.depth.saturating_sub(usize::from(is_mark(token, '>') && !self.after_minus));
        self.after_minus = is_mark(token, '-');
    }
}

/// Splits at each comma that is outside angle brackets.
pub(super) fn split_types(tokens: TokenStream) -> Vec<TokenStream> {
    let (mut entries, mut entry, mut angles) = (Vec::new(), TokenStream::new(), Angles::default());
    for token in tokens {
        angles.pass(&token);
        if angles.depth == 0 && is_mark(&token, ',') {
            entries.push(core::mem::take(&mut entry));
        } else {
            entry.extend([token]);
        }
    }
    entries.extend((!entry.is_empty()).then_some(entry));
    entries
}
