//! Which terminals open and close which nodes, as the grammar's code shows.

use alloc::vec;
use alloc::vec::Vec;

use crate::tables::{Kind, Op, Tables};

pub(super) struct Brackets {
    /// The first and the last terminal of each node that ends with one.
    pairs: Vec<(Kind, Kind)>,
    /// By kind: it is such a node.
    encloses: Vec<bool>,
}

impl Brackets {
    pub fn new(tables: &Tables) -> Self {
        let mut brackets = Self { pairs: Vec::new(), encloses: vec![false; tables.symbols.len()] };
        let (mut first, mut last) = (None, None);
        let ends_rule = |pc: usize| matches!(tables.code.get(pc), Some(Op::Finish(_) | Op::Return));
        for (pc, op) in tables.code.iter().enumerate() {
            match *op {
                Op::Token(kind, _) if tables.symbol(kind).is_visible() => {
                    last = first.and(Some(kind));
                    first = first.or(Some(kind));
                }
                Op::Token(..) | Op::Call(..) | Op::Nest(..) => last = None,
                Op::Finish(node) | Op::Node(node) => {
                    if let Some(pair) = first.take().zip(last.take()) {
                        brackets.pairs.push(pair);
                        brackets.encloses[usize::from(node)] = true;
                    }
                }
                // The end of one of a rule's own alternatives.
                Op::Commit(jump @ 2..) if ends_rule(pc.wrapping_add_signed(jump as isize)) => {
                    brackets.pairs.extend(first.take().zip(last.take()));
                }
                Op::Return => brackets.pairs.extend(first.take().zip(last.take())),
                _ => {}
            }
        }
        brackets.pairs.sort_unstable();
        brackets.pairs.dedup();
        brackets
    }

    pub fn opens(&self, opener: Kind, closer: Kind) -> bool {
        self.pairs.binary_search(&(opener, closer)).is_ok()
    }

    #[inline]
    pub fn encloses(&self, node: Kind) -> bool {
        self.encloses[usize::from(node)]
    }
}
