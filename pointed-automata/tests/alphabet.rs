//! Which symbols a pattern reads.

use pointed_automata::{Blueprint, Options, Unit};

/// The word characters are one more list of ranges, which may be the one too many.
#[test]
fn word_boundaries_keep_their_table_however_many_classes_there_are() {
    let letters: Vec<char> = "αβγδεζηθικλ".chars().collect();
    for count in 1021..=1025 {
        let class =
            |bits: usize| (0..11).filter(|bit| bits >> bit & 1 == 1).map(|bit| letters[bit]).collect::<String>();
        let pattern = format!(r"\b{}", (1..=count).map(|bits| format!("[{}]", class(bits))).collect::<String>());
        let blueprint = Blueprint::new(&[pattern.as_str().into()], Options::default()).unwrap();
        let (Unit::Chars(wide) | Unit::BytesInContext(wide)) = &blueprint.alphabet.unit else {
            panic!("no table for {count}")
        };
        assert!(wide.words.contains(wide.symbol('α')) && !wide.words.contains(wide.symbol('€')), "{count}");
    }
}
