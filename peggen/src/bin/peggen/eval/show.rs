//! Prints the ratings and the worst cases.

use std::cmp::Reverse;
use std::io::{self, Write};

use peggen_rt::{Encoding, LineIndex};
use serde_json::{Map, Value, json};

use super::method::{Edit, Mutant, Mutation, Rating, Tally, Verdict};
use crate::outcome::printable;

const ERRORS_SHOWN_A_MISTAKE: usize = 3;
/// How many characters of its line are shown on each side of an edit.
const CONTEXT: usize = 60;

pub struct Findings<'a> {
    pub files: usize,
    pub copies: usize,
    /// The copies that have errors.
    pub cases: Vec<Case<'a>>,
}

pub struct Case<'a> {
    pub file: &'a str,
    pub mutant: &'a Mutant<'a>,
    pub verdict: Verdict,
}

impl Findings<'_> {
    pub fn write_pretty(&self, out: &mut impl Write, worst: usize) -> io::Result<()> {
        for case in self.worst(worst) {
            case.write_pretty(out)?;
        }
        let Self { files, copies, cases } = self;
        let (plural, valid) = (if *files == 1 { "" } else { "s" }, copies - cases.len());
        writeln!(
            out,
            "{copies} broken copies of {files} file{plural}, {valid} of them still valid\n"
        )?;

        write!(out, "{:8} {:>6}", "mistake", "rated")?;
        shares(&Tally::default()).try_for_each(|(name, _)| write!(out, " {name:>10}"))?;
        for (name, tally) in self.by_mutation().chain([("all", self.total())]) {
            write!(out, "\n{name:8} {:6}", tally.count())?;
            shares(&tally).try_for_each(|(_, share)| write!(out, " {share:9.1}%"))?;
        }
        writeln!(out)
    }

    pub fn to_json(&self, worst: usize) -> Value {
        let figures = |tally: Tally| -> Value {
            let shares =
                shares(&tally).map(|(name, share)| (name, json!((share * 10.0).round() / 10.0)));
            shares.chain([("rated", json!(tally.count()))]).collect()
        };
        let mistakes = self.by_mutation().map(|(name, tally)| (name.to_owned(), figures(tally)));
        json!({
            "files": self.files,
            "copies": self.copies,
            "all": figures(self.total()),
            "mistakes": mistakes.collect::<Map<_, _>>(),
            "worst": self.worst(worst).map(Case::to_json).collect::<Value>(),
        })
    }

    fn total(&self) -> Tally {
        self.cases.iter().map(|case| &case.verdict).collect()
    }

    /// Only copies with one mistake say anything about a mutation.
    fn by_mutation(&self) -> impl Iterator<Item = (&'static str, Tally)> {
        Mutation::ALL.into_iter().filter_map(|mutation| {
            let is_of_it =
                |case: &&Case<'_>| matches!(&*case.mutant.edits, [only] if only.mutation == mutation);
            let tally: Tally = self.cases.iter().filter(is_of_it).map(|case| &case.verdict).collect();
            (tally.count() > 0).then(|| (mutation_name(mutation), tally))
        })
    }

    fn worst(&self, count: usize) -> impl Iterator<Item = &Case<'_>> {
        let mut cases: Vec<_> = self.cases.iter().filter(|case| case.verdict.damage > 0).collect();
        cases.sort_by_key(|case| Reverse((case.verdict.rating, case.verdict.damage)));
        cases.into_iter().take(count)
    }
}

impl Case<'_> {
    fn write_pretty(&self, out: &mut impl Write) -> io::Result<()> {
        let Verdict { rating, damage, planted, errors } = &self.verdict;
        writeln!(out, "{}: {}, damage {damage}", printable(self.file), rating_name(*rating))?;

        let original = self.mutant.original;
        let lines = LineIndex::new(original);
        for Edit { range, new_text, .. } in &self.mutant.edits {
            let (line, _) = line_and_column(&lines, range.start);
            let (before, after) = surroundings(&original[..range.start], &original[range.end..]);
            for (sign, middle) in [('-', &original[range.clone()]), ('+', new_text)] {
                let text = [before, middle, after].concat().replace('\t', " ");
                writeln!(out, "{line:>6} {sign} {}", printable(text.trim()))?;
            }
        }

        let lines = LineIndex::new(&self.mutant.text());
        let shown = errors.len().min(ERRORS_SHOWN_A_MISTAKE * planted);
        for error in &errors[..shown] {
            let (line, column) = line_and_column(&lines, error.start);
            writeln!(out, "  error at {line}:{column}: {}", printable(&error.message))?;
        }
        if errors.len() > shown {
            writeln!(out, "  and {} more", errors.len() - shown)?;
        }
        writeln!(out)
    }

    fn to_json(&self) -> Value {
        let edits = self.mutant.edits.iter().map(|Edit { mutation, range, new_text }| {
            let mistake = mutation_name(*mutation);
            json!({"mistake": mistake, "start": range.start, "end": range.end, "text": new_text})
        });
        let errors = self.verdict.errors.iter();
        let errors = errors.map(|error| json!({"start": error.start, "message": error.message}));
        json!({
            "file": self.file,
            "rating": rating_name(self.verdict.rating),
            "damage": self.verdict.damage,
            "edits": edits.collect::<Value>(),
            "errors": errors.collect::<Value>(),
        })
    }
}

fn shares(tally: &Tally) -> impl Iterator<Item = (&'static str, f64)> + use<> {
    let ratings = Rating::ALL.map(|rating| (rating_name(rating), tally.share(rating)));
    ratings.into_iter().chain([("acceptable", tally.acceptable()), ("extra", tally.extra())])
}

/// The end of `before` and the start of `after`, within one line.
fn surroundings<'a>(before: &'a str, after: &'a str) -> (&'a str, &'a str) {
    fn reach(text: impl Iterator<Item = char>) -> usize {
        text.take(CONTEXT).take_while(|c| !matches!(c, '\n' | '\r')).map(char::len_utf8).sum()
    }
    (&before[before.len() - reach(before.chars().rev())..], &after[..reach(after.chars())])
}

fn line_and_column(lines: &LineIndex, offset: usize) -> (usize, usize) {
    let position = lines.position(offset, Encoding::Chars);
    position.map_or((1, 1), |at| (at.line + 1, at.column + 1))
}

fn rating_name(rating: Rating) -> &'static str {
    match rating {
        Rating::Excellent => "excellent",
        Rating::Good => "good",
        Rating::Poor => "poor",
        Rating::Awful => "awful",
    }
}

fn mutation_name(mutation: Mutation) -> &'static str {
    match mutation {
        Mutation::Delete => "delete",
        Mutation::Insert => "insert",
        Mutation::Replace => "replace",
        Mutation::Bracket => "bracket",
        Mutation::CutLine => "cut line",
    }
}
