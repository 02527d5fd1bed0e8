//! What each [`Clue`] costs.
//!
//! The program `peggen/examples/fit` writes these numbers. The one in a row's comment is where the
//! fit starts, and what it keeps to unless the data says otherwise. To add a clue, give it a row
//! with your best guess in both places. A row without a comment is not fitted.

use super::Clue::{self, *};
use crate::recover::likeness::Likeness::*;
use crate::recover::vocabulary::Role::*;

#[rustfmt::skip]
#[allow(clippy::approx_constant, reason = "a fitted number may happen to be near one")]
#[inline]
pub(super) const fn weight(clue: Clue) -> f32 {
    match clue {
        Needed(Comma)              =>  3.53, // 3
        Needed(Semicolon)          =>  4.77, // 3
        Needed(Colon)              =>  3.42, // 3.5
        Needed(Dot)                =>  5.05, // 4
        Needed(Equals)             =>  3.63, // 3.5
        Needed(Opener)             =>  3.43, // 3.8
        Needed(Closer)             =>  5.77, // 3.3
        Needed(BlockOpener)        =>  4.24, // 3.8
        Needed(BlockCloser)        =>  4.13, // 3.5
        Needed(Operator)           =>  4.86, // 4
        Needed(RareOperator)       =>  5.68, // 4.5
        Needed(Keyword)            =>  1.65, // 3.8
        Needed(Name)               =>  3.66, // 4.3
        Needed(Literal)            =>  4.96, // 4.5
        Needed(Construct)          =>  5.59, // 4.2
        Needed(Blank)              =>  5.00, // 5
        Needed(Junk)               =>  5.00, // 5
        Allowed(Comma)             =>  2.84, // 3
        Allowed(Semicolon)         =>  7.35, // 4
        Allowed(Colon)             =>  5.87, // 6
        Allowed(Dot)               =>  4.69, // 5.5
        Allowed(Equals)            =>  4.67, // 5
        Allowed(Opener)            =>  4.15, // 5.5
        Allowed(Closer)            =>  4.50, // 4.5
        Allowed(BlockOpener)       =>  4.79, // 5.5
        Allowed(BlockCloser)       =>  5.39, // 4.5
        Allowed(Operator)          =>  7.13, // 6
        Allowed(RareOperator)      =>  8.47, // 8
        Allowed(Keyword)           =>  5.50, // 6.5
        Allowed(Name)              =>  4.82, // 5.5
        Allowed(Literal)           =>  7.02, // 6.5
        Allowed(Construct)         =>  6.00, // 6
        Allowed(Blank)             =>  7.00, // 7
        Allowed(Junk)              =>  5.00, // 5
        Stray(Comma)               =>  5.51, // 3.5
        Stray(Semicolon)           =>  3.14, // 4
        Stray(Colon)               =>  5.16, // 5
        Stray(Dot)                 =>  2.95, // 5
        Stray(Equals)              =>  5.23, // 5
        Stray(Opener)              =>  5.66, // 4.8
        Stray(Closer)              =>  3.24, // 3.6
        Stray(BlockOpener)         =>  5.10, // 5
        Stray(BlockCloser)         =>  4.68, // 4
        Stray(Operator)            =>  5.77, // 5.2
        Stray(RareOperator)        =>  5.27, // 5.5
        Stray(Keyword)             =>  4.38, // 7
        Stray(Name)                =>  5.56, // 5
        Stray(Literal)             =>  6.72, // 5.5
        Stray(Construct)           =>  5.00, // 5
        Stray(Blank)               =>  5.12, // 5
        Stray(Junk)                =>  5.76, // 3
        Replaced(Comma)            =>  1.95, // 2.5
        Replaced(Semicolon)        =>  1.34, // 2.5
        Replaced(Colon)            =>  5.15, // 2.5
        Replaced(Dot)              =>  2.97, // 2.5
        Replaced(Equals)           =>  3.62, // 3
        Replaced(Opener)           =>  3.49, // 3.5
        Replaced(Closer)           =>  2.30, // 3.5
        Replaced(BlockOpener)      =>  4.04, // 3.5
        Replaced(BlockCloser)      =>  4.98, // 3.5
        Replaced(Operator)         =>  4.42, // 3.5
        Replaced(RareOperator)     =>  3.32, // 3.5
        Replaced(Keyword)          =>  6.69, // 5.5
        Replaced(Name)             =>  3.93, // 4
        Replaced(Literal)          =>  3.85, // 4
        Replaced(Construct)        =>  4.00, // 4
        Replaced(Blank)            =>  4.06, // 4
        Replaced(Junk)             =>  5.25, // 2.5
        Replacement(Comma)         =>  3.96, // 2.5
        Replacement(Semicolon)     =>  3.57, // 2.5
        Replacement(Colon)         =>  4.74, // 3
        Replacement(Dot)           =>  4.96, // 4
        Replacement(Equals)        =>  2.52, // 3.5
        Replacement(Opener)        =>  4.27, // 3.5
        Replacement(Closer)        =>  4.57, // 3
        Replacement(BlockOpener)   =>  3.59, // 3.5
        Replacement(BlockCloser)   =>  3.99, // 3
        Replacement(Operator)      =>  5.73, // 4.5
        Replacement(RareOperator)  =>  5.94, // 6
        Replacement(Keyword)       =>  4.16, // 4
        Replacement(Name)          =>  2.46, // 3.5
        Replacement(Literal)       =>  4.15, // 4
        Replacement(Construct)     =>  2.86, // 3.5
        Replacement(Blank)         =>  4.98, // 5
        Replacement(Junk)          =>  5.00, // 5
        NeededReplacement          =>  0.01, // -0.7
        Akin                       => -1.32, // -1
        HalfTyped                  => -3.11, // -3
        NeededAtLineEnd            => -1.19, // -1.5
        NeededAtFailure            => -1.72, // 0
        SeparatorAtLineEnd         =>  0.97, // -1
        OperatorAtLineEnd          => -1.01, // 1.5
        InventedOperand            =>  0.84, // 3
        OpenerForCloser            =>  0.35, // -1
        CloserAtEnd                =>  0.01, // 0
        OperandAtEnd               => -1.99, // -1.5
        OpensIndented              => -1.63, // -1
        OpensFlat                  =>  0.79, // 2
        EndsBeforeIndented         => -0.22, // 1
        Finishing                  =>  3.55, // 2.8
        FinishingLine              =>  2.16, // 1
        Punctuating                =>  5.23, // 4.5
        PunctuatingLine            =>  4.64, // 1.8
        OpeningLine                =>  2.21, // 0.5
        SkippingMore               =>  4.67, // 4.5
        SkippingJunk               =>  2.00, // 2
        SkippingKeyword            =>  2.58, // 2.5
        SkippingLongToken          =>  2.00, // 2
        SkippingMost               => 15.00, // 15
        SkippingLine               => -2.67, // -2
        SkippingPair               => -6.38, // -3
        PairEndsItem               => -2.49, // -1
        SkippingGroup              => -2.23, // -3
        ReplacingSeveral           =>  1.60, // 2.5
        Doubled                    => -1.32, // -1.5
        DoubledOpener              =>  0.55, // 0.5
        Fuses                      =>  3.31, // 1.5
        Dangling                   => -3.48, // -1.5
        DanglingOperator           =>  0.42, // 0
        AloneOnLine                =>  0.25, // 0
        StrayBeforeIndented        =>  0.80, // 1.5
        LeadingKeyword             =>  1.72, // 1
        CloserAloneOnLine          => -3.04, // 0
        LastToken                  =>  1.08, // 0
        PartOfToken                =>  6.72, // 5.5
        Retyped(Case)              =>  1.00, // 1.5
        Retyped(LookAlike)         => -0.83, // 0
        Retyped(Swapped)           => -1.40, // 1.5
        Retyped(Letter)            => -0.01, // 2.3
        Retyped(Letters)           =>  3.80, // 3.8
        Retyped(ShortWord)         =>  4.45, // 4.5
        Retyped(Synonym)           => -0.16, // 2
        Retyped(Related)           =>  0.86, // 3.5
        Retyped(Twice)             =>  0.84, // 2.5
        Retyped(Joined)            => -1.54, // 0.5
        Retyped(Shifted)           =>  3.54, // 3.5
        Retyped(Sign)              =>  4.05, // 4
        Retyped(Mirrored)          =>  2.86, // 3
        Retyped(Spacing)           =>  0.43, // 2.8
        Retyped(Transposed)        =>  4.89, // 4
        Retyped(Shorthand)         =>  1.38, // 2.5
        Retyped(Product)           =>  2.46, // 3.5
        KnownName                  =>  1.43, // 1.5
        ShortSlip                  => -0.16, // 0.5
        RetypedAsRare              =>  2.89, // 1.5
        RetypedEndsLine            => -1.49, // -2
        Reserved                   =>  3.56, // 4.5
        ReservedButFits            =>  3.60, // 2
        Unterminated               =>  3.74, // 2
        Runaway                    =>  6.21, // 4
        SignsAfterString           => -0.38, // -0.1
        CodeAfterString            => -0.52, // 0.4
        KnownAfterString           =>  0.17, // -1
        SeveralLines               =>  2.95, // 1.5
        FurtherLines               =>  0.51, // 0.15
        RestOfText                 => 15.00, // 15
        BadCharacter               =>  0.37, // 0.5
        LineEndInToken             =>  2.37, // 2.5
        SignInText                 =>  3.36, // 3.5
        EscapedCloser              =>  0.13, // 1
        SwappedEscape              =>  2.73, // 2.5
        CurlyQuotes                => -2.78, // -0.5
        WrongQuotes                =>  1.21, // 1
        NoQuotes                   =>  6.33, // 4.5
        NoQuotesNoNames            => -0.58, // -2.5
        UnusualQuotes              =>  1.51, // 1.5
        UnquotedWords              =>  1.78, // 1
        CodeInToken                =>  1.39, // 0.7
        LostQuote                  =>  4.65, // 3
        InnerQuotes                =>  5.59, // 4.5
        InnerQuote                 =>  5.20, // 4.5
        StrayQuote                 =>  2.98, // 4.5
        EarlyQuote                 =>  2.44, // 5
        BadNumber                  =>  2.83, // 2.5
        Prose                      =>  9.40, // 7
        ForeignComment             =>  0.63, // 3.5
        Conflict                   => -5.00, // -5
        PartOfConflict             =>  4.00, // 4
        Misplaced                  =>  8.37, // 8
        AfterTheEnd                => -3.50, // -3.5
        Waived                     =>  9.20, // 9.5
        GapTooWide                 =>  4.20, // 4
        GapTooNarrow               =>  5.34, // 5.5
        Chained                    =>  1.31, // 1.5
        Mismatched                 =>  3.37, // 3.5
        MismatchedSlightly         => -2.06, // -2
        MismatchedOuter            =>  3.50, // 3
        StrayEnd                   =>  3.66, // 4.5
        Indentation                =>  1.32, // 3
        ShiftedBlock               =>  2.18, // 0.7
        ShiftedByStep              => -0.46, // 0
        OffStep                    =>  2.07, // 2
        ShiftedLeft                =>  0.12, // 0
        ShiftedFar                 =>  0.42, // 0.4
        Behind                     =>  0.82, // 0.2
        EarlierLine                => -0.55, // 0.7
        Distance                   =>  0.05, // 0.3
        FarDistance                => -0.05, // 0.05
        SuspectDistance            => -0.06, // 0.2
        OpenerDistance             =>  0.02, // 0.06
        HintedClose                => -0.11, // -0.5
        HintedUnclosed             => -0.82, // 0.5
        HintedOpen                 => -0.23, // -1
        HintedStray                =>  1.33, // 0.3
        HintedFar                  => -0.11, // 0.05
        Usual                      => -0.62, // -0.3
        Unusual                    =>  0.35, // 0.3
        UnusualButAlike            =>  0.26, // 0.2
        EchoedPairs                =>  0.06, // -0.5
        EchoedTriples              => -0.63, // -0.5
        StrangePairs               =>  0.34, // 0.3
        UnknownName                =>  0.84, // 0
        NoRoom                     =>  0.60, // 0.5
        NeedlessRoom               =>  0.77, // 0.8
        Hole                       => -3.27, // -0.5
        HoleAtLineEnd              => -1.31, // -0.5
        HoleBetweenLines           => -1.67, // -0.5
        ClosesParagraph            => -0.10, // -0.3
        FillsOddSpace              => -2.06, // -0.5
        StrayStandsApart           => -1.08, // -0.7
        StrayTouches               =>  0.74, // 0
        ReplacedOddlySpaced        => -0.76, // -0.3
        ReplacementStandsApart     => -0.88, // 0.2
        ReplacementTouches         =>  2.00, // 0.5
        LeavesOddSpacing           => -0.94, // 0.3
        SecondPart                 =>  1.53, // 1.5
        InventedPair               =>  5.02, // 3.5
        SecondMistake              =>  7.62, // 7.5
        Failing                    =>  5.55, // 8
        FailingSoon                =>  6.81, // 30
        FailingSoonAfterShape      => 13.88, // 12
        FailingInLaterLine         => -0.85, // -1.5
        FailingAfterSecond         => -4.90, // -3
        FalseAlarm                 =>  2.00,
        Unsettled                  =>  6.09, // 6
        Swallowed                  =>  1.16, // 1
        LayoutFault                =>  3.09, // 2.5
        LayoutFaults               =>  2.05, // 1.5
        Beside(left, right)        => BESIDE[left as usize][right as usize],
    }
}

/// The weights of [`Beside`], with a row for each role on the left. The columns have the same
/// order. The fit starts them all at 0.
#[rustfmt::skip]
const BESIDE: [[f32; 14]; 14] = [
    /* Comma       */ [ 0.1,  0.0,  0.0,  0.4,  0.0,  0.6,  0.2,  0.1,  0.1, -0.1,  0.1,  0.2, -0.4, -0.6],
    /* Semicolon   */ [ 0.0,  1.0,  0.0,  0.0,  0.0,  0.0,  0.5,  0.7,  0.1,  0.2,  0.3, -0.1,  0.6, -1.2],
    /* Colon       */ [-0.1,  0.3,  0.0,  0.1,  0.0, -0.6,  0.0, -0.3,  0.0,  0.1, -0.4, -1.0, -0.6,  0.6],
    /* Dot         */ [ 0.0,  0.0,  0.0,  0.0,  0.0,  0.0, -0.2,  0.0,  0.3, -0.1, -0.4, -0.1,  1.0,  0.5],
    /* Equals      */ [ 0.0,  0.0,  0.0,  0.0,  0.1,  0.1,  0.0, -0.8,  0.1,  0.6,  0.2,  0.3, -0.3,  1.0],
    /* Opener      */ [ 0.0,  0.1,  0.0,  0.3,  0.0,  0.2, -0.3,  0.0,  0.0,  0.2, -0.1, -0.3, -0.2, -0.1],
    /* Closer      */ [ 0.2, -0.7, -0.7,  0.0,  0.4,  0.2,  0.1, -0.8, -0.5, -0.4,  0.8,  0.8,  0.0, -0.8],
    /* BlockOpener */ [ 0.0,  0.1,  0.0,  0.0,  0.0,  0.0,  0.0,  0.4,  0.9, -0.1, -0.6, -0.1, -0.5, -0.1],
    /* BlockCloser */ [-0.5,  0.1,  0.0,  0.1, -0.2,  0.2, -0.3,  0.3,  0.4,  0.3, -0.1, -0.1,  0.0,  0.1],
    /* Operator    */ [ 0.7,  0.0,  0.0,  0.1,  1.1, -0.3, -0.3,  0.0,  0.2,  0.1,  0.1, -0.2,  0.0,  0.0],
    /* Keyword     */ [ 0.1,  1.0, -0.2,  0.4,  0.6, -0.7,  0.2, -0.2, -0.5,  0.1,  0.2, -1.1, -0.3,  0.0],
    /* Name        */ [ 0.1, -0.7,  0.5, -0.7,  0.0, -0.4, -0.8,  0.3, -0.1, -0.4, -0.1,  0.7,  0.3,  0.4],
    /* Literal     */ [-0.1, -1.0, -0.2,  0.3,  0.5,  0.4, -0.1, -0.1, -0.8,  0.8,  0.3,  0.2,  0.2, -0.4],
    /* Blank       */ [ 0.1,  0.3,  0.2, -0.4, -0.5,  0.0, -0.3,  0.2,  0.0,  0.5, -1.0,  0.2,  0.1,  0.5],
];
