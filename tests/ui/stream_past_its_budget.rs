use pointed_regex::pointed_regex;

pointed_regex! { struct Code = "(?=a)[ab]*a[ab]{20}"; }

fn main() {
    Code.stream();
}
