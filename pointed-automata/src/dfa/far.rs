//! The states in which a run can read without bound, and so is worth remembering.

use super::Dfa;

impl Dfa {
    /// How many states can read without bound and give no output, of those that `roots` lead to with none.
    pub(crate) fn far_states(&self, roots: Vec<u32>) -> usize {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            New,
            Open,
            Near,
            Far,
        }
        let (mut marks, mut is_far): (Box<[Mark]>, Box<[bool]>) =
            (vec![Mark::New; self.states()].into(), vec![false; self.states()].into());
        marks[0] = Mark::Near;
        // Depth first. A state is far if it leads to one that is still open, or to a far one.
        let mut path: Vec<(usize, usize)> = Vec::new();
        for root in roots {
            path.extend((marks[root as usize] == Mark::New).then_some((root as usize, Dfa::LETTERS)));
            'path: while let Some((state, mut column)) = path.pop() {
                marks[state] = Mark::Open;
                while column < self.columns {
                    let index: usize = state * self.columns + column;
                    match marks[self.next[index] as usize] {
                        _ if self.output[index] != 0 => {}
                        Mark::New => {
                            path.extend([(state, column), (self.next[index] as usize, Dfa::LETTERS)]);
                            continue 'path;
                        }
                        Mark::Open | Mark::Far => is_far[state] = true,
                        Mark::Near => {}
                    }
                    column += 1;
                }
                marks[state] = if is_far[state] { Mark::Far } else { Mark::Near };
            }
        }
        is_far.iter().filter(|&&is_far| is_far).count()
    }
}
