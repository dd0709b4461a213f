use pointed_regex::pointed_regex;

pointed_regex! {
    struct Date = "[0-9]{4}-[0-9]{2}";
}

fn main() {
    const _: () = assert!(Date::const_is_full_match("2026-1x"));
}
