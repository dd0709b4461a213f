//! What the other two programs do besides searching.

fn main() {
    let text = std::env::args().nth(1).unwrap_or_default();
    println!("{}", text.len());
}
