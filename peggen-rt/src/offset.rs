//! Places in a text.
//!
//! Trees and the machine store many of them, so they have 32 bits. Only [scanning](crate::scan),
//! which indexes bytes at every step, and the public API count in `usize`.

use core::fmt;
use core::ops::{Add, Range, Sub};

/// A number of bytes from the start of the text.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Offset(u32);

/// The bytes from one offset up to another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub start: Offset,
    pub end: Offset,
}

/// How far an edit has moved the text behind it, in either direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shift(i32);

impl Offset {
    pub const ZERO: Self = Self(0);
    /// An offset beyond any text.
    pub const MAX: Self = Self(u32::MAX);

    /// [`Limits::text`](crate::Limits::text) sees to it that every offset of a parse fits.
    #[inline(always)]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn saturating_add(self, bytes: u32) -> Self {
        Self(self.0.saturating_add(bytes))
    }

    pub const fn saturating_sub(self, bytes: u32) -> Self {
        Self(self.0.saturating_sub(bytes))
    }

    /// How many bytes it lies after another offset, or 0 if it lies before.
    pub const fn past(self, other: Self) -> u32 {
        self.0.saturating_sub(other.0)
    }

    #[inline(always)]
    pub const fn to(self, end: Self) -> Span {
        Span { start: self, end }
    }
}

impl Span {
    #[inline(always)]
    pub const fn range(self) -> Range<usize> {
        self.start.index()..self.end.index()
    }

    /// The shortest span that takes in both this one and a position.
    pub fn around(self, at: Offset) -> Self {
        self.start.min(at).to(self.end.max(at))
    }
}

impl Shift {
    pub const NONE: Self = Self(0);

    /// The shift that takes one offset to another.
    pub const fn between(from: Offset, to: Offset) -> Self {
        Self(to.0.wrapping_sub(from.0) as i32)
    }
}

impl Add<u32> for Offset {
    type Output = Self;

    #[inline(always)]
    fn add(self, bytes: u32) -> Self {
        Self(self.0 + bytes)
    }
}

impl Add<Shift> for Offset {
    type Output = Self;

    #[inline(always)]
    fn add(self, Shift(bytes): Shift) -> Self {
        Self(self.0.wrapping_add_signed(bytes))
    }
}

impl Add<Shift> for Span {
    type Output = Self;

    fn add(self, by: Shift) -> Self {
        (self.start + by).to(self.end + by)
    }
}

impl Add for Shift {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl Sub for Offset {
    type Output = u32;

    #[inline(always)]
    fn sub(self, earlier: Self) -> u32 {
        self.0 - earlier.0
    }
}

impl fmt::Debug for Offset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Offset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
