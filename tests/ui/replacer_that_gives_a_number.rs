use pointed_regex::{Captures, pointed_regex};

fn main() {
    let _ = pointed_regex!("a").replace("a", |groups: &Captures| groups.len());
}
