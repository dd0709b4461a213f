//! Enums whose rules are searched for one by one, and the groups of a set.

use pointed_regex::pointed_regex;

pointed_regex! {
    #[pointed(groups)]
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Agent {
        Edge = r"(?<name>Edg)/(?<major>\d+)",
        Mobile = r"Mozilla.{1,200}(?<device>iPhone|Pixel)(?: (\d+))?",
        Chrome = r"(?i)chrome/(?<major>\d+)\.(\d+)",
        Number = r"\d+",
    }

    /// Together these are wider than the limit for one program.
    #[derive(Debug, Clone, Copy, PartialEq)]
    enum Wide {
        #[pointed(skip)]
        Space = " +",
        If = "if",
        Name = r"\w{1,20000}",
        Quoted = "'[^']{0,20000}'",
    }
}

#[test]
fn captures_gives_each_rule_its_own_leftmost_groups_and_names() {
    let all: Vec<_> = Agent::captures("Mozilla/5 (Pixel) CHROME/120.7 Chrome/9.9 Edg/31").collect();
    let texts = |index: usize| all[index].1.iter().map(|group| group.map(|found| found.as_str())).collect::<Vec<_>>();
    assert!(all.iter().map(|rule| rule.0).eq([Agent::Edge, Agent::Mobile, Agent::Chrome, Agent::Number]));
    assert_eq!(texts(1), [Some("Mozilla/5 (Pixel"), Some("Pixel"), None]);
    assert_eq!(texts(3), [Some("5")]);
    assert_eq!((&all[0].1["major"], &all[2].1["major"], &all[2].1[2]), ("31", "120", "7"));
    assert!(all[2].1.name("device").is_none() && all[2].1.get(3).is_none());
    assert_eq!(Agent::captures("Mozilla Edg/").count(), 0);
}

#[test]
fn rules_that_pass_a_limit_only_together_have_every_method() {
    let tokens: Vec<_> = Wide::lex("if iffé 'a b' 'open")
        .map(|item| item.map(|(rule, found)| (rule, found.range())).map_err(|error| (error.range(), error.reached())))
        .collect();
    let expected = [
        Ok((Wide::If, 0..2)),
        Ok((Wide::Name, 3..8)),
        Ok((Wide::Quoted, 9..14)),
        Err((15..16, 20)),
        Ok((Wide::Name, 16..20)),
    ];
    assert_eq!(tokens, expected);
    assert_eq!(
        ["if", "ifs", "''", "if "].map(Wide::classify),
        [Some(Wide::If), Some(Wide::Name), Some(Wide::Quoted), None]
    );
    assert!(Wide::matches("'if'").eq([Wide::If, Wide::Name, Wide::Quoted]));
    let found: Vec<_> = Wide::find_iter("iffy'x'").map(|(rule, found)| (rule, found.as_str())).collect();
    assert_eq!(found, [(Wide::If, "if"), (Wide::Name, "fy"), (Wide::Quoted, "'x'")]);
    let long = "a".repeat(20_001);
    assert_eq!((Wide::classify(&long[1..]), Wide::classify(&long)), (Some(Wide::Name), None));
}

macro_rules! many_fields {
    ($(#[$options:meta])? $name:ident: $($rule:ident)*) => {
        pointed_regex! {
            $(#[$options])?
            #[derive(Debug, PartialEq)]
            enum $name<'h> { $($rule(&'h str, u8) = concat!(stringify!($rule), "(.*?)([0-9]{1,2})(?:;*)*")),* }
        }
    };
}

many_fields!(Speed: A B C D E F G H I J K L M N O P Q R);
many_fields!(#[pointed(optimize = size)] Size: A B C D E F G H I J K L M N O P Q R);

#[test]
fn rules_past_those_that_get_a_machine_for_their_groups_fill_their_fields_too() {
    assert_eq!(["Aé123;", "Ré123;"].map(Speed::parse), [Ok(Speed::A("é1", 23)), Ok(Speed::R("é1", 23))]);
    assert_eq!(["Aé123;", "Ré123;"].map(Size::parse), [Ok(Size::A("é1", 23)), Ok(Size::R("é1", 23))]);
}
