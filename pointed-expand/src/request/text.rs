//! The text of a pattern, and where each part of it came from.

use core::fmt::Write;
use std::rc::Rc;

use pointed_automata::{Source, comment_ends, limits};
use proc_macro2::Span;
use syn::{Error, Lit, Result};

use super::inputs::Input;

#[derive(Clone, Default)]
pub(crate) struct Text {
    pub(super) pattern: String,
    /// Whether some part is a byte string.
    pub(crate) byte_string: bool,
    parts: Vec<Part>,
    /// The files and variables that were read for it.
    pub(crate) inputs: Vec<Rc<Input>>,
}

#[derive(Clone)]
struct Part {
    /// Where it starts in the pattern.
    start: usize,
    span: Span,
    origin: Origin,
}

#[derive(Clone)]
pub(super) enum Origin {
    Source,
    /// A byte string, with its bytes before any was spelt as an escape.
    Bytes(Rc<[u8]>),
    /// A file, by name.
    File(Rc<str>),
}

impl Text {
    pub(super) fn new(pattern: String, span: Span, origin: Origin) -> Self {
        let byte_string = matches!(origin, Origin::Bytes(_));
        Self { pattern, byte_string, parts: vec![Part { start: 0, span, origin }], inputs: Vec::new() }
    }

    /// Puts back the last line end of each file that ends in a `(?x)` comment, which would swallow what follows.
    pub(super) fn finished(self) -> Self {
        let with_line_ends = |keeps: &dyn Fn(usize) -> bool| {
            let (mut all, mut ends) = (Self { pattern: String::new(), parts: Vec::new(), ..self.clone() }, Vec::new());
            for (index, part) in self.parts.iter().enumerate() {
                let next = self.parts.get(index + 1).map(|next| next.start);
                all.parts.push(Part { start: all.pattern.len(), ..part.clone() });
                all.pattern.push_str(&self.pattern[part.start..next.unwrap_or(self.pattern.len())]);
                if next.is_some() && matches!(part.origin, Origin::File(_)) && keeps(index) {
                    all.pattern.push('\n');
                }
                ends.push(all.pattern.len());
            }
            (all, ends)
        };
        if !self.parts.iter().any(|part| matches!(part.origin, Origin::File(_))) || !self.pattern.contains('#') {
            return self;
        }
        let last_line =
            |index: usize| self.pattern[self.parts[index].start..self.parts[index + 1].start].rsplit('\n').next();
        let (trial, ends) = with_line_ends(&|index| last_line(index).is_some_and(|line| line.contains('#')));
        let comments = comment_ends(&trial.pattern);
        with_line_ends(&|index| comments.binary_search(&ends[index]).is_ok()).0
    }

    pub(crate) fn source(&self) -> Source<'_> {
        Source { text: &self.pattern, unicode: !self.byte_string }
    }

    fn part(&self, offset: usize) -> Option<&Part> {
        self.parts.iter().rfind(|part| part.start <= offset)
    }

    /// The literal that holds an offset of the pattern.
    pub(crate) fn span(&self, offset: usize) -> Span {
        self.part(offset).map_or_else(Span::call_site, |part| part.span)
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        self.parts.iter().map(|part| part.span)
    }

    /// The file that holds an offset of the pattern, and the number of its line.
    pub(crate) fn file(&self, offset: usize) -> Option<(&str, usize)> {
        let Part { start, origin: Origin::File(name), .. } = self.part(offset)? else { return None };
        Some((name, 1 + self.pattern.get(*start..offset).unwrap_or("").matches('\n').count()))
    }

    pub(super) fn literal(literal: &Lit, inside_concat: bool) -> Result<Self> {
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
            Lit::ByteStr(bytes) => {
                let bytes = bytes.value();
                return Ok(Self::new(spell(&bytes), literal.span(), Origin::Bytes(bytes.into())));
            }
            Lit::Char(c) if inside_concat => c.value().into(),
            Lit::Bool(truth) if inside_concat => truth.value.to_string(),
            _ => {
                return Err(Error::new(
                    literal.span(),
                    "expected a string or a byte string, as in `r\"\\d+\"` or `br\"\\d+\"`",
                ));
            }
        };
        Ok(Self::new(pattern, literal.span(), Origin::Source))
    }

    pub(super) fn append(&mut self, more: Self) {
        // Fragments can double the text again and again. What is kept is still too long.
        if self.pattern.len() <= limits::LENGTH && !more.pattern.is_empty() {
            let offset = self.pattern.len();
            let end = (limits::LENGTH + 1..more.pattern.len()).find(|&end| more.pattern.is_char_boundary(end));
            let kept = &more.pattern[..end.unwrap_or(more.pattern.len())];
            let parts = more.parts.into_iter().filter(|part| part.start < kept.len());
            self.parts.extend(parts.map(|part| Part { start: offset + part.start, ..part }));
            self.pattern.push_str(kept);
        }
        self.byte_string |= more.byte_string;
        for input in more.inputs {
            if !self.inputs.iter().any(|known| Rc::ptr_eq(known, &input)) {
                self.inputs.push(input);
            }
        }
    }

    /// A pattern that matches just this text.
    pub(super) fn escaped(self) -> Self {
        let mut all = Self { byte_string: self.byte_string, inputs: self.inputs, ..Self::default() };
        let ends = self.parts.iter().skip(1).map(|part| part.start).chain([self.pattern.len()]);
        for (part, end) in self.parts.iter().zip(ends) {
            let mut pattern = String::new();
            match &part.origin {
                Origin::Bytes(bytes) => bytes.iter().for_each(|&byte| escape_byte(byte, &mut pattern)),
                _ => self.pattern[part.start..end].chars().for_each(|c| escape(c, &mut pattern)),
            }
            all.append(Self::new(pattern, part.span, Origin::Source));
        }
        all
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

/// Spells a character so that it means itself under any flag, `x` too, and inside a class.
fn escape(c: char, pattern: &mut String) {
    let _ = match c {
        '\t' | '\n' | '\r' => write!(pattern, "{}", c.escape_default()),
        _ if r"\.+*?()|[]{}^$#&-~ ".contains(c) => write!(pattern, "\\{c}"),
        _ if c.is_whitespace() || c.is_control() => write!(pattern, "{}", c.escape_unicode()),
        _ => pattern.write_char(c),
    };
}

fn escape_byte(byte: u8, pattern: &mut String) {
    if byte.is_ascii() { escape(byte.into(), pattern) } else { pattern.push_str(&spell(&[byte])) }
}
