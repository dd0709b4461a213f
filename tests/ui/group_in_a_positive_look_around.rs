use pointed_regex::pointed_regex;

fn main() {
    pointed_regex!(r"\w+(?=(px|em))");
}
