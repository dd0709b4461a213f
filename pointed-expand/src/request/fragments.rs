//! What may stand for a pattern's text: literals, fragments, and the few macros that make text.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Lit, Result, Token};

use super::inputs;
use super::text::{Origin, Text};

const NOT_A_LITERAL: &str = "expected a string literal: the pattern is compiled with your program, and a macro cannot read \
    variables, constants or your own macros\nhelp: write the pattern here, and share parts of it with `let` fragments and `concat!`; \
    for a pattern that is known only at run time, use the `regex` crate";

#[derive(Default)]
pub(super) struct Fragments(Vec<(String, Result<Text>)>);

impl Fragments {
    pub(super) fn define(&mut self, name: &Ident, text: Result<Text>) {
        self.0.push((name.to_string(), text));
    }

    /// The text of a pattern or a fragment.
    pub(super) fn text(&self, input: ParseStream<'_>) -> Result<Text> {
        self.part(input, false)
    }

    fn part(&self, input: ParseStream<'_>, inside_concat: bool) -> Result<Text> {
        if input.peek(Lit) {
            return Text::literal(&input.parse()?, inside_concat);
        }
        let span = input.span();
        let is_path = input.peek(Token![::]) || input.peek2(Token![::]);
        let mut name = String::new();
        while name.is_empty() || input.peek(Token![::]) {
            input.parse::<Option<Token![::]>>()?;
            name = input.parse::<Ident>().map_err(|_| Error::new(span, NOT_A_LITERAL))?.to_string();
        }
        if input.parse::<Option<Token![!]>>()?.is_some() {
            return self.call(&name, span, input);
        }
        match self.0.iter().rfind(|fragment| !is_path && fragment.0 == name) {
            Some(fragment) => fragment.1.clone(),
            None if inside_concat && !is_path && name.contains(char::is_lowercase) => Err(Error::new(
                span,
                format!("there is no fragment `{name}`; define it with `let`, earlier in the same macro call"),
            )),
            None => Err(Error::new(span, NOT_A_LITERAL)),
        }
    }

    /// A macro's value. `input` is at its arguments.
    fn call(&self, name: &str, span: Span, input: ParseStream<'_>) -> Result<Text> {
        let arguments = || {
            // The group's own tokens know the spaces between them, which `stringify!` keeps.
            input.step(|cursor| match cursor.token_tree() {
                Some((TokenTree::Group(group), rest)) => Ok((group.stream(), rest)),
                _ => Err(cursor.error(format!("expected `(` after `{name}!`"))),
            })
        };
        let usage = |example: &str| Error::new(span, format!("expected one string, as in `{name}!({example:?})`"));
        match name {
            "concat" => self.concat(arguments()?),
            "literal" => self.concat(arguments()?).map(Text::escaped),
            "stringify" => Ok(Text::new(arguments()?.to_string(), span, Origin::Source)),
            "include_str" => match &self.list(arguments()?)?[..] {
                [path] if !path.byte_string => inputs::file(path, span),
                _ => Err(usage("pattern.txt")),
            },
            "env" => match &self.list(arguments()?)?[..] {
                [variable, advice @ ..] if !variable.byte_string && advice.len() < 2 => {
                    inputs::variable(variable, advice.first(), span)
                }
                _ => Err(usage("OUT_DIR")),
            },
            _ => Err(Error::new(span, NOT_A_LITERAL)),
        }
    }

    fn concat(&self, arguments: TokenStream) -> Result<Text> {
        let mut all = Text::default();
        self.each(arguments, &mut |part| all.append(part))?;
        Ok(all)
    }

    fn list(&self, arguments: TokenStream) -> Result<Vec<Text>> {
        let mut list = Vec::new();
        self.each(arguments, &mut |part| list.push(part))?;
        Ok(list)
    }

    fn each(&self, arguments: TokenStream, visit: &mut dyn FnMut(Text)) -> Result<()> {
        let read = |input: ParseStream<'_>| {
            while !input.is_empty() {
                visit(self.part(input, true)?);
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(())
        };
        read.parse2(arguments)
    }
}
