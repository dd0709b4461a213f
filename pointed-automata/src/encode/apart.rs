//! The tables of rules that are searched for apart.

use pointed_format::rule::{Field, Record};

use super::index::Index;
use super::{Ops, Points};
use crate::blueprint::Lettering;
use crate::plan::{Grams, Prefilter, RulePlan, nibbles};

/// Rules in the format of [`pointed_format::rule`].
#[derive(Debug, Default)]
#[allow(missing_docs, reason = "the format describes the tables")]
pub struct Apart {
    /// Each alphabet with its rules, and the sets and switches of their programs.
    pub volumes: Vec<(Lettering, Ops)>,
    pub records: Vec<u8>,
    pub sieves: Vec<u8>,
    pub ops: Vec<u8>,
    pub nodes: Vec<u8>,
    pub counts: Vec<u8>,
    pub prefilters: Vec<Prefilter>,
    pub index: Index,
    /// The numbers of the rules that have no fragments.
    pub loners: Vec<u16>,
    /// The words and the offsets that the point-set engine needs for any one rule.
    pub room: (usize, usize),
}

impl Apart {
    /// `Err` is the number of a rule for whose sets or switches its volume has no room.
    pub(crate) fn new(
        volumes: Vec<Lettering>,
        plans: Vec<RulePlan>,
        points: &[Points],
        grams: &mut Grams,
    ) -> Result<Self, usize> {
        let (mut apart, mut fragments) = (Self::default(), Vec::new());
        let mut rules = plans.into_iter().zip(points).enumerate();
        for volume in volumes {
            let mut ops = Ops::default();
            for (number, (plan, points)) in rules.by_ref().take(volume.rules.len()) {
                let mut record = apart.offsets(fragments.len());
                let reach = plan.fragments.as_ref().map(|fragments| fragments.reach);
                for (field, value) in [
                    (Field::Volume, apart.volumes.len()),
                    (Field::Start, points.start as usize),
                    (Field::Len, points.len),
                    (Field::Width, points.width),
                    (Field::Depth, points.depth),
                    (Field::MinLen, plan.facts.min_len),
                    (Field::FromStart, plan.facts.from_start.into()),
                    (Field::Longest, reach.and_then(|reach| reach.longest).unwrap_or(usize::MAX)),
                    (Field::CrossesLines, reach.is_none_or(|reach| reach.crosses_lines).into()),
                    (Field::Prefilter, if plan.prefilter.is_some() { apart.prefilters.len() } else { usize::MAX }),
                ] {
                    record[field as usize] = (value as u32).to_le_bytes();
                }
                apart.records.extend_from_slice(record.as_flattened());
                if let Some(program) = &plan.program {
                    ops.add(program, &volume).ok_or(number)?;
                    apart.ops.append(&mut ops.ops);
                    let own = plan.fragments.as_ref().map_or(&[][..], |fragments| &fragments.list);
                    apart.sieves.extend_from_slice(nibbles(own, grams.sharpest(own)).as_flattened());
                    fragments.extend_from_slice(own);
                }
                apart.loners.extend(plan.fragments.is_none().then_some(number as u16));
                apart.prefilters.extend(plan.prefilter);
                apart.nodes.extend_from_slice(&points.nodes);
                apart.counts.extend_from_slice(&points.counts);
                apart.room = (apart.room.0.max(points.words()), apart.room.1.max(points.offsets(true)));
            }
            apart.volumes.push((volume, ops));
        }
        let last = apart.offsets(fragments.len());
        apart.records.extend_from_slice(last.as_flattened());
        apart.index = Index::new(&fragments);
        Ok(apart)
    }

    /// A record that says where the next rule's parts start.
    fn offsets(&self, fragments: usize) -> Record {
        let mut record = Record::default();
        for (field, offset) in [
            (Field::Ops, self.ops.len()),
            (Field::Nodes, self.nodes.len()),
            (Field::Counts, self.counts.len()),
            (Field::Fragments, fragments),
        ] {
            record[field as usize] = (offset as u32).to_le_bytes();
        }
        record
    }
}
