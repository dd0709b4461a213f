//! The tables of a set, in which each rule is searched for by itself.

use pointed_format::rule::{Field, Probes, Record};

use super::filter::probes;
use super::index::Index;
use super::{Ops, Points};
use crate::blueprint::Lettering;
use crate::path::{Literals, Spellings};
use crate::plan::RulePlan;

/// Rules in the format of [`pointed_format::rule`].
#[derive(Debug, Default)]
#[allow(missing_docs, reason = "the format describes the tables")]
pub struct Set {
    /// Each alphabet with its rules, and the sets and switches of their programs.
    pub volumes: Vec<(Lettering, Ops)>,
    pub records: Vec<u8>,
    pub probes: Vec<u8>,
    pub ops: Vec<u8>,
    pub nodes: Vec<u8>,
    pub counts: Vec<u8>,
    pub index: Index,
    /// The numbers of the rules that have no literals.
    pub unindexed: Vec<u16>,
    /// The words and the offsets that the point-set engine needs for any one rule.
    pub memory: (usize, usize),
    /// The most points at once in any one rule.
    pub width: usize,
}

impl Set {
    /// `own` are the numbers of the rules that have a search to themselves.
    /// `Err` is the number of a rule for whose sets or switches its volume has no room.
    pub(crate) fn new(
        volumes: Vec<Lettering>,
        plans: Vec<RulePlan>,
        points: &[Points],
        own: &[usize],
    ) -> Result<Self, usize> {
        let (mut set, mut literals) = (Self::default(), Vec::new());
        let mut rules = plans.into_iter().zip(points).enumerate();
        for volume in volumes {
            let (mut ops, spellings) = (Ops::default(), Spellings::new(&volume));
            for (number, (plan, points)) in rules.by_ref().take(volume.rules.len()) {
                let mut record = set.offsets(literals.len());
                let reach = plan.literals.as_ref().map(|literals| &literals.0.reach);
                for (field, value) in [
                    (Field::Volume, set.volumes.len()),
                    (Field::Start, points.start as usize),
                    (Field::Len, points.len),
                    (Field::Width, points.width),
                    (Field::Depth, points.depth),
                    (Field::MinLen, plan.facts.min_len),
                    (Field::FromStart, plan.facts.from_start.into()),
                    (Field::Longest, reach.and_then(|reach| reach.longest()).unwrap_or(usize::MAX)),
                    (Field::CrossesLines, reach.is_none_or(|reach| reach.crosses_lines()).into()),
                    (Field::Own, own.binary_search(&number).unwrap_or(usize::MAX)),
                ] {
                    record[field as usize] = (value as u32).to_le_bytes();
                }
                set.records.extend_from_slice(record.as_flattened());
                if let Some(path) = &plan.path {
                    ops.add(path, &spellings).ok_or(number)?;
                    set.ops.append(&mut ops.ops);
                }
                if let Some((Literals { list, .. }, filter)) = &plan.literals {
                    set.probes.resize(number * size_of::<Probes>(), 0);
                    set.probes.extend_from_slice(&probes(filter));
                    literals.extend_from_slice(list);
                }
                set.unindexed.extend(plan.literals.is_none().then_some(number as u16));
                set.nodes.extend_from_slice(&points.nodes);
                set.counts.extend_from_slice(&points.counts);
                set.width = set.width.max(points.width);
                set.memory = (set.memory.0.max(points.words()), set.memory.1.max(points.offsets(true)));
            }
            set.volumes.push((volume, ops));
        }
        let last = set.offsets(literals.len());
        set.records.extend_from_slice(last.as_flattened());
        set.index = Index::new(&literals);
        Ok(set)
    }

    /// A record that says where the next rule's parts start.
    fn offsets(&self, literals: usize) -> Record {
        let mut record = Record::default();
        for (field, offset) in [
            (Field::Ops, self.ops.len()),
            (Field::Nodes, self.nodes.len()),
            (Field::Counts, self.counts.len()),
            (Field::Literals, literals),
        ] {
            record[field as usize] = (offset as u32).to_le_bytes();
        }
        record
    }
}
