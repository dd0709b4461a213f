//! The log patterns as an enum.

/// The item `enum Log`, with its rules in the order of `patterns/logs.tsv`.
pub fn rules() -> String {
    let lines = include_str!("../patterns/logs.tsv").lines().skip(1);
    let rule = |(index, line): (usize, &str)| {
        let (pattern, _) = line.split_once('\t').expect("a pattern and a template");
        format!("R{index} = {pattern:?},\n")
    };
    let rules: String = lines.enumerate().map(rule).collect();
    format!("pointed_regex::pointed_regex! {{ enum Log {{\n{rules}}} }}")
}
