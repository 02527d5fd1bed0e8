//! Scans tokens by their [`Step`]s, with a stack on the heap.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Text;
use crate::offset::Offset;
use crate::tables::{Flags, Kind, Step, StepId, ThrowId};

/// A scan that looks this much further than it matches is remembered.
const COSTLY: usize = 256;

pub(crate) struct Stepper {
    /// The farthest position of any scan. They have looked no more than the lexicon's
    /// `lookahead` beyond it.
    pub reach: usize,
    /// The same for the latest scan alone.
    pub last_reach: usize,
    /// How many bytes costly scans have looked at in vain.
    pub waste: usize,
    /// The labels that scans have thrown, with their positions. The caller takes them.
    pub thrown: Vec<(ThrowId, Offset)>,
    /// The first throw since the caller cleared this, even if its alternative was given up.
    pub first_throw: Option<(ThrowId, Offset)>,
    /// Where a token nested too deeply. Its scan failed.
    pub too_deep: Option<usize>,
    pub(super) max_nesting: usize,
    stack: Vec<Frame>,
    known: Known,
}

#[derive(Clone, Copy)]
enum Frame {
    Choice { step: StepId, at: usize, thrown: usize },
    Peek { step: StepId, at: usize },
    Call { step: StepId },
    Recursion { step: StepId, callee: StepId, at: usize, before: Effects },
    Capture { slot: u16, start: usize, end: usize },
}

/// The results of recursive and of costly scans.
#[derive(Default)]
struct Known {
    lasting: BTreeMap<ScanKey, Scanned>,
    /// Those that depend on the captures that were passed in, and so hold for one token only.
    passing: BTreeMap<ScanKey, Scanned>,
    effects: Effects,
}

type ScanKey = (usize, StepId, Flags);

#[derive(Clone, Copy)]
struct Scanned {
    end: Option<usize>,
    reach: usize,
}

/// Counts of what keeps a result from being remembered for good.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Effects {
    throws: usize,
    arguments: usize,
}

impl Known {
    #[inline]
    fn get(&mut self, key: ScanKey) -> Option<Scanned> {
        self.lasting.get(&key).copied().or_else(|| {
            let passing = *self.passing.get(&key)?;
            self.effects.arguments += 1;
            Some(passing)
        })
    }

    /// Remembers a scan that started when the effects were `before`, unless it has thrown.
    fn insert(&mut self, key: ScanKey, before: Effects, scanned: Scanned) {
        if self.effects == before {
            self.lasting.insert(key, scanned);
        } else if self.effects.throws == before.throws {
            self.passing.insert(key, scanned);
        }
    }
}

impl Stepper {
    pub fn new(max_nesting: usize) -> Self {
        Self {
            reach: 0,
            last_reach: 0,
            waste: 0,
            thrown: Vec::new(),
            first_throw: None,
            too_deep: None,
            max_nesting,
            stack: Vec::new(),
            known: Known::default(),
        }
    }

    #[inline(always)]
    pub fn note_reach(&mut self, at: usize) {
        self.reach = self.reach.max(at);
    }

    /// Forgets the results and the waste of all scans so far.
    pub fn forget(&mut self) {
        (self.known.lasting, self.waste) = (BTreeMap::new(), 0);
    }

    /// How many times scans have read a capture that was passed in.
    pub fn arguments_read(&self) -> usize {
        self.known.effects.arguments
    }

    /// The kind and end of one piece of trivia.
    pub fn trivia(&mut self, text: &Text<'_>, at: usize) -> Option<(Kind, usize)> {
        text.tables.lexicon.trivia.iter().find_map(|&kind| {
            let end = self.run(text, text.tables.symbol(kind).steps(), at);
            Some((kind, end.filter(|&end| end > at)?))
        })
    }

    /// Where the match of the steps from `start` on ends.
    pub fn run(&mut self, text: &Text<'_>, start: StepId, at: usize) -> Option<usize> {
        let (thrown, before) = (self.thrown.len(), self.known.effects);
        if !self.known.passing.is_empty() {
            self.known.passing.clear();
        }
        self.last_reach = at;
        let end = self.recall(text, start, at).unwrap_or_else(|| {
            let end = self.execute(text, start, at);
            let waste = self.last_reach - end.unwrap_or(at);
            if waste > COSTLY && self.known.effects.throws == before.throws {
                self.waste += waste;
                self.remember(text, start, at, before, end);
            }
            end
        });
        if end.is_none() {
            self.thrown.truncate(thrown);
        }
        self.note_reach(self.last_reach);
        end
    }

    #[inline]
    fn recall(&mut self, text: &Text<'_>, step: StepId, at: usize) -> Option<Option<usize>> {
        let Scanned { end, reach } = self.known.get((at, step, text.token_flags()))?;
        self.last_reach = self.last_reach.max(reach);
        Some(end)
    }

    fn remember(
        &mut self,
        text: &Text<'_>,
        step: StepId,
        at: usize,
        before: Effects,
        end: Option<usize>,
    ) {
        let scanned = Scanned { end, reach: self.last_reach };
        self.known.insert((at, step, text.token_flags()), before, scanned);
    }

    fn execute(&mut self, text: &Text<'_>, mut pc: StepId, mut at: usize) -> Option<usize> {
        let lexicon = &text.tables.lexicon;
        let (steps, texts, classes) = (&*lexicon.steps, &*lexicon.texts, &*lexicon.classes);
        let (mut depth, mut peeks) = (0, 0);
        self.stack.clear();
        loop {
            let here = pc;
            let target = |jump: i32| here.jump(jump);
            pc = target(1);
            let next = match steps[here.index()] {
                Step::Char(byte) => text.byte(at, byte),
                Step::Text(index) => text.literal(at, &texts[index as usize]),
                Step::Caseless(index) => text.caseless(at, &texts[index as usize]),
                Step::Class(index) => text.class(at, &classes[index as usize]),
                Step::Span(index) => Some(text.span(at, &classes[index as usize])),
                Step::Until(index) => Some(text.until(at, &texts[index as usize])),
                Step::Keyword => text.keyword(at),
                Step::WordEnd => text.word_end(at),
                Step::Flag(flag) => text.flag(at, flag),
                Step::TextStart => text.text_start(at),
                Step::LineStart => text.line_start(at),
                Step::Argument(capture) => {
                    self.known.effects.arguments += 1;
                    text.passed(capture).and_then(|passed| self.repeated(text, at, passed))
                }
                Step::Guard(index, jump) if text.class(at, &classes[index as usize]).is_none() => {
                    pc = target(jump);
                    continue;
                }
                Step::Guard(_, jump) | Step::Try(jump) => {
                    let thrown = self.thrown.len();
                    self.stack.push(Frame::Choice { step: target(jump), at, thrown });
                    continue;
                }
                Step::Commit(jump) => {
                    self.stack.pop();
                    pc = target(jump);
                    continue;
                }
                Step::Repeat(jump) => {
                    if matches!(self.stack.pop(), Some(Frame::Choice { at: from, .. }) if from < at)
                    {
                        pc = target(jump);
                    }
                    continue;
                }
                Step::Peek(jump) => {
                    peeks += 1;
                    self.stack.push(Frame::Peek { step: target(jump), at });
                    continue;
                }
                Step::Rewind(jump) => {
                    peeks -= 1;
                    if let Some(Frame::Peek { at: from, .. }) = self.stack.pop() {
                        at = from;
                    }
                    pc = target(jump);
                    continue;
                }
                Step::Jump(jump) => {
                    pc = target(jump);
                    continue;
                }
                Step::Fail => None,
                Step::Call(callee) => {
                    self.stack.push(Frame::Call { step: pc });
                    pc = callee;
                    continue;
                }
                Step::Recurse(callee) => {
                    depth += 1;
                    // A level of a token takes two calls: itself and its loop.
                    if depth / 2 > self.max_nesting {
                        self.too_deep.get_or_insert(at);
                        return None;
                    }
                    let before = self.known.effects;
                    self.stack.push(Frame::Recursion { step: pc, callee, at, before });
                    pc = callee;
                    continue;
                }
                step @ (Step::Recall | Step::Return) => {
                    let end = if step == Step::Return {
                        Some(Some(at))
                    } else {
                        self.recall(text, here, at)
                    };
                    let Some(end) = end else { continue };
                    if end.is_some() {
                        match self.stack.pop() {
                            Some(Frame::Call { step }) => pc = step,
                            Some(Frame::Recursion { step, callee, at: from, before }) => {
                                depth -= 1;
                                self.remember(text, callee, from, before, end);
                                pc = step;
                            }
                            _ => return end,
                        }
                    }
                    end
                }
                Step::Mark => {
                    self.stack.push(Frame::Capture { slot: u16::MAX, start: at, end: at });
                    continue;
                }
                Step::Capture(number) => {
                    if let Some(Frame::Capture { slot, end, .. }) = self.stack.last_mut() {
                        (*slot, *end) = (number, at);
                    }
                    continue;
                }
                Step::Forget => {
                    self.stack.pop();
                    continue;
                }
                Step::BackReference(number) => self.repeated(text, at, self.captured(text, number)),
                Step::Throw(throw) if peeks == 0 => {
                    self.thrown.push((throw, Offset::new(at)));
                    self.first_throw.get_or_insert((throw, Offset::new(at)));
                    self.known.effects.throws += 1;
                    continue;
                }
                Step::Throw(_) => {
                    while let Some(frame) = self.stack.pop_if(|f| !matches!(f, Frame::Peek { .. }))
                    {
                        depth -= usize::from(matches!(frame, Frame::Recursion { .. }));
                    }
                    None
                }
            };
            if let Some(end) = next {
                at = end;
                self.last_reach = self.last_reach.max(at);
                continue;
            }
            (pc, at) = loop {
                match self.stack.pop()? {
                    Frame::Choice { step, at, thrown } => {
                        self.thrown.truncate(thrown);
                        break (step, at);
                    }
                    Frame::Peek { step, at } => {
                        peeks -= 1;
                        break (step, at);
                    }
                    Frame::Recursion { callee, at, before, .. } => {
                        depth -= 1;
                        self.remember(text, callee, at, before, None);
                    }
                    Frame::Call { .. } | Frame::Capture { .. } => {}
                }
            };
        }
    }

    /// Matches a text that was captured. It may be longer than the lexicon's `lookahead`.
    fn repeated(&mut self, text: &Text<'_>, at: usize, captured: &str) -> Option<usize> {
        self.last_reach = self.last_reach.max(text.str.len().min(at + captured.len()));
        text.literal(at, captured)
    }

    fn captured<'t>(&self, text: &Text<'t>, number: u16) -> &'t str {
        let found = self.stack.iter().rev().find_map(|frame| match *frame {
            Frame::Capture { slot, start, end } if slot == number => Some((start, end)),
            _ => None,
        });
        found.map_or("", |(start, end)| text.between(start, end))
    }
}
