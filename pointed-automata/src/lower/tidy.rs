//! Sequences and choices, tidied as `regex-syntax` tidies its own.
//!
//! Which of several matches `regex` prefers can depend on that tidying, so it is followed closely.

use core::mem::take;

use regex_syntax::hir::ClassUnicode;

use super::Lowering;
use crate::collections::ByteSet;
use crate::expression::Expr;
use crate::settings::limits;
use crate::symbol::{Class, ClassId};

impl Lowering {
    fn is_literal(&self, expr: Option<&Expr>) -> bool {
        matches!(expr, Some(&Expr::Symbol(id)) if self.class(id).is_literal())
    }

    pub(super) fn concat(parts: Vec<Expr>) -> Expr {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            if let Expr::Concat(mut inner) = part { flat.append(&mut inner) } else { flat.push(part) }
        }
        if flat.len() == 1 { flat.remove(0) } else { Expr::Concat(flat) }
    }

    pub(super) fn choice(&mut self, branches: Vec<Expr>) -> Expr {
        let mut flat = Vec::with_capacity(branches.len());
        for branch in branches {
            if let Expr::Choice(mut inner) = branch { flat.append(&mut inner) } else { flat.push(branch) }
        }
        if let Some(class) = self.union(&flat) {
            return Expr::Symbol(class);
        }
        let shared = self.common_prefix(&flat);
        if shared == 0 {
            return Expr::Choice(flat);
        }
        let mut prefix = Vec::new();
        for branch in &mut flat {
            if let Expr::Concat(parts) = branch {
                let rest = parts.split_off(shared);
                prefix = take(parts);
                *branch = Self::concat(rest);
            }
        }
        prefix.push(self.choice(flat));
        Self::concat(prefix)
    }

    /// One class for branches that are all single characters, or all larger classes.
    fn union(&mut self, branches: &[Expr]) -> Option<ClassId> {
        let literal = self.is_literal(branches.first());
        let (mut ids, mut bytes, mut ranges) = (Vec::new(), ByteSet::EMPTY, 0);
        for branch in branches {
            let &Expr::Symbol(id) = branch else { return None };
            let class = self.class(id);
            (class.is_literal() == literal).then_some(())?;
            (bytes, ranges) = (bytes | class.bytes, ranges + class.wide.len());
            ids.push(id.0);
        }
        if (ranges > 0 && bytes.meets(ByteSet::HIGH)) || self.reader.work > limits::CLASS_WORK {
            return None;
        }
        let index = self.branches.intern(&ids) as usize;
        if index == self.unions.len() {
            self.reader.work += 2 * ranges;
            let mut wide = Vec::new();
            ids.iter().for_each(|&id| wide.extend_from_slice(&self.class(ClassId(id)).wide));
            let class = Class { bytes, ..Class::of_chars(&ClassUnicode::new(wide)) };
            self.unions.push((self.reader.classes.add(class), ids));
        }
        Some(self.unions[index].0)
    }

    /// How many leaves every branch starts with. A run of single characters counts whole or not at all.
    fn common_prefix(&self, branches: &[Expr]) -> usize {
        let first = branches[0].parts();
        let mut shared = first.iter().take_while(|part| matches!(part, Expr::Symbol(_) | Expr::Look(_))).count();
        for branch in branches {
            let Expr::Concat(parts) = branch else { return 0 };
            if shared == 0 || parts.iter().all(|part| self.is_literal(Some(part))) {
                return 0;
            }
            shared = first[..shared].iter().zip(parts).take_while(|(a, b)| a == b).count();
        }
        if branches.iter().any(|branch| self.is_literal(branch.parts().get(shared))) {
            while shared > 0 && self.is_literal(first.get(shared - 1)) {
                shared -= 1;
            }
        }
        shared
    }
}
