//! Finds the tokens that are whole words, such as names.
//!
//! Classifying what is ahead already finds the end of a word, so such a token need not be scanned
//! again. Real names have exceptions, such as escapes. Each is put down to some bytes, and the
//! token is scanned after all where one of those is met.

use super::{FirstChars, Scan, Scans};
use crate::char_set::CharSet;

/// A token that matches just the word ahead, but for its exceptions.
pub(super) struct WholeWord {
    /// It is not known to match a word that starts with one of these.
    pub doubtful: FirstChars,
    /// It is not known to match a word that has one of these, or that one of these follows.
    pub odd: FirstChars,
}

impl WholeWord {
    /// `word` has the ASCII word characters. It is the caller's business that `%keyword` is refused.
    pub fn of(scans: &Scans, scan: &Scan, word: &CharSet) -> Option<Self> {
        let mut whole = Self { doubtful: FirstChars::default(), odd: FirstChars::default() };
        let items = flattened(scans, scan);
        let refusals = items.iter().take_while(|item| matches!(item, Scan::Not(_))).count();
        for item in &items[..refusals] {
            match item {
                Scan::Not(refused) if **refused != Scan::Keyword => {
                    whole.refuse(scans, refused, word)
                }
                _ => {}
            }
        }
        let [head, Scan::Span(rest), tail @ ..] = &items[refusals..] else { return None };
        let heads =
            if let Scan::Choice(heads) = head { heads } else { std::slice::from_ref(*head) };
        for head in heads.iter().filter(|head| head.as_class().is_none()) {
            whole.doubtful = whole.doubtful.or(scans.first(head));
        }
        // A part that may be left out matches nothing, unless what it starts with comes next.
        for item in tail {
            let (Scan::Optional(inner) | Scan::Star(inner)) = item else { return None };
            whole.odd = whole.odd.or(scans.first(inner));
        }
        whole.odd = whole.odd.or(FirstChars::of(&rest.minus(word).union(&word.minus(rest))));

        // The runtime passes over these without a look at their flags.
        let mut usual = (0..128).filter(|&byte| is_usual(byte));
        let is_exact = !usual.any(|byte| whole.odd.has(byte));
        (is_exact && !whole.doubtful.nullable && !whole.odd.nullable).then_some(whole)
    }

    /// Notes that the token does not match where `refused` does.
    fn refuse(&mut self, scans: &Scans, refused: &Scan, word: &CharSet) {
        let leaves_word = |item: &&Scan| {
            item.any(&|part| match part {
                Scan::Class(class) | Scan::Span(class) => !class.minus(word).is_empty(),
                Scan::Text(text) => !text.chars().all(|c| word.contains(c)),
                Scan::Sequence(_) | Scan::Choice(_) | Scan::Optional(_) => false,
                _ => true,
            })
        };
        // The prefix of a string is refused only before a quote, which then ends the word.
        match refused.items().iter().find(leaves_word).and_then(Scan::as_class) {
            Some(after) if after.minus(word) == after => {
                self.odd = self.odd.or(FirstChars::of(&after))
            }
            _ => self.doubtful = self.doubtful.or(scans.first(refused)),
        }
    }
}

/// Whether a byte is a word character in nearly every grammar.
fn is_usual(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The items of a scan, with those of the tokens that it calls in their place.
pub(super) fn flattened<'s>(scans: &'s Scans, scan: &'s Scan) -> Vec<&'s Scan> {
    let parts = |item: &'s Scan| match item {
        Scan::Token(token) if !scans.tokens[token.0].by_tables => {
            flattened(scans, &scans.tokens[token.0].scan)
        }
        _ => vec![item],
    };
    scan.items().iter().flat_map(parts).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lower::for_test;

    /// The doubtful and the odd ASCII characters of a token, with the usual word characters.
    fn exceptions(token: &str) -> Option<[String; 2]> {
        let rest = "REST <- [a-zA-Z0-9_]*";
        let scans = Scans::new(&for_test(&format!("%flags f  s <- T 'if'  T <- {token}  {rest}")));
        let word = CharSet::of((0..128).filter(|&byte| is_usual(byte)).map(char::from));
        let whole = WholeWord::of(&scans, &scans.terminals[0], &word)?;
        let listed = |set: FirstChars| set.chars().chars().take_while(char::is_ascii).collect();
        Some([whole.doubtful, whole.odd].map(listed))
    }

    #[track_caller]
    fn assert_whole(token: &str, doubtful: &str, odd: &str) {
        assert_eq!(exceptions(token), Some([doubtful, odd].map(String::from)), "{token}");
    }

    #[test]
    fn a_plain_name_has_no_exceptions() {
        assert_whole("[a-z] REST", "", "");
        assert_whole("!%keyword [a-zA-Z0-9_]+", "", "");
        assert_whole(r"[\p{XID_Start}] [\p{XID_Continue}]*", "", "");
    }

    #[test]
    fn what_can_continue_a_name_but_not_a_word_is_odd() {
        assert_whole("[a-z] [a-zA-Z0-9_$-]*", "", "$-");
        assert_whole("[a-z] REST ('.' REST)* [!?]?", "", "!.?");
        assert_whole("[a-z] REST ('-'? '+')?", "", "+-");
    }

    #[test]
    fn a_longer_head_or_a_refusal_makes_its_first_characters_doubtful() {
        assert_whole("('r#' / [a-z]) REST", "r", "");
        assert_whole("!('do' / 'in') [a-z] REST", "di", "");
        assert_whole("!(%if(f) 'x') [a-z] REST", "x", "");
        assert_whole(r#"!('b' [a"]) [a-z] REST"#, "b", "");
    }

    #[test]
    fn a_refusal_that_needs_a_quote_makes_only_that_odd() {
        assert_whole(r#"!([br] [br]? ["']) [a-z] REST"#, "", "\"'");
    }

    #[test]
    fn a_token_that_may_end_elsewhere_than_a_usual_word_is_none() {
        for token in [
            "[a-z]+",
            "[a-z] REST '!'",
            "[a-z] REST !'('",
            "[a-z] REST 'x'?",
            "[a-z]? REST",
            "'$' [a-z] REST",
            "!%if(f) [a-z] REST",
            "&'a' [a-z] REST",
        ] {
            assert_eq!(exceptions(token), None, "{token}");
        }
    }
}
