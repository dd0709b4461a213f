//! Haystacks for any pattern, with `regex`'s answers, in the form that `checker.rs` reads.

use crate::program::Pattern;
use pointed_bench::random::Random;
use pointed_bench::scan;
use regex_automata::meta;
use regex_automata::util::syntax;
use regex_syntax::hir::{Class, Hir, HirKind};

const MATCHES_WANTED: usize = 6;
const MOST_TRIES: usize = 500;

type Spans = Vec<Option<(usize, usize)>>;

pub fn of_expressions(patterns: &[Pattern]) -> String {
    let mut cases = String::new();
    for (index, pattern) in patterns.iter().enumerate() {
        let regex = scan::compile(&pattern.text, pattern.unicode);
        for haystack in haystacks(pattern, MATCHES_WANTED) {
            let span = |found: regex::bytes::Match| (found.start(), found.end());
            let found = regex.find(&haystack).map(span);
            let mut spans = vec![Some((usize::from(found.is_some()), 0))];
            spans.extend(found.map(Some));
            if let Some(groups) = regex.captures(&haystack) {
                spans.extend(groups.iter().map(|group| group.map(span)));
            }
            cases += &line(index, &haystack, &spans);
        }
    }
    cases
}

pub fn of_rules(patterns: &[Pattern]) -> String {
    let hirs: Vec<_> = patterns.iter().map(parse).collect();
    let regex = meta::Regex::builder()
        .configure(meta::Config::new().utf8_empty(false).nfa_size_limit(None))
        .build_many_from_hir(&hirs)
        .expect("regex builds every pattern");
    let case = |haystack: Vec<u8>| {
        let spans = regex
            .find_iter(&haystack)
            .flat_map(|found| [Some((found.pattern().as_usize(), 0)), Some((found.start(), found.end()))]);
        line(0, &haystack, &spans.collect())
    };
    patterns.iter().flat_map(|pattern| haystacks(pattern, 1)).map(case).collect()
}

pub fn of_set(patterns: &[Pattern]) -> String {
    let regexes: Vec<_> = patterns.iter().map(|pattern| scan::compile(&pattern.text, pattern.unicode)).collect();
    let case = |haystack: Vec<u8>| {
        let rules = (0..regexes.len()).filter(|&rule| regexes[rule].is_match(&haystack));
        line(0, &haystack, &rules.map(|rule| Some((rule, 0))).collect())
    };
    patterns.iter().flat_map(|pattern| haystacks(pattern, 1)).map(case).collect()
}

fn line(subject: usize, haystack: &[u8], spans: &Spans) -> String {
    let bytes: Vec<_> = haystack.iter().map(u8::to_string).collect();
    format!("{subject}\t{}\t{spans:?}\n", bytes.join(" "))
}

fn parse(pattern: &Pattern) -> Hir {
    let config = syntax::Config::new().utf8(false).unicode(pattern.unicode);
    syntax::parse_with(&pattern.text, &config).expect("a valid pattern")
}

/// Matching texts, each also among other text, cut short, and with a character missing.
fn haystacks(pattern: &Pattern, wanted: usize) -> Vec<Vec<u8>> {
    let (hir, regex) = (parse(pattern), scan::compile(&pattern.text, pattern.unicode));
    let mut random = Random::named(&pattern.text);
    let mut haystacks = Vec::new();
    for _ in 0..MOST_TRIES {
        let mut chars = Vec::new();
        sample(&hir, &mut random, &mut chars);
        // The walk ignores assertions, so it sometimes misses.
        if chars.is_empty() || !regex.is_match(String::from_iter(&chars).as_bytes()) {
            continue;
        }
        let whole = String::from_iter(&chars);
        let at = random.below(chars.len());
        let cut = String::from_iter(&chars[..at]);
        chars.remove(at);
        let variants = [format!("so, {cut} {whole} é."), whole, cut, String::from_iter(chars)];
        haystacks.push(variants.map(String::into_bytes));
        if haystacks.len() == wanted {
            break;
        }
    }
    assert!(!haystacks.is_empty(), "found no match of {}", pattern.text);
    haystacks.concat()
}

fn sample(hir: &Hir, random: &mut Random, text: &mut Vec<char>) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(String::from_utf8_lossy(&literal.0).chars()),
        HirKind::Class(class) => text.extend(member(class, random)),
        HirKind::Capture(group) => sample(&group.sub, random, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, random, text)),
        HirKind::Alternation(parts) => sample(random.pick(parts), random, text),
        HirKind::Repetition(repeat) => {
            let most = repeat.max.unwrap_or(repeat.min + 4);
            for _ in 0..random.within(repeat.min as usize..=most as usize) {
                sample(&repeat.sub, random, text);
            }
        }
    }
}

/// Mostly ASCII, as real text is, where the class allows it.
fn member(class: &Class, random: &mut Random) -> Option<char> {
    let ranges: Vec<_> = match class {
        Class::Unicode(class) => class.iter().map(|r| (r.start() as usize, r.end() as usize)).collect(),
        Class::Bytes(class) => class.iter().map(|r| (r.start().into(), r.end().into())).collect(),
    };
    let ascii = ranges.iter().take_while(|range| range.0 < 0x80);
    let ascii: Vec<_> = ascii.map(|&(low, high)| (low, high.min(0x7f))).collect();
    let wide = ascii.is_empty() || (matches!(class, Class::Unicode(_)) && random.below(16) == 0);
    let &(low, high) = random.pick(if wide { &ranges } else { &ascii });
    char::from_u32(random.within(low..=high) as u32)
}
