//! Finds the frontier by the point-set engine, in one pass.
//!
//! Where a match ends, the next search starts at once, with points that are less preferred than all others. If a better
//! match comes after all, it cuts them. So the first point at the end of the window is from the frontier.

use core::cell::Cell;

use pointed_format::budget::GLIMPSE;

use super::watch::{Run, Watch};
use super::watcher::{Order, Sifted, UNSIFTED, Watcher};
use crate::dfa::{DEAD, Machine, Open};
use crate::gate::{Asking, Trail};
use crate::points::{Engine, PointSearch, Verdicts};
use crate::search::Fallback;
use crate::text::Reading;

/// Marks a stored point that is the first from its start.
const LEADS: u32 = 1 << 31;

/// Where a pass has stopped.
struct Stop {
    at: usize,
    waits: Option<(usize, Open)>,
    has_match: bool,
}

impl<R: Reading, F: Fallback, M: Machine> Watcher<'_, R, F, M> {
    /// Calls `work` with an engine whose points carry their start, and with its verdicts from `at`.
    #[inline(always)]
    fn on_points(
        &self,
        (window, trail): (&[u8], &Cell<Trail>),
        at: usize,
        mut work: impl FnMut(&PointSearch<'_, R>, &mut Engine<'_>, &mut Verdicts<'_, R>),
    ) {
        let asking = Asking { input: self.input(window), keepers: self.parts.keepers, trail: Some(trail) };
        let search = PointSearch { program: self.parts.points, asking: &asking };
        (search.program.lend)(&mut |words, offsets| {
            let (mut verdicts, (words, offsets)) = Verdicts::new(asking, (words, offsets));
            verdicts.start(at, &[]);
            work(&search, &mut Engine::new(search.program, words, offsets, 1), &mut verdicts);
        });
    }

    /// False only if no match starts at `start`, whatever follows the window.
    #[inline]
    fn may_start(&self, window: &[u8], start: usize) -> bool {
        if self.parts.backtracker.is_some_and(|ops| !ops.may_start_in::<true>(window, start)) {
            return false;
        }
        let (mut state, mut at): (usize, usize) = (self.first(window, start), start);
        for _ in 0..GLIMPSE {
            let Some((symbol, width)) = self.input(window).at(at) else { break };
            count!(Machine, 1);
            match self.machine.step(state, symbol) {
                (DEAD, 0) => return false,
                (next, 0) => (state, at) = (next, at + width),
                _ => break,
            }
        }
        true
    }

    /// Makes a pass from `from`, and calls `after` with where it has stopped and its points there.
    fn with_pass(&self, window: &[u8], from: usize, after: &mut dyn FnMut(Stop, &Engine<'_>)) {
        self.on_points((window, &Cell::new(Trail::NEW)), from, |search, engine, verdicts| {
            (search.program.lend)(&mut |words, _| {
                let mut fresh = Engine::new(search.program, words, &mut [], 0);
                after(self.pass(search, (engine, &mut fresh), verdicts, from), engine);
            });
        });
    }

    /// As [`Frontier::find`](super::Frontier::find).
    pub(super) fn find_by_points(&self, window: &[u8], from: usize, watch: &mut Watch, places: &mut [u32]) -> bool {
        let mut has_match: bool = false;
        self.with_pass(window, from, &mut |stop, engine| {
            let first: usize = if stop.waits.is_some() { 0 } else { self.first_open(window, engine) };
            has_match = stop.has_match || first > 0;
            if let Some(start) = engine.start_of(first).filter(|&start| start < watch.start) {
                let own = (first..).take_while(|&point| engine.start_of(point) == Some(start));
                *watch = Watch {
                    start,
                    run: Run::Points(keep(engine, own, places)),
                    waits: stop.waits,
                    ..Watch::idle(stop.at)
                };
            }
        });
        has_match
    }

    /// As [`Frontier::widen`](super::Frontier::widen).
    pub(super) fn widen_points(&self, window: &[u8], from: usize, watch: &mut Watch, places: &mut [u32]) -> bool {
        let (Run::Points(count), mut has_all) = (&mut watch.run, false) else { return false };
        self.with_pass(window, from, &mut |stop, engine| {
            let (Some((old, free)), None) = (places.split_at_mut_checked(*count), stop.waits) else { return };
            let is_new =
                |&point: &usize| !old.iter().any(|&place| engine.places().get(point) == Some(&(place & !LEADS)));
            count!(Points, engine.count * old.len());
            let added: usize = keep(engine, (0..engine.count).filter(is_new), free);
            (has_all, *count) = (added == (0..engine.count).filter(is_new).count(), *count + added);
        });
        has_all
    }

    /// Reads to the end of the window, or to a gate that waits for more. `fresh` takes the first step of a next search.
    fn pass(
        &self,
        search: &PointSearch<'_, R>,
        (engine, fresh): (&mut Engine<'_>, &mut Engine<'_>),
        verdicts: &mut Verdicts<'_, R>,
        mut at: usize,
    ) -> Stop {
        let (window, entry, cut) = (search.asking.input.haystack, search.program.start, self.order == Order::First);
        let (mut behind, mut next_start, mut has_match): (u8, usize, bool) = (search.kind_behind(at), at, false);
        let mut sifted: Sifted = UNSIFTED;
        loop {
            if engine.count == 0
                && let start = self.leap(window, at, &mut sifted)
                && start > at
            {
                (at, behind) = (start, search.kind_behind(start));
            }
            let (symbol @ Some(_), kind, next) = search.read(at) else { break };
            if at >= next_start {
                next_start = self.next_start(window, at, next - at);
                if self.may_start(window, at) {
                    engine.add(entry, at);
                }
            }
            let ending = match (engine.count > 0).then(|| verdicts.open_step(engine, (behind, symbol, at), cut)) {
                Some(Err(waits)) => return Stop { at, waits: Some(waits), has_match },
                step => step.and_then(Result::ok).flatten(),
            };
            has_match |= ending.is_some();
            if has_match && self.order == Order::Earliest {
                engine.count = 0;
                break;
            }
            if let Some(start) = ending.map(|ending| engine.slot(ending, 0, at)).filter(|&start| start < at)
                && self.order.is_iteration()
            {
                cut_after(engine, start);
                (fresh.count, next_start) = (0, self.next_start(window, at, next - at));
                fresh.add(entry, at);
                match verdicts.open_step(fresh, (behind, symbol, at), cut) {
                    Err(waits) if engine.count > 0 => return Stop { at: next, waits: Some(waits), has_match },
                    Err(waits) => {
                        engine.add(entry, at);
                        return Stop { at, waits: Some(waits), has_match };
                    }
                    Ok(_) => {}
                }
                for &place in fresh.places() {
                    count!(Points, engine.count);
                    if !engine.places().contains(&place) {
                        engine.add(place, at);
                    }
                }
            }
            (behind, at) = (kind, next);
        }
        Stop { at, waits: None, has_match }
    }

    /// The first point that is undecided at the end of the window.
    fn first_open(&self, window: &[u8], engine: &Engine<'_>) -> usize {
        let asking = Asking { input: self.input(window), keepers: self.parts.keepers, trail: None };
        let passes = |gate: usize, is_negative: bool| R::GATES && asking.at_open_end(gate) == Some(!is_negative);
        let is_over = |place: &&u32| self.parts.points.is_over(**place, self.order == Order::First, passes);
        match (engine.places().iter().take_while(is_over).count(), self.order) {
            (0, _) => 0,
            (over, Order::Any) => over,
            (over, Order::Longest { .. }) if engine.start_of(over) == engine.start_of(0) => 0,
            // The match is certain, and it cuts all later starts.
            _ => engine.count,
        }
    }

    /// As [`Frontier::follow`](super::Frontier::follow).
    pub(super) fn follow_points(&self, window: &[u8], watch: &mut Watch, places: &mut [u32]) -> bool {
        if let Some((gate, run)) = &mut watch.waits
            && let Some(keeper) = self.parts.keepers.get(*gate).filter(|_| R::GATES)
        {
            let is_open: bool = run.read((&keeper.machine, true), self.input(window), |_, _| ());
            if watch.run == Run::Nothing {
                watch.at = run.at;
            }
            if is_open {
                return true;
            }
        }
        let (Run::Points(count), trail, mut is_open) = (watch.run, Cell::new(watch.trail), false) else { return false };
        self.on_points((window, &trail), watch.at, |search, engine, verdicts| {
            // All that counts of their starts is which are the same.
            let mut start: usize = 0;
            for &place in places.iter().take(count) {
                start += usize::from(place & LEADS != 0);
                engine.add(place & !LEADS, start);
            }
            let mut behind: u8 = search.kind_behind(watch.at);
            watch.waits = None;
            while let (symbol @ Some(_), kind, next) = search.read(watch.at) {
                match verdicts.open_step(engine, (behind, symbol, watch.at), self.order == Order::First) {
                    Ok(Some(ending)) => {
                        watch.matched = watch.at;
                        match self.order {
                            Order::Longest { .. } => cut_after(engine, engine.slot(ending, 0, watch.at)),
                            Order::Earliest => engine.count = 0,
                            Order::First | Order::Any => {}
                        }
                    }
                    Ok(None) => {}
                    Err(waits) => watch.waits = Some(waits),
                }
                if watch.waits.is_some() || engine.count == 0 {
                    break;
                }
                (behind, watch.at) = (kind, next);
            }
            is_open = watch.waits.is_some() || self.first_open(window, engine) < engine.count;
            if !is_open && engine.count > 0 {
                watch.matched = watch.at;
            }
            watch.run = Run::Points(keep(engine, 0..engine.count, places));
        });
        watch.trail = trail.get();
        is_open
    }
}

/// Drops the points that started after `start`.
fn cut_after(engine: &mut Engine<'_>, start: usize) {
    engine.count = (0..).take_while(|&point| engine.start_of(point).is_some_and(|own| own <= start)).count();
}

/// Stores some points, and says how many fit. Without the least preferred a watch only ends too soon, and the window is read again.
fn keep(engine: &Engine<'_>, points: impl Iterator<Item = usize>, places: &mut [u32]) -> usize {
    let mut last: Option<usize> = None;
    let store = |(place, point): (&mut u32, usize)| {
        let leads: bool = core::mem::replace(&mut last, engine.start_of(point)) != last;
        *place = engine.places().get(point).map_or(0, |own| if leads { own | LEADS } else { *own });
    };
    places.iter_mut().zip(points).map(store).count()
}
