//! Words that are nearly keywords.

/// Whether a word is a likely slip for a keyword: another letter case, or one or two letters
/// added, dropped, changed or swapped. The shorter the keyword, the less may differ.
#[inline]
pub(super) fn resembles(word: &str, keyword: &str) -> bool {
    let (word, keyword) = (word.as_bytes(), keyword.as_bytes());
    if word == keyword || word.len() < 2 || word.len().abs_diff(keyword.len()) > 2 {
        return false;
    }
    // Most words are told apart by their two ends.
    let same =
        |a: Option<&u8>, b: Option<&u8>| a.zip(b).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
    if word.len() > 2 && !same(word.first(), keyword.first()) && !same(word.last(), keyword.last())
    {
        return false;
    }
    match keyword {
        [a, b] if word.len() == 2 => word.eq_ignore_ascii_case(keyword) || word == [*b, *a],
        _ => within(word, keyword, if keyword.len() >= 7 { 2 } else { 1 }),
    }
}

fn within(a: &[u8], b: &[u8], edits: usize) -> bool {
    let same = a.iter().zip(b).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() {
        return a.len().max(b.len()) <= edits;
    }
    let Some(fewer) = edits.checked_sub(1) else { return false };
    let swapped = matches!((a, b), ([a0, a1, ..], [b0, b1, ..]) if a0 == b1 && a1 == b0);
    within(&a[1..], &b[1..], fewer)
        || within(&a[1..], b, fewer)
        || within(a, &b[1..], fewer)
        || swapped && within(&a[2..], &b[2..], fewer)
}

#[cfg(test)]
mod tests {
    use super::resembles;

    #[test]
    fn slips_resemble_their_keyword() {
        for (word, keyword) in [
            ("whle", "while"),
            ("wihle", "while"),
            ("WHILE", "while"),
            ("fi", "if"),
            ("iff", "if"),
            ("fuctoin", "function"),
        ] {
            assert!(resembles(word, keyword), "{word}");
        }
    }

    #[test]
    fn other_words_do_not() {
        for (word, keyword) in [("i", "if"), ("id", "if"), ("whole2", "while"), ("while", "while")]
        {
            assert!(!resembles(word, keyword), "{word}");
        }
    }
}
