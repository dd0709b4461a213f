//! The C-like lexer. Its tokens are in the order of `c_logos.rs`.

use pointed_regex::pointed_regex;

pointed_regex! {
    pub enum Token {
        LineComment = r"//[^\n]*",
        BlockComment = r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/",
        Break = "break",
        Char = "char",
        Const = "const",
        Continue = "continue",
        Else = "else",
        Float = "float",
        For = "for",
        If = "if",
        Int = "int",
        Return = "return",
        Static = "static",
        Struct = "struct",
        Void = "void",
        While = "while",
        Name = "[A-Za-z_][A-Za-z0-9_]*",
        Hex = "0[xX][0-9a-fA-F]+",
        Real = r"[0-9]+\.[0-9]+(?:[eE][+-]?[0-9]+)?",
        Integer = "[0-9]+",
        Text = r#""(?:[^"\\\n]|\\.)*""#,
        Character = r"'(?:[^'\\\n]|\\.)'",
        OpenParen = r"\(",
        CloseParen = r"\)",
        OpenBrace = r"\{",
        CloseBrace = r"\}",
        OpenBracket = r"\[",
        CloseBracket = r"\]",
        Semicolon = ";",
        Comma = ",",
        Dot = r"\.",
        Arrow = "->",
        Plus = r"\+",
        Minus = "-",
        Star = r"\*",
        Slash = "/",
        Percent = "%",
        Increment = r"\+\+",
        Decrement = "--",
        Assign = "=",
        AddAssign = r"\+=",
        SubAssign = "-=",
        MulAssign = r"\*=",
        OrAssign = r"\|=",
        Equal = "==",
        NotEqual = "!=",
        Less = "<",
        Greater = ">",
        LessEqual = "<=",
        GreaterEqual = ">=",
        And = "&&",
        Or = r"\|\|",
        Not = "!",
        BitAnd = "&",
        BitOr = r"\|",
        BitXor = r"\^",
        ShiftLeft = "<<",
        ShiftRight = ">>",
        #[pointed(skip)]
        Space = r"[ \t\r\n]+",
    }
}

/// Gives each token's number and span, and returns how many errors there were.
pub fn lex(text: &str, mut visit: impl FnMut(usize, usize, usize)) -> usize {
    let mut errors = 0;
    for item in Token::lex(text) {
        match item {
            Ok((token, found)) => visit(token as usize, found.start(), found.end()),
            Err(_) => errors += 1,
        }
    }
    errors
}
