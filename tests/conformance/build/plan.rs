//! Decides how the interface can express each case of the test data, or why it cannot.

use std::collections::BTreeSet;

use regex_syntax::hir::{Look, LookSet};

use crate::{flavour::Flavour, testdata::Case};

/// One macro call, shared by all the cases with its patterns.
pub struct Subject {
    /// One pattern, or the rules of an enum.
    pub patterns: Vec<String>,
    pub is_enum: bool,
    pub flavour: Flavour,
    /// Only these are instantiated, since each costs build time.
    pub methods: BTreeSet<&'static str>,
}

#[derive(Default)]
pub struct Plan {
    pub subjects: Vec<Subject>,
    /// Patterns that the macro must refuse.
    pub invalid: Vec<String>,
    cases: Vec<String>,
    left_out: Vec<(String, &'static str)>,
}

/// One way to run a case.
struct Route {
    /// A variant of the test suite's `Route`.
    name: &'static str,
    methods: Vec<&'static str>,
    /// `None` for an enum of the case's patterns.
    pattern: Option<String>,
}

impl Plan {
    pub fn new(cases: &[Case]) -> Self {
        let mut plan = Self::default();
        for case in cases {
            if !case.compiles {
                plan.invalid.extend(case.patterns.iter().cloned());
            }
            match routes(case) {
                Ok(routes) => plan.add(case, routes),
                Err(reason) => plan.left_out.push((case.name.clone(), reason)),
            }
        }
        plan
    }

    /// The source of the tables `CASES` and `LEFT_OUT`.
    pub fn cases(&self) -> String {
        format!(
            "static CASES: &[Case] = &[\n{}];\nstatic LEFT_OUT: &[(&str, &str)] = &{:?};\n",
            self.cases.concat(),
            self.left_out,
        )
    }

    fn add(&mut self, case: &Case, routes: Vec<Route>) {
        let routes: String = routes
            .into_iter()
            .map(|route| format!("(Route::{}, {}), ", route.name, self.subject(case, &route)))
            .collect();
        let matches: String =
            case.matches.iter().map(|found| format!("({}, &{:?}), ", found.rule, found.groups)).collect();
        let (start, end) = bounds(case);
        let is_plain = !case.is_set
            && case.bounds.is_none()
            && (&*case.match_kind, &*case.search_kind) == ("leftmost-first", "leftmost");
        self.cases.push(format!(
            "Case {{ name: {:?}, patterns: &{:?}, haystack: &{:?}, start: {start}, anchored: {}, \
             limit: {:?}, is_plain: {is_plain}, matches: &[{matches}], routes: &[{routes}] }},\n",
            case.name,
            case.patterns,
            &case.haystack[..end],
            case.anchored,
            case.limit,
        ));
    }

    fn subject(&mut self, case: &Case, route: &Route) -> usize {
        let is_enum = route.pattern.is_none();
        let patterns = route.pattern.as_ref().map_or(&case.patterns[..], std::slice::from_ref);
        let known = self.subjects.iter().position(|subject| {
            (&subject.patterns[..], subject.is_enum, subject.flavour) == (patterns, is_enum, case.flavour)
        });
        let index = known.unwrap_or_else(|| {
            self.subjects.push(Subject {
                patterns: patterns.to_vec(),
                is_enum,
                flavour: case.flavour,
                methods: BTreeSet::new(),
            });
            self.subjects.len() - 1
        });
        self.subjects[index].methods.extend(&route.methods);
        index
    }
}

fn routes(case: &Case) -> Result<Vec<Route>, &'static str> {
    if !case.compiles {
        return Err("invalid pattern: runs as a compile-fail doctest");
    }
    if case.name.starts_with("regex-lite/") {
        return Err("describes regex-lite, whose answers differ from regex's");
    }
    if case.has_line_terminator {
        return Err("custom line terminator");
    }
    if case.patterns.is_empty() {
        return Err("a set of no patterns");
    }

    // Cutting the haystack stands in for a bound when no assertion could see the cut.
    let (start, end) = bounds(case);
    let looks = looks(case);
    let looks_behind = !looks.remove(Look::End).is_empty();
    if end < case.haystack.len() && !(looks.is_empty() && can_cut(case, end)) {
        return Err("ends early, beside an assertion or inside a character");
    }
    let can_cut_start = start == 0 || (!looks_behind && can_cut(case, start));

    let route = |name, methods: &[_], pattern| Route { name, methods: methods.to_vec(), pattern };
    match (&*case.match_kind, &*case.search_kind) {
        ("leftmost-first", "leftmost") if !case.is_set => Ok(leftmost(case)),
        ("leftmost-first", "leftmost") => Ok(vec![route("Tokens", &["FindTokens"], None)]),
        ("leftmost-first", "earliest") | ("all", "overlapping") if !can_cut_start => {
            Err("scan or earliest search that starts beside an assertion or inside a character")
        }
        ("leftmost-first", "earliest") => {
            let name = if looks_behind { "FirstEarliestEnd" } else { "EarliestEnds" };
            Ok(vec![route(name, &["ShortestMatch"], Some(union(case)))])
        }
        ("all", "overlapping") => {
            let mut routes = vec![route("AllEnds", &["Scan"], Some(union(case)))];
            routes.extend(case.is_set.then(|| route("Rules", &["Matches"], None)));
            Ok(routes)
        }
        ("all", _) => Err("leftmost search that goes on past the preferred match"),
        _ => Err("overlapping search that drops the less preferred matches"),
    }
}

fn leftmost(case: &Case) -> Vec<Route> {
    let mut routes = Vec::new();
    let mut add = |name, methods: &[_]| {
        let pattern = Some(case.patterns[0].clone());
        routes.push(Route { name, methods: methods.to_vec(), pattern });
    };
    let has_groups = case.matches.iter().any(|found| found.groups.len() > 1);
    let (start, _) = bounds(case);
    if start == 0 && !case.anchored {
        add("Spans", &["IsMatch", "FindIter"]);
        if has_groups {
            add("Groups", &["CapturesIter"]);
        }
    } else {
        add("SpansAt", &["FindAt"]);
        if has_groups {
            add("GroupsAt", &["CapturesAt"]);
        }
        if start == 0 {
            add("Prefix", &["FindPrefix"]);
        }
    }
    routes
}

/// One pattern that matches where any of the case's does, with the anchor written in.
fn union(case: &Case) -> String {
    let union = match &case.patterns[..] {
        [only] => only.clone(),
        many => format!("(?:{})", many.join(")|(?:")),
    };
    if case.anchored { format!(r"\A(?:{union})") } else { union }
}

fn bounds(case: &Case) -> (usize, usize) {
    case.bounds.unwrap_or((0, case.haystack.len()))
}

fn can_cut(case: &Case, at: usize) -> bool {
    case.flavour != Flavour::Text || str::from_utf8(&case.haystack[..at]).is_ok()
}

fn looks(case: &Case) -> LookSet {
    case.patterns.iter().fold(LookSet::empty(), |looks, pattern| {
        let hir = case.flavour.parse(pattern);
        let hir = hir.unwrap_or_else(|| panic!("{} does not parse", case.name));
        looks.union(hir.properties().look_set())
    })
}
