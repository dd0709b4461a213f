//! The text of a pattern: literals, fragments and `concat!`.

use core::fmt::Write;

use pointed_automata::{Source, limits};
use proc_macro2::{Ident, Span, TokenStream};
use syn::parse::ParseStream;
use syn::{Error, Lit, Result, Token};

const NOT_A_LITERAL: &str = "expected a string literal: the pattern is compiled with your program, and a macro cannot read \
    variables, constants or other macros\nhelp: write the pattern here, and share parts of it with `let` fragments and `concat!`; \
    for a pattern that is known only at run time, use the `regex` crate";

#[derive(Clone)]
pub(crate) struct Text {
    pattern: String,
    /// Whether some part is a byte string.
    pub(crate) byte_string: bool,
    /// Where each literal starts in the pattern, and where it is in the source.
    parts: Vec<(usize, Span)>,
}

impl Text {
    pub(crate) fn source(&self) -> Source<'_> {
        Source { text: &self.pattern, unicode: !self.byte_string }
    }

    /// The literal that holds an offset of the pattern.
    pub(crate) fn span(&self, offset: usize) -> Span {
        self.parts.iter().rfind(|part| part.0 <= offset).map_or_else(Span::call_site, |part| part.1)
    }

    fn literal(literal: &Lit, inside_concat: bool) -> Result<Self> {
        let pattern = match literal {
            Lit::Int(number) if inside_concat && is_numeric_type(number.suffix()) => number.base10_digits().into(),
            // `syn` would respell the exponent.
            Lit::Float(number) if inside_concat && is_numeric_type(number.suffix()) => {
                number.to_string().trim_end_matches(number.suffix()).replace('_', "")
            }
            _ if !literal.suffix().is_empty() => {
                return Err(Error::new(literal.span(), "a pattern takes no suffix; flags go in it, as in `(?i)`"));
            }
            Lit::Str(text) => text.value(),
            Lit::ByteStr(bytes) => spell(&bytes.value()),
            Lit::Char(c) if inside_concat => c.value().into(),
            Lit::Bool(truth) if inside_concat => truth.value.to_string(),
            _ => {
                return Err(Error::new(
                    literal.span(),
                    "expected a string or a byte string, as in `r\"\\d+\"` or `br\"\\d+\"`",
                ));
            }
        };
        Ok(Self { pattern, byte_string: matches!(literal, Lit::ByteStr(_)), parts: vec![(0, literal.span())] })
    }
}

/// Whether a number's suffix is one that Rust has, or is none.
fn is_numeric_type(suffix: &str) -> bool {
    let width = suffix.strip_prefix(['i', 'u']);
    matches!(suffix, "" | "f32" | "f64") || matches!(width, Some("8" | "16" | "32" | "64" | "128" | "size"))
}

/// A byte string as pattern text, with each byte beyond ASCII as an escape.
fn spell(bytes: &[u8]) -> String {
    let mut text = String::new();
    let mut escaped = false;
    for &byte in bytes {
        let _ = match byte {
            0..128 => text.write_char(byte.into()),
            _ => write!(text, "{}x{byte:02X}", if escaped { "" } else { "\\" }),
        };
        escaped = byte == b'\\' && !escaped;
    }
    text
}

#[derive(Default)]
pub(super) struct Fragments(Vec<(String, Result<Text>)>);

impl Fragments {
    pub(super) fn define(&mut self, name: &Ident, text: Result<Text>) {
        self.0.push((name.to_string(), text));
    }

    pub(super) fn text(&self, input: ParseStream<'_>) -> Result<Text> {
        self.part(input, false)
    }

    fn part(&self, input: ParseStream<'_>, inside_concat: bool) -> Result<Text> {
        if input.peek(Lit) {
            return Text::literal(&input.parse()?, inside_concat);
        }
        let span = input.span();
        let is_path = input.peek(Token![::]) || input.peek2(Token![::]);
        let mut name = None;
        while name.is_none() || input.peek(Token![::]) {
            input.parse::<Option<Token![::]>>()?;
            name = Some(input.parse::<Ident>().map_err(|_| Error::new(span, NOT_A_LITERAL))?.to_string());
        }
        if input.peek(Token![!]) && name.as_deref() == Some("concat") {
            input.parse::<Token![!]>()?;
            let arguments = input.step(|cursor| match cursor.any_group() {
                Some((inside, _, _, rest)) => Ok((inside.token_stream(), rest)),
                None => Err(cursor.error("expected `(` after `concat!`")),
            })?;
            return self.concat(arguments);
        }
        let fragment = self.0.iter().rfind(|fragment| !is_path && Some(&fragment.0) == name.as_ref());
        fragment.map(|fragment| fragment.1.clone()).unwrap_or_else(|| {
            let name = name.filter(|name| {
                inside_concat && !is_path && !input.peek(Token![!]) && name.contains(char::is_lowercase)
            });
            let unknown = name.map(|name| {
                format!("there is no fragment `{name}`; define it with `let`, earlier in the same macro call")
            });
            Err(Error::new(span, unknown.as_deref().unwrap_or(NOT_A_LITERAL)))
        })
    }

    fn concat(&self, arguments: TokenStream) -> Result<Text> {
        let read = |input: ParseStream<'_>| {
            let mut all = Text { pattern: String::new(), byte_string: false, parts: Vec::new() };
            while !input.is_empty() {
                let part = self.part(input, true)?;
                // Fragments can double the text again and again. What is kept is still too long.
                if all.pattern.len() <= limits::LENGTH && !part.pattern.is_empty() {
                    let offset = all.pattern.len();
                    let end = (limits::LENGTH + 1..part.pattern.len()).find(|&end| part.pattern.is_char_boundary(end));
                    let kept = &part.pattern[..end.unwrap_or(part.pattern.len())];
                    all.parts.extend(
                        part.parts
                            .iter()
                            .filter(|part| part.0 < kept.len())
                            .map(|&(start, span)| (offset + start, span)),
                    );
                    all.pattern.push_str(kept);
                }
                all.byte_string |= part.byte_string;
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(all)
        };
        syn::parse::Parser::parse2(read, arguments)
    }
}
