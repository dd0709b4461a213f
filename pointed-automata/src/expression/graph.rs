//! A small automaton that stands in an expression, for an intersection or a complement.

use super::Expr;

/// A move between the states of a graph, which are numbered from zero, the first.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub struct Edge {
    /// Edges are sorted by this, and then by preference.
    pub(crate) from: u32,
    /// `None` leaves the graph. Only the label of such an edge has no symbol.
    pub(crate) to: Option<u32>,
}

/// The least sum of `length` over the labels on a way through a graph.
pub(crate) fn shortest(labels: &[Expr], edges: &[Edge], length: &dyn Fn(&Expr) -> usize) -> usize {
    let (mut least, mut out) = (vec![usize::MAX; states(edges)], usize::MAX);
    least[0] = 0;
    let mut changed = true;
    while core::mem::take(&mut changed) {
        for (label, edge) in labels.iter().zip(edges) {
            let sum = least[edge.from as usize].saturating_add(length(label));
            let known = edge.to.map_or(&mut out, |to| &mut least[to as usize]);
            changed |= sum < *known;
            *known = sum.min(*known);
        }
    }
    out
}

/// The greatest sum of `length` on a way through a graph, unless it has a loop.
pub(crate) fn longest(labels: &[Expr], edges: &[Edge], length: &dyn Fn(&Expr) -> Option<usize>) -> Option<usize> {
    let (mut most, mut unseen) = (vec![0; states(edges)], vec![0; states(edges)]);
    edges.iter().filter_map(|edge| edge.to).for_each(|to| unseen[to as usize] += 1);
    let (mut ready, mut done, mut out) = (Vec::from_iter((unseen[0] == 0).then_some(0)), 0, 0);
    while let Some(state) = ready.pop() {
        for index in edges.partition_point(|edge| edge.from < state)..edges.partition_point(|edge| edge.from <= state) {
            let sum = most[state as usize] + length(&labels[index])?;
            (done, out) = (done + 1, out.max(sum));
            let Some(to) = edges[index].to else { continue };
            (most[to as usize], unseen[to as usize]) = (sum.max(most[to as usize]), unseen[to as usize] - 1);
            ready.extend((unseen[to as usize] == 0).then_some(to));
        }
    }
    (done == edges.len()).then_some(out)
}

/// How many states there are. Each has an edge.
pub(crate) fn states(edges: &[Edge]) -> usize {
    edges.last().map_or(1, |edge| edge.from as usize + 1)
}

/// The labels of the ways through a graph that read no symbol.
pub(super) fn empty_ways<'e>(labels: &'e [Expr], edges: &'e [Edge]) -> &'e [Expr] {
    &labels[edges.partition_point(|edge| edge.from == 0 && edge.to.is_some())
        ..edges.partition_point(|edge| edge.from == 0)]
}
