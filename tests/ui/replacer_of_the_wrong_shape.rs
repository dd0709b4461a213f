use pointed_regex::pointed_regex;

fn main() {
    let _ = pointed_regex!("a").replace("a", |text: &str| text.to_uppercase());
}
