//! Properties of the expansion itself.

use proc_macro2::TokenStream;
use quote::quote;

fn expand(tokens: &TokenStream) -> String {
    crate::expand::request(syn::parse2(quote!(facade #tokens)).unwrap()).to_string()
}

fn requests() -> [TokenStream; 5] {
    [
        quote!(r"(?i)\b(?<user>\w+)@(\p{Greek}+|jan|feb|mar|apr|may|jun|oct|nov|dec)\.com\b"),
        quote!(struct A = r"\w+\d\p{Greek}"; #[pointed(optimize = size)] struct B = "(a|ab)(c|bcd)(d*)";),
        quote!("[01]*1[01]{30}"),
        quote!(
            enum Token {
                If = "if",
                Else = "else",
                Name = r"\w+",
                Text = "'[^']*'",
            }
        ),
        quote!(br"^\d{4}-\d\d$", max_states = 0),
    ]
}

/// Each thread starts with empty caches and new hash seeds.
#[test]
fn the_expansion_depends_only_on_the_request() {
    let in_order = |order: [usize; 5]| {
        let expansions = move || order.map(|index| (index, expand(&requests()[index])));
        let mut expansions = std::thread::spawn(expansions).join().unwrap();
        expansions.sort();
        expansions
    };
    assert!(in_order([0, 1, 2, 3, 4]) == in_order([4, 3, 1, 2, 0]));
}

#[test]
fn generated_code_has_no_unsafe_and_no_path_into_std_or_the_users_modules() {
    for request in requests() {
        let code = expand(&request);
        assert!(!code.contains("compile_error"), "{request}");
        for word in ["unsafe", "std ::", "alloc ::", "super ::", "crate ::", "self ::"] {
            assert!(!code.contains(word), "{request} expands to {word}");
        }
    }
}

#[test]
fn the_core_machine_is_a_match() {
    for request in [quote!("ab+"), quote!("ab+", optimize = size)] {
        assert!(expand(&request).contains("match state { 1 => match symbol as u8 { b'a' => 2 , _ => 0 }"));
    }
}

#[test]
fn documentation_shows_the_pattern_its_groups_its_states_and_its_engine() {
    let code = expand(&quote!(struct Date = "(?<year>[0-9]{4})-([0-9]{2})";));
    for part in [
        r"```text\n (?<year>[0-9]{4})-([0-9]{2})\n ```",
        "Groups: `year` (1), 2",
        "States: 9, for 7 points",
        "Engine: DFA; fixed shape",
        "bytes of arrays on a 64-bit target",
    ] {
        assert!(code.contains(part), "no {part}");
    }
    assert!(expand(&quote!(struct Fence = "a````b";)).contains(r"`````text\n a````b\n `````"));
}

#[test]
fn fragments_that_double_the_text_again_and_again_are_refused() {
    let doubling = core::iter::repeat_n(quote!(let a = concat!(a, a);), 60);
    assert!(expand(&quote!(let a = "abcdefghij"; #(#doubling)* struct Huge = a;)).contains("longer than the limit"));
}

#[test]
fn a_conditional_option_builds_no_machine_until_the_compiler_has_decided() {
    let item = quote!(#[cfg_attr(a, pointed(bytes))] #[cfg_attr(b, pointed(optimize = size))] struct A = "a";);
    let code = expand(&item);
    assert_eq!((code.matches("__compile !").count(), code.contains("machines")), (2, false));
    let decided = crate::expand::request(syn::parse2(quote!([true false] facade #item)).unwrap()).to_string();
    assert_eq!(decided, expand(&quote!(#[pointed(bytes)] struct A = "a";)));
}

#[test]
fn too_many_conditions_are_one_error() {
    let items = (0..65).map(|index| {
        let (condition, name) = (quote::format_ident!("c{index}"), quote::format_ident!("A{index}"));
        quote!(#[cfg_attr(#condition, pointed(bytes))] struct #name = "a";)
    });
    let answers = [false; 64];
    let code = crate::expand::request(syn::parse2(quote!([#(#answers)*] facade #(#items)*)).unwrap()).to_string();
    assert_eq!(code.matches("at most 64 different conditions").count(), 1);
}

#[test]
fn items_with_fields_expand_to_no_unsafe_and_no_path_into_std_or_the_users_modules() {
    let code = expand(&quote! {
        struct A<'h> { a: &'h str, b: Option<u8> } = "(?<a>.)(?<b>1)?";
        enum B { Cut(u8, u8) = "(1+),(2+)", Machines(u8, u8) = "(3+)(3+)", Unit = "a" }
    });
    for word in ["compile_error", "unsafe", "std ::", "alloc ::", "super ::", "crate ::", "self ::"] {
        assert!(!code.contains(word), "{word}");
    }
    assert_eq!(code.matches("mod machines").count(), 3, "only a rule that no cut fits has machines of its own");
}

#[test]
fn a_spelling_that_perl_reads_in_another_way_is_warned_of_only_beside_look_around() {
    assert!(expand(&quote!(r"(?=a)\<")).contains("deprecated"));
    assert!(!expand(&quote!(r"a\<")).contains("deprecated"));
}

#[test]
fn an_arm_that_was_written_for_a_search_is_warned_of() {
    let warns = |pattern: &str| {
        crate::arms(quote!(facade text, { #pattern => 1, _ => 0 })).to_string().contains("anchored at one end only")
    };
    assert_eq!([r"^\w+:(\d+)", r"\.rs$"].map(warns), [true; 2]);
    assert_eq!([r"\w+", r"^\w+$", "^#(?<rest>.*)", r"(?s:.*?)\.rs$"].map(warns), [false; 4]);
}
