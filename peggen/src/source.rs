//! The texts that spans point into.

use std::path::PathBuf;

use crate::diagnostic::{Diagnostic, File};
use crate::error::{Error, Warning};

/// The grammar and, if it was read from a file, the config.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    pub grammar: Source,
    pub config: Option<Source>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Source {
    pub path: PathBuf,
    /// Without a byte-order mark.
    pub text: String,
}

impl Sources {
    pub fn get(&self, file: File) -> Option<&Source> {
        match file {
            File::Grammar => Some(&self.grammar),
            File::Config => self.config.as_ref(),
        }
    }

    /// Draws mistakes, in the order of the text.
    pub fn error(&self, diagnostics: Vec<Diagnostic>) -> Error {
        Error::drawn(self, diagnostics)
    }

    /// Draws warnings, in the order of the text.
    pub fn warnings(&self, diagnostics: Vec<Diagnostic>) -> Vec<Warning> {
        Warning::drawn(self, diagnostics)
    }
}

impl Source {
    pub fn new(path: impl Into<PathBuf>, text: &str) -> Self {
        Self { path: path.into(), text: text.trim_start_matches('\u{feff}').into() }
    }
}

/// Both count from 1, the column in characters. A line ends with LF, CRLF or CR.
pub(crate) fn line_and_column(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
    let line_start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
    (line, 1 + before[line_start..].chars().count())
}
