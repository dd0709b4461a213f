//! Any replacement template expands as it does in `regex`, for bytes and for text.
#![no_main]

use std::sync::LazyLock;

use pointed_regex::pointed_regex;

pointed_regex! {
    let groups = "(?<a>x)(y)?(?<b.c>é)(?<a1>z*)(?<_>)(?<ü>-)";
    struct Text = groups;
    #[pointed(bytes)]
    struct Bytes = groups;
}

const HAYSTACK: &str = "<xé-|xyézz->";
static TEXT: LazyLock<regex::Regex> = LazyLock::new(|| regex::Regex::new(Text.as_str()).unwrap());
static BYTES: LazyLock<regex::bytes::Regex> = LazyLock::new(|| regex::bytes::Regex::new(Text.as_str()).unwrap());

libfuzzer_sys::fuzz_target!(|template: &[u8]| {
    assert_eq!(Bytes.replace_all(HAYSTACK.as_bytes(), template), BYTES.replace_all(HAYSTACK.as_bytes(), template));
    let template = String::from_utf8_lossy(template);
    assert_eq!(Text.replace_all(HAYSTACK, &template), TEXT.replace_all(HAYSTACK, &template));
});
