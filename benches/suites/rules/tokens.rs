//! The loop over a lexer's tokens, for either library. The `build` suite compiles this file too.

/// Defines `lex`, which gives each token's number and span, and returns how many errors there were.
/// It takes what makes the lexer, and how to get a token and its span from one of its items.
macro_rules! define_lex {
    ($lexer:ident = $new:path, $item:pat => $token:expr, $span:expr) => {
        pub fn lex(text: &str, mut visit: impl FnMut(usize, usize, usize)) -> usize {
            let mut errors = 0;
            let mut $lexer = $new(text);
            loop {
                match $lexer.next() {
                    Some(Ok($item)) => visit($token as usize, $span.start, $span.end),
                    Some(Err(_)) => errors += 1,
                    None => return errors,
                }
            }
        }
    };
}
