//! Holds the expansion in the manual true. `POINTED_REWRITE=1` writes it anew, with `rustfmt`.

use std::io::Write;
use std::process::{Command, Stdio};
use std::{env, fs};

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::quote;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/expansion.md");

#[test]
fn the_manual_shows_the_real_expansion() {
    // The manual is not part of this package, so a published copy has none to check.
    let Ok(page) = fs::read_to_string(PAGE) else { return };
    let blocks: Vec<&str> =
        page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix("rust")).collect();
    let [call, shown] = blocks[..] else { panic!("the page needs a call and its expansion") };
    let request: TokenStream =
        call.trim().strip_prefix("pointed_regex!(").unwrap().strip_suffix(')').unwrap().parse().unwrap();
    let real = without_tables(crate::expand::request(syn::parse2(quote!(pointed_regex #request)).unwrap())).to_string();
    if env::var_os("POINTED_REWRITE").is_some() {
        return fs::write(PAGE, page.replace(shown, &formatted(&real))).unwrap();
    }
    assert!(
        bare(shown) == bare(&real),
        "run `POINTED_REWRITE=1 cargo test -p pointed-expand manual`, and read the page"
    );
}

fn without_tables(code: TokenStream) -> TokenStream {
    let cut = |token| match token {
        TokenTree::Group(group) => Group::new(group.delimiter(), without_tables(group.stream())).into(),
        TokenTree::Literal(literal) if literal.to_string().starts_with("b\"") => Literal::byte_string(b"...").into(),
        other => other,
    };
    code.into_iter().map(cut).collect()
}

/// Code without what `rustfmt` may add or drop.
fn bare(code: &str) -> String {
    code.replace(|c: char| c.is_whitespace() || ",{}".contains(c), "")
}

/// `rustfmt` takes only items, so the block is given to it as the body of a function.
fn formatted(block: &str) -> String {
    let mut rustfmt = Command::new("rustfmt");
    let mut rustfmt = rustfmt.args(["--edition", "2024"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    write!(rustfmt.stdin.take().unwrap(), "fn f() {block}").unwrap();
    let code = String::from_utf8(rustfmt.wait_with_output().unwrap().stdout).unwrap();
    format!("\n{}", code.strip_prefix("fn f() ").unwrap())
}
