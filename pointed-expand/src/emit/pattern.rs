//! The module for one pattern.

use pointed_automata::encode::{self, Ops, Points};
use pointed_automata::{ByteSet, Dfa, Group, Pattern};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::module::{Machine, Module, finish, flag};
use super::{bytes, field, hex, length, number, prefilter, walk};

/// When optimizing for speed, streams run on a `match` up to this many states, and else on the table.
const MAX_CORE_STATES: usize = 64;

/// With `constant`, the module also has the functions `is_match` and `is_full_match`.
pub(crate) fn pattern(facade: &TokenTree, source: &str, pattern: &Pattern, constant: bool) -> TokenStream {
    let Pattern { blueprint, groups, plan, .. } = pattern;
    let mut module = Module::new(blueprint, pattern.points());

    let to_end = flag("TO_END", blueprint.facts.to_end);
    let guess = (plan.guess != 0).then(|| hex(plan.guess)).map(|bytes| quote!(const GUESS: u128 = #bytes;));
    let walk = plan.walk.as_ref().ok().map(|steps| walk::function(steps, &mut module.sets));
    let (forwards, rare) = (flag("FORWARDS", plan.forwards), flag("RARE", plan.is_rare));
    let ending = (plan.ending.0 != 0).then(|| {
        let (mask, value) = (hex(plan.ending.0.into()), hex(plan.ending.1.into()));
        quote!(const ENDING: (u64, u64) = (#mask, #value);)
    });
    let (needs, backtrack) = (prefilter::needs(&plan.needs), backtrack(pattern));
    let index = (!plan.indexed.is_empty()).then(|| prefilter::index(&encode::Index::new(&plan.indexed)));
    let index = index.map(|index| quote!(const INDEX: Option<&'static Index> = Some(&#index);));
    let extra = quote!(#to_end #guess #forwards #rare #ending #needs #index #backtrack #walk);
    module.finder(&pattern.finders, plan, &extra);

    let (full, scan) = (pattern.full.as_ref(), pattern.scan.as_ref());
    let factors = pattern.factors.as_ref().map(|factors| (module.factors(factors), factors.is_prompt));
    // Factors may notice late that no continuation matches, so streams prefer their product.
    let (full_machine, deciding) = match factors {
        Some((factors, is_prompt)) if full.is_none() || (is_prompt && factors.bits <= 16) => (factors, None),
        factors => (module.machine("Full", full), factors.map(|factors| factors.0)),
    };
    let core = full.filter(|_| !module.for_size()).and_then(|dfa| module.as_match("Core", dfa, MAX_CORE_STATES));
    let core = core.as_ref().unwrap_or(&full_machine);
    let scan_machine = module.machine("Scan", scan);
    let tagged = module.machine("Tagged", pattern.tagged.as_ref());
    let (stream, scanner) = (memory(&module, pattern.has_full(), core), memory(&module, scan.is_some(), &scan_machine));
    let machines =
        [full_machine.assign("Full"), core.assign("Core"), scan_machine.assign("Scan"), tagged.assign("Tagged")];

    let slots = number(2 * groups.len());
    let registers = number(pattern.tagged.as_ref().map_or(0, |dfa| dfa.registers));
    let group_room = module.room(true);
    let actions = pattern.tagged.as_ref().map(|dfa| bytes(&encode::words(&dfa.data))).into_iter();
    let (group_facts, labels) = (group_facts(pattern), labels(&pattern.labels));
    let symbols = Some(blueprint.alphabet.symbol_count()).filter(|&count| count != 256).map(number).into_iter();
    let empty = flag("EMPTY_EVERYWHERE", blueprint.facts.empty_everywhere);
    let decide = match deciding {
        Some(Machine { kind, value, bits }) => Some(quote! {
            const DECIDES: bool = usize::BITS >= #bits;
            #[inline]
            fn decide<const FULL: bool>(field: &[u8]) -> Option<bool> {
                FULL.then(|| accepts::<Self, #kind>(const { #value }, field))
            }
        }),
        None => field::function(pattern, &mut module),
    };
    module.items.extend(quote! {
        impl Machines for Compiled {
            type Stream = #stream;
            type Scanner = #scanner;
            type Slots = [usize; #slots];
            type Registers = [usize; #registers];
            type GroupRoom = #group_room;
            const SOURCE: &'static str = #source;
            #(const ACTIONS: &'static [u8] = #actions;)*
            #(const SYMBOLS: usize = #symbols;)*
            #(#machines)* #group_facts #labels #empty #decide
        }
    });
    if constant {
        for (name, body) in [
            ("is_match", const_is_match(&mut module, pattern)),
            ("is_full_match", const_is_full_match(&mut module, pattern)),
        ] {
            let name = format_ident!("{name}");
            module.items.extend(body.map(|body| quote!(pub const fn #name(haystack: &[u8]) -> bool { #body })));
        }
    }
    finish(facade, &module.sets, &module.items)
}

fn backtrack(pattern: &Pattern) -> Option<TokenStream> {
    let mut program = Ops::default();
    program.add(pattern.plan.backtrack.as_ref().ok()?, &pattern.blueprint)?;
    let [ops, sets, switches] = [&program.ops, &program.sets, &program.switches].map(|table| bytes(table));
    Some(quote!(const BACKTRACK: Option<&'static Backtrack> = Some(&Backtrack::new(#ops, #sets, #switches));))
}

/// The type that holds a machine's state between calls.
fn memory(module: &Module<'_>, is_present: bool, machine: &Machine) -> TokenStream {
    let words = number(module.points.as_ref().map_or(0, |points| points.len.div_ceil(32)));
    match machine.bits {
        _ if !is_present => quote!(PointSet<#words>),
        ..=8 => quote!(u8),
        9..=16 => quote!(u16),
        _ => quote!(u32),
    }
}

/// The names of the groups, and how many take part in every match.
pub(super) fn layout(groups: &[Group], static_groups: Option<usize>) -> (TokenStream, TokenStream) {
    let optional = |value: Option<TokenStream>| value.map_or_else(|| quote!(None), |value| quote!(Some(#value)));
    let names = groups.iter().map(|group| optional(group.name.as_ref().map(|name| quote!(#name))));
    (quote!(&[#(#names),*]), optional(static_groups.map(|count| quote!(#count))))
}

fn group_facts(pattern: &Pattern) -> Option<TokenStream> {
    (pattern.groups.len() > 1).then(|| {
        let (names, count) = layout(&pattern.groups, pattern.static_groups);
        quote! {
            const NAMES: &'static [Option<&'static str>] = #names;
            const STATIC_GROUPS: Option<usize> = #count;
        }
    })
}

pub(super) fn labels(labels: &[(ByteSet, String)]) -> Option<TokenStream> {
    let (sets, names): (Vec<_>, Vec<_>) = labels.iter().map(|(set, name)| (set.to_bytes(), name.as_str())).unzip();
    (!names.is_empty()).then(|| {
        let (sets, names) = (bytes(sets.as_flattened()), names.join("\n"));
        quote!(const LABELS: (&'static [u8], &'static str) = (#sets, #names);)
    })
}

fn const_is_match(module: &mut Module<'_>, pattern: &Pattern) -> Option<TokenStream> {
    match (&pattern.scan, &pattern.any) {
        (Some(_), _) if !module.for_size() => {
            Some(quote!(const_on_table(Compiled::ALPHABET, Compiled::SCAN, haystack)))
        }
        (Some(dfa), _) | (_, Some(dfa)) => Some(const_on_table(module, dfa)),
        _ => const_on_points(module, true),
    }
}

fn const_is_full_match(module: &mut Module<'_>, pattern: &Pattern) -> Option<TokenStream> {
    match (&pattern.full, &pattern.factors) {
        (_, Some(factors)) => {
            let tests: Vec<TokenStream> = factors.machines.iter().map(|dfa| const_on_table(module, dfa)).collect();
            Some(quote!(#(#tests)&&*))
        }
        (Some(_), _) if !module.for_size() => {
            Some(quote!(const_on_table(Compiled::ALPHABET, Compiled::FULL, haystack)))
        }
        (Some(dfa), _) => Some(const_on_table(module, dfa)),
        _ => const_on_points(module, false),
    }
}

/// A `const fn` can call no trait method, so it runs on a table even where the others do not.
fn const_on_table(module: &mut Module<'_>, dfa: &Dfa) -> TokenStream {
    let Machine { kind, value, .. } = module.as_table(dfa);
    quote!(const_on_table(Compiled::ALPHABET, { const TABLE: &#kind = #value; TABLE }, haystack))
}

fn const_on_points(module: &Module<'_>, sweep: bool) -> Option<TokenStream> {
    let words = length(module.points.as_ref().map_or(0, Points::words));
    let call = quote!(const_on_points::<_, #words>(Compiled::ALPHABET, Compiled::POINTS, #sweep, haystack));
    module.blueprint.keepers.is_empty().then_some(call)
}
