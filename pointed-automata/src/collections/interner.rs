//! Numbers for lists of words.
//!
//! Cargo runs a macro unoptimised, where every `Vec` index and iterator step is a chain of calls
//! and a `HashMap` look-up takes a microsecond. Indexing a boxed slice is built in, so this file
//! and the explorer's inner loops use boxed slices and `while`.

/// A growing list of words.
#[derive(Clone, Debug, Default)]
pub(crate) struct Words {
    pub(crate) items: Box<[u32]>,
    pub(crate) len: usize,
}

impl Words {
    #[inline(always)]
    pub(crate) fn push(&mut self, word: u32) {
        if self.len == self.items.len() {
            self.grow();
        }
        self.items[self.len] = word;
        self.len += 1;
    }

    fn grow(&mut self) {
        let mut items = zeros((self.len * 2).max(64));
        items[..self.len].copy_from_slice(&self.items);
        self.items = items;
    }

    pub(crate) fn as_slice(&self) -> &[u32] {
        &self.items[..self.len]
    }
}

pub(crate) fn zeros(len: usize) -> Box<[u32]> {
    vec![0; len].into_boxed_slice()
}

/// Gives each distinct list the next number, from zero.
#[derive(Clone, Debug)]
pub(crate) struct Interner {
    words: Words,
    /// List `n` is `words[bounds[n]..bounds[n + 1]]`.
    bounds: Words,
    hashes: Words,
    /// Open addressing; a slot holds a number plus one.
    slots: Box<[u32]>,
}

impl Interner {
    pub(crate) fn new() -> Self {
        let mut bounds = Words::default();
        bounds.push(0);
        Self { words: Words::default(), bounds, hashes: Words::default(), slots: zeros(128) }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.hashes.len
    }

    pub(crate) fn get(&self, id: usize) -> &[u32] {
        &self.words.items[self.bounds.items[id] as usize..self.bounds.items[id + 1] as usize]
    }

    pub(crate) fn intern(&mut self, list: &[u32]) -> u32 {
        let len = list.len();
        let mut hash = len as u64;
        let mut i = 0;
        while i < len {
            hash = ((hash ^ hash >> 29 ^ list[i] as u64) & 0xFFFF_FFFF) * 0x9E37_79B1;
            i += 1;
        }
        let hash = (hash >> 20) as u32;
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot] != 0 {
            let id = self.slots[slot] as usize - 1;
            if self.hashes.items[id] == hash && self.get(id) == list {
                return id as u32;
            }
            slot = (slot + 1) & mask;
        }
        i = 0;
        while i < len {
            self.words.push(list[i]);
            i += 1;
        }
        self.bounds.push(self.words.len as u32);
        self.hashes.push(hash);
        self.slots[slot] = self.len() as u32;
        if self.len() * 2 > mask {
            self.spread();
        }
        self.len() as u32 - 1
    }

    /// As `intern`, for bytes.
    pub(crate) fn intern_bytes(&mut self, bytes: &[u8]) -> usize {
        let mut list = zeros(bytes.len());
        let mut i = 0;
        while i < bytes.len() {
            list[i] = bytes[i] as u32;
            i += 1;
        }
        self.intern(&list) as usize
    }

    fn spread(&mut self) {
        self.slots = zeros(self.slots.len() * 4);
        let mask = self.slots.len() - 1;
        for id in 0..self.len() {
            let mut slot = self.hashes.items[id] as usize & mask;
            while self.slots[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = id as u32 + 1;
        }
    }
}
