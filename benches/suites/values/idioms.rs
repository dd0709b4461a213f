//! A `match` of a dozen arms beside lazy-regex's, and a checked template beside a string.

use pointed_bench::engine::{Answer, Engine, OURS};
use pointed_bench::random::{Random, fingerprint};
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::{scan, template};
use pointed_regex::{pointed_match, pointed_regex, template};

/// One for each arm, and two for none.
const COMMANDS: [&str; 14] = [
    "quit",
    "help",
    "go <1-400>",
    "move -<1-99> <1-99>",
    "set <word>=<word>",
    "open <word>/<word>.txt",
    "say <word> <word> <word>",
    "colour #<100000-999999>",
    "zoom <1-300>%",
    "wait <1-900>ms",
    "find /<word>/i",
    "<1-500>,<1-500>d",
    "<word> <word>",
    "move <word>",
];

/// The arm's number, and the length of its groups.
fn ours(text: &str) -> usize {
    pointed_match!(text, {
        r"^(?:quit|exit)$" => 100,
        r"^help$" => 200,
        r"^go (?<line>\d+)$" => 300 + line.len(),
        r"^move (?<x>-?\d+) (?<y>-?\d+)$" => 400 + x.len() + y.len(),
        r"^set (?<key>\w+)=(?<value>.*)$" => 500 + key.len() + value.len(),
        r"^open (?<path>\S+)$" => 600 + path.len(),
        r"^say (?<words>.+)$" => 700 + words.len(),
        r"^colou?r #(?<code>[0-9a-f]{6})$" => 800 + code.len(),
        r"^zoom (?<percent>\d+)%$" => 900 + percent.len(),
        r"^wait (?<time>\d+)(?<unit>ms|s)$" => 1_000 + time.len() + unit.len(),
        r"^find /(?<what>.+)/(?<flags>[a-z]*)$" => 1_100 + what.len() + flags.len(),
        r"^(?<from>\d+),(?<to>\d+)d$" => 1_200 + from.len() + to.len(),
        _ => 0,
    })
}

/// The same. Its variables would not reach arms that a macro passed to it, so they are written again.
#[cfg(feature = "peers")]
fn peer(text: &str) -> usize {
    lazy_regex::regex_switch!(text,
        r"^(?:quit|exit)$" => 100,
        r"^help$" => 200,
        r"^go (?<line>\d+)$" => 300 + line.len(),
        r"^move (?<x>-?\d+) (?<y>-?\d+)$" => 400 + x.len() + y.len(),
        r"^set (?<key>\w+)=(?<value>.*)$" => 500 + key.len() + value.len(),
        r"^open (?<path>\S+)$" => 600 + path.len(),
        r"^say (?<words>.+)$" => 700 + words.len(),
        r"^colou?r #(?<code>[0-9a-f]{6})$" => 800 + code.len(),
        r"^zoom (?<percent>\d+)%$" => 900 + percent.len(),
        r"^wait (?<time>\d+)(?<unit>ms|s)$" => 1_000 + time.len() + unit.len(),
        r"^find /(?<what>.+)/(?<flags>[a-z]*)$" => 1_100 + what.len() + flags.len(),
        r"^(?<from>\d+),(?<to>\d+)d$" => 1_200 + from.len() + to.len(),
    )
    .unwrap_or(0)
}

pub fn run(suite: &mut Suite) {
    if suite.wants("arms/dozen") {
        let (mut random, mut buffer) = (Random::named("commands"), String::new());
        let draw = |_| template::fill(random.pick::<&str>(&COMMANDS), &mut random);
        let inputs = template::pack(&Vec::from_iter((0..template::FIELD_COUNT).map(draw)), &mut buffer);
        let engine = |name, arms: fn(&str) -> usize| {
            let inputs = &inputs;
            Engine::new(name, move || scan::each(inputs, |input, answer| answer.span(arms(input), 0, 1)))
        };
        #[cfg(feature = "peers")]
        let engines = vec![engine("lazy-regex", peer), engine(OURS, ours)];
        #[cfg(not(feature = "peers"))]
        let engines = vec![engine(OURS, ours)];
        suite.row(Label::new("arms/dozen", "arms"), inputs.len(), None, engines);
    }

    macro_rules! replacement {
        ($name:literal, $input:literal, $pattern:literal, $template:literal) => {
            if suite.wants($name) {
                let text: String = template::text($input, 500_000);
                let digest = |edited: &str| {
                    let mut answer = Answer::default();
                    answer.span(edited.len(), fingerprint(&edited.as_bytes()[..200]) as usize, 1);
                    answer
                };
                let regex = pointed_regex!($pattern);
                let engines = vec![
                    Engine::new("string", || digest(&regex.replace_all(&text, $template))),
                    Engine::new(OURS, || digest(&regex.replace_all(&text, template!($template)))),
                ];
                suite.row(Label::new($name, "templates"), 1, None, engines);
            }
        };
    }
    replacement!("template/numbers", "<word>=<1-999><space>", r"(\w+)=(\d+)", "$2 is ${1}s");
    replacement!("template/names", "<word>=<1-999><space>", r"(?<key>\w+)=(?<value>\d+)", "$value=$key");
    replacement!("template/plain", "<word>=<1-999><space>", r"\d+", "$$");
}
