use pointed_regex::pointed_regex;

pointed_regex! {
    #[derive(Debug, PartialEq)]
    enum Command<'h> { Reset = "reset", Say(&'h str) = "(say|shout) (.*)" }
    enum Other { A = "a" }
}

fn main() {
    assert_eq!(Command::parse("reset"), Ok(Command::Reset));
    assert!(Command::lex("say a").all(|item| item.unwrap().0 == Command::Say("a")));
    assert_eq!(Other::lex("a").morph::<Command>().count(), 0);
}
