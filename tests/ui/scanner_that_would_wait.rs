use pointed_regex::pointed_regex;

pointed_regex! { struct Call = r"\w+(?=\s*\()"; }

fn main() {
    Call.scanner();
}
