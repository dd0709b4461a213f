//! Items and patterns in other crates' hands.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/ecosystem.md")]
struct Manual;

#[cfg(test)]
mod tests {
    use clap::Parser as _;
    use pointed_regex::{AnyRegex, pointed_regex};
    use winnow::Parser;
    use winnow::combinator::separated;
    use winnow::error::ContextError;

    pointed_regex! {
        #[derive(Clone, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
        struct Size { #[serde(rename = "w")] width: u16, height: u16 } = "(?<width>[0-9]+)x(?<height>[0-9]+)";

        #[derive(Clone, Debug, PartialEq)]
        enum Limit { None = "none", Percent(u8) = "([0-9]+)%" }

        #[derive(Debug, PartialEq, serde::Deserialize, serde::Serialize)]
        #[serde(rename_all = "lowercase")]
        enum Event<'h> {
            #[serde(rename = "bye")]
            Leave = "leave",
            Say(#[serde(borrow)] &'h str) = "say (.*)",
            Wait { #[serde(default, skip_serializing_if = "Option::is_none")] time: Option<u8> } = "wait(?: (?<time>.+))?",
        }

        struct Handle = r"^[a-z]\w{2,15}$";
    }

    #[test]
    fn an_item_is_a_clap_argument_and_its_error_is_shown() {
        #[derive(Debug, clap::Parser)]
        struct Arguments {
            size: Size,
            #[arg(long, default_value = "none")]
            limit: Limit,
        }
        let Arguments { size, limit } = Arguments::parse_from(["draw", "80x24", "--limit", "50%"]);
        assert_eq!((size, limit), (Size { width: 80, height: 24 }, Limit::Percent(50)));
        let refusal = |size| Arguments::try_parse_from(["draw", size]).unwrap_err().to_string();
        assert!(refusal("80*24").contains("expected [0-9] or 'x' at offset 2, found '*'"));
        assert!(refusal("80x70000").contains(r#"field `Size.height: u16` cannot take "70000" at offset 3"#));
    }

    #[test]
    fn attributes_on_fields_and_variants_reach_serde() {
        assert_eq!(serde_json::to_string(&Size::parse("80x24").unwrap()).unwrap(), r#"{"w":80,"height":24}"#);
        let events = ["leave", "say hi", "wait"].map(|line| Event::parse(line).unwrap());
        let json = serde_json::to_string(&events).unwrap();
        assert_eq!(json, r#"["bye",{"say":"hi"},{"wait":{}}]"#);
        assert_eq!(serde_json::from_str::<[Event<'_>; 3]>(&json).unwrap(), events);
    }

    static PIN: AnyRegex = AnyRegex::new(pointed_regex!("^[0-9]{4}$"));

    #[test]
    fn a_pattern_validates_a_nutype() {
        #[nutype::nutype(validate(regex = Handle), derive(Debug))]
        struct User(String);
        #[nutype::nutype(validate(regex = PIN), derive(Debug))]
        struct Pin(String);
        assert!(User::try_new("ada_l").is_ok() && Pin::try_new("1815").is_ok());
        assert_eq!(User::try_new("1ada").unwrap_err(), UserError::RegexViolated);
        assert_eq!(Pin::try_new("181").unwrap_err(), PinError::RegexViolated);
    }

    #[test]
    fn a_tokio_task_feeds_a_finder_and_answers_each_command_at_once() {
        use tokio::io::{AsyncReadExt, AsyncWriteExt};
        let (mut client, mut server) = tokio::io::duplex(2);
        let serve = async move {
            let (mut finder, mut chunk) = (pointed_regex!(r"echo (\w+);").finder([0; 32]), [0; 16]);
            while let count @ 1.. = server.read(&mut chunk).await.unwrap() {
                let mut reply = String::new();
                finder.feed(&chunk[..count], |found| reply += &found[1]).unwrap();
                server.write_all(reply.as_bytes()).await.unwrap();
            }
        };
        tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(async {
            tokio::spawn(serve);
            let mut reply = [0; 4];
            for word in ["ping", "éé"] {
                client.write_all(format!("noise echo {word};").as_bytes()).await.unwrap();
                client.read_exact(&mut reply).await.unwrap();
                assert_eq!(reply, word.as_bytes());
            }
        });
    }

    #[test]
    fn a_pattern_is_a_winnow_parser_that_takes_nothing_when_it_fails() {
        fn token<'h>(pattern: AnyRegex) -> impl Parser<&'h str, &'h str, ContextError> {
            move |input: &mut &'h str| {
                let found = pattern.find_prefix(input).ok_or_else(ContextError::new)?;
                Ok(winnow::stream::Stream::next_slice(input, found.end()))
            }
        }
        let size = token(AnyRegex::new(pointed_regex!("[0-9x]+"))).parse_to::<Size>();
        let mut input = "1x2 , 3x4, x";
        let sizes: Vec<Size> =
            separated(1.., size, token(AnyRegex::new(pointed_regex!(" *, *")))).parse_next(&mut input).unwrap();
        assert_eq!((sizes, input), (vec![Size { width: 1, height: 2 }, Size { width: 3, height: 4 }], ", x"));
    }
}
