use pointed_regex::pointed_regex;

fn main() {
    let _ = vec![pointed_regex!("a"), pointed_regex!("b")];
}
