//! Between characters and the bytes that spell them.

use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::Expr;
use crate::collections::ByteSet;
use crate::settings::limits;
use crate::symbol::{Class, ClassId, Classes};

/// Rewrites `exprs` over bytes, and returns their new classes. `Err` holds the number of the
/// expression at which the result passes the size limit.
pub(crate) fn spell_in_bytes(exprs: &mut [Expr], old: &Classes) -> Result<Classes, usize> {
    let mut new = Classes::new();
    let mut spellings = vec![None; old.all.len()];
    let mut room = limits::SIZE;
    for (rule, expr) in exprs.iter_mut().enumerate() {
        expr.replace_symbols(&mut |id| {
            let (spelling, size) = spellings[id.0 as usize].get_or_insert_with(|| {
                let spelling = spell(old, id, &mut new);
                let size = spelling.size();
                (spelling, size)
            });
            room = room.checked_sub(*size)?;
            Some(spelling.clone())
        })
        .ok_or(rule)?;
    }
    Ok(new)
}

fn spell(old: &Classes, id: ClassId, new: &mut Classes) -> Expr {
    let class = old.get(id);
    let sequences: Vec<Utf8Sequence> =
        class.wide.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
    let sequences: Vec<&[Utf8Range]> = sequences.iter().map(Utf8Sequence::as_slice).collect();
    tree(class.bytes, &sequences, new)
}

/// A choice of `single` bytes and of `sequences`, in which equal heads and equal tails are shared.
fn tree(mut single: ByteSet, sequences: &[&[Utf8Range]], classes: &mut Classes) -> Expr {
    let mut branches: Vec<(ByteSet, Expr)> = Vec::new();
    for alike in sequences.chunk_by(|a, b| a[0] == b[0]) {
        let head = ByteSet::range(alike[0][0].start, alike[0][0].end);
        if alike[0].len() == 1 {
            single |= head;
            continue;
        }
        let tails: Vec<&[Utf8Range]> = alike.iter().map(|sequence| &sequence[1..]).collect();
        let tail = tree(ByteSet::EMPTY, &tails, classes);
        match branches.iter_mut().find(|(_, other)| *other == tail) {
            Some((heads, _)) => *heads |= head,
            None => branches.push((head, tail)),
        }
    }
    let mut choice = Vec::new();
    if !single.is_empty() || branches.is_empty() {
        choice.push(Expr::Symbol(classes.add_bytes(single)));
    }
    for (heads, tail) in branches {
        choice.push(Expr::Concat(vec![Expr::Symbol(classes.add_bytes(heads)), tail]));
    }
    if choice.len() == 1 { choice.remove(0) } else { Expr::Choice(choice) }
}

/// Reads single bytes that spell a character as that character, so that they need no alphabet of bytes.
pub(crate) fn join_bytes(expr: &mut Expr, classes: &mut Classes) {
    expr.parts_mut().iter_mut().for_each(|part| join_bytes(part, classes));
    let Expr::Concat(parts) = expr else { return };
    let mut bytes = Vec::new();
    for part in core::mem::take(parts).into_iter().map(Some).chain([None]) {
        if let Some(Expr::Symbol(id)) = part
            && let Class { bytes: set @ ByteSet { low: 0, .. }, wide } = classes.get(id)
            && set.len() == 1
            && wide.is_empty()
        {
            bytes.extend(set.first());
            continue;
        }
        for chunk in core::mem::take(&mut bytes).utf8_chunks() {
            parts.extend(chunk.valid().chars().map(|c| Expr::Symbol(classes.add_char(c))));
            parts.extend(chunk.invalid().iter().map(|&byte| Expr::Symbol(classes.add_byte(byte))));
        }
        parts.extend(part);
    }
    if parts.len() == 1 {
        *expr = parts.remove(0);
    }
}
