//! Scans tokens by their [`Step`]s, with a stack on the heap.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Text;
use crate::tables::{Kind, Shape, Step, Symbol, Tables, UNKNOWN};

/// A scan that looks this much further than it matches is remembered.
const COSTLY: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub kind: Kind,
    pub start: u32,
    pub end: u32,
}

pub(crate) struct Scanner<'t> {
    pub text: Text<'t>,
    /// The farthest position of any scan. They have looked no more than the lexicon's
    /// `lookahead` beyond it.
    pub reach: usize,
    /// The same for the latest scan alone.
    pub last_reach: usize,
    /// How many bytes costly scans have looked at in vain.
    pub waste: usize,
    /// The labels that scans have thrown, with their positions. The caller takes them.
    pub thrown: Vec<(u16, u32)>,
    /// The first throw since the caller cleared this, even if its alternative was given up.
    pub first_throw: Option<(u16, u32)>,
    /// How many throws there have been. A scan that throws is not remembered.
    throws: usize,
    /// Where a token nested too deeply. Its scan failed.
    pub too_deep: Option<usize>,
    max_nesting: usize,
    stack: Vec<Frame>,
    /// By step and position: the end of the match, and how far the scan went.
    known: BTreeMap<(u32, usize), (Option<usize>, usize)>,
}

#[derive(Clone, Copy)]
enum Frame {
    Choice { step: u32, at: usize, thrown: usize },
    Peek { step: u32, at: usize },
    Call { step: u32 },
    Recursion { step: u32, callee: u32, at: usize, throws: usize },
    Capture { slot: u16, start: usize, end: usize },
}

impl<'t> Scanner<'t> {
    pub fn new(tables: &'t Tables, text: &'t str, max_nesting: usize) -> Self {
        Self {
            text: Text::new(tables, text),
            reach: 0,
            last_reach: 0,
            waste: 0,
            thrown: Vec::new(),
            first_throw: None,
            throws: 0,
            too_deep: None,
            max_nesting,
            stack: Vec::new(),
            known: BTreeMap::new(),
        }
    }

    /// Where the trivia at a position ends.
    #[inline]
    pub fn skip_trivia(&mut self, at: usize) -> usize {
        let text = self.text.clone();
        text.skip(at, |at| self.trivia(at).map(|(_, end)| end))
    }

    /// The kind and end of one piece of trivia.
    pub fn trivia(&mut self, at: usize) -> Option<(Kind, usize)> {
        let tables = self.text.tables;
        tables.lexicon.trivia.iter().find_map(|&kind| {
            Some((kind, self.run(tables.symbol(kind).code, at).filter(|&end| end > at)?))
        })
    }

    /// Every terminal that matches some text at a position: literals first.
    pub fn tokens(&mut self, at: usize, scanned: &[Kind], mut each: impl FnMut(Token)) {
        let tables = self.text.tables;
        let (ahead, ahead_end) = self.text.classify(at);
        self.reach = self.reach.max(ahead_end);
        let thrown = self.thrown.len();
        let token = |kind, end: usize| Token { kind, start: at as u32, end: end as u32 };
        if tables.symbols.get(usize::from(ahead)).is_some_and(|s| s.shape == Shape::Spelled) {
            each(token(ahead, ahead_end));
        }
        for &kind in scanned {
            let symbol = tables.symbol(kind);
            if tables.contains(symbol.first, ahead)
                && let Some(end) = self.terminal(symbol, at, ahead_end).filter(|&end| end > at)
            {
                each(token(kind, end));
            }
        }
        self.thrown.truncate(thrown);
    }

    /// What `.` matches: the longest token, or else a word or a character. `scanned` lists the
    /// terminals that are not [`Shape::Spelled`].
    pub fn any_token(&mut self, at: usize, scanned: &[Kind]) -> Option<Token> {
        let mut longest: Option<Token> = None;
        self.tokens(at, scanned, |token| {
            if longest.is_none_or(|longest| token.end > longest.end) {
                longest = Some(token);
            }
        });
        longest.or_else(|| {
            let first = self.text.char_at(at)?;
            let word = self.text.str[at..].chars().take_while(|&c| self.text.is_word(c));
            let end = at + word.map(char::len_utf8).sum::<usize>().max(first.len_utf8());
            self.reach = self.reach.max(end);
            Some(Token { kind: UNKNOWN, start: at as u32, end: end as u32 })
        })
    }

    /// Matches a terminal whose first set is ahead, and ends at `ahead_end`.
    #[inline]
    pub fn terminal(&mut self, symbol: &Symbol, at: usize, ahead_end: usize) -> Option<usize> {
        match symbol.shape {
            Shape::Spelled => Some(ahead_end),
            Shape::Word if ahead_end > at => Some(ahead_end),
            _ => self.run(symbol.code, at),
        }
    }

    pub fn run(&mut self, step: u32, at: usize) -> Option<usize> {
        let (thrown, throws) = (self.thrown.len(), self.throws);
        self.last_reach = at;
        let end = match self.recall(step, at) {
            Some(end) => end,
            None => {
                let end = self.execute(step, at);
                let waste = self.last_reach - end.unwrap_or(at);
                if waste > COSTLY && self.throws == throws {
                    self.waste += waste;
                    self.known.insert((step, at), (end, self.last_reach));
                }
                end
            }
        };
        if end.is_none() {
            self.thrown.truncate(thrown);
        }
        self.reach = self.reach.max(self.last_reach);
        end
    }

    #[inline]
    fn recall(&mut self, step: u32, at: usize) -> Option<Option<usize>> {
        let &(end, reach) = self.known.get(&(step, at))?;
        self.last_reach = self.last_reach.max(reach);
        Some(end)
    }

    fn execute(&mut self, mut pc: u32, mut at: usize) -> Option<usize> {
        let text = self.text.clone();
        let lexicon = &text.tables.lexicon;
        let (steps, texts, classes) = (&*lexicon.steps, &*lexicon.texts, &*lexicon.classes);
        let (mut depth, mut peeks) = (0, 0);
        self.stack.clear();
        loop {
            let here = pc;
            let target = |jump: i32| here.wrapping_add_signed(jump);
            pc += 1;
            let next = match steps[here as usize] {
                Step::Char(byte) => text.byte(at, byte),
                Step::Text(index) => text.literal(at, &texts[index as usize]),
                Step::Caseless(index) => text.caseless(at, &texts[index as usize]),
                Step::Class(index) => text.class(at, &classes[index as usize]),
                Step::Span(index) => Some(text.span(at, &classes[index as usize])),
                Step::Until(index) => Some(self.text.until(at, &texts[index as usize])),
                Step::Keyword => text.keyword(at),
                Step::WordEnd => text.word_end(at),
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
                    self.stack.push(Frame::Recursion { step: pc, callee, at, throws: self.throws });
                    pc = callee;
                    continue;
                }
                step @ (Step::Recall | Step::Return) => {
                    let end =
                        if step == Step::Return { Some(Some(at)) } else { self.recall(here, at) };
                    let Some(end) = end else { continue };
                    if end.is_some() {
                        match self.stack.pop() {
                            Some(Frame::Call { step }) => pc = step,
                            Some(Frame::Recursion { step, callee, at: from, throws }) => {
                                depth -= 1;
                                if self.throws == throws {
                                    self.known.insert((callee, from), (end, self.last_reach));
                                }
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
                Step::BackReference(number) => {
                    let captured = self.captured(number);
                    self.last_reach = self.last_reach.max(text.str.len().min(at + captured.len()));
                    text.literal(at, captured)
                }
                Step::Throw(throw) if peeks == 0 => {
                    self.thrown.push((throw, at as u32));
                    self.first_throw.get_or_insert((throw, at as u32));
                    self.throws += 1;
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
                    Frame::Recursion { callee, at, throws, .. } => {
                        depth -= 1;
                        if self.throws == throws {
                            self.known.insert((callee, at), (None, self.last_reach));
                        }
                    }
                    Frame::Call { .. } | Frame::Capture { .. } => {}
                }
            };
        }
    }

    fn captured(&self, number: u16) -> &'t str {
        let found = self.stack.iter().rev().find_map(|frame| match *frame {
            Frame::Capture { slot, start, end } if slot == number => Some((start, end)),
            _ => None,
        });
        found.map_or("", |(start, end)| self.text.between(start, end))
    }
}
