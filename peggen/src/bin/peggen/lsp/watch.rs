//! Notices changes to the grammar and its config.
//!
//! It compares their bytes. That needs no help from the editor, works on any file system, and
//! sees a change that leaves the size and time as they were.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, thread};

use peggen::Grammar;

/// A file that is being saved is empty or absent for a moment. It must stay the same for this long.
const SETTLE: Duration = Duration::from_millis(50);

pub struct Watch {
    root: PathBuf,
    files: Vec<PathBuf>,
    contents: Vec<Option<Vec<u8>>>,
}

impl Watch {
    /// Call it before loading the grammar, so that no change falls between the two.
    pub fn new(root: &Path) -> Self {
        // A pipe can be read only once.
        let is_pipe = root.exists() && !root.is_file() && !root.is_dir();
        let files = if is_pipe { Vec::new() } else { Grammar::files(root) };
        Self { root: root.into(), contents: read(&files), files }
    }

    /// Whether the files differ from when this was last true.
    pub fn has_changed(&mut self) -> bool {
        if read(&self.files) == self.contents {
            return false;
        }
        let new = Self::new(&self.root);
        thread::sleep(SETTLE);
        let settled = read(&new.files) == new.contents && Grammar::files(&new.root) == new.files;
        let changed = settled && (&new.files, &new.contents) != (&self.files, &self.contents);
        if changed {
            *self = new;
        }
        changed
    }
}

fn read(files: &[PathBuf]) -> Vec<Option<Vec<u8>>> {
    files.iter().map(|file| fs::read(file).ok()).collect()
}
