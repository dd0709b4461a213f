use pointed_regex::pointed_regex;

pointed_regex! { struct Code = "(?=a)[ab]*a[ab]{20}"; }

fn main() {
    const _: bool = Code::const_is_full_match("ab");
}
