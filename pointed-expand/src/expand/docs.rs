//! Documentation for generated items, so that an editor's hover shows what each costs.

use pointed_automata::{Dfa, Pattern, Rules};
use proc_macro2::TokenStream;
use quote::quote;

/// Characters of a pattern that are shown.
const MAX_SHOWN: usize = 2_000;

fn attribute(text: &str) -> TokenStream {
    // The space lines the text up with `///` comments. rustdoc drops a blank line at the start of an attribute, so the
    // one that parts it from them is an attribute of its own.
    let text: String = text.lines().map(|line| format!(" {line}")).collect::<Vec<String>>().join("\n");
    quote!(#[doc = ""] #[doc = #text])
}

/// A block in which no text of the user's can be taken for Markdown or for a test.
fn fenced(pattern: &str) -> String {
    let mut shown = String::new();
    for c in pattern.chars().take(MAX_SHOWN) {
        if c.is_control() && c != '\n' { shown.extend(c.escape_debug()) } else { shown.push(c) }
    }
    let more = if pattern.chars().nth(MAX_SHOWN).is_some() { "…" } else { "" };
    let fence = "`".repeat(shown.split(|c| c != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
    format!("{fence}text\n{shown}{more}\n{fence}")
}

fn states(dfa: Option<&Dfa>) -> String {
    dfa.filter(|dfa| dfa.is_explored()).map_or_else(|| "past the budget".into(), |dfa| dfa.states().to_string())
}

pub(super) fn pattern(source: &str, pattern: &Pattern) -> TokenStream {
    let groups = pattern.groups.iter().enumerate().skip(1);
    let groups: Vec<String> = groups
        .map(|(index, group)| group.name.as_ref().map_or(index.to_string(), |name| format!("`{name}` ({index})")))
        .collect();
    let forms = pattern.plan.explain().into_iter().filter(|form| form.1.is_ok()).map(|form| format!("; {}", form.0));
    attribute(&format!(
        "Matches this pattern in {}:\n\n{}\n\n- Groups: {}\n- States: {}, for {} points\n- Engine: {}{}\n- Stack: {}",
        if pattern.blueprint.options.text { "text" } else { "bytes" },
        fenced(source),
        if groups.is_empty() { "none".into() } else { groups.join(", ") },
        states(pattern.full.as_ref()),
        pattern.blueprint.program.points(),
        pattern.engine(),
        forms.collect::<String>(),
        stack(pattern.stack()),
    ))
}

/// `for_fields` is the stack that filling a variant can take.
pub(super) fn rules(rules: &Rules, for_fields: usize) -> TokenStream {
    let joint = rules.joint.as_ref().ok();
    let engine = match joint.map(|joint| (&joint.longest, joint.plan.lexer.is_ok())) {
        Some((_, true)) => "DFA, unfolded into code",
        Some((Some(dfa), _)) if dfa.is_explored() => "DFA",
        Some((Some(_), _)) => "DFA, and point set where that passes its budget",
        _ => "point set",
    };
    let states = joint.map(|joint| {
        format!("\n- States: {}, for {} points", states(joint.longest.as_ref()), joint.blueprint.program.points())
    });
    let index = rules.set.as_ref().filter(|set| !set.ops.is_empty());
    let index = index.map(|set| format!("; as a set, an index of all but {} of the rules", set.unindexed.len()));
    attribute(&format!(
        "Rules for {}.\n{}\n- Engine: {engine}{}\n- Stack: {}",
        if rules.options.text { "text" } else { "bytes" },
        states.unwrap_or_default(),
        index.unwrap_or_default(),
        stack(rules.stack().max(for_fields)),
    ))
}

fn stack(bytes: usize) -> String {
    format!("at most {bytes} bytes of arrays on a 64-bit target, besides a few small frames")
}

pub(super) fn rule(source: &str) -> TokenStream {
    attribute(&format!("Matches this pattern:\n\n{}", fenced(source)))
}
