//! The shortcuts that are data.

use super::filter::{filter, probe, reach, repeated};
use crate::collections::ByteSet;
use crate::plan::{Outline, Plan, Prefilter, Required};

/// The fields of [`pointed_format::shortcuts`], by what they serve.
#[derive(Debug)]
#[allow(missing_docs, reason = "the plan describes them")]
pub struct Shortcuts {
    pub outline: Vec<u8>,
    pub prefilter: Vec<u8>,
    pub required: Vec<u8>,
}

fn fields(fields: &[&[u8]]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for field in fields {
        bytes.extend_from_slice(&(field.len() as u16).to_le_bytes());
        bytes.extend_from_slice(field);
    }
    bytes
}

fn word((mask, value): (u64, u64)) -> Vec<u8> {
    if mask == 0 { Vec::new() } else { [mask.to_le_bytes(), value.to_le_bytes()].concat() }
}

fn prefilter(prefilter: &Prefilter) -> Vec<u8> {
    let ascii = prefilter.ascii.as_ref().map(filter).unwrap_or_default();
    let wide = prefilter.wide.as_ref().map(|(absent, wide)| fields(&[&probe(0, &[*absent]), &filter(wide)]));
    let own = fields(&[&filter(&prefilter.filter), &reach(&prefilter.reach), &word(prefilter.word), &ascii]);
    [vec![prefilter.from_behind.into()], own, wide.unwrap_or_default()].concat()
}

impl Shortcuts {
    /// Encodes a plan.
    pub fn new(plan: &Plan) -> Self {
        let Outline { first, last, ending } = plan.outline.unwrap_or(Outline::ANY);
        let members = |set: ByteSet| if set == ByteSet::ALL { Vec::new() } else { set.to_bytes().into() };
        let openers: Vec<u8> = plan.openers.map(|set| repeated(&set.wrapping_ranges()).into()).unwrap_or_default();
        let required =
            plan.required.iter().flatten().map(|Required(literal, before)| fields(&[&filter(literal), &reach(before)]));
        Self {
            outline: fields(&[&members(plan.opens.unwrap_or(first)), &[members(last), word(ending)].concat()]),
            prefilter: fields(&[&openers, &plan.prefilter.as_ref().map(prefilter).unwrap_or_default()]),
            required: required.collect::<Vec<_>>().concat(),
        }
    }

    /// As one string, for a pattern whose matches have at least so many bytes.
    pub fn join(self, min_len: usize) -> Vec<u8> {
        let min_len = u16::try_from(min_len).unwrap_or(u16::MAX).to_le_bytes();
        [fields(&[&min_len]), self.outline, self.prefilter, self.required].concat()
    }
}
