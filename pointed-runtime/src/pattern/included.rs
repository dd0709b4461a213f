//! The check that the macro has read the file that `include_str!` means.

/// `==`, for constants.
#[must_use]
pub const fn same_bytes(mut ours: &[u8], mut theirs: &[u8]) -> bool {
    while let ([a, rest @ ..], [b, other_rest @ ..]) = (ours, theirs)
        && *a == *b
    {
        (ours, theirs) = (rest, other_rest);
    }
    ours.is_empty() && theirs.is_empty()
}
