//! More rules than a `usize` has bits, and more than a `u32` has.

use crate::hidden;

item! {
    #[derive(Clone, Copy, PartialEq)]
    enum Twenty {
        A = b"a", B = b"b", C = b"c", D = b"d", E = b"e",
        F = b"f", G = b"g", H = b"h", I = b"i", J = b"j",
        K = b"k", L = b"l", M = b"m", N = b"n", O = b"o",
        P = b"p", Q = b"q", R = b"r", S = b"s", T = b"t",
    }
}

item! {
    #[derive(Clone, Copy, PartialEq)]
    enum Forty {
        R0 = b"a", R1 = b"b", R2 = b"c", R3 = b"d", R4 = b"e",
        R5 = b"f", R6 = b"g", R7 = b"h", R8 = b"i", R9 = b"j",
        R10 = b"k", R11 = b"l", R12 = b"m", R13 = b"n", R14 = b"o",
        R15 = b"p", R16 = b"q", R17 = b"r", R18 = b"s", R19 = b"t",
        R20 = b"A", R21 = b"B", R22 = b"C", R23 = b"D", R24 = b"E",
        R25 = b"F", R26 = b"G", R27 = b"H", R28 = b"I", R29 = b"J",
        R30 = b"K", R31 = b"L", R32 = b"M", R33 = b"N", R34 = b"O",
        R35 = b"P", R36 = b"Q", R37 = b"R", R38 = b"S", R39 = b"T",
    }
}

pub fn run() {
    let letters = hidden("abcdefghijklmnopqrstABCDEFGHIJKLMNOPQRST").as_bytes();
    for (rule, letter) in letters.chunks(1).enumerate() {
        assert!(Twenty::matches(letter).map(|found| found as usize).eq((rule < 20).then_some(rule)));
        assert!(Forty::matches(letter).map(|found| found as usize).eq([rule]));
        assert!(Forty::classify(letter).is_some_and(|found| found as usize == rule));
    }
    assert!(Twenty::matches(letters).map(|found| found as usize).eq(0..20));
    assert!(Forty::matches(letters).map(|found| found as usize).eq(0..40));
    assert!(Forty::matches(hidden("T r-a").as_bytes()).eq([Forty::R0, Forty::R17, Forty::R39]));
    assert!(Forty::lex(letters).flatten().map(|(rule, _)| rule as usize).eq(0..40));
    assert!(Forty::find_iter(letters).map(|(rule, found)| (rule as usize, found.start())).eq((0..40).zip(0..)));
}
