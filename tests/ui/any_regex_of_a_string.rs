use pointed_regex::pointed_regex;

pointed_regex! {
    struct Word = "[a-z]+";
}

fn main() {
    let _: [pointed_regex::AnyRegex; 2] = [pointed_regex::AnyRegex::new(Word), pointed_regex::AnyRegex::new("a")];
}
