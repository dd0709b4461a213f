//! Prints the tokens of a small language: `cargo run --example lexer [FILE]`.

mod input;

use pointed_regex::pointed_regex;

pointed_regex! {
    let digits = "[0-9]+";

    #[derive(Debug)]
    enum Token {
        #[pointed(skip)]
        Space = r"\s+",
        #[pointed(skip)]
        Comment = "//.*",
        // Keywords come before `Name`, which matches them too: on a tie the earlier rule wins.
        Let = "let",
        If = "if",
        Else = "else",
        Name = r"[\p{L}_]\w*",
        Number = concat!(digits, r"(?:\.", digits, ")?"),
        Text = r#""(?:[^"\\\n]|\\.)*""#,
        Operator = r"[-+*/]|[=<>]=?|!=|\.\.",
        Punctuation = "[(){};,]",
    }
}

const PROGRAM: &str = r#"let größe = 1.5 * 2; // a comment
if größe >= 3 { say("a \"big\" one") } else { count(1..9) } §"#;

fn main() -> std::process::ExitCode {
    input::run(PROGRAM, |text, out| {
        Token::lex(text).try_for_each(|item| match item {
            Ok((token, found)) => {
                writeln!(out, "{:>5}  {:<12} {:?}", found.start(), format!("{token:?}"), found.as_str())
            }
            Err(error) => writeln!(out, "{:>5}  {:<12} {:?}", error.start(), "(no rule)", &text[error.range()]),
        })
    })
}
