//! What a program with 200 patterns costs, each in its own module with one call, as real programs have them.

use crate::corpus::{kilobytes, settings};
use crate::scratch::{Build, Cost, Library, Scratch};
use crate::sheet::{Sheet, seconds};
use pointed_bench::corpus::entry::Work;
use pointed_bench::corpus::families;
use pointed_bench::corpus::text::Text;
use pointed_bench::random::Random;
use pointed_bench::table::ratio;
use std::cell::LazyCell;

const PATTERNS: usize = 200;
const LINES: usize = 4_000;

/// Each call, and how many in a hundred of the sites in 34 open-source programs make one like it.
const CALLS: [(usize, &str); 5] = [
    (36, "usize::from(RE.is_match(line))"),
    (35, "RE.captures(line).map_or(0, |groups| groups.get(1).map_or(1, |group| group.end()))"),
    (18, "RE.replace_all(line, \"<$1>\").len()"),
    (6, "RE.find(line).map_or(0, |found| found.end())"),
    (5, "RE.find_iter(line).count()"),
];

const ROWS: [&str; 7] = [
    "check",
    "check, after a change in main",
    "debug",
    "debug, after a new first line",
    "release",
    "added to the binary",
    "a debug run",
];
const BYTES: usize = 5;

const MAIN: &str = r#"fn main() {
    let text = std::fs::read_to_string("lines").unwrap();
    for call in CALLS {
        println!("{}", text.lines().map(call).sum::<usize>());
    }
}
"#;

/// The figure of each row, and what the program prints.
type Measured = Result<([f64; ROWS.len()], Vec<u8>), String>;

/// Beside `regex` and, if `BASE_COMMIT` names one, beside that commit. With `ANY_REGEX`, each pattern is one.
pub fn costs(sheet: &mut Sheet) {
    let Some(settings) = settings() else { return };
    let mut entries = families::rust(&settings, Work::IsMatch, Text::MarkdownLines);
    Random::named(&format!("program {}", settings.seed)).shuffle(&mut entries);
    let patterns: Vec<&str> = entries.iter().take(PATTERNS).map(|entry| entry.pattern.as_str()).collect();
    let lines: String = Text::Markdown.read(&settings.folder).split_inclusive('\n').take(LINES).collect();
    let commit: Option<&'static str> = std::env::var("BASE_COMMIT").ok().map(|commit| &*commit.leak());
    let erased = std::env::var_os("ANY_REGEX").is_some();
    sheet.is_partial |= erased;
    let measure = |name: &str, library: Library| measure(name, library, &source(&patterns, library, erased), &lines);
    let all = LazyCell::new(|| {
        let base = commit.map(|commit| measure("commit", Library::PointedFromGit(commit)));
        (measure("pointed", Library::Pointed), measure("regex", Library::Regex), base)
    });
    for (index, row) in ROWS.into_iter().enumerate() {
        sheet.row(row, || {
            let (ours, theirs, base) = (all.0.clone()?, all.1.clone()?, all.2.clone().transpose()?);
            if ours.1 != theirs.1 {
                return Err("the program prints other answers than with regex".into());
            }
            let show = if index == BYTES { kilobytes } else { seconds };
            let base = base.map(|base| base.0[index]).map(|base| [show(base), ratio(base / ours.0[index])]);
            Ok([[show(ours.0[index]), show(theirs.0[index])], base.unwrap_or_default()].concat())
        });
    }
}

fn measure(name: &str, library: Library, program: &str, lines: &str) -> Measured {
    let empty = Scratch::new(&format!("program-{name}-empty"), library, &source(&[], library, false));
    empty.warm(Build::Release)?;
    let scratch = Scratch::new(&format!("program-{name}"), library, program);
    scratch.write("lines", lines);
    let processor = |cost: Result<Cost, String>| cost?.processor.ok_or("this needs GNU `time`".to_owned());
    let check = processor(scratch.warm(Build::Check))?;
    let recheck = processor(scratch.again(Build::Check, |all| all.replace("fn main() {", "fn main() { println!();")))?;
    scratch.write("src/main.rs", program);
    let debug = processor(scratch.warm(Build::Debug))?;
    let rebuild = processor(scratch.again(Build::Debug, |all| format!("// A comment.\n{all}")))?;
    let (output, run) = scratch.output(Build::Debug)?;
    let release = processor(scratch.warm(Build::Release))?;
    if scratch.output(Build::Release)?.0 != output {
        return Err("the release build prints other answers than the debug build".into());
    }
    let added = scratch.stripped_size()? as f64 - empty.stripped_size()? as f64;
    Ok(([check, recheck, debug, rebuild, release, added, run.as_secs_f64()], output))
}

/// Half of our patterns are items, and half are expressions.
fn source(patterns: &[&str], library: Library, erased: bool) -> String {
    let module = |(index, pattern): (usize, &&str)| {
        // 37 has no factor in common with 100, so any stretch of modules has about the whole mix.
        let call = CALLS.iter().flat_map(|&(share, call)| [call].repeat(share)).nth(37 * index % 100);
        let call = call.expect("the shares add up to 100");
        let value = format!("pointed_regex::pointed_regex!({pattern:?})");
        let (item, call) = match library {
            Library::Regex => {
                let new = format!("std::sync::LazyLock::new(|| regex::Regex::new({pattern:?}).unwrap())");
                (format!("static RE: std::sync::LazyLock<regex::Regex> = {new};"), call.to_owned())
            }
            _ if erased => {
                let new = format!("pointed_regex::AnyRegex::new({value})");
                (format!("static RE: pointed_regex::AnyRegex = {new};"), call.replace("RE", "std::hint::black_box(RE)"))
            }
            _ if index / 5 % 2 == 0 => {
                (format!("pointed_regex::pointed_regex! {{ struct RE = {pattern:?}; }}"), call.to_owned())
            }
            _ => (String::new(), call.replace("RE", &value)),
        };
        format!(
            "mod site{index} {{\n    {item}\n    pub fn call(line: &str) -> usize {{\n        {call}\n    }}\n}}\n\n"
        )
    };
    let modules: String = patterns.iter().enumerate().map(module).collect();
    let calls: String = (0..patterns.len()).map(|index| format!("site{index}::call, ")).collect();
    format!("{modules}const CALLS: &[fn(&str) -> usize] = &[{calls}];\n\n{MAIN}")
}
