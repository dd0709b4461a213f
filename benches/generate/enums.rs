//! An enum for each rule set of the corpus.

use crate::corpus::sets::{self, RuleSet};
use crate::corpus::settings::Settings;

const CAPTURES: &str = "Some(|haystacks| scan::each(haystacks, |haystack, answer| {
    if let Some((rule, groups)) = Rule::captures(haystack).next() {
        answer.note(rule as u64);
        for index in 0..groups.len() {
            answer.group(groups.get(index).map(|group| (group.start(), group.end())));
        }
    }
}))";

/// An expression of type `Option<Choice>`.
pub fn table(settings: Option<&Settings>) -> String {
    let Some(settings) = settings else {
        return "None".to_owned();
    };
    let sets: String = sets::chosen(settings).iter().map(|set| entry(set, &set.rules(settings))).collect();
    let is_whole = settings.sets.is_none();
    format!("Some(Choice {{ folder: {:?}, is_whole: {is_whole}, sets: &[\n{sets}] }})", settings.folder)
}

fn entry(RuleSet { name, group, text }: &RuleSet, rules: &[String]) -> String {
    let variants: String = rules.iter().enumerate().map(|(index, rule)| format!("R{index} = {rule:?},\n")).collect();
    let is_mixed: bool = *group == "mixed";
    let (option, captures) = if *group == "agents" { ("#[pointed(groups)]", CAPTURES) } else { ("", "None") };
    format!(
        "{{
            pointed_regex::pointed_regex! {{
                #[allow(unfulfilled_lint_expectations)] {option} enum Rule {{\n{variants}}}
            }}
            Set {{
                name: {name:?}, is_mixed: {is_mixed}, text: Text::{text:?}, rules: &{rules:?},
                matches: |haystacks| scan::each(haystacks, |haystack, answer| {{
                    answer.rules(Rule::matches(haystack).map(|rule| rule as usize));
                }}),
                classify: |haystacks| scan::each(haystacks, |haystack, answer| {{
                    answer.rules(Rule::classify(haystack).map(|rule| rule as usize));
                }}),
                find_iter: |haystacks| scan::each(haystacks, |haystack, answer| {{
                    for (rule, found) in Rule::find_iter(haystack) {{
                        answer.note(rule as u64);
                        answer.span(found.start(), found.end(), 1);
                    }}
                }}),
                captures: {captures},
            }}
        }},\n"
    )
}
