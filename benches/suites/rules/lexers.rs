//! Lexers beside logos: the time to go through several megabytes.

use pointed_bench::engine::{Answer, Engine, OURS};
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::template;
use std::hint::black_box;

const SIZE: usize = 5_000_000;

macro_rules! lexer {
    ($name:expr, $module:ident, $text:expr) => {
        Engine::fallible($name, || {
            let mut answer = Answer::default();
            let errors = crate::$module::lex(black_box($text), |token, start, end| {
                answer.note(token as u64);
                answer.span(start, end, 1);
            });
            match errors {
                0 => Ok(answer),
                _ => Err(format!("{errors} errors in valid input")),
            }
        })
    };
}

macro_rules! row {
    ($suite:expr, $name:literal, $template:literal, $ours:ident, $logos:ident) => {
        if $suite.wants($name) {
            let text = template::text($template, SIZE);
            // Without logos there is no reference, and the only check is that nothing is refused.
            let engines = vec![
                #[cfg(feature = "peers")]
                lexer!("logos", $logos, &text),
                lexer!(OURS, $ours, &text),
                #[cfg(not(feature = "peers"))]
                Engine::absent("logos", pointed_bench::engine::NEEDS_PEERS),
            ];
            $suite.row(Label::new($name, "lexers"), 1, None, engines);
        }
    };
}

pub fn run(suite: &mut Suite) {
    row!(suite, "lexer/json", "<json>", json_pointed, json_logos);
    row!(suite, "lexer/c", "<source>", c_pointed, c_logos);
}
