//! The state of a generated parser's rule functions.
//!
//! They handle valid text and nothing else, so they keep no labels and no expected sets. They may
//! also *give up*: on a hand-placed throw, on deep nesting, or when moving the tree about would
//! cost too much. Whenever they do not accept, the [machine](crate::machine) parses the text.
//!
//! A function that fails leaves the state as it is; whoever catches the failure restores it.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::Limits;
use crate::memo::{Key, Memo};
use crate::scan::{Scanner, Text};
use crate::tables::{self, Ahead, END, Kind, Set, Tables};
use crate::tree::Element;

/// How much of the thread's stack the rule functions may use.
const STACK: usize = 256 << 10;

/// An expression did not match.
pub struct Fail;

pub type Match = Result<(), Fail>;

/// What the rule functions need of their grammar at compile time.
pub trait Lexis {
    const CLASSES: u16;
    const SETS: &'static [u64];

    /// Scans one piece of trivia.
    fn trivia(text: &Text<'_>, at: usize) -> Option<usize>;
}

/// A place in the tree.
#[derive(Clone, Copy)]
pub struct Mark(usize);

/// The tree of a valid text, and the steps taken for it.
pub struct Accepted(pub(crate) Vec<Element>, pub(crate) u64);

pub struct Descent<'t, L> {
    text: Text<'t>,
    cursor: Cursor,
    tree: Vec<Element>,
    /// How many more levels may nest.
    levels: usize,
    /// The stack may go [`STACK`] either way from where it was, which is that much above this.
    /// Giving up moves it out of reach.
    stack_floor: usize,
    /// Bytes and attempts that backtracking has undone.
    undone: usize,
    /// Elements moved or copied.
    moved: usize,
    /// Results are remembered before this position: nowhere until backtracking proves costly.
    revisited: usize,
    memo: Memo<Option<Remembered>>,
    remembered: Vec<Element>,
    lexis: PhantomData<L>,
}

#[derive(Clone, Copy)]
struct Cursor {
    /// Where the next token starts.
    at: usize,
    ahead: Ahead,
    ahead_end: usize,
}

#[derive(Clone, Copy)]
struct Remembered {
    after: Cursor,
    elements: (usize, usize),
}

impl<'t, L: Lexis> Descent<'t, L> {
    /// Matches a rule against the whole text.
    pub fn run(
        tables: &'t Tables,
        text: &'t str,
        limits: &Limits,
        rule: fn(&mut Self) -> Match,
    ) -> Option<Accepted> {
        let mut p = Self {
            text: Text::new(tables, text),
            cursor: Cursor { at: 0, ahead: END, ahead_end: 0 },
            tree: Vec::with_capacity(expected_elements(text.len())),
            levels: limits.nesting / 2,
            stack_floor: stack_position().wrapping_sub(STACK),
            undone: 0,
            moved: 0,
            revisited: 0,
            memo: Memo::new(),
            remembered: Vec::new(),
            lexis: PhantomData,
        };
        // Tokens that the tables scan nest a little, whatever the limit.
        if limits.nesting < 64 {
            return None;
        }
        p.advance(p.text.start());
        let matched = rule(&mut p).is_ok() && p.ahead() == END && !p.text.troubled.get();
        let steps = p.tree.len() + p.undone + p.moved;
        matched.then_some(Accepted(p.tree, steps as u64))
    }

    #[inline(always)]
    pub fn ahead(&self) -> Ahead {
        self.cursor.ahead
    }

    /// Whether one of a set of classes is ahead.
    #[inline(always)]
    pub fn at(&self, set: Set) -> bool {
        tables::contains(L::SETS, L::CLASSES, set, self.ahead())
    }

    /// A keyword or punctuation that has a class of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, kind: Kind) -> Match {
        require(self.ahead() == kind)?;
        self.bump(kind, self.cursor.ahead_end);
        Ok(())
    }

    /// A choice of those.
    #[inline]
    pub fn one_of(&mut self, kinds: &[Kind]) -> Match {
        require(kinds.iter().any(|&kind| kind == self.ahead()))?;
        self.literal(self.ahead())
    }

    /// A token that is a whole word, and mostly known from what is ahead.
    #[inline]
    pub fn word(
        &mut self,
        kind: Kind,
        first: Set,
        scan: fn(&Text<'_>, usize) -> Option<usize>,
    ) -> Match {
        require(self.at(first))?;
        let Cursor { at, ahead_end, .. } = self.cursor;
        let end = if ahead_end > at { ahead_end } else { scan(&self.text, at).ok_or(Fail)? };
        self.bump(kind, end);
        Ok(())
    }

    /// Any other terminal.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self, kind: Kind, scan: impl Fn(&Text<'_>, usize) -> Option<usize>) -> Match {
        let end = scan(&self.text, self.cursor.at).ok_or(Fail)?;
        self.bump(kind, end);
        Ok(())
    }

    /// `.`, given the terminals that have no class of their own.
    pub fn any_token(&mut self, scanned: &[Kind]) -> Match {
        let mut scanner = Scanner::new(self.text.tables, self.text.str, 16);
        let token = scanner.any_token(self.cursor.at, scanned).ok_or(Fail)?;
        if scanner.too_deep.is_some() {
            return self.give_up();
        }
        self.bump(token.kind, token.end as usize);
        Ok(())
    }

    /// `!.`
    #[inline]
    pub fn end(&mut self) -> Match {
        require(self.ahead() == END)
    }

    /// Consumes a token. In a small grammar each use gets its own copy of the code, and so its own
    /// branch prediction. In a large one the copies would cost more than that gains.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bump(&mut self, kind: Kind, end: usize) {
        if L::CLASSES <= 32 { self.bump_inline(kind, end) } else { self.bump_shared(kind, end) }
    }

    #[inline(never)]
    fn bump_shared(&mut self, kind: Kind, end: usize) {
        self.bump_inline(kind, end);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bump_inline(&mut self, kind: Kind, end: usize) {
        self.tree.push(Element::leaf(kind, self.cursor.at as u32, end as u32));
        self.advance(end);
    }

    #[inline(always)]
    fn advance(&mut self, from: usize) {
        // Mostly no trivia follows, and one byte says what is ahead.
        if let Some(ahead) = self.text.plain_byte(from) {
            self.cursor = Cursor { at: from, ahead, ahead_end: from + 1 };
            return;
        }
        let at = self.text.skip(from, |at| L::trivia(&self.text, at));
        let (ahead, ahead_end) = self.text.classify(at);
        self.cursor = Cursor { at, ahead, ahead_end };
    }

    #[inline(always)]
    pub fn mark(&self) -> Mark {
        Mark(self.tree.len())
    }

    /// Starts a node.
    #[inline]
    pub fn open(&mut self, kind: Kind) -> Mark {
        let mark = self.mark();
        self.tree.push(Element::node(kind, self.cursor.at as u32, 0));
        mark
    }

    #[inline]
    pub fn close(&mut self, Mark(node): Mark) -> Match {
        self.tree[node].extent = (self.tree.len() - node - 1) as u32;
        Ok(())
    }

    /// Puts a node around all since the mark: a left operand, its operator and what followed.
    pub fn wrap(&mut self, Mark(first): Mark, kind: Kind) -> Match {
        let size = self.tree.len() - first;
        self.pay_for_moving(size)?;
        self.tree.insert(first, Element::node(kind, self.tree[first].start, size as u32));
        Ok(())
    }

    /// Names the children that `inner` leaves.
    #[inline]
    pub fn field(&mut self, field: u16, inner: impl FnOnce(&mut Self) -> Match) -> Match {
        let from = self.mark();
        inner(self)?;
        match self.tree.get_mut(from.0..) {
            Some([only]) => only.name_if_unnamed(field),
            _ => self.name(from, self.mark(), field)?,
        }
        Ok(())
    }

    /// Names the children between two marks.
    pub fn name(&mut self, Mark(from): Mark, Mark(to): Mark, field: u16) -> Match {
        let (mut child, mut count) = (from, 0);
        while child < to {
            self.tree[child].name_if_unnamed(field);
            child += 1 + self.tree[child].size();
            count += 1;
        }
        if count > 1 { self.pay_for_moving(count) } else { Ok(()) }
    }

    /// Runs `inner` if it can start here, and backtracks if it fails.
    #[inline(always)]
    pub fn attempt(&mut self, first: Set, inner: impl FnOnce(&mut Self) -> Match) -> bool {
        if !self.at(first) {
            return false;
        }
        let (cursor, len) = (self.cursor, self.tree.len());
        let matched = inner(self).is_ok();
        if !matched {
            self.backtrack(cursor, len);
        }
        matched
    }

    /// `inner?`
    #[inline(always)]
    pub fn optional(&mut self, first: Set, inner: impl FnOnce(&mut Self) -> Match) {
        self.attempt(first, inner);
    }

    /// `item*`
    #[inline(always)]
    pub fn repeat(&mut self, first: Set, item: impl Fn(&mut Self) -> Match) {
        while self.attempt(first, &item) {}
    }

    /// `item+`
    #[inline(always)]
    pub fn repeat_some(&mut self, first: Set, item: impl Fn(&mut Self) -> Match) -> Match {
        let mut matched = false;
        while self.attempt(first, &item) {
            matched = true;
        }
        require(matched)
    }

    /// Runs `inner`, which may return early.
    #[inline(always)]
    pub fn group(&mut self, inner: impl FnOnce(&mut Self) -> Match) -> Match {
        inner(self)
    }

    /// `inner^label`, whose throw is the machine's business.
    #[inline]
    pub fn or_give_up(&mut self, inner: impl FnOnce(&mut Self) -> Match) -> Match {
        inner(self).or_else(|Fail| self.give_up())
    }

    /// `&inner`
    #[inline]
    pub fn followed_by(&mut self, inner: impl FnOnce(&mut Self) -> Match) -> Match {
        let (cursor, len) = (self.cursor, self.tree.len());
        let matched = inner(self);
        self.backtrack(cursor, len);
        matched
    }

    /// `!inner`
    #[inline]
    pub fn not_followed_by(&mut self, inner: impl FnOnce(&mut Self) -> Match) -> Match {
        require(self.followed_by(inner).is_err())
    }

    fn backtrack(&mut self, cursor: Cursor, len: usize) {
        let reached = self.cursor.at;
        self.undone += 1 + reached - cursor.at;
        if self.revisited > 0 || self.undone / 2 > reached + 512 {
            self.revisited = self.revisited.max(reached + 1);
        }
        self.cursor = cursor;
        self.tree.truncate(len);
    }

    /// Runs a call that counts as a level of nesting.
    #[inline(always)]
    pub fn nested(&mut self, rule: impl FnOnce(&mut Self) -> Match) -> Match {
        if self.levels == 0 || stack_position().wrapping_sub(self.stack_floor) > 2 * STACK {
            return self.give_up();
        }
        self.levels -= 1;
        let matched = rule(self);
        self.levels += 1;
        matched
    }

    /// Runs a rule that backtracking can enter twice at one position.
    ///
    /// A first visit is never remembered, so text that needs no memo pays one comparison. A rule
    /// still runs at most twice at a position once backtracking has proved costly.
    #[inline(always)]
    pub fn memo(
        &mut self,
        kind: Kind,
        power: u16,
        mut rule: impl FnMut(&mut Self) -> Match,
    ) -> Match {
        if self.cursor.at >= self.revisited {
            return rule(self);
        }
        self.revisit(u64::from(kind) << 16 | u64::from(power), &mut rule)
    }

    #[cold]
    fn revisit(&mut self, context: u64, rule: &mut dyn FnMut(&mut Self) -> Match) -> Match {
        require(!self.text.troubled.get())?;
        let key = Key { at: self.cursor.at as u32, context };
        if let Some(result) = self.memo.get(key, |_| true) {
            let Remembered { after, elements: (from, to) } = result.ok_or(Fail)?;
            self.pay_for_moving(to - from)?;
            self.tree.extend_from_slice(&self.remembered[from..to]);
            self.cursor = after;
            return Ok(());
        }
        let first = self.tree.len();
        let matched = rule(self).and_then(|()| self.pay_for_moving(self.tree.len() - first));
        let result = matched.is_ok().then(|| {
            let from = self.remembered.len();
            self.remembered.extend_from_slice(&self.tree[first..]);
            Remembered { after: self.cursor, elements: (from, self.remembered.len()) }
        });
        self.memo.insert(key, result);
        matched
    }

    /// Keeps the work on the flat tree linear. The machine links what this would move.
    #[inline]
    fn pay_for_moving(&mut self, elements: usize) -> Match {
        self.moved += elements;
        if self.moved / 16 > self.text.str.len() + 4096 { self.give_up() } else { Ok(()) }
    }

    /// Leaves the text to the machine. What is still running ends quickly, as nothing nests now.
    #[cold]
    pub fn give_up(&mut self) -> Match {
        self.text.troubled.set(true);
        self.stack_floor = stack_position().wrapping_add(4 * STACK);
        self.revisited = usize::MAX;
        Err(Fail)
    }
}

#[inline(always)]
pub fn require(condition: bool) -> Match {
    if condition { Ok(()) } else { Err(Fail) }
}

#[inline(always)]
fn stack_position() -> usize {
    let local = 0u8;
    (&raw const local).addr()
}

/// Room for the tree of a text. For a long one it is ample: moving a large array is dear, and
/// pages that are never touched cost nothing.
fn expected_elements(text_len: usize) -> usize {
    if text_len < 1 << 20 { text_len / 6 + 8 } else { (text_len / 3).min(1 << 24) }
}
