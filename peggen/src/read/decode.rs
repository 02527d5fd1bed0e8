//! Turns the bytes of a grammar, a config or an input into text.

use std::fmt;

/// Decodes a file as people and editors save it: UTF-8, or UTF-16 of either byte order, each with
/// or without a byte-order mark.
///
/// UTF-8 comes back unchanged, mark and line ends included, so that offsets in the text are
/// offsets in the file. Parsers treat the mark as trivia.
///
/// ```
/// assert_eq!(peggen::decode(b"\xFF\xFEh\0i\0".to_vec())?, "hi");
///
/// let latin1 = peggen::decode(b"caf\xE9".to_vec()).unwrap_err();
/// assert!(latin1.to_string().contains("byte 0xE9 at line 1, column 4"));
/// # Ok::<(), peggen::EncodingError>(())
/// ```
pub fn decode(bytes: Vec<u8>) -> Result<String, EncodingError> {
    match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(EncodingError(Cause::Utf32)),
        [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, 0, 0, 0, 1..=255, ..] => {
            Err(EncodingError(Cause::Utf32))
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => match unmarked_utf16(&bytes).map(|unit| utf16(&bytes, unit)) {
            Some(Ok(text)) => Ok(text),
            _ => utf8(bytes),
        },
    }
}

/// The byte order, if zero bytes stand as they do in UTF-16: in the high half of ASCII characters.
fn unmarked_utf16(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |half: usize| sample.chunks_exact(2).filter(|unit| unit[half] == 0).count();
    let (first, second) = (zeros(0), zeros(1));
    // Valid UTF-8 may hold a stray zero, so it takes more of them to overrule it.
    let is_utf8 = || str::from_utf8(bytes).is_ok();
    let is_high =
        |high: usize, low: usize| high > 8 * low && (high > sample.len() / 4 || !is_utf8());
    if is_high(second, first) {
        Some(u16::from_le_bytes)
    } else if is_high(first, second) {
        Some(u16::from_be_bytes)
    } else {
        None
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, EncodingError> {
    let broken = |before: &str| EncodingError(Cause::BrokenUtf16(end_of(before)));
    let mut text = String::with_capacity(bytes.len() / 2);
    for c in char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]))) {
        text.push(c.map_err(|_| broken(&text))?);
    }
    if bytes.len() % 2 == 1 { Err(broken(&text)) } else { Ok(text) }
}

fn utf8(bytes: Vec<u8>) -> Result<String, EncodingError> {
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        EncodingError(if error.as_bytes().contains(&0) {
            Cause::Binary
        } else {
            Cause::NotUtf8(rest[0], end_of(&String::from_utf8_lossy(valid)))
        })
    })
}

fn end_of(text: &str) -> (usize, usize) {
    let text = text.trim_start_matches('\u{feff}');
    crate::source::line_and_column(text, text.len())
}

/// Why [`decode`] could not read some bytes as text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EncodingError(Cause);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    NotUtf8(u8, (usize, usize)),
    BrokenUtf16((usize, usize)),
    Utf32,
    Binary,
}

impl fmt::Display for EncodingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::NotUtf8(byte, (line, column)) => write!(
                f,
                "byte 0x{byte:02X} at line {line}, column {column} is not UTF-8; if the encoding \
                 is a legacy one, such as Windows-1252, save the file as UTF-8"
            ),
            Cause::BrokenUtf16((line, column)) => {
                write!(f, "the encoding is UTF-16, but broken at line {line}, column {column}")
            }
            Cause::Utf32 => f.write_str("the encoding is UTF-32; save the file as UTF-8"),
            Cause::Binary => f.write_str("it holds binary data, not UTF-8 or UTF-16 text"),
        }
    }
}

impl std::error::Error for EncodingError {}

#[cfg(test)]
mod tests {
    use super::*;

    fn failure(bytes: &[u8]) -> String {
        decode(bytes.to_vec()).unwrap_err().to_string()
    }

    #[test]
    fn utf16_is_read_with_or_without_a_mark() {
        for text in ["a <- 'ü語😀'\r\n", "1", "語語語語語語 語語\n"] {
            for mark in ["", "\u{feff}"] {
                for order in [u16::to_le_bytes, u16::to_be_bytes] {
                    let bytes = format!("{mark}{text}").encode_utf16().flat_map(order).collect();
                    assert_eq!(decode(bytes).unwrap(), text);
                }
            }
        }
    }

    #[test]
    fn utf8_is_unchanged() {
        for text in ["", "\u{feff}a\r\n", "123\0", "\0\0\0\0"] {
            assert_eq!(decode(text.into()).unwrap(), text);
        }
    }

    #[test]
    fn other_encodings_are_named() {
        assert!(failure(b"a\r\nb\xFCc").starts_with("byte 0xFC at line 2, column 2 is not UTF-8"));
        assert!(failure(b"\xFF\xFE\0\0a\0\0\0").contains("UTF-32"));
        assert!(failure(b"\0\0\0a\0\0\0b").contains("UTF-32"));
        assert!(failure(b"\xFF\xFEa\0\x00\xD8").ends_with("broken at line 1, column 2"));
        assert!(failure(b"\x89PNG\0\0\0\0").contains("binary"));
    }
}
