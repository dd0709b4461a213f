//! Tuples of groups, checked templates, inclusive splits, the source of an item, and the richer kinds of field.
#![deny(warnings)]

use std::borrow::Cow;
use std::collections::BTreeSet;

use pointed_regex::{AnyRegex, Groups, pointed_regex, source, sources, template};

#[test]
fn a_tuple_has_an_option_for_each_group_that_may_take_no_part() {
    assert_eq!(pointed_regex!("a+").captures("baa").unwrap().tuple(), ("aa",));
    let (whole, first, second, third) = pointed_regex!("(a)(?:(b)|(c))").captures("ac").unwrap().tuple();
    assert_eq!((whole, first, second, third), ("ac", "a", None, Some("c")));
    assert_eq!(pointed_regex!(b"(\xFF)(x)?").captures(b"\xFF").unwrap().tuple(), (&b"\xFF"[..], &b"\xFF"[..], None));

    pointed_regex! { struct Twelve = "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)?"; }
    let (.., k, l) = Twelve.captures("abcdefghijk").unwrap().tuple();
    let (_, a, .., m) =
        pointed_regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)").captures("abcdefghijklm").unwrap().tuple();
    assert_eq!((a, k, l, m), ("a", "k", None, "m"));
    assert_eq!(Twelve.replace("abcdefghijk", |groups: &Groups<Twelve>| groups.tuple().2.to_owned()), "b");
}

#[test]
fn a_checked_template_gives_what_regex_gives() {
    macro_rules! same {
        ($($template:literal)*) => {$(
            let (text, peer) = ("é=1, b, c=3", regex::Regex::new(r"(?<key>\w)(?:=(?<v.x>\d))?").unwrap());
            let ours = pointed_regex!(r"(?<key>\w)(?:=(?<v.x>\d))?");
            assert_eq!(ours.replace_all(text, template!($template)), peer.replace_all(text, $template));
        )*};
    }
    same!("" "plain {}" "$$" "$0" "${2}x$1" "$key-${v.x}é" "$$1 $ $$$key$" "$${key" "\"\\$01\n");

    let (regex, swap, mut output) = (pointed_regex!(b"(.)=(.)"), template!("$2é$1"), Vec::new());
    assert_eq!(*regex.replace(b"a=\xFF", swap), *b"\xFF\xC3\xA9a");
    assert_eq!(*regex.replace(b"a=b", template!(b"\xFF$2")), *b"\xFFb");
    regex.replace_in(&b"a=b"[..], &mut output, swap).unwrap();
    assert_eq!(output, "béa".as_bytes());
}

#[test]
fn split_inclusive_is_that_of_str() {
    for text in ["", ",", "a", "a,", ",é,,b", "a,b,,"] {
        assert_eq!(
            Vec::from_iter(pointed_regex!(",").split_inclusive(text)),
            Vec::from_iter(text.split_inclusive(','))
        );
        let empty = AnyRegex::new(pointed_regex!(""));
        assert_eq!(Vec::from_iter(empty.split_inclusive(text)), Vec::from_iter(text.split_inclusive("")));
    }
    assert_eq!(Vec::from_iter(pointed_regex!(br"\x00+").split_inclusive(b"a\0\0\xFF")), [&b"a\0\0"[..], b"\xFF"]);
}

pointed_regex! {
    #[derive(Debug, PartialEq)]
    enum Method { Get = "GET", Put = "PUT" }

    #[derive(Debug, PartialEq)]
    enum Loud { Yes = "yes" }

    #[derive(Debug, PartialEq)]
    struct Pair<'h>(&'h str, u8) = r"(\w+)=(\d+)";

    #[derive(Debug, PartialEq)]
    enum Target<'h> { Root = "/", Path(Cow<'h, str>) = "/(.+)" }

    #[derive(Debug, PartialEq)]
    struct Request<'h> {
        secure: bool,
        method: Method,
        target: Target<'h>,
        #[pointed(split = "&")]
        query: Option<Vec<Pair<'h>>>,
        cache: bool,
        note: Option<Box<str>>,
    } = r"(?<secure>tls )?(?<method>\w+) (?<target>[^? ]+)(?:\?(?<query>\S*))? (?<cache>\w+)(?: (?<note>.*))?";

    #[derive(Debug, PartialEq)]
    struct Ids { #[pointed(split = ", ")] ids: Vec<u16> } = r"\[(?<ids>.*)\]";

    struct Letters(#[pointed(split = 'é')] Box<[char]>) = ".*";

    #[derive(Debug, PartialEq)]
    struct Code(u8) = br"#(\d+)";

    #[derive(Debug, PartialEq)]
    struct Frame<'h>(Method, Code, Option<Pair<'h>>, #[pointed(split = b'\xFF')] BTreeSet<&'h [u8]>, Cow<'h, str>) =
        br"(\w+) (\S+)(?: (\S+))?;(.*);(.*)";

    #[derive(Debug, PartialEq)]
    struct Answer(Loud, Code) = r"(\w+) (.+)";

    struct Plain = concat!("a", "+");
}

impl std::str::FromStr for Loud {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        (text == "YES").then_some(Self::Yes).ok_or(())
    }
}

#[test]
fn flags_items_and_owned_text_are_fields() {
    let (target, query) = (Target::Path("é".into()), Some(vec![Pair("a", 1), Pair("b", 2)]));
    let expected = Request { secure: true, method: Method::Put, target, query, cache: false, note: Some("x y".into()) };
    assert_eq!(Request::parse("tls PUT /é?a=1&b=2 false x y"), Ok(expected));
    let expected =
        Request { secure: false, method: Method::Get, target: Target::Root, query: None, cache: true, note: None };
    assert_eq!(Request::parse("GET / true"), Ok(expected));
    assert!(matches!(Target::parse("/a"), Ok(Target::Path(Cow::Borrowed("a")))));

    let why = |text| Request::parse(text).map(drop).map_err(|error| (error.field().unwrap(), error.range()));
    assert_eq!(why("GETS / true"), Err(("Request.method", 0..4)));
    assert_eq!(why("GET x true"), Err(("Request.target", 4..5)));
    assert_eq!(why("GET /?a=1&b=256 true"), Err(("Request.query", 10..15)));
    assert_eq!(why("GET / yes"), Err(("Request.cache", 6..9)));
}

#[test]
fn from_str_goes_before_an_items_own_rules_and_text_and_bytes_nest_in_each_other() {
    assert_eq!(Answer::parse("YES #7"), Ok(Answer(Loud::Yes, Code(7))));
    assert!(Answer::parse("yes #7").is_err());
    let frame = Frame(Method::Get, Code(1), Some(Pair("é", 2)), BTreeSet::from([&b""[..], b"\xFE"]), "x".into());
    assert_eq!(Frame::parse(b"GET #1 \xC3\xA9=2;\xFE\xFF;x"), Ok(frame));
    assert_eq!(Frame::parse(b"GET #1 \xC3=2;;").unwrap_err().range(), 7..10);
    assert_eq!(Frame::parse(b"GET #1;;\xC3").unwrap_err().field(), Some("Frame.4"));
}

#[test]
fn a_list_converts_each_part_and_blames_the_one_that_fails() {
    assert_eq!(*Letters::parse("aéb").unwrap().0, ['a', 'b']);
    let ids = |text| Ids::parse(text).map(|list| list.ids).map_err(|error| error.range());
    assert_eq!(["[]", "[1]", "[1, 65535, 3]"].map(ids), [Ok(vec![]), Ok(vec![1]), Ok(vec![1, 65535, 3])]);
    assert_eq!(["[1, 65536, 3]", "[1, ]", "[1,2]", "[, 1]"].map(ids), [Err(4..9), Err(4..4), Err(1..4), Err(1..1)]);
    assert_eq!(
        Ids::parse("[1, é]").unwrap_err().to_string(),
        r#"field `Ids.ids: Vec<u16>` cannot take "é" at offset 4"#
    );
}

#[test]
fn the_source_of_any_item_is_a_constant() {
    const ALL: [&str; 4] =
        [source::<Plain>(), source::<Pair>(), sources::<Method>()[Method::Put as usize], sources::<Target>()[1]];
    assert_eq!(ALL, ["a+", r"(\w+)=(\d+)", "PUT", "/(.+)"]);
}
