//! The keepers of gates, as tables.

use pointed_format::gate::Start;

use super::table;
use crate::blueprint::Lettering;

/// A keeper in the format of [`pointed_format::gate`].
#[derive(Debug)]
pub struct KeeperTable {
    /// Its machine.
    pub table: Vec<u8>,
    /// Its last column.
    pub mark: u8,
    /// Where it starts to read.
    pub start: Start,
    /// How many of its runs the point-set engine remembers.
    pub runs: u16,
}

/// One entry for each gate. It is `None` if only other look-arounds have that gate.
pub fn keepers(lettering: &Lettering) -> Vec<Option<KeeperTable>> {
    let (mut tables, mut pasts) = (Vec::new(), 0);
    for keeper in &lettering.keepers {
        tables.push(keeper.machine().map(|dfa| {
            let start = match keeper.lead {
                Some(symbols) if keeper.backwards.is_some() => Start::Backwards(symbols),
                Some(symbols) => Start::Near(symbols),
                None => {
                    pasts += 1;
                    Start::Past { slot: pasts - 1, resets: keeper.resets(&lettering.alphabet).to_le_bytes() }
                }
            };
            let (table, mark) = (table(dfa, &lettering.alphabet), (dfa.columns - 1) as u8);
            KeeperTable { table, mark, start, runs: keeper.runs() as u16 }
        }));
    }
    tables
}
