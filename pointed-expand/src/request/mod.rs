//! From tokens to a request. A mistake is kept with its item, so the other items still expand.

mod arms;
mod attribute;
mod conditions;
mod fields;
mod fragments;
mod generics;
mod inputs;
mod options;
mod template;
mod text;

pub(crate) use arms::{Arm, Arms};
pub(crate) use attribute::Attribute;
pub(crate) use fields::{Field, FieldList};
pub(crate) use inputs::Input;
pub(crate) use options::Settings;
pub(crate) use template::Template;
pub(crate) use text::Text;

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result, Token, braced};

use conditions::Conditions;
use fragments::Fragments;
use generics::Generics;

const OPTIONS_GO_BEFORE: &str = "; an item's options go before it, as in `#[pointed(bytes)]`";

pub(crate) struct Request {
    /// The path of the `pointed-regex` crate.
    pub(crate) facade: TokenTree,
    pub(crate) form: Form,
}

pub(crate) enum Form {
    Expression(Text, Settings),
    Items(Vec<Item>),
    /// Calls of the macro that have the compiler decide a condition.
    Question(TokenStream),
}

pub(crate) enum Item {
    Struct(Header, Result<(Text, Settings)>),
    /// The variants, and their patterns.
    Enum(Header, Vec<Variant>, Result<(Vec<Text>, Settings)>),
    /// A mistake outside any item.
    Mistake(Error),
}

pub(crate) struct Header {
    /// All but our own.
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    /// Those of a struct.
    pub(crate) fields: Option<FieldList>,
}

pub(crate) struct Variant {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) fields: Option<FieldList>,
    pub(crate) skip: bool,
}

impl Parse for Request {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut conditions = Conditions::parse(input)?;
        let facade = input.parse()?;
        if input.is_empty() {
            return Err(input.error("expected a pattern, as in `pointed_regex!(r\"\\d+\")`"));
        }
        if starts_item(input) || input.peek(Token![static]) || input.peek(Token![const]) {
            let (tokens, items) = (input.cursor().token_stream(), items(input, &mut conditions));
            let form = conditions.question(&facade, &tokens).map_or(Form::Items(items), Form::Question);
            return Ok(Self { facade, form });
        }
        let text = Fragments::default().text(input)?.finished();
        let mut settings = Settings::default();
        if !input.is_empty() {
            input.parse::<Token![,]>().map_err(|error| {
                Error::new(error.span(), "expected `,` and options after the pattern; join literals with `concat!`")
            })?;
            settings.read(input)?;
        }
        Ok(Self { facade, form: Form::Expression(text, settings) })
    }
}

fn items(input: ParseStream<'_>, conditions: &mut Conditions) -> Vec<Item> {
    let mut fragments = Fragments::default();
    let mut items = Vec::new();
    while !input.is_empty() {
        match item(input, &mut fragments, conditions) {
            Ok(item) => items.extend(item),
            Err(error) => {
                skip_past(input, ';');
                items.push(Item::Mistake(error));
            }
        }
    }
    items
}

/// Drops tokens up to and with the next `mark`, or up to the start of the next item.
fn skip_past(input: ParseStream<'_>, mark: char) {
    while let Ok(token) = input.parse() {
        if matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark) || (mark == ';' && starts_item(input)) {
            break;
        }
    }
}

fn starts_item(input: ParseStream<'_>) -> bool {
    input.peek(Token![#])
        || input.peek(Token![pub])
        || input.peek(Token![struct])
        || input.peek(Token![enum])
        || input.peek(Token![let])
}

/// Reads `= pattern` and the `mark` after it, and leaves `input` there even on a mistake.
fn definition(input: ParseStream<'_>, fragments: &mut Fragments, mark: char) -> Result<Text> {
    let text = match input.parse::<Token![=]>() {
        Ok(_) => fragments.text(input),
        Err(error) => Err(Error::new(error.span(), "expected `=` and a pattern after the name")),
    };
    let closed = input.is_empty() || input.cursor().punct().is_some_and(|(punct, _)| punct.as_char() == mark);
    let text = text.and_then(|text| {
        if closed {
            Ok(text)
        } else {
            Err(input.error(format!(
                "expected `{mark}` after the pattern{}",
                if input.peek(Token![,]) { OPTIONS_GO_BEFORE } else { "" }
            )))
        }
    });
    if mark != ';' || !starts_item(input) {
        skip_past(input, mark);
    }
    text
}

fn item(input: ParseStream<'_>, fragments: &mut Fragments, conditions: &mut Conditions) -> Result<Option<Item>> {
    let (ours, attributes): (Vec<_>, Vec<_>) =
        Attribute::parse_all(input)?.into_iter().partition(|attribute| attribute.is("pointed"));
    if input.parse::<Option<Token![let]>>()?.is_some() {
        let name = input.parse()?;
        let mut text = definition(input, fragments, ';');
        if let Some(attribute) = ours.iter().chain(&attributes).find(|attribute| !attribute.is("doc")) {
            text = Err(attribute.error("a fragment takes no attributes; put them on the items that use it"));
        }
        fragments.define(&name, text.clone());
        return Ok(text.err().map(Item::Mistake));
    }
    let visibility = attribute::visibility(input)?;
    let settings = conditions.applying(&ours).and_then(|ours| Settings::of(&ours));
    let keyword = input.span();
    let as_value =
        input.parse::<Option<Token![static]>>()?.is_some() || input.parse::<Option<Token![const]>>()?.is_some();
    let is_struct = as_value || input.parse::<Option<Token![struct]>>()?.is_some();
    if !is_struct {
        input
            .parse::<Token![enum]>()
            .map_err(|error| Error::new(error.span(), "expected `struct`, `enum` or `let`"))?;
    }
    let (name, (generics, parameters)) = (input.parse()?, Generics::parse(input));
    let mut header = Header { attributes, visibility, name, generics, fields: None };
    let settings = parameters.and(Generics::refuse_bounds(input)).and(settings);
    if is_struct {
        let fields;
        (header.fields, fields) = FieldList::parse(input, conditions);
        let settings = fields.and(Generics::refuse_bounds(input)).and(settings);
        let mut text = definition(input, fragments, ';').map(Text::finished);
        if as_value {
            text = Err(Error::new(
                keyword,
                format!("write `struct {} = \"...\";`, which is both a type and a value", header.name),
            ));
        }
        return Ok(Some(Item::Struct(header, settings.and_then(|settings| Ok((text?, settings))))));
    }
    let body;
    braced!(body in input);
    let mut variants = Vec::new();
    let mut texts = Vec::new();
    while !body.is_empty() {
        texts.push(rule(&body, fragments, conditions, &mut variants));
    }
    if texts.is_empty() {
        texts.push(Err(Error::new(header.name.span(), "an enum needs at least one rule, as in `Word = \"[a-z]+\"`")));
    }
    input.parse::<Option<Token![;]>>()?;
    Ok(Some(Item::Enum(
        header,
        variants,
        settings.and_then(|settings| Ok((texts.into_iter().collect::<Result<_>>()?, settings))),
    )))
}

fn rule(
    body: ParseStream<'_>,
    fragments: &mut Fragments,
    conditions: &mut Conditions,
    variants: &mut Vec<Variant>,
) -> Result<Text> {
    let head = Attribute::parse_inner(body).and_then(|attributes| Ok((attributes, body.parse::<Ident>()?)));
    let ((ours, cfgs, attributes), name) = head.inspect_err(|_| drop(body.parse::<TokenStream>()))?;
    let (fields, outcome) = FieldList::parse(body, conditions);
    let mut text = outcome.and(definition(body, fragments, ',')).map(Text::finished);
    if let Some(cfg) = conditions.applying(&cfgs)?.first() {
        text = Err(cfg.error("all rules form one machine, so one cannot be conditional; put `#[cfg]` on the enum"));
    }
    let skip = conditions.applying(&ours).and_then(|ours| options::skip(&ours));
    variants.push(Variant { attributes, name, fields, skip: matches!(skip, Ok(true)) });
    skip.and(text)
}
