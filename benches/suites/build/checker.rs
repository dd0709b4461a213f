//! The fixed half of a scratch program: it holds the generated half to the answers in `cases`.
//!
//! The cases are read at run time, so that they add nothing to the build that is measured.

/// Runs one pattern, or one enum, on a haystack.
pub type Subject = fn(&[u8], &mut Spans);

/// An answer. Its methods stay out of line, so that a subject holds little but the macro's code.
#[derive(Default)]
pub struct Spans(Vec<Option<(usize, usize)>>);

impl Spans {
    #[inline(never)]
    pub fn add(&mut self, start: usize, end: usize) {
        self.0.push(Some((start, end)));
    }

    /// Records a group that took no part.
    #[inline(never)]
    pub fn skip(&mut self) {
        self.0.push(None);
    }
}

#[inline(never)]
pub fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).expect("the cases are UTF-8")
}

pub fn check(subjects: &[Subject]) {
    let cases = std::fs::read_to_string("cases").expect("the cases lie beside Cargo.toml");
    for (number, case) in cases.lines().enumerate() {
        let cells: Vec<_> = case.split('\t').collect();
        let subject = subjects[cells[0].parse::<usize>().expect("an index")];
        let bytes = cells[1].split_whitespace().map(|byte| byte.parse().expect("a byte"));
        let mut spans = Spans::default();
        subject(&bytes.collect::<Vec<u8>>(), &mut spans);
        let answer = format!("{:?}", spans.0);
        if answer != cells[2] {
            eprintln!("error: disagrees with regex on line {} of `cases`", number + 1);
            eprintln!("expected {}\n   found {answer}", cells[2]);
            std::process::exit(1);
        }
    }
}
