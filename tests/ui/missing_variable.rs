fn main() {
    pointed_regex::pointed_regex!(include_str!(concat!(env!("POINTED_NO_SUCH_FOLDER"), "/rule.txt")));
}
