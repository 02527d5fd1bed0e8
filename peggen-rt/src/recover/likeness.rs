//! The ways in which what was typed can look like what was meant.

use alloc::string::String;

use crate::printable::is_unprintable;

/// A keyword of this many letters is still recognised with two of them wrong.
const LONG_KEYWORD: usize = 6;

/// Ways to write one thing in different languages. A config can add more.
pub(super) const SYNONYMS: &[&[&str]] = &[
    &["!=", "~=", "<>", "/=", "=/=", "!=="],
    &["&&", "and"],
    &["||", "or"],
    &["!", "not"],
    &["%", "mod"],
    &["**", "^"],
    &["->", "=>"],
    &["elif", "elseif", "elsif", "else if"],
    &["null", "nil", "None", "NULL", "undefined"],
    &["function", "def", "func", "fn", "fun"],
    &["var", "let", "local"],
    &["{", "begin"],
    &["}", "end", "endif", "fi", "done"],
    &["catch", "except"],
    &["throw", "raise"],
];

/// Ways to write things that are nearly one, or are one only in some places.
pub(super) const RELATED: &[&[&str]] = &[
    &["=", ":=", "<-"],
    &["=", ":", "=>"],
    &["%", "&"],
    &["then", "do"],
    &["else", "elseif", "elif", "elsif"],
];

/// The two signs on each key of a US keyboard, and digits whose key has a bracket.
const KEYS: [&str; 13] =
    [";:", ",<", ".>", "/?", "'\"", "[{", "]}", "\\|", "-_", "=+", "`~", "9(", "0)"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Likeness {
    /// `While` for `while`.
    Case,
    /// A character that is drawn like an ASCII one, or not at all: `；` for `;`.
    LookAlike,
    /// Two neighbours in the wrong order: `whiel`, `=<`.
    Swapped,
    /// One letter added, dropped or changed: `whle`.
    Letter,
    /// Two such slips in a long keyword: `fuctoin`.
    Letters,
    /// One such slip in a keyword of two letters, which many names are as near to: `i` for `if`.
    ShortWord,
    /// The same thing in another language: `!=` for `~=`.
    Synonym,
    /// Nearly the same thing: `:` for `=`.
    Related,
    /// A sign once instead of twice, or the reverse: `=` for `==`.
    Twice,
    /// Two keywords for the one that means both: `else if` for `elseif`.
    Joined,
    /// The same key with or without shift: `:` for `;`.
    Shifted,
    /// Any other sign too many or too few: `=` for `<=`.
    Sign,
    /// A slash that leans the wrong way.
    Mirrored,
    /// A space too many or too few: `+ =`, `returnx`.
    Spacing,
    /// Two tokens in the wrong order: `;)`.
    Transposed,
    /// An abbreviation that this language lacks: `n += 1` for `n = n + 1`.
    Shorthand,
    /// A product without its sign: `2n`.
    Product,
}

/// How a word resembles a keyword, if it does.
#[inline]
pub(super) fn of_word(word: &str, keyword: &str) -> Option<Likeness> {
    let (word, keyword) = (word.as_bytes(), keyword.as_bytes());
    let same =
        |a: Option<&u8>, b: Option<&u8>| a.zip(b).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
    let shares_an_end = || same(word.first(), keyword.first()) || same(word.last(), keyword.last());
    let is_short = word.len().max(keyword.len()) <= 2;
    let may_resemble = word.len().abs_diff(keyword.len()) <= 2 && (is_short || shares_an_end());
    may_resemble.then(|| slip(word, keyword))?
}

/// The same for two words that are very short, or start or end alike.
fn slip(word: &[u8], keyword: &[u8]) -> Option<Likeness> {
    if word == keyword {
        return None;
    }
    let (word_left, keyword_left) = without_common_start(word, keyword);
    if word_left.is_empty() && keyword_left.is_empty() {
        Some(Likeness::Case)
    } else if after_swap(word_left, keyword_left).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b)) {
        Some(Likeness::Swapped)
    } else if within(word_left, keyword_left, 1) {
        Some(if keyword.len() > 2 || word.len() > 2 {
            Likeness::Letter
        } else {
            Likeness::ShortWord
        })
    } else {
        let is_near = keyword.len() >= LONG_KEYWORD && within(word_left, keyword_left, 2);
        is_near.then_some(Likeness::Letters)
    }
}

/// How some punctuation resembles another, if it does.
#[inline]
pub(super) fn of_signs(found: &str, meant: &str) -> Option<Likeness> {
    let (found, meant) = (found.as_bytes(), meant.as_bytes());
    if found == meant || found.len().abs_diff(meant.len()) > 1 {
        return None;
    }
    let is_repeated = found.iter().chain(meant).all(|sign| Some(sign) == found.first());
    let shorter = found.len().min(meant.len());
    match without_common_start(found, meant) {
        ([a, rest @ ..], [b, others @ ..]) if rest == others => {
            let on_key = |key: &&str| key.as_bytes() == [*a, *b] || key.as_bytes() == [*b, *a];
            let is_mirrored = matches!((a, b), (b'/', b'\\') | (b'\\', b'/'));
            KEYS.iter()
                .any(on_key)
                .then_some(Likeness::Shifted)
                .or(is_mirrored.then_some(Likeness::Mirrored))
        }
        (found, meant) if after_swap(found, meant).is_some_and(|(a, b)| a == b) => {
            Some(Likeness::Swapped)
        }
        ([_, rest @ ..], others) | (others, [_, rest @ ..]) if rest == others && shorter > 0 => {
            Some(if is_repeated { Likeness::Twice } else { Likeness::Sign })
        }
        _ => None,
    }
}

/// Whether one text becomes the other by so many letters added, dropped, changed or swapped.
fn within(a: &[u8], b: &[u8], edits: usize) -> bool {
    let (a, b) = without_common_start(a, b);
    if a.is_empty() || b.is_empty() {
        return a.len().max(b.len()) <= edits;
    }
    let Some(fewer) = edits.checked_sub(1) else { return false };
    within(&a[1..], &b[1..], fewer)
        || within(&a[1..], b, fewer)
        || within(a, &b[1..], fewer)
        || after_swap(a, b).is_some_and(|(a, b)| within(a, b, fewer))
}

fn without_common_start<'a>(a: &'a [u8], b: &'a [u8]) -> (&'a [u8], &'a [u8]) {
    let same = a.iter().zip(b).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    (&a[same..], &b[same..])
}

/// The rest of two texts that start with the same two bytes in opposite order.
fn after_swap<'a>(a: &'a [u8], b: &'a [u8]) -> Option<(&'a [u8], &'a [u8])> {
    let ([a0, a1, a @ ..], [b0, b1, b @ ..]) = (a, b) else { return None };
    (a0.eq_ignore_ascii_case(b1) && a1.eq_ignore_ascii_case(b0)).then_some((a, b))
}

/// A word in the letter case of another: all capitals, a capital first, or none.
pub(super) fn in_case_of(model: &str, word: &str) -> String {
    let first = word.chars().next().map_or(0, char::len_utf8);
    match model.starts_with(char::is_uppercase) {
        true if !model.contains(char::is_lowercase) => word.to_uppercase(),
        true => word[..first].to_uppercase() + &word[first..].to_lowercase(),
        false => word.to_lowercase(),
    }
}

/// Whether a reader would take a character for an ASCII one, or would not see it.
pub(super) fn is_deceptive(c: char) -> bool {
    let is_layout = matches!(c, '\t' | '\n' | '\r');
    !is_layout && (is_unprintable(c) || look_alike(c).is_some() || ligature(c).is_some())
}

/// The ASCII text that a reader takes a text for.
pub(super) fn as_read(text: &str) -> String {
    let mut read = String::with_capacity(text.len());
    for c in text.chars() {
        match (look_alike(c), ligature(c)) {
            (Some(plain), _) => read.push(plain),
            (_, Some(plain)) => read += plain,
            _ if is_deceptive(c) => {}
            _ => read.push(c),
        }
    }
    read
}

/// The ASCII character that another one is drawn like.
pub(super) fn look_alike(c: char) -> Option<char> {
    /// How far Unicode's full-width forms lie from the ASCII characters.
    const FULL_WIDTH: u32 = 0xfee0;
    /// Cyrillic and Greek letters, and the Latin ones that they are drawn like.
    const FOREIGN: &str = "аеіјорсѕухАВЕІКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΧ";
    const LATIN: &str = "aeijopcsyxABEIKMHOPCTXoABEZHIKMNOPTX";
    Some(match c {
        _ if c.is_ascii() => return None,
        _ if c.is_whitespace() => ' ',
        '\u{ff01}'..='\u{ff5e}' => return char::from_u32(u32::from(c) - FULL_WIDTH),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '‘' | '’' | '‛' | '′' | '´' | 'ʼ' => '\'',
        '“' | '”' | '„' | '‟' | '″' | '«' | '»' | '¨' | '「' | '」' => '"',
        '\u{37e}' | '؛' => ';',
        '、' | '،' | '‚' => ',',
        '。' | '․' | '·' => '.',
        '∶' | '꞉' | '։' => ':',
        '×' | '∗' => '*',
        '÷' | '∕' | '⁄' => '/',
        '【' | '〔' => '[',
        '】' | '〕' => ']',
        '‹' | '〈' | '《' => '<',
        '›' | '〉' | '》' => '>',
        'ˆ' => '^',
        '˜' | '∼' => '~',
        '∣' | '¦' => '|',
        'ǃ' => '!',
        _ => {
            return FOREIGN
                .chars()
                .zip(LATIN.chars())
                .find_map(|(like, plain)| (like == c).then_some(plain));
        }
    })
}

/// The ASCII signs that one character stands for.
fn ligature(c: char) -> Option<&'static str> {
    Some(match c {
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        '→' => "->",
        '⇒' => "=>",
        '…' => "...",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::Likeness::*;
    use super::*;

    #[test]
    fn slips_resemble_their_keyword() {
        for (word, keyword, likeness) in [
            ("whle", "while", Letter),
            ("wihle", "while", Swapped),
            ("WHILE", "while", Case),
            ("TKAE", "take", Swapped),
            ("fi", "if", Swapped),
            ("iff", "if", Letter),
            ("id", "if", ShortWord),
            ("fuctoin", "function", Letters),
        ] {
            assert_eq!(of_word(word, keyword), Some(likeness), "{word}");
        }
    }

    #[test]
    fn other_words_do_not() {
        for (word, keyword) in [("x", "if"), ("whole2", "while"), ("while", "while")] {
            assert_eq!(of_word(word, keyword), None, "{word}");
        }
    }

    #[test]
    fn signs_resemble_each_other_as_keys_slip() {
        assert_eq!(of_signs("=>", ">="), Some(Swapped));
        assert_eq!(of_signs(":", ";"), Some(Shifted));
        assert_eq!(of_signs(",=", "<="), Some(Shifted));
        assert_eq!((of_signs("=", "=="), of_signs("=", "<=")), (Some(Twice), Some(Sign)));
        assert_eq!(of_signs("\\", "/"), Some(Mirrored));
        assert_eq!((of_signs("+", "-"), of_signs("!=", "==")), (None, None));
    }

    #[test]
    fn a_word_takes_the_case_of_its_model() {
        assert_eq!(
            ["WHRE", "Whre", "whre"].map(|model| in_case_of(model, "wHere")),
            ["WHERE", "Where", "where"]
        );
    }

    #[test]
    fn deceptive_characters_are_read_as_ascii() {
        assert_eq!(as_read("f（x\u{2060}）\u{37e}\u{a0}\u{456}f ≤ ü\n"), "f(x); if <= ü\n");
        assert!(is_deceptive('\u{ad}') && !is_deceptive('ü') && !is_deceptive('\t'));
    }
}
