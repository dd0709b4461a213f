use pointed_regex::pointed_regex;

pointed_regex! {
    static DATE_RE: Regex = "a";
}

fn main() {
    println!("{DATE_RE} {}", DATE_RE.is_match("a"));
}
