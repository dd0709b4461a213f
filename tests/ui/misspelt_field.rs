use pointed_regex::pointed_regex;

fn main() {
    let _ = pointed_regex!("(?<year>....)").captures("2026").unwrap().fields().yaer;
}
