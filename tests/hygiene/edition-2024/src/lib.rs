//! The same surroundings in edition 2024, with the macro called directly so that no lint is muted.
#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, missing_copy_implementations, rust_2018_idioms)]
#![deny(unreachable_pub, unnameable_types, unused_qualifications, unused_results, trivial_casts, single_use_lifetimes)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]

renamed::pointed_regex! {
    /// A pair.
    pub struct Pair = r"\b(?<gen>\w+)(?:\.[a-z]+)*=(?<Value>.*?)(?:;|,+x){1,3}(?:é.)*?";

    /// Its pattern holds text that means something to Markdown.
    #[pointed(optimize = size)]
    pub struct Fence = "```\n[a]<b>\n```rust\nassert!(false)\u{202E}\r";

    /// Named as the `static` that it replaces.
    pub struct DATE_RE = "a";

    #[deprecated = "only its users are warned"]
    pub struct Old = "(?<a>a)";

    /// Tokens.
    #[derive(Clone, Copy, Debug)]
    #[non_exhaustive]
    pub enum Token {
        /// A keyword.
        If = "if",
        Name = "[a-z]+",
    }
}

renamed::pointed_regex! {
    /// A setting.
    #[derive(Clone, Copy, Debug)]
    #[non_exhaustive]
    pub struct Setting<'h> {
        /// Its name.
        pub r#gen: &'h str,
        #[deprecated = "only its users are warned"]
        pub value: Option<u8>,
    } = r"(?<gen>\w+)(?:=(?<value>\d+))?";

    /// Values.
    #[derive(Clone, Copy, Debug)]
    pub enum Value<'h> {
        Null = "null",
        Number(f64) = "[0-9.]+",
        Range { from: u8, to: u8 } = "(?<from>[0-9]{1,2})-?(?<to>[0-9]+)!",
        Text(&'h str) = "'([^']*)'",
    }

    /// A count.
    #[derive(Clone, Copy, Debug)]
    pub struct Count(pub u32) = "[0-9]+";
}

renamed::pointed_regex! {
    /// A name that is called.
    pub struct Call = r"(?<!\.)(?<!\bfn +)\b(?<name>[a-z]+)(?= *\()";

    /// Its look-aheads are machines of their own.
    #[pointed(optimize = size)]
    pub struct Password = br"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d).{8,}$";

    /// Pieces.
    #[pointed(boolean, possessive)]
    #[derive(Clone, Copy, Debug)]
    pub enum Piece {
        Whole = r"[0-9]++(?!\.[0-9])",
        Word = "[a-z]+&~(if)",
    }
}

/// Whether an expression and a private item work.
#[must_use]
pub fn has_digit(text: &str) -> bool {
    renamed::pointed_regex! { struct Private = r"(?<digit>\d)"; }
    Private.is_match(text) && renamed::pointed_regex!(r"(?<digit>\d)").is_match(text)
}

#[cfg(test)]
mod tests {
    /// Through another crate's re-export and another crate's macro.
    #[no_implicit_prelude]
    #[allow(unreachable_pub)]
    mod bare {
        ::hygiene_2021::define_all!(::hygiene_2021::reexported);
        ::hygiene_2021::define_values!(::hygiene_2021::reexported);
        ::hygiene_2021::define_extended!(::hygiene_2021::reexported);
    }

    #[test]
    fn generated_code_works_in_edition_2024() {
        assert!(bare::all_work() && super::has_digit("a1"));
        assert_eq!(super::Pair.captures("a=b;").map(|groups| groups.fields().r#gen), Some("a"));
    }

    #[test]
    fn extended_patterns_work_in_edition_2024() {
        assert!(bare::extended_work() && super::Call.is_match("f ()") && super::Password.is_match(b"Passw0rd"));
    }

    #[test]
    fn items_with_fields_work_in_edition_2024() {
        assert!(bare::values_work() && super::Setting::parse("a=1").is_ok_and(|setting| setting.r#gen == "a"));
    }
}
