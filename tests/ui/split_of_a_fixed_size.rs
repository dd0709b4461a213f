use pointed_regex::pointed_regex;

pointed_regex! { struct Ids(#[pointed(split = ",")] Box<u16>) = "(.*)"; }

fn main() {
    let _ = Ids::parse("1");
}
