//! Chooses which part of a pattern to look for first: its start, or something further in.

use super::confirm::{Confirm, confirm};
use super::frequency::share;
use super::profile::{DEPTH, Profile, Rest, Script, Spellings};
use super::sieve::{self, Opening, Rated, Sieve};
use crate::collections::{ByteSet, sort_by_key};
use crate::expression::Expr;
use crate::symbol::{Kind, bytes_of};

/// Cycles to try one position, the mispredicted branch included.
const ATTEMPT: f64 = 100.0;
/// Cycles for each byte between an inner part and the start, which is read twice.
const REACH: f64 = 8.0;
/// Where a sieve is guessed to pass more of the offsets than this, most of those are matches.
const SPARSE: f64 = 0.02;
/// The least chance that a member of a class is followed by another.
const STAYS: f64 = 0.6;
/// The profile of more branches than this has nearly every byte at every offset.
const MAX_CONFIRMED: usize = 4;
const MAX_OPENINGS: usize = 160;
const MAX_SEEN_PARTS: usize = 48;
const MAX_INNER_PARTS: usize = 4;
const MAX_INNER_BRANCHES: usize = 16;
const MAX_REACH_RUNS: usize = 5;

/// Runs of bytes, each with its greatest length.
type Reach = Vec<(ByteSet, Option<usize>)>;

/// A quick search for the places where a match may be.
#[derive(Clone, Debug, PartialEq)]
pub struct Prefilter {
    /// The test for any text.
    pub sieve: Sieve,
    /// A sharper test that holds where the text is ASCII.
    pub ascii: Option<Sieve>,
    /// A sharper test that holds where the text has none of the pattern's ASCII bytes, given first.
    pub wide: Option<(ByteSet, Sieve)>,
    /// Whether the sieves' offsets count from the byte before the position.
    pub from_behind: bool,
    /// A second test of each position that passes.
    pub confirm: Option<Confirm>,
    /// For an inner part, what comes before it, the nearest first.
    pub reach: Reach,
    /// The share of offsets that are guessed to pass.
    pub(crate) rate: f64,
}

impl Prefilter {
    /// The share of offsets that pass because the members of a class, such as the digits, come in groups.
    fn clustering(&self) -> f64 {
        match *self.ascii.as_ref().unwrap_or(&self.sieve) {
            Sieve::Run { len, set, .. } => share(set) * STAYS.powi(i32::from(len) - 1),
            _ => 0.0,
        }
    }
}

/// With `inner`, a part after the start may be chosen.
pub(super) fn prefilter(expr: &Expr, spellings: &Spellings<'_>, inner: bool) -> Result<Prefilter, &'static str> {
    // A look-around can tell where even an empty match may be.
    if expr.min_symbols() == 0 && spellings.lettering.keepers.is_empty() {
        return Err("the pattern can match the empty string");
    }
    let parts = expr.sequence();
    let mut best = rate(&parts, spellings, ATTEMPT);
    for (tail, reach) in if inner { inner_parts(&parts, spellings) } else { Vec::new() } {
        if best.as_ref().is_some_and(|best| best.1 < 0.05) {
            break;
        }
        let typical = |&(set, longest): &(ByteSet, Option<usize>)| {
            (1.0 / (1.0001 - share(set & ByteSet::ASCII))).min(longest.map_or(f64::MAX, |length| length as f64))
        };
        let price = 1.5 * ATTEMPT + REACH * reach.iter().map(typical).sum::<f64>();
        let tail = match &tail {
            Tail::From(index) => rate(&parts[*index..], spellings, price),
            Tail::OfEachBranch(tails) => rate(&[tails], spellings, price),
        };
        if let Some((prefilter, cost)) = tail
            && best.as_ref().is_none_or(|best| cost + price * prefilter.clustering() < 0.8 * best.1)
        {
            best = Some((Prefilter { reach, ..prefilter }, cost));
        }
    }
    best.map(|best| best.0).ok_or("nearly any byte can start a match")
}

/// What is left of a pattern from an inner part on.
enum Tail {
    From(usize),
    OfEachBranch(Expr),
}

/// The places that the start's own sieve cannot see, each with what comes before it.
fn inner_parts(parts: &[&Expr], spellings: &Spellings<'_>) -> Vec<(Tail, Reach)> {
    if let [Expr::Choice(branches)] = parts
        && branches.len() <= MAX_INNER_BRANCHES
    {
        let (heads, tails) = branches.iter().map(|branch| split(branch, spellings)).unzip();
        let reach = spellings.extent(&Expr::Choice(heads));
        return Vec::from_iter((!reach.0.is_empty()).then(|| (Tail::OfEachBranch(Expr::Choice(tails)), vec![reach])));
    }
    let (mut found, mut reach, mut fixed) = (Vec::new(), Vec::new(), 0);
    for (index, pair) in parts.windows(2).enumerate() {
        extend_reach(&mut reach, spellings.extent(pair[0]));
        fixed = if matches!(pair[0], Expr::Symbol(_)) || pair[0].is_assertion() { fixed + 1 } else { DEPTH };
        if fixed >= DEPTH && pair[1].min_symbols() > 0 {
            fixed = 0;
            found.push((Tail::From(index + 1), reach.clone()));
        }
        if found.len() == MAX_SEEN_PARTS {
            break;
        }
    }
    // Rating a part is dear, so a rough guess picks those that are rated.
    if found.len() > MAX_INNER_PARTS {
        let guess = |tail: &Tail| match tail {
            Tail::From(index) => opening(&parts[*index..], spellings, Script::Ascii).rate(),
            Tail::OfEachBranch(_) => 0.0,
        };
        let mut guesses: Vec<(f64, usize)> =
            found.iter().enumerate().map(|(index, part)| (guess(&part.0), index)).collect();
        sort_by_key(&mut guesses, &|guess| guess.0.to_bits());
        let mut index = 0..;
        found.retain(|_| {
            index.next().is_some_and(|index| guesses[..MAX_INNER_PARTS].iter().any(|guess| guess.1 == index))
        });
    }
    found
}

/// Puts a run in front. It joins the last one if they are alike, or if there are many already.
fn extend_reach(reach: &mut Reach, (set, longest): (ByteSet, Option<usize>)) {
    let full = reach.len() == MAX_REACH_RUNS;
    match reach.first_mut() {
        _ if longest == Some(0) => {}
        Some(last) if full || last.0 == set || (last.1.is_some() && longest.is_some_and(|length| length <= 4)) => {
            *last = (last.0 | set, last.1.zip(longest).map(|(a, b)| a + b));
        }
        _ => reach.insert(0, (set, longest)),
    }
}

/// Cuts a rule in two where the second part is far easier to spot than the start; or at the start.
pub(super) fn split(rule: &Expr, spellings: &Spellings<'_>) -> (Expr, Expr) {
    const RARE: f64 = 2e-6;
    let parts = rule.sequence();
    let rate = |index: usize| {
        branches(&parts[index..]).iter().map(|branch| opening(branch, spellings, Script::Ascii).rate()).sum::<f64>()
    };
    let mut best = (0, rate(0));
    for index in 1..parts.len().min(4 * DEPTH) {
        if best.1 < RARE || spellings.is_spent() {
            break;
        }
        let rate = rate(index);
        if rate < best.1 / 4.0 {
            best = (index, rate);
        }
    }
    let join = |parts: &[&Expr]| Expr::Concat(parts.iter().copied().cloned().collect());
    (join(&parts[..best.0]), join(&parts[best.0..]))
}

fn rate(parts: &[&Expr], spellings: &Spellings<'_>, price: f64) -> Option<(Prefilter, f64)> {
    let branches = branches(parts);
    let mut from_behind = false;
    let mut choose = |script: Script| {
        let mut openings: Vec<Opening> = branches.iter().map(|branch| opening(branch, spellings, script)).collect();
        // Offset 0 is always tried when the sieve looks behind, which covers what starts only there.
        from_behind |= openings.iter().any(|opening| opening.behind.is_empty());
        // Only by the byte behind can a sieve reach the end of the input.
        from_behind |= openings.iter().any(|opening| opening.profile.certain == 0);
        openings.retain(|opening| {
            !opening.behind.is_empty() && !opening.profile.sets[..opening.profile.certain].iter().any(ByteSet::is_empty)
        });
        sieve::choose(&openings, price).filter(|_| !openings.is_empty())
    };
    let any = choose(Script::Any)?;
    let ascii = (spellings.has_wide() && any.cost > 0.06).then(|| choose(Script::Ascii)).flatten();
    // A sieve that passes every other script still skips the ASCII that it rules out.
    let least_rate = ascii.as_ref().map_or(any.rate, |ascii| ascii.rate.min(any.rate));
    let ascii = ascii.filter(|ascii| ascii.cost + 0.03 < 0.7 * any.cost);
    let wide = (spellings.has_wide() && any.rate > 0.05).then(|| choose(Script::Wide)).flatten();
    let mut wide = wide.filter(|wide| wide.rate < 0.5 * any.rate).map(|wide| {
        let bytes = parts.iter().fold(ByteSet::EMPTY, |bytes, part| bytes | spellings.extent(part).0);
        (bytes & ByteSet::ASCII, wide.sieve)
    });
    let Rated { rate, cost, .. } = *ascii.as_ref().unwrap_or(&any);
    if least_rate > 0.9 {
        return None;
    }
    let (mut sieve, mut ascii) = (any.sieve, ascii.map(|ascii| ascii.sieve));
    let confirm = (rate < SPARSE && branches.len() <= MAX_CONFIRMED).then(|| {
        let mut all = Profile::NOTHING;
        branches.iter().for_each(|branch| all.unite(&opening(branch, spellings, Script::Ascii).profile));
        confirm(&all, ascii.as_ref().unwrap_or(&sieve))
    });
    let mut offsets = sieve.offsets_mut();
    offsets.extend(ascii.iter_mut().chain(wide.as_mut().map(|wide| &mut wide.1)).flat_map(Sieve::offsets_mut));
    from_behind |= offsets.iter().any(|offset| **offset == 0);
    if !from_behind {
        offsets.into_iter().for_each(|offset| *offset -= 1);
    }
    Some((Prefilter { sieve, ascii, wide, from_behind, confirm: confirm.flatten(), reach: Vec::new(), rate }, cost))
}

/// Writes out the choices near the start of a sequence, while the branches stay few.
fn branches<'e>(parts: &[&'e Expr]) -> Vec<Vec<&'e Expr>> {
    // Each part but an assertion takes a byte or is optional; more than this many tell nothing new.
    let head = |parts: &mut dyn Iterator<Item = &'e Expr>| parts.take(2 * DEPTH).collect::<Vec<_>>();
    let mut waiting = vec![head(&mut parts.iter().copied())];
    let mut done = Vec::new();
    while !waiting.is_empty() {
        let branch = waiting.remove(0);
        let others = done.len() + waiting.len();
        let index = branch.iter().take(4).position(|part| !matches!(part, Expr::Symbol(_)) && !part.is_assertion());
        match index.map(|index| (index, branch[index])) {
            Some((index, Expr::Choice(options))) if others + options.len() <= MAX_OPENINGS => {
                // A branch that was cut short stays sound: its profile allows anything after it.
                waiting.extend(options.iter().map(|option| {
                    head(
                        &mut branch[..index]
                            .iter()
                            .copied()
                            .chain(option.sequence())
                            .chain(branch[index + 1..].iter().copied()),
                    )
                }));
            }
            _ => done.push(branch),
        }
    }
    done
}

fn opening(branch: &[&Expr], spellings: &Spellings<'_>, script: Script) -> Opening {
    let profile = spellings.profile(&mut branch.iter().map(|&part| Rest::Once(part)), DEPTH, script);
    let aheads = Kind::ALL.map(|ahead| bytes_of(ahead).meets(profile.sets[0]) || profile.certain == 0);
    let allowed = |part: &&Expr| match **part {
        Expr::Look(look) => {
            let fits =
                |&behind: &Kind| Kind::ALL.iter().any(|&ahead| aheads[ahead as usize] && look.holds(behind, ahead));
            Kind::ALL.into_iter().filter(fits).fold(ByteSet::EMPTY, |set, kind| set | bytes_of(kind))
        }
        Expr::Gate(gate) if spellings.lettering.keeper(gate).behind => spellings.lettering.glance(gate).may_pass,
        _ => ByteSet::ALL,
    };
    let Some(behind) = branch.iter().take_while(|part| part.is_assertion()).map(allowed).reduce(|a, b| a & b) else {
        return Opening { behind: ByteSet::ALL, profile };
    };
    Opening { behind: if script == Script::Ascii { behind & ByteSet::ASCII } else { behind }, profile }
}
