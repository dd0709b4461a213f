use pointed_regex::pointed_regex;

fn main() {
    let _ = pointed_regex!("a").replace("a", |groups| groups[0].to_uppercase());
}
