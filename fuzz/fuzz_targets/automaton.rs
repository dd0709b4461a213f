//! Any text either is refused as `regex` refuses it, or gives machines with `regex`'s answers. If it has
//! a part that `regex` has not, it is refused, or gives the answers of its definition. The tables of such a pattern
//! are leaked, so run this with `-fork=1 -detect_leaks=0`.
//!
//! The input is a byte of options, a pattern, `0xFF` and a haystack.
#![no_main]

mod input;

use pointed_automata::encode::{Edges, table};
use pointed_automata::{Dfa, Optimize, Options, Pattern};
use pointed_interpreter::naive::{Dialect, Naive, tree::plain};
use pointed_interpreter::rows::Input;
use pointed_interpreter::{NAIVE_LEN, Subject};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(input::Case { flags, source, options, haystack }) = input::read(data) else { return };
    let (pattern, unicode, text) = (source.text, source.unicode, options.text);
    let options = Options { optimize: if flags & 4 == 0 { Optimize::Speed } else { Optimize::Size }, ..options };

    let dialect = Dialect { text, unicode, possessive: options.possessive, boolean: options.boolean };
    if Naive::new(pattern, dialect).is_some_and(|naive| naive.is_extended()) {
        if let Some(subject) = Subject::new(source, options).filter(|_| haystack.len() <= NAIVE_LEN) {
            subject.compare(&haystack);
        }
        return;
    }

    let config = syntax::Config::new().utf8(text).unicode(unicode);
    let ours = match (Pattern::new(source, options), syntax::parse_with(pattern, &config)) {
        (Ok(ours), Ok(_)) => ours,
        (Err(error), theirs) => {
            let is_ours = ["limit of", "`&` needs", "`~` needs"].iter().any(|words| error.to_string().contains(words));
            return assert!(theirs.is_err() || is_ours, "{error}");
        }
        // The naive oracle cannot read a class that holds an opener as the start of a range, as `[(?!-/]` does.
        (Ok(_), Err(_)) if Naive::new(pattern, dialect).is_none() && plain(pattern) != pattern => return,
        (Ok(_), Err(error)) => panic!("only regex refuses the pattern: {error}"),
    };
    for dfa in ours.machines().into_iter().filter_map(|machine| machine.1) {
        table(dfa, &ours.blueprint.alphabet);
        Edges::new(dfa, &ours.blueprint.alphabet);
    }
    // The engine that `regex` falls back on, and that its others are tested against.
    let limited = thompson::Config::new().utf8(text).nfa_size_limit(Some(1 << 20));
    if let Ok(theirs) = PikeVM::builder().syntax(config).thompson(limited).build(pattern) {
        compare(&ours, &theirs, &haystack);
    }
});

fn compare(ours: &Pattern, theirs: &PikeVM, haystack: &[u8]) {
    let input = Input::new(&ours.blueprint.alphabet, haystack, ours.blueprint.options.text);
    let (mut cache, mut groups) = (theirs.create_cache(), theirs.create_captures());
    theirs.captures(&mut cache, haystack, &mut groups);
    let found = groups.get_match().map(|found| found.range());
    assert_eq!(ours.groups.len(), theirs.get_nfa().group_info().all_group_len());
    assert!(found.as_ref().is_none_or(|found| found.len() >= ours.blueprint.facts.min_len));

    fn complete(dfa: &Option<Dfa>) -> Option<&Dfa> {
        dfa.as_ref().filter(|dfa| dfa.complete)
    }
    if let Some(unanchored) = complete(&ours.finders.unanchored) {
        assert_eq!(input.forwards(unanchored, 0), found.as_ref().map(|found| found.end));
    }
    if let Some(scan) = complete(&ours.scan) {
        assert_eq!(input.forwards(scan, 0).is_some(), found.is_some());
    }
    if let Some(full) = complete(&ours.full) {
        let all = found == Some(0..haystack.len());
        assert!(if input.forwards(full, 0).is_some() {
            found.as_ref().is_some_and(|found| found.start == 0)
        } else {
            !all
        });
    }
    let Some(found) = found else { return };
    if let Some(anchored) = complete(&ours.finders.anchored) {
        assert_eq!(input.forwards(anchored, found.start), Some(found.end));
    }
    if let Some(reverse) = complete(&ours.finders.reverse) {
        assert_eq!(input.backwards(reverse, found.end), Some(found.start));
    }
    if let Some(tagged) = complete(&ours.tagged) {
        let slots = input.slots(tagged, found);
        assert_eq!(
            slots[2..2 * ours.groups.len()],
            groups.slots()[2..].iter().map(|slot| slot.map(|slot| slot.get())).collect::<Vec<_>>()
        );
    }
}
