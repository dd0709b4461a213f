use pointed_regex::pointed_regex;

pointed_regex! {
    pub struct Date = "(?<year>[0-9]{4)";
    struct Fine = "a";
}

fn main() {
    const _: () = assert!(Date::const_is_full_match("2026"));
    static STREAM: pointed_regex::Stream<Date> = Date.stream();
    let fields: DateFields<'_> = Date.captures("2026").unwrap().fields();
    println!("{} {} {STREAM:?}", fields.year, Fine.is_match("a"));
}
