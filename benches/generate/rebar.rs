//! A macro call for each of rebar's rows.

use crate::definition::Definition;
use crate::model::Model;

/// An expression of type `&[Compiled]`.
pub fn calls<'a>(rows: impl Iterator<Item = &'a Definition>) -> String {
    let entry = |row: &Definition| {
        let body = if row.is_multi() { multi(row) } else { single(row) };
        format!("({:?}, |haystacks| {{\n{body}\n}}),\n", row.name)
    };
    format!("&[\n{}]", rows.map(entry).collect::<String>())
}

fn single(row: &Definition) -> String {
    let (literal, model) = (&row.literals()[0], row.model);
    let options = if row.unicode { ", bytes" } else { "" };
    format!(
        "let regex = pointed_regex::pointed_regex!({literal}{options});
        pointed_bench::scan!({model:?}, regex, haystacks)"
    )
}

fn multi(row: &Definition) -> String {
    let options = if row.unicode { "#[pointed(bytes)]" } else { "" };
    let rules: String =
        (row.literals().iter().enumerate()).map(|(index, literal)| format!("R{index} = {literal},\n")).collect();
    let weight = match row.model {
        Model::Count => "1",
        Model::CountSpans => "found.end() - found.start()",
        other => panic!("an enum cannot run {other:?}, the model of {}", row.name),
    };
    format!(
        "pointed_regex::pointed_regex! {{ {options} enum Rule {{\n{rules}}} }}
        pointed_bench::scan::each(haystacks, |haystack, answer| {{
            for (rule, found) in Rule::find_iter(haystack) {{
                answer.note(rule as u64);
                answer.span(found.start(), found.end(), {weight});
            }}
        }})"
    )
}
