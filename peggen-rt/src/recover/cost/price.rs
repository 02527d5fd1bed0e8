//! Finds the clues that hold for a candidate before it is tried.

use super::{Clue, Cost, Tally, surroundings};
use crate::offset::Offset;
use crate::recover::candidate::{
    Candidate, Cause, Cut, CutEnd, Demand, Edit, Extent, Flaw, Pretended,
};
use crate::recover::likeness::{self, Likeness};
use crate::recover::scene::{Gap, Hint, Scene, TokenId, lines};
use crate::recover::vocabulary::Role;

/// More deleted tokens than this are a stretch of junk, whose length matters less.
const FEW_TOKENS: usize = 4;
/// Beyond so many tokens from the failure, a further one matters less.
const NEAR: usize = 10;
/// At a place that is suspect in itself, tokens beyond so many do not matter at all.
const SUSPECT_NEAR: usize = 6;
/// A word of so many letters is seldom one slip from a keyword by chance.
const LONG_WORD: usize = 5;
/// The step of indentation, in a text that has no indented line.
const USUAL_STEP: u32 = 4;

/// All clues of a candidate.
pub(in crate::recover) fn candidate(scene: &Scene<'_>, candidate: &Candidate, tally: &mut Tally) {
    plainly(scene, candidate, tally);
    surroundings::weigh(scene, &candidate.edit, tally);
}

/// The clues that are quick to find: all but those of the [`surroundings`].
pub(in crate::recover) fn plainly(scene: &Scene<'_>, candidate: &Candidate, tally: &mut Tally) {
    Pricer::new(scene, &candidate.edit, tally).cause();
    let nearest = candidate.parts.iter().rfind(|part| part.at <= scene.failure_at());
    Pricer::new(scene, nearest.unwrap_or(&candidate.edit), tally).place();
    // The markers of a conflict, unlike two slips, always come together.
    if !matches!(candidate.edit.cause, Cause::Conflict(_)) {
        tally.count(Clue::SecondPart, candidate.parts.len());
        let is_inserted = !candidate.parts.is_empty() && candidate.edit.skipped_tokens() == Some(0);
        let is_block = |symbol: &Pretended| {
            scene.vocabulary.role(symbol.kind) != Role::Opener || symbol.demand != Demand::Needed
        };
        tally.note_if(
            is_inserted && candidate.edit.symbols.iter().any(is_block),
            Clue::InventedPair,
        );
    }
    tally.note_if(candidate.sequel.is_some(), Clue::SecondMistake);
}

/// What an edit costs, apart from its [`surroundings`].
pub(in crate::recover) fn edit(scene: &Scene<'_>, edit: &Edit) -> Cost {
    let mut tally = Tally::default();
    let mut pricer = Pricer::new(scene, edit, &mut tally);
    pricer.cause();
    pricer.place();
    tally.cost
}

/// The cost of an edit's place alone, if it is as suspect as a place can be.
pub(in crate::recover) fn least_distance(scene: &Scene<'_>, spot: TokenId, reach: Reach) -> Cost {
    let mut tally = Tally::default();
    distance(scene.failure - spot, reach, &mut tally);
    tally.cost
}

/// How much it matters that an edit is far from the failure.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::recover) enum Reach {
    Plain,
    /// The place is suspect in itself: the end of a line, or something that looks wrong.
    Suspect,
    /// The edit inserts the opener for the closer at the failure.
    Opener,
}

fn distance(tokens: usize, reach: Reach, tally: &mut Tally) {
    tally.note_if(tokens > 0, Clue::Behind);
    match reach {
        Reach::Suspect => tally.count(Clue::SuspectDistance, tokens.min(SUSPECT_NEAR)),
        Reach::Opener => tally.count(Clue::OpenerDistance, tokens),
        Reach::Plain => {
            tally.count(Clue::Distance, tokens.min(NEAR));
            tally.count(Clue::FarDistance, tokens.saturating_sub(NEAR));
        }
    }
}

struct Pricer<'a> {
    scene: &'a Scene<'a>,
    edit: &'a Edit,
    /// The token at which the edit starts, and the first one after it.
    spot: TokenId,
    next: TokenId,
    tally: &'a mut Tally,
}

impl<'a> Pricer<'a> {
    fn new(scene: &'a Scene<'a>, edit: &'a Edit, tally: &'a mut Tally) -> Self {
        let spot = scene.tokens.at(edit.at);
        let next = match edit.skipped_tokens() {
            Some(count) => spot + count,
            None => scene.tokens.at(scene.removed(edit).end),
        };
        Self { scene, edit, spot, next, tally }
    }

    fn cause(&mut self) {
        let (scene, edit) = (self.scene, self.edit);
        match edit.cause {
            Cause::Plain | Cause::LastResort => return self.plain(),
            Cause::UnfinishedAndMisspelled => {
                self.insertion(edit.symbols[0]);
                self.tally.note(Clue::Retyped(Likeness::Letter));
                return self.further(&edit.symbols[1..edit.symbols.len() - 1]);
            }
            Cause::PartOfToken if scene.role(self.spot) == Some(Role::Junk) => {
                self.tally.note(Clue::Stray(Role::Junk))
            }
            Cause::PartOfToken => self.tally.note(Clue::PartOfToken),
            Cause::Retyped(likeness) => {
                self.tally.note(Clue::Retyped(likeness));
                let word = scene.tokens.text_of(self.spot);
                if matches!(likeness, Likeness::Letter | Likeness::Swapped) {
                    self.tally.count(Clue::ShortSlip, LONG_WORD.saturating_sub(word.len()));
                }
                let role = edit.symbols.last().map(|&symbol| self.role(symbol));
                self.tally.note_if(role == Some(Role::RareOperator), Clue::RetypedAsRare);
                let ends_line = scene.tokens.starts_line(self.next);
                self.tally.note_if(
                    ends_line && role.is_some_and(Role::is_separator),
                    Clue::RetypedEndsLine,
                );
            }
            Cause::Reserved => {
                self.tally.note(Clue::Reserved);
                self.tally.note_if(self.spot < scene.failure, Clue::ReservedButFits);
            }
            Cause::Unterminated(kind, cut) => self.unterminated(cut, scene.vocabulary.role(kind)),
            Cause::RunOn(end) => self.unterminated(Cut { runs_away: false, end }, Role::Literal),
            Cause::Malformed(flaw) => self.malformed(flaw),
            Cause::Prose => self.tally.note(Clue::Prose),
            Cause::ForeignComment => self.tally.note(Clue::ForeignComment),
            Cause::Conflict(extent) => {
                self.tally.note(Clue::Conflict);
                self.tally.note_if(extent == Extent::Part, Clue::PartOfConflict);
            }
            Cause::Misplaced(_) | Cause::AfterTheEnd => {
                self.tally.note(Clue::Misplaced);
                self.tally.note_if(edit.cause == Cause::AfterTheEnd, Clue::AfterTheEnd);
            }
            Cause::Refused => self.tally.note(Clue::Waived),
            Cause::Gap(gap) if gap < scene.tokens.gap_before(self.spot) => self.tally.count(
                Clue::GapTooWide,
                scene.tokens.gap_before(self.spot) as usize - gap as usize,
            ),
            Cause::Gap(_) => self.tally.note(Clue::GapTooNarrow),
            Cause::StrayEnd => self.tally.note(Clue::StrayEnd),
            Cause::Chained => self.tally.note(Clue::Chained),
            Cause::Mismatched { opening, closing } => {
                let [opened, closed] = [opening, closing].map(|name| scene.tokens.slice(name));
                self.tally.note(Clue::Mismatched);
                self.tally.note_if(
                    likeness::of_word(closed, opened)
                        .is_some_and(|slip| slip != Likeness::ShortWord),
                    Clue::MismatchedSlightly,
                );
                let mut earlier = TokenId::FIRST.until(scene.tokens.at(opening.start));
                self.tally.note_if(
                    earlier.any(|id| scene.tokens.text_of(id) == closed),
                    Clue::MismatchedOuter,
                );
            }
            Cause::Indentation { until, by, extent } => self.indentation(until, by, extent),
            Cause::Configured => {}
        }
        self.further(edit.unwritten());
    }

    fn plain(&mut self) {
        let texts = self.spot.until(self.next).map(|id| self.scene.tokens.text_of(id));
        let long = texts.filter(|text| text.bytes().any(|byte| byte == b'\n'));
        let longest =
            long.map(|text| text.trim().lines().take(FEW_TOKENS).count()).max().unwrap_or(0);
        self.tally.count(Clue::SkippingLongToken, longest.saturating_sub(1));
        match (self.next - self.spot, &*self.edit.symbols) {
            (0, []) => {}
            (0, [first, others @ ..]) => {
                self.insertion(first.as_priced());
                self.further(others);
            }
            (1, &[symbol]) => self.replacement(symbol.as_priced()),
            (_, []) => self.deletion(),
            (_, [first, others @ ..]) => {
                self.replacement(first.as_priced());
                self.tally.note(Clue::ReplacingSeveral);
                self.further(others);
                self.further_tokens();
            }
        }
    }

    fn insertion(&mut self, symbol: Pretended) {
        let (role, tokens) = (self.role(symbol), &self.scene.tokens);
        let is_at_end = self.spot == tokens.end() && tokens.reaches_the_end();
        let ends_line = tokens.starts_line(self.spot);
        if symbol.demand == Demand::Needed || role == Role::Blank && is_at_end {
            self.tally.note(Clue::Needed(role));
            self.tally.note_if(ends_line, Clue::NeededAtLineEnd);
            self.tally.note_if(
                role == Role::Closer && self.spot == self.scene.failure,
                Clue::NeededAtFailure,
            );
        } else {
            self.tally.note(Clue::Allowed(role));
            self.tally.note_if(ends_line && role.is_separator(), Clue::SeparatorAtLineEnd);
        }
        self.invented(symbol);
        self.tally.note_if(self.opens_for_failure(), Clue::OpenerForCloser);
        self.tally.note_if(is_at_end && role.is_closer(), Clue::CloserAtEnd);
        self.tally.note_if(is_at_end && role.is_operand(), Clue::OperandAtEnd);
        if ends_line {
            self.between_lines(role);
        }
    }

    /// What the next line's indentation says of an insertion whose first symbol has a role.
    fn between_lines(&mut self, role: Role) {
        let (symbols, goes_in) = (&self.edit.symbols, self.scene.goes_in(self.spot));
        let is_alone = symbols.len() == 1;
        if !goes_in {
            self.tally.note_if(is_alone && role.is_operator(), Clue::OperatorAtLineEnd);
            let opens_unasked = symbols
                .iter()
                .any(|&symbol| self.role(symbol).is_opener() && symbol.demand != Demand::Needed);
            self.tally.note_if(opens_unasked, Clue::OpensFlat);
        } else if is_alone {
            self.tally.note_if(role == Role::BlockOpener, Clue::OpensIndented);
            self.tally.note_if(role.is_closer() || role.is_separator(), Clue::EndsBeforeIndented);
        }
    }

    fn replacement(&mut self, symbol: Pretended) {
        let (old, new) = (self.scene.role(self.spot).unwrap_or(Role::Junk), self.role(symbol));
        self.tally.note(Clue::Replaced(old));
        self.tally.note(Clue::Replacement(new));
        self.tally.note_if(symbol.demand == Demand::Needed, Clue::NeededReplacement);
        self.tally.note_if(old.is_akin(new), Clue::Akin);
        let is_start = || {
            self.scene
                .vocabulary
                .spelling(symbol.kind)
                .starts_with(self.scene.tokens.text_of(self.spot))
        };
        self.tally.note_if(
            old == Role::Name && symbol.demand == Demand::Needed && is_start(),
            Clue::HalfTyped,
        );
        self.invented(symbol);
    }

    fn invented(&mut self, symbol: Pretended) {
        let is_invented = symbol.demand == Demand::Starting && self.role(symbol) == Role::Keyword;
        self.tally.note_if(is_invented, Clue::InventedOperand);
    }

    fn deletion(&mut self) {
        let (scene, tokens, count) = (self.scene, &self.scene.tokens, self.next - self.spot);
        let role = scene.role(self.spot).unwrap_or(Role::Junk);
        self.tally.note(Clue::Stray(role));
        self.further_tokens();
        self.tally
            .note_if(role == Role::Keyword && tokens.starts_line(self.spot), Clue::LeadingKeyword);
        let ends_header = !role.is_separator()
            && !role.is_closer()
            && scene.goes_in(self.next)
            && !scene.has_hint(self.edit.at, |hint| hint == Hint::Stray);
        self.tally.note_if(ends_header, Clue::StrayBeforeIndented);
        let is_line = tokens.starts_line(self.spot) && tokens.starts_line(self.next);
        self.tally
            .note_if(is_line, if count == 1 { Clue::AloneOnLine } else { Clue::SkippingLine });
        if count == 2 {
            let is_pair =
                scene.vocabulary.pairs(tokens[self.spot].kind, tokens[self.spot + 1].kind);
            self.tally.note_if(is_pair, Clue::SkippingPair);
            let ends_item = matches!(scene.role(self.next), Some(Role::Comma | Role::Closer));
            self.tally.note_if(is_pair && ends_item, Clue::PairEndsItem);
        } else if count == 3 {
            let is_group =
                scene.vocabulary.pairs(tokens[self.spot].kind, tokens[self.spot + 2].kind);
            self.tally.note_if(is_group, Clue::SkippingGroup);
        } else if count == 1 {
            self.single_deletion(role, is_line);
        }
    }

    /// What the neighbours of one stray token say. `is_line` is whether it has none on its line.
    fn single_deletion(&mut self, role: Role, is_line: bool) {
        let (scene, tokens) = (self.scene, &self.scene.tokens);
        let touches_operand = |id: TokenId, gap| {
            scene.role(id).is_some_and(Role::is_operand) && tokens.gap_before(gap) == Gap::None
        };
        let follows = self.spot.previous().is_some_and(|left| touches_operand(left, self.spot));
        self.tally.note_if(follows && touches_operand(self.next, self.next), Clue::Fuses);
        let is_twin = |left: TokenId| {
            tokens.text_of(left) == tokens.text_of(left + 1) && !tokens.starts_line(left + 1)
        };
        let is_doubled = is_twin(self.spot) || self.spot.previous().is_some_and(is_twin);
        self.tally.note_if(is_doubled, Clue::Doubled);
        self.tally.note_if(is_doubled && role.is_opener(), Clue::DoubledOpener);
        let ends = scene
            .role(self.next)
            .is_none_or(|next| next.is_closer() || next.is_separator() || next == Role::Keyword);
        self.tally.note_if(ends && role.is_separator(), Clue::Dangling);
        self.tally.note_if(is_line && role.is_closer(), Clue::CloserAloneOnLine);
        self.tally.note_if(ends && role.is_operator(), Clue::DanglingOperator);
        self.tally.note_if(self.next == tokens.end() && tokens.reaches_the_end(), Clue::LastToken);
    }

    /// The removed tokens after the first.
    fn further_tokens(&mut self) {
        let (count, others) = (self.next - self.spot, (self.spot + 1).until(self.next));
        self.tally.count(Clue::SkippingMore, count.min(FEW_TOKENS) - 1);
        self.tally.count(Clue::SkippingJunk, count.saturating_sub(FEW_TOKENS));
        let keywords = others.filter(|&id| self.scene.role(id) == Some(Role::Keyword));
        self.tally.count(Clue::SkippingKeyword, keywords.count());
        self.tally.note_if(2 * count > self.scene.tokens.all().len(), Clue::SkippingMost);
    }

    /// The symbols after the first.
    fn further(&mut self, symbols: &[Pretended]) {
        let ends_line = self.scene.tokens.starts_line(self.spot)
            || matches!(self.edit.cause, Cause::Unterminated(..) | Cause::RunOn(_));
        for symbol in symbols {
            self.tally.note(match (symbol.demand, ends_line) {
                (_, true) if self.role(*symbol).is_opener() && self.scene.goes_in(self.spot) => {
                    Clue::OpeningLine
                }
                (Demand::Needed, true) => Clue::FinishingLine,
                (Demand::Needed, false) => Clue::Finishing,
                (_, true) => Clue::PunctuatingLine,
                (_, false) => Clue::Punctuating,
            });
        }
    }

    fn unterminated(&mut self, cut: Cut, role: Role) {
        self.tally.note(if cut.runs_away { Clue::Runaway } else { Clue::Unterminated });
        match cut.end {
            CutEnd::BeforeSigns(signs) => self.tally.count(Clue::SignsAfterString, signs.into()),
            CutEnd::WithinLine(signs) => {
                self.tally.count(Clue::CodeAfterString, signs.into());
                let mut after = self.next.until(self.next + FEW_TOKENS);
                let name = after.find(|&id| self.scene.role(id) == Some(Role::Name));
                let is_known = name.is_some_and(|id| self.scene.echoes.is_repeated(id));
                self.tally.note_if(is_known, Clue::KnownAfterString);
            }
            CutEnd::AfterLines(lines) => {
                // Comments, which have no role as tokens, often have several lines.
                self.tally.note_if(role != Role::Junk, Clue::SeveralLines);
                self.tally.count(Clue::FurtherLines, lines.into());
            }
            CutEnd::WithTheText => self.tally.note(Clue::RestOfText),
        }
    }

    fn malformed(&mut self, flaw: Flaw) {
        let text = self.scene.tokens.slice(self.scene.removed(self.edit));
        self.tally.note(match flaw {
            Flaw::Escape(_) | Flaw::Character(_) => Clue::BadCharacter,
            Flaw::SignInText => Clue::SignInText,
            Flaw::EscapedCloser(_) => Clue::EscapedCloser,
            Flaw::SwappedEscape => Clue::SwappedEscape,
            Flaw::CurlyQuotes => Clue::CurlyQuotes,
            Flaw::WrongQuotes => Clue::WrongQuotes,
            Flaw::InnerQuote => Clue::InnerQuote,
            Flaw::StrayQuote => Clue::StrayQuote,
            Flaw::EarlyQuote => Clue::EarlyQuote,
            Flaw::NoQuotes => Clue::NoQuotes,
            Flaw::LostQuote => Clue::LostQuote,
            Flaw::InnerQuotes => Clue::InnerQuotes,
            Flaw::Number => Clue::BadNumber,
        });
        self.tally.count(Clue::LineEndInToken, text.lines().count().saturating_sub(1));
        let moves_quotes = matches!(
            flaw,
            Flaw::NoQuotes
                | Flaw::InnerQuotes
                | Flaw::InnerQuote
                | Flaw::StrayQuote
                | Flaw::LostQuote
        );
        if moves_quotes && self.scene.has_names() {
            let inside = self.spot.until(self.next).filter_map(|id| self.scene.role(id));
            let code = inside.filter(|&role| !role.is_operand() && role != Role::Junk);
            self.tally.count(Clue::CodeInToken, code.take(FEW_TOKENS).count());
        }
        if flaw == Flaw::NoQuotes {
            let has_strings = self.edit.kinds().any(|kind| self.scene.habits.count(kind) > 0);
            self.tally.note_if(!has_strings && self.scene.habits.are_many(), Clue::UnusualQuotes);
            self.tally.note_if(has_strings && !self.scene.has_names(), Clue::NoQuotesNoNames);
            self.tally
                .count(Clue::UnquotedWords, text.split_whitespace().count().saturating_sub(1));
        }
    }

    fn indentation(&mut self, until: Offset, by: i32, extent: Extent) {
        let (text, tokens) = (self.scene.text(), &self.scene.tokens);
        let before = TokenId::FIRST.until(self.spot).filter(|&id| tokens.starts_line(id));
        let indents = before.filter_map(|id| lines::leading(text, tokens.start(id)));
        let step =
            indents.map(|indent| indent.0).filter(|&indent| indent > 0).min().unwrap_or(USUAL_STEP);
        self.tally.note(Clue::Indentation);
        self.tally.note_if(extent == Extent::Whole, Clue::ShiftedBlock);
        self.tally.note_if(by.unsigned_abs().is_multiple_of(step), Clue::ShiftedByStep);
        let next = (self.spot + 1)
            .until(tokens.end())
            .find_map(|id| Some((tokens.start(id), lines::leading(text, tokens.start(id))?)));
        let columns = [lines::leading(text, self.edit.at).map(|own| (self.edit.at, own)), next]
            .into_iter()
            .flatten();
        let shifted = columns
            .map(|(at, column)| column.0.saturating_add_signed(if at < until { by } else { 0 }));
        self.tally.count(Clue::OffStep, shifted.filter(|column| column % step != 0).count());
        self.tally.note_if(by < 0, Clue::ShiftedLeft);
        self.tally.measure(Clue::ShiftedFar, by.unsigned_abs() as f32 / step as f32);
    }

    fn place(&mut self) {
        let (scene, edit) = (self.scene, self.edit);
        let is_plain = matches!(edit.cause, Cause::Plain | Cause::UnfinishedAndMisspelled);
        let inserted = edit.symbols.first().filter(|_| self.next == self.spot);
        if let Some(hinted) = self.hinted(inserted).filter(|_| is_plain) {
            self.tally.count(Clue::HintedFar, (scene.failure - self.spot + 1).ilog2() as usize);
            return self.tally.note(hinted);
        }
        let reach = match inserted {
            _ if !is_plain && edit.cause != Cause::PartOfToken => Reach::Suspect,
            Some(_) if self.opens_for_failure() => Reach::Opener,
            Some(_) if scene.tokens.starts_line(self.spot) => Reach::Suspect,
            _ => Reach::Plain,
        };
        // A deletion that reaches up to the failure is at the failure.
        let last = if self.next > self.spot { self.next.back(1) } else { self.spot };
        distance(scene.failure - last, reach, self.tally);
        let is_earlier =
            || self.next.until(scene.failure + 1).any(|id| scene.tokens.starts_line(id));
        self.tally.note_if(is_plain && self.next > self.spot && is_earlier(), Clue::EarlierLine);
    }

    /// The clue for doing what the layout asks for.
    fn hinted(&self, inserted: Option<&Pretended>) -> Option<Clue> {
        let (scene, at) = (self.scene, self.edit.at);
        let Some(Pretended { kind, demand, .. }) = inserted.map(|symbol| symbol.as_priced()) else {
            let is_stray = self.next == self.spot + 1 && self.edit.symbols.is_empty();
            return (is_stray && scene.has_hint(at, |hint| hint == Hint::Stray))
                .then_some(Clue::HintedStray);
        };
        let opens =
            |hint| matches!(hint, Hint::Open(closer) if scene.vocabulary.pairs(kind, closer));
        if scene.has_hint(at, opens) {
            return Some(Clue::HintedOpen);
        }
        let closes = [(Hint::Close, Clue::HintedClose), (Hint::Unclosed, Clue::HintedUnclosed)];
        let is_hinted = |(wanted, _): &(Hint, Clue)| scene.has_hint(at, |hint| hint == *wanted);
        closes
            .into_iter()
            .find(is_hinted)
            .filter(|_| demand == Demand::Needed)
            .map(|(_, clue)| clue)
    }

    fn opens_for_failure(&self) -> bool {
        let (scene, inserted) = (self.scene, self.edit.symbols.first());
        let both = inserted.zip(scene.tokens.get(scene.failure));
        both.is_some_and(|(opener, closer)| scene.vocabulary.pairs(opener.kind, closer.kind))
    }

    fn role(&self, symbol: Pretended) -> Role {
        self.scene.vocabulary.role(symbol.kind)
    }
}
