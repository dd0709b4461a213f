//! What ships besides the machines, and how each kind of call uses it.

use pointed_automata::encode::{Index, Ops, Shortcuts, SymbolTables};
use pointed_automata::{Dfas, Fallback, Pattern, Strategy, Unit, Wide, WideTables};

/// For each kind of call, its strategy and the engines in the order in which they are tried.
pub(super) fn strategies(pattern: &Pattern) -> Vec<(&'static str, String)> {
    let (search, plan) = (pattern.search(), &pattern.plan);
    let chain = |name: &str, engines: &[(&str, bool)]| {
        let used: Vec<&str> = engines.iter().filter(|engine| engine.1).map(|engine| engine.0).collect();
        format!("{name}: {}", used.join(", "))
    };
    let (walk, backtracks) = (("walk", plan.walk.is_ok()), plan.backtrack.is_ok());
    let (outline, required) = (("outline", plan.outline.is_ok()), ("required literals", plan.required.is_ok()));
    let (has_full, dfas) = (pattern.has_full(), search.dfas());
    let decide = [("fixed shape", plan.fixed.is_ok()), ("bit masks", plan.masks.is_ok() && plan.fixed.is_err())];
    let rest = [outline, walk, ("DFA", has_full), ("backtracker", backtracks && !has_full), ("point set", !has_full)];
    let full = chain("whole", &[&decide[..], &rest].concat());
    let attempt = [
        walk,
        ("backtracker", backtracks && matches!(dfas, Dfas::Partial | Dfas::None)),
        ("anchored DFA", dfas != Dfas::None),
    ];
    let points = (
        "point set",
        dfas != Dfas::All || (search.fallback() != Fallback::Complete && !pattern.blueprint.keepers.is_empty()),
    );
    let pass = [("unanchored and reverse DFAs", pattern.finders.unanchored.is_some()), points];
    let skip = [outline, required, ("index", plan.indexed.is_ok()), ("prefilter", plan.prefilter.is_ok())];
    let find = match search.strategy() {
        Strategy::Anchored | Strategy::Whole => chain("anchored", &[&[outline][..], &attempt, &[points]].concat()),
        Strategy::ReverseAnchored => chain("reverse anchored", &[outline, ("reverse DFA", true)]),
        Strategy::ReverseAnchoredIfLong => {
            chain("reverse anchored if long, else candidates", &[&skip[..], &attempt, &pass].concat())
        }
        Strategy::Unanchored => chain("unanchored", &pass),
        Strategy::Candidates => chain("candidates", &[&skip[..], &attempt, &pass].concat()),
    };
    let is_match = match search.strategy() {
        Strategy::Whole => "as is_full_match",
        _ if plan.decides_search(search.strategy()) => "bit masks, or as find",
        _ => "as find",
    };
    let tagged = pattern.tagged.as_ref();
    let groups = [
        walk,
        ("backtracker", backtracks),
        ("tagged DFA", tagged.is_some()),
        ("point set", !tagged.is_some_and(|dfa| dfa.complete)),
    ];
    let captures = if pattern.groups.len() > 1 { chain("as find, and the groups", &groups) } else { "as find".into() };
    vec![("is_full_match", full), ("is_match", is_match.into()), ("find", find), ("captures", captures)]
}

/// The bytes of the tables that are no machine's own. The alphabet and the point set come first.
pub(super) fn tables(pattern: &Pattern, has_machines: bool) -> Vec<(&'static str, usize)> {
    let (blueprint, plan) = (&pattern.blueprint, &pattern.plan);
    let columns = if has_machines { blueprint.alphabet.table(|_, _| 0).len() } else { 0 };
    let characters = |WideTables { index, blocks, spans }: &WideTables| index.len() + blocks.len() + spans.len();
    let (own, shared) = match &blueprint.alphabet.unit {
        Unit::Bytes => (0, 0),
        Unit::Chars(wide) | Unit::BytesInContext(wide) => match &wide.shares {
            Some((table, exceptions)) => (exceptions.len(), characters(Wide::shared(*table).tables(true))),
            None => (characters(wide.tables(pattern.search().wants_trie())), 0),
        },
    };
    let points = pattern.search().points.map_or(0, |points| {
        let tables = SymbolTables::new(blueprint);
        points.nodes.len() + points.counts.len() + tables.classes.len() + tables.looks.len() + tables.kinds.len()
    });
    let shortcuts = Shortcuts::new(plan);
    let index = plan.indexed.as_ref().map(|literals| Index::new(literals));
    let ops = plan.backtrack.as_ref().ok().and_then(|path| Ops::single(path, blueprint));
    vec![
        ("alphabet", columns + own),
        ("point set", points),
        ("shared characters", shared),
        ("bit masks", plan.masks.as_ref().map_or(0, |masks| masks.rows().len())),
        ("outline", plan.outline.map_or(0, |_| shortcuts.outline.len())),
        ("prefilter", plan.prefilter.as_ref().map_or(0, |_| shortcuts.prefilter.len())),
        ("required literals", shortcuts.required.len()),
        (
            "index",
            index.map_or(0, |index| index.pairs.len() + index.slots.len() + index.numbers.len() + index.literals.len()),
        ),
        ("backtracker", ops.map_or(0, |ops| ops.len())),
    ]
}
