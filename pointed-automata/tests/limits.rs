//! Patterns past the limits are refused, and hard ones inside them are built, under caps on memory,
//! stack and processor time.

mod capped;

use capped::capped;
use pointed_automata::{Options, Pattern, limits};

fn refused(pattern: &str, limit: impl ToString, offset: usize) {
    capped(2, || {
        let error = Pattern::new(pattern.into(), Options { text: false, ..Options::default() }).unwrap_err();
        let message = error.to_string();
        assert!(message.contains(&format!("limit of {}", limit.to_string())) && message.len() < 700, "{message}");
        assert_eq!(error.offset, offset);
    });
}

fn built(pattern: &str) {
    capped(15, || assert!(Pattern::new(pattern.into(), Options::default()).map(|pattern| pattern.points()).is_ok()));
}

#[test]
fn nested_counts_are_refused_at_the_repeat_that_passes_the_limit() {
    refused("x((a{1000}){1000}){1000}", limits::SIZE, 2);
}

#[test]
fn the_largest_count_is_refused() {
    refused("ab{4294967295}", limits::SIZE, 1);
}

#[test]
fn counts_on_an_empty_class_are_refused() {
    refused(r"(?:[^\s\S]{1000}){1000}", limits::SIZE, 0);
}

#[test]
fn thousands_of_nested_groups_are_refused() {
    refused(&format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000)), limits::NESTING, 250);
}

#[test]
fn a_long_pattern_is_refused() {
    refused(&"a".repeat(5_000_000), limits::LENGTH, limits::LENGTH);
}

#[test]
fn too_many_points_on_one_character_are_refused() {
    refused("xa{40000}", limits::WIDTH, 1);
}

#[test]
fn too_many_groups_are_refused() {
    refused(&"(a)".repeat(5_000), limits::GROUPS, 3 * limits::GROUPS as usize);
}

#[test]
fn too_many_large_classes_are_refused() {
    let word = regex_syntax::parse(r"\w").unwrap();
    let regex_syntax::hir::HirKind::Class(regex_syntax::hir::Class::Unicode(word)) = word.kind() else {
        unreachable!()
    };
    refused(&r"\w".repeat(100_000), limits::RANGES, 2 * (limits::RANGES / word.ranges().len()));
}

#[test]
fn unicode_classes_spelt_in_bytes_count_at_their_full_size() {
    refused(r"(?-u:\xFF)\w{1000}", limits::SIZE, 10);
}

#[test]
fn the_deepest_nesting_is_built() {
    built(&format!("{}a{}", "(b|".repeat(80), ")*".repeat(80)));
    built(&format!("{}a{}", "(".repeat(249), ")".repeat(249)));
}

#[test]
fn a_long_chain_of_optional_groups_is_built() {
    built("(a?){10000}");
}

#[test]
fn huge_counts_on_what_matches_only_the_empty_string_are_built() {
    built(r"(?:(?:(\b){4000000000}){4000000000}){4000000000}");
}

#[test]
fn words_that_are_prefixes_of_each_other_are_built() {
    built(&(1..250).map(|len| "a".repeat(len)).collect::<Vec<_>>().join("|"));
}

#[test]
fn a_long_chain_of_loops_behind_assertions_is_built() {
    built(r"(?:-a*\b){30000}-");
}

#[test]
fn many_branches_that_are_hard_to_plan_are_built() {
    let choice = r"(?:.\S|\S.|\D.|[^a].|[^b].)";
    let nest = (0..40).fold(".".to_owned(), |inner, _| format!("(?:{inner}..|.)+"));
    let branch = format!("{choice}{choice}{choice}{nest}.").repeat(7);
    built(&(0..12).map(|number| format!("{branch}{number}")).collect::<Vec<_>>().join("|x?"));
}
