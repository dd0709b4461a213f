//! The `regex` crate's answers.

use crate::{Answer, Flavour, Method, Plain, Query, Value, answer, bytes, text};

/// With its default limits, `regex` refuses some rules of the corpus and crawls on others.
const ROOM: usize = 100 << 20;

/// A pattern as it stands, and in the two wrappings that define the anchored methods.
pub struct Peer {
    plain: Engine,
    prefix: Engine,
    full: Engine,
}

impl Peer {
    pub fn new(pattern: &str, flavour: Flavour) -> Self {
        Self {
            plain: Engine::new(pattern, flavour),
            prefix: Engine::new(&format!(r"\A(?:{pattern})"), flavour),
            full: Engine::new(&format!(r"\A(?:{pattern})\z"), flavour),
        }
    }

    pub fn answer(&self, query: &Query<'_>) -> Answer {
        let ask = |engine: &Engine, method| engine.answer(&Query { method, ..*query });
        // Not `is_match`: after an empty match inside a character, as `(?-u:\B)` can make, that
        // skips ahead and can miss a match that `find` reports.
        let finds = |engine| Answer(vec![Value::Flag(!ask(engine, Method::FindAt).0.is_empty())]);
        match query.method {
            Method::IsMatch | Method::IsMatchAt | Method::ConstIsMatch => finds(&self.plain),
            Method::IsFullMatch | Method::ConstIsFullMatch => finds(&self.full),
            Method::FullCaptures => ask(&self.full, Method::Captures),
            Method::FindPrefix => ask(&self.prefix, Method::Find),
            method => ask(&self.plain, method),
        }
    }
}

pub enum Engine {
    Text(regex::Regex),
    Bytes(regex::bytes::Regex),
}

impl Engine {
    pub fn new(pattern: &str, flavour: Flavour) -> Self {
        let engine = match flavour {
            Flavour::Text => {
                regex::RegexBuilder::new(pattern).size_limit(ROOM).dfa_size_limit(ROOM).build().map(Self::Text)
            }
            _ => regex::bytes::RegexBuilder::new(pattern).unicode(flavour == Flavour::Bytes).build().map(Self::Bytes),
        };
        engine.unwrap_or_else(|error| panic!("regex refuses {pattern}: {error}"))
    }

    pub fn answer(&self, query: &Query<'_>) -> Answer {
        let mut answer = Answer::default();
        // `regex` may panic on a start past the end, where the right answer is no match.
        if query.at > query.haystack.len() {
            return answer;
        }
        let out = &mut answer;
        macro_rules! answer_with {
            ($re:ident, $view:ident) => {
                answer!($re, $view, query, out;
                    AsStr Find FindAt FindIter Captures CapturesAt CapturesIter CapturesLen
                    CaptureNames Split SplitN Replace ReplaceAll ReplaceN ReplaceLiteral ReplaceWith
                )
            };
        }
        match self {
            Self::Text(re) => {
                use regex::{Captures, NoExpand};
                answer_with!(re, text);
            }
            Self::Bytes(re) => {
                use regex::bytes::{Captures, NoExpand};
                answer_with!(re, bytes);
            }
        }
        answer
    }
}
