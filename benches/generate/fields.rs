//! The rows of `validate`: each pattern of `patterns/fields.tsv`, spelt for every macro.

/// An expression of type `&[Field]`.
pub fn table() -> String {
    let lines = include_str!("../patterns/fields.tsv").lines().skip(1);
    format!("&[\n{}]", lines.map(field).collect::<String>())
}

fn field(line: &str) -> String {
    let [name, set, shape, left_out, pattern] = line.split('\t').collect::<Vec<_>>()[..] else {
        panic!("expected five columns in {line:?}");
    };
    let is_fixed = shape == "fixed";
    let peer = |(peer, call): (&str, String)| {
        let mut reasons = left_out.split(';').filter_map(|entry| entry.split_once('='));
        let absent = |reason| format!("Engine::absent({peer:?}, {reason}),\n");
        match reasons.find(|entry| entry.0 == peer) {
            _ if std::env::var_os("CARGO_FEATURE_PEERS").is_none() => {
                absent("pointed_bench::engine::NEEDS_PEERS".to_owned())
            }
            Some((_, reason)) => absent(format!("{reason:?}")),
            None => format!("Engine::judging({peer:?}, inputs, |input| {{ {call} }}),\n"),
        }
    };
    let peers: String = peer_calls(pattern).into_iter().map(peer).collect();
    format!(
        "Field {{
            name: {name:?}, set: {set:?}, is_fixed: {is_fixed}, pattern: {pattern:?},
            macros: |inputs| vec![
                Engine::judging(OURS, inputs, |input| pointed_regex!({pattern:?}).is_match(input)),
                {peers}
            ],
        }},\n"
    )
}

/// These peers lack `\d` and `\w` or are slower with them, so they get the ASCII classes, which
/// is the easier job.
fn peer_calls(pattern: &str) -> [(&'static str, String); 3] {
    let ascii = ascii_classes(pattern);
    let posix = ascii.replace("(?:", "(");
    let table = format!("(?-u){ascii}");
    // safe-regex always matches the whole input, and has no anchors.
    let whole = dashes_first(&ascii[1..ascii.len() - 1]);
    [
        ("ere", format!("ere::compile_regex!({posix:?}).test(input)")),
        ("proc-macro-regex", format!("proc_macro_regex::regex!(test b{table:?}); test(input.as_bytes())")),
        ("safe-regex", format!("safe_regex::regex!(br\"{whole}\").is_match(input.as_bytes())")),
    ]
}

fn ascii_classes(pattern: &str) -> String {
    let (mut spelt, mut in_class) = (String::new(), false);
    let mut chars = pattern.chars();
    while let Some(next) = chars.next() {
        let escaped = (next == '\\').then(|| chars.next()).flatten();
        let ranges = match escaped {
            Some('d') => "0-9",
            Some('w') => "0-9A-Za-z_",
            _ => {
                in_class = next == '[' || (in_class && next != ']');
                spelt.extend([next].into_iter().chain(escaped));
                continue;
            }
        };
        spelt.extend(if in_class { ["", ranges, ""] } else { ["[", ranges, "]"] });
    }
    spelt
}

/// safe-regex takes a plain dash only at the start of a class.
fn dashes_first(pattern: &str) -> String {
    let mend = |piece: &str| match piece.strip_suffix("-]").and_then(|rest| rest.rsplit_once('[')) {
        Some((before, class)) => format!("{before}[-{class}]"),
        None => piece.to_owned(),
    };
    pattern.split_inclusive(']').map(mend).collect()
}
