//! Whether the crate forbids dead code, which makes it an error to expect some.
//!
//! No macro is told of lint levels, so this reads the compiler's arguments and the source files that
//! can enclose the item. A wrong yes only changes the form of a warning.

use std::path::{Path, PathBuf};

use proc_macro2::Span;

use crate::request::source_file;

/// The lint, and the groups that hold it.
const LINTS: [&str; 3] = ["dead_code", "unused", "warnings"];

pub(super) fn forbids_dead_code(item: Span) -> bool {
    let Some(file) = source_file(item) else { return false };
    let arguments: Vec<String> = std::env::args_os().map(|argument| argument.to_string_lossy().into()).collect();
    let roots = arguments.iter().filter(|argument| argument.ends_with(".rs")).map(PathBuf::from);
    let mut files = roots.chain(parent_modules(&file)).chain([file.clone()]);
    in_arguments(&arguments) || files.any(|file| std::fs::read_to_string(file).is_ok_and(|source| in_source(&source)))
}

fn parent_modules(file: &Path) -> impl Iterator<Item = PathBuf> {
    file.ancestors().skip(1).flat_map(|folder| [folder.join("mod.rs"), folder.with_extension("rs")])
}

fn in_arguments(arguments: &[String]) -> bool {
    arguments.iter().enumerate().any(|(index, argument)| {
        let lint = match argument.strip_prefix("--forbid").or_else(|| argument.strip_prefix("-F")) {
            Some("") => arguments.get(index + 1).map(String::as_str),
            joined => joined,
        };
        lint.is_some_and(|lint| LINTS.contains(&lint.trim_start_matches('=').replace('-', "_").as_str()))
    })
}

fn in_source(source: &str) -> bool {
    let lists =
        source.split("forbid").skip(1).filter_map(|rest| rest.trim_start().strip_prefix('(')?.split(')').next());
    lists.flat_map(|list| list.split(|c: char| c == ',' || c.is_whitespace())).any(|lint| LINTS.contains(&lint))
}

#[test]
fn a_forbid_is_found_in_each_spelling_and_only_for_dead_code() {
    let given = |line: &str| in_arguments(&line.split(' ').map(String::from).collect::<Vec<_>>());
    for line in ["rustc -F dead_code", "rustc -Fdead-code", "rustc --forbid=dead_code", "rustc --forbid unused x.rs"] {
        assert!(given(line), "{line}");
    }
    assert!(!given("rustc --forbid=unsafe_code -D dead_code -F"));
    assert!(
        in_source("#![forbid(\n    unsafe_code,\n    dead_code\n)]") && in_source("#![cfg_attr(a, forbid(unused))]")
    );
    assert!(!in_source("#![forbid(unsafe_code, unused_imports)] #![deny(dead_code)]"));
}
