//! Points as bit masks: a short input is matched by moving the points at all its offsets at once.
//!
//! Bit `i` of a mask is a point before byte `i`. Each class becomes a mask of the input, a move is
//! a shift, and a starred class is an addition, as in Parabix.

use super::{BOOLEAN, Form};
use crate::blueprint::Lettering;
use crate::collections::ByteSet;
use crate::expression::Expr;
use crate::symbol::{Gate, Kind, Look, bytes_of};
use crate::syntax::Count;

const MAX_CLASSES: usize = 20;
const MAX_MOVES: usize = 128;
/// The most moves that are made for each byte. Loops inside loops would multiply without bound.
const MAX_COST: usize = 256;
/// A field that is never shorter than this often has more than 63 bytes.
const LONG_FIELD: u32 = 24;
/// With more moves than this, a walk over a long input is quicker than masks of two words.
const MAX_TWO_WORD_MOVES: usize = 16;
const MAX_CHAIN: usize = 6;
/// No input that is matched this way is longer.
const LONGEST: u32 = 127;

/// A pattern as operations on masks.
#[derive(Clone, Debug, PartialEq)]
pub struct Masks {
    /// The classes that the moves refer to by index.
    pub classes: Vec<ByteSet>,
    /// The moves, in order.
    pub moves: Vec<Move>,
    /// Whether the result holds only for ASCII input.
    pub ascii_only: bool,
    /// Whether a mask is two words, for up to 127 bytes, and not one.
    pub two_words: bool,
    /// The most moves that are made for each byte.
    pub cost: usize,
}

impl Masks {
    /// Whether the mask of a class is the complement of what its rows give.
    pub fn is_negated(&self, class: usize) -> bool {
        !self.ascii_only && self.classes[class].high != 0
    }

    /// For each class and each low nibble, a bit for each high nibble of a byte that is looked up.
    pub fn rows(&self) -> Vec<u8> {
        let mut rows = vec![0; 16 * self.classes.len()];
        for (class, &set) in self.classes.iter().enumerate() {
            let set = if self.is_negated(class) { !set } else { set } & ByteSet::ASCII;
            set.members().for_each(|byte| rows[16 * class + usize::from(byte % 16)] |= 1 << (byte / 16));
        }
        rows
    }
}

/// One operation on the mask of points.
#[derive(Clone, Debug, PartialEq)]
pub enum Move {
    /// Over exactly so many members of a class.
    Exactly(usize, u32),
    /// Over up to so many members of a class, or any number.
    UpTo(usize, Option<u32>),
    /// Keeps a point at the start.
    Start,
    /// Keeps a point at the end.
    End,
    /// Keeps the points where an assertion about one class holds. Bit `3 * behind + ahead` of the
    /// table is the answer, with 0 for the edge, 1 for a member and 2 for any other byte.
    Gate(usize, u16),
    /// Keeps the only point if these moves lead from it to some point or, with `true`, to none.
    Ahead(Vec<Move>, bool),
    /// Unites the results of the branches.
    Choice(Vec<Vec<Move>>),
    /// Exactly so many times.
    Times(Vec<Move>, u32),
    /// Any number of times over a body that is always so many bytes long.
    Strides(Vec<Move>, u32),
    /// Up to so many times, or until no new point appears.
    Closure(Vec<Move>, Option<u32>),
    /// One or more times over a body whose classes are disjoint. Whether a byte continues the
    /// repeat then depends only on the byte before, so one addition does the work of a loop.
    Chain {
        /// The classes that can start the body.
        first: Vec<usize>,
        /// Each class with those that can follow it.
        follow: Vec<(usize, Vec<usize>)>,
        /// The classes that can end the body.
        last: Vec<usize>,
    },
}

struct Builder<'a> {
    lettering: &'a Lettering,
    masks: Masks,
    moves: usize,
}

pub(super) fn masks(expr: &Expr, lettering: &Lettering) -> Form<Masks> {
    let mut builder = Builder {
        lettering,
        masks: Masks { classes: Vec::new(), moves: Vec::new(), ascii_only: false, two_words: false, cost: 0 },
        moves: 0,
    };
    // A point stands at every offset, and in text an empty match must not be inside a character.
    builder.masks.ascii_only = lettering.options.text && expr.min_symbols() == 0;
    let moves = builder.moves(expr)?;
    let (once, each_byte) = cost(&moves).ok_or("its loops would take too many moves")?;
    // A walk is slow over many short parts, and over a repeat of a few bytes.
    let is_long = expr.min_symbols() >= LONG_FIELD || moves.iter().any(|one| matches!(one, Move::Strides(..)));
    Ok(Masks {
        moves,
        cost: once + each_byte,
        two_words: is_long && builder.moves <= MAX_TWO_WORD_MOVES,
        ..builder.masks
    })
}

/// The most moves that are made once, and for each byte; `None` past the cap.
fn cost(moves: &[Move]) -> Option<(usize, usize)> {
    moves.iter().try_fold((0, 0), |sum, one| {
        let (once, each_byte) = match one {
            Move::Choice(branches) => branches.iter().try_fold((0, 0), |sum, branch| {
                cost(branch).map(|(once, each_byte)| (sum.0 + once, sum.1 + each_byte))
            })?,
            Move::Strides(body, _) | Move::Ahead(body, _) => cost(body)?,
            // Each round but the last finds a new point, so there is one round for each offset at most.
            Move::Closure(body, most) => match (cost(body)?, *most) {
                ((once, 0), None | Some(8..)) => (once, once),
                ((once, each_byte), most) => (once * most? as usize, each_byte * most? as usize),
            },
            Move::Times(body, count) => cost(body).map(|body| (body.0 * *count as usize, body.1 * *count as usize))?,
            _ => (0, 0),
        };
        Some((sum.0 + once + 1, sum.1 + each_byte)).filter(|sum| sum.0 + sum.1 <= MAX_COST)
    })
}

impl Builder<'_> {
    fn moves(&mut self, expr: &Expr) -> Form<Vec<Move>> {
        let (mut moves, mut at_start) = (Vec::new(), false);
        for part in expr.sequence() {
            self.moves += 1;
            at_start = *part == Expr::Look(Look::START) || (at_start && part.is_assertion());
            if self.moves > MAX_MOVES {
                return Err("it has too many symbols");
            }
            match part {
                Expr::Look(look) => moves.extend(self.gate(*look)?),
                &Expr::Gate(gate) => moves.push(self.look_around(gate, at_start)?),
                Expr::Graph(..) => return Err(BOOLEAN),
                Expr::Choice(branches) => {
                    moves.push(Move::Choice(branches.iter().map(|branch| self.moves(branch)).collect::<Form<_>>()?))
                }
                Expr::Repeat(body, count) => self.repeat(body, *count, &mut moves)?,
                _ => moves.push(Move::Exactly(self.symbol(part)?, 1)),
            }
        }
        Ok(moves)
    }

    fn symbol(&mut self, expr: &Expr) -> Form<usize> {
        let Expr::Symbol(id) = expr else { return Err("it is no symbol") };
        let class = self.lettering.classes.get(*id);
        if class.bytes.is_empty() {
            return Err("a class has no ASCII member");
        }
        self.masks.ascii_only |= !class.wide.is_empty();
        self.class(class.bytes)
    }

    fn class(&mut self, set: ByteSet) -> Form<usize> {
        let classes = &mut self.masks.classes;
        if let Some(index) = classes.iter().position(|&other| other == set) {
            return Ok(index);
        }
        if classes.len() == MAX_CLASSES {
            return Err("it has too many classes");
        }
        // Only ASCII is looked up, so a class must have all the other bytes or none.
        self.masks.ascii_only |= set.high != 0 && set.high != !0;
        classes.push(set);
        Ok(classes.len() - 1)
    }

    fn gate(&mut self, look: Look) -> Form<Option<Move>> {
        self.masks.ascii_only |= look.needs_decoding();
        let like_other = |kind| look.same_behind(kind, Kind::Other) && look.same_ahead(kind, Kind::Other);
        let member = match (look, like_other(Kind::LineFeed), like_other(Kind::AsciiWord)) {
            (Look::START, ..) => return Ok(Some(Move::Start)),
            (Look::END, ..) => return Ok(Some(Move::End)),
            (Look::CHARACTER_BOUNDARY, ..) => return Ok(None),
            (_, false, true) if like_other(Kind::Return) => Kind::LineFeed,
            (_, true, false) => Kind::AsciiWord,
            _ => return Err("it has a CRLF anchor"),
        };
        let kinds = [Kind::Edge, member, Kind::Other];
        let table = (0..9).fold(0, |table, bit| table | u16::from(look.holds(kinds[bit / 3], kinds[bit % 3])) << bit);
        Ok(Some(Move::Gate(self.class(bytes_of(member))?, table)))
    }

    /// With `at_start`, there is at most one point, so a look-ahead can be moved through by itself.
    fn look_around(&mut self, gate: Gate, at_start: bool) -> Form<Move> {
        let (lettering, glance) = (self.lettering, self.lettering.glance(gate));
        match glance.at_edge {
            Some(at_edge) if glance.passes.low == glance.may_pass.low => {
                self.masks.ascii_only |= glance.passes != glance.may_pass;
                let holds = |bit: usize| [at_edge, true, false][if glance.behind { bit / 3 } else { bit % 3 }];
                Ok(Move::Gate(self.class(glance.passes)?, (0..9).map(|bit| u16::from(holds(bit)) << bit).sum()))
            }
            _ if at_start && !glance.behind => {
                Ok(Move::Ahead(self.moves(&lettering.arounds[gate.id as usize].body)?, gate.negative))
            }
            _ => Err("a look-around needs more than one byte"),
        }
    }

    fn repeat(&mut self, body: &Expr, count: Count, moves: &mut Vec<Move>) -> Form<()> {
        if count.min > LONGEST {
            return Err("a repeat is too long");
        }
        let more = count.max.filter(|&max| max < LONGEST).map(|max| max - count.min);
        if let [symbol @ Expr::Symbol(_)] = body.sequence()[..] {
            let class = self.symbol(symbol)?;
            moves.extend((count.min > 0).then_some(Move::Exactly(class, count.min)));
            moves.extend((more != Some(0)).then_some(Move::UpTo(class, more)));
            return Ok(());
        }
        let chain = if more.is_none() { self.chain(body) } else { None };
        let required = count.min.saturating_sub(chain.is_some().into());
        match required {
            0 => {}
            1 => moves.extend(self.moves(body)?),
            _ => moves.push(Move::Times(self.moves(body)?, required)),
        }
        match (chain, more) {
            (Some(chain), _) if count.min > 0 && body.min_symbols() > 0 => moves.push(chain),
            (Some(chain), _) => moves.push(Move::Choice(vec![vec![chain], Vec::new()])),
            (None, Some(0)) => {}
            (None, Some(1)) => moves.push(Move::Choice(vec![self.moves(body)?, Vec::new()])),
            (None, None) if body.min_symbols() > 0 && body.max_symbols() == Some(body.min_symbols()) => {
                moves.push(Move::Strides(self.moves(body)?, body.min_symbols()));
            }
            (None, _) => moves.push(Move::Closure(self.moves(body)?, more)),
        }
        Ok(())
    }

    fn chain(&mut self, body: &Expr) -> Option<Move> {
        let mut follow = Vec::new();
        let (first, last, _) = self.neighbours(body, &mut follow)?;
        link(&mut follow, &last, &first);
        Some(Move::Chain { first, follow, last })
    }

    /// The first and last classes of `expr`, and whether it can be empty. Extends `follow`.
    fn neighbours(
        &mut self,
        expr: &Expr,
        follow: &mut Vec<(usize, Vec<usize>)>,
    ) -> Option<(Vec<usize>, Vec<usize>, bool)> {
        match expr {
            Expr::Symbol(_) => {
                let class = self.symbol(expr).ok()?;
                let sets = &self.masks.classes;
                if follow.len() == MAX_CHAIN || follow.iter().any(|other| sets[other.0].meets(sets[class])) {
                    return None;
                }
                follow.push((class, Vec::new()));
                Some((vec![class], vec![class], false))
            }
            Expr::Repeat(body, count) if count.min <= 1 && matches!(count.max, None | Some(1)) => {
                let (first, last, empty) = self.neighbours(body, follow)?;
                if count.max.is_none() {
                    link(follow, &last, &first);
                }
                Some((first, last, empty || count.min == 0))
            }
            Expr::Look(_) | Expr::Gate(_) | Expr::Graph(..) | Expr::Repeat(..) => None,
            Expr::Choice(branches) => branches.iter().try_fold((Vec::new(), Vec::new(), false), |all, branch| {
                let (first, last, empty) = self.neighbours(branch, follow)?;
                Some(([all.0, first].concat(), [all.1, last].concat(), all.2 || empty))
            }),
            _ => expr.parts().iter().try_fold((Vec::new(), Vec::new(), true), |all, part| {
                let (first, last, empty) = self.neighbours(part, follow)?;
                link(follow, &all.1, &first);
                let first = if all.2 { [all.0, first].concat() } else { all.0 };
                Some((first, if empty { [all.1, last].concat() } else { last }, all.2 && empty))
            }),
        }
    }
}

fn link(follow: &mut [(usize, Vec<usize>)], from: &[usize], to: &[usize]) {
    for (_, followers) in follow.iter_mut().filter(|entry| from.contains(&entry.0)) {
        for class in to {
            if !followers.contains(class) {
                followers.push(*class);
            }
        }
    }
}
