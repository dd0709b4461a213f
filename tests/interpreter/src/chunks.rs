//! Feeds a window as a finder does, on a search that was loaded at run time.

use std::ops::Range;

use pointed_engine::search::Progress;
use pointed_engine::window::{Fault, Frontier, Window};

/// Gives the offsets of the next match in a text: its two ends, and then any more. With a `Progress`, it starts afresh.
pub type Iteration<'a> = &'a mut dyn FnMut(Option<Progress>, &[u8], Range<usize>) -> Option<Vec<usize>>;

/// How some input is fed.
#[derive(Clone, Copy, Debug)]
pub struct Feeding<'a> {
    pub haystack: &'a [u8],
    /// The lengths of the chunks, which repeat.
    pub lengths: &'a [usize],
    pub buffer: usize,
}

/// What came of it.
#[derive(Debug, Default)]
pub struct Fed {
    /// With their offsets in the whole input.
    pub matches: Vec<Vec<usize>>,
    /// For each, how many bytes had come; one more than all for the end of the input.
    pub times: Vec<usize>,
    pub faults: Vec<Fault>,
}

impl Feeding<'_> {
    pub(crate) fn run(self, (frontier, is_text, places): (&dyn Frontier, bool, usize), next: Iteration<'_>) -> Fed {
        let (mut window, mut fed, mut rest) = (Window::NEW, Fed::default(), self.haystack);
        let (buffer, places) = (&mut vec![0; self.buffer][..], &mut vec![0; places][..]);
        let (mut lengths, mut chunk) = (self.lengths.iter().cycle(), &[][..]);
        loop {
            let begun = match (window.is_searching(), is_text) {
                (true, _) => Ok(None),
                (false, true) => window.begin::<true>(frontier, buffer, places),
                (false, false) => window.begin::<false>(frontier, buffer, places),
            };
            match begun {
                Err(fault) => fed.faults.push(fault),
                Ok(progress) if window.is_searching() => {
                    let found: Option<Vec<usize>> = next(progress, window.text(buffer), window.starts());
                    let span: Option<(usize, usize)> = found.as_ref().map(|found| (found[0], found[1]));
                    let is_taken: bool =
                        span.is_some_and(|span| window.take(span)) || window.decide(frontier, buffer, places, span);
                    if is_taken && !span.is_some_and(|span| window.is_suspect(span)) {
                        let whole = |at: usize| if at == usize::MAX { at } else { window.offset(at) as usize };
                        fed.matches.extend(found.map(|found| found.into_iter().map(whole).collect()));
                        fed.times.push(window.received() as usize + usize::from(window.is_closed()));
                    }
                }
                Ok(_) if window.is_closed() => return fed,
                Ok(_) if chunk.is_empty() && rest.is_empty() => window.close(),
                Ok(_) if chunk.is_empty() => (chunk, rest) = rest.split_at(rest.len().min(*lengths.next().unwrap())),
                Ok(_) => {
                    if window.room(frontier, buffer, 1).is_empty() {
                        fed.faults.extend(window.give_up(frontier, buffer, places));
                    }
                    let count: usize = std::io::Read::read(&mut chunk, window.room(frontier, buffer, 1)).unwrap();
                    window.filled(count);
                }
            }
        }
    }
}
