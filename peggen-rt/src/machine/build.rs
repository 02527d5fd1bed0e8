//! Turns a history of the log into a tree.
//!
//! The log is in postorder and is read backwards, which gives the tree's preorder backwards.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Event, Head, Item, Machine, State};
use crate::tables::{ERROR, Kind};
use crate::tree::Element;

pub(crate) struct Built {
    pub elements: Vec<Element>,
    pub items: Vec<Item>,
    /// In text order.
    pub incidents: Vec<Incident>,
}

/// The storage of an earlier tree. Fresh memory would take longer than the rest of a reparse.
#[derive(Clone, Default)]
pub(crate) struct Spare {
    pub elements: Vec<Element>,
    pub items: Vec<Item>,
}

/// Something in a tree that an error will report.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Incident {
    pub trouble: Trouble,
    pub at: u32,
    /// The index of its missing leaf, or of the element that comes next.
    pub element: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Trouble {
    /// A site took a pretended symbol.
    Pretended {
        label: u16,
    },
    Thrown {
        throw: u16,
        farthest: u32,
    },
    ThrownInToken {
        throw: u16,
    },
}

impl Machine<'_> {
    /// The tree of a run, which has ended or else has its open nodes closed.
    pub fn tree(&mut self, state: &State, root: Kind) -> Built {
        let spare = core::mem::take(&mut self.spare);
        self.build(state, root, 0, spare)
    }

    /// The same from about `horizon` on. Nodes that start earlier lack their first children.
    pub fn tail(&mut self, state: &State, root: Kind, horizon: u32) -> Built {
        self.build(state, root, horizon, Spare::default())
    }

    fn build(&mut self, state: &State, root: Kind, horizon: u32, spare: Spare) -> Built {
        let len = self.log.len();
        let head = self.close_open_nodes(state);
        let room = len.min(state.farthest.saturating_sub(horizon) as usize / 2) + 16;
        let mut builder = Builder { elements: Vec::with_capacity(room), ..Builder::default() };
        builder.read(self, head, root, horizon);
        self.log.truncate(len);
        builder.finish(self, spare)
    }
}

/// Everything here is in reverse, and indices count from the end.
#[derive(Default)]
struct Builder {
    elements: Vec<Element>,
    items: Vec<Item>,
    incidents: Vec<Incident>,
    copies: Vec<Copied>,
    /// How many elements and items the copies have.
    copied: (usize, usize),
    /// Missing leaves and `ERROR` nodes, which may start before the elements just ahead of them.
    anchors: Vec<usize>,
    open: Vec<Open>,
    /// The name that the next child gets.
    field: u16,
    /// A name for just the next child, which goes before that.
    name: u16,
    /// How many open nodes there are, and how many of them are `ERROR` nodes.
    depth: (usize, usize),
    /// A repair whose skipped tokens wait for their place: outside of the nodes that start after
    /// them, as trivia would be.
    skipped: Option<u32>,
}

/// Old items that stand between the builder's own elements and items.
struct Copied {
    old_items: Range<usize>,
    own: (usize, usize),
}

struct Open {
    from: Head,
    /// [`Builder::field`] outside of it.
    field: u16,
    what: Scope,
}

enum Scope {
    Node {
        kind: Kind,
        name: u16,
        start: u32,
        after: usize,
    },
    /// The entry rule's own node, which becomes the root.
    Root,
    Field,
    Splice {
        resume: Head,
    },
    Item {
        item: u32,
        after: usize,
        items_after: usize,
        incidents: usize,
    },
}

impl Builder {
    fn len(&self) -> usize {
        self.elements.len() + self.copied.0
    }

    fn read(&mut self, machine: &Machine<'_>, mut head: Head, root: Kind, horizon: u32) {
        loop {
            while self.open.last().is_some_and(|open| open.from == head)
                && let Some(open) = self.open.pop()
            {
                head = self.close(machine, open).unwrap_or(head);
            }
            let Some((previous, event)) = machine.log.get(head) else { break };
            head = previous;
            match event {
                Event::Leaf { kind, start, end } => {
                    if start < end {
                        self.place_skipped(machine);
                    }
                    self.push(Element::leaf(kind, start, end));
                    if start < end && end < horizon {
                        break;
                    }
                }
                Event::Node { kind, from, start } | Event::EmptyNode { kind, from, start } => {
                    if matches!(event, Event::Node { .. }) {
                        self.place_skipped(machine);
                    }
                    self.open_node(kind, from, start, root);
                }
                Event::Name { field } => self.name = field,
                Event::Field { field, from } => {
                    self.open(from, Scope::Field);
                    self.field = field;
                }
                Event::Missing { kind, label, at } => {
                    self.place_skipped(machine);
                    self.push_missing(kind, at);
                    self.incident(Trouble::Pretended { label: label as u16 }, at);
                    // What a symbol replaces stays beside it.
                    if let Some((previous, Event::Skipped { repair })) = machine.log.get(head) {
                        (head, self.skipped) = (previous, Some(repair));
                        self.place_skipped(machine);
                    }
                }
                Event::Skipped { repair } => self.skipped = Some(repair),
                Event::Throwing { .. } => {}
                Event::Thrown { throw, at, farthest } => {
                    if let Some(&kind) = machine.tables.throws[usize::from(throw)].expected.first()
                    {
                        self.place_skipped(machine);
                        self.push_missing(kind, at);
                    }
                    self.incident(Trouble::Thrown { throw, farthest }, at);
                }
                Event::ThrownInToken { throw, at } => {
                    self.incident(Trouble::ThrownInToken { throw }, at)
                }
                Event::Splice { from, to } => {
                    self.open(from, Scope::Splice { resume: head });
                    head = to;
                }
                Event::Item { item, from } => {
                    self.place_skipped(machine);
                    let items_after = self.items.len() + self.copied.1;
                    let incidents = self.incidents.len();
                    self.open(
                        from,
                        Scope::Item { item, after: self.len(), items_after, incidents },
                    );
                }
                Event::Reused { first, end } => {
                    self.place_skipped(machine);
                    if self.copy(machine, first as usize..end as usize, horizon) < horizon {
                        break;
                    }
                }
            }
        }
        while let Some(open) = self.open.pop() {
            self.close(machine, open);
        }
        self.place_skipped(machine);
        self.elements.push(Element::node(root, 0, self.len() as u32));
    }

    #[inline(always)]
    fn open(&mut self, from: Head, what: Scope) {
        self.open.push(Open { from, field: self.field, what });
    }

    #[inline(always)]
    fn open_node(&mut self, kind: Kind, from: Head, start: u32, root: Kind) {
        let name = core::mem::take(&mut self.name);
        // What a recovery skips is flat, whatever rules it went through.
        if self.depth.1 > 0 {
            return;
        }
        let is_root = self.depth.0 == 0 && kind == root;
        self.open(
            from,
            if is_root {
                Scope::Root
            } else {
                Scope::Node { kind, name, start, after: self.len() }
            },
        );
        self.depth = (self.depth.0 + 1, usize::from(kind == ERROR));
        self.field = 0;
    }

    /// Gives the head to go on from, if that changes.
    #[inline(always)]
    fn close(&mut self, machine: &Machine<'_>, open: Open) -> Option<Head> {
        self.field = open.field;
        match open.what {
            Scope::Node { kind, name, start, after } => {
                self.name = name;
                self.depth = (self.depth.0 - 1, 0);
                self.push(Element::node(kind, start, (self.len() - after) as u32));
            }
            Scope::Root => self.depth.0 -= 1,
            Scope::Field => {}
            Scope::Splice { resume } => return Some(resume),
            Scope::Item { item, after, items_after, incidents } => {
                let mut item = machine.items.as_ref()?[item as usize];
                let repaired = machine.input.is_repaired(item.start, item.start + item.seen);
                if incidents == self.incidents.len() && !repaired && self.depth.1 == 0 {
                    item.element = self.len() as u32;
                    item.elements = (self.len() - after) as u32;
                    item.inner = (self.items.len() + self.copied.1 - items_after) as u32;
                    self.items.push(item);
                }
            }
        }
        None
    }

    #[inline(always)]
    fn push(&mut self, mut element: Element) {
        let name = core::mem::take(&mut self.name);
        if element.kind != ERROR && self.depth.1 == 0 {
            element.name_if_unnamed(name);
            element.name_if_unnamed(self.field);
        }
        self.elements.push(element);
    }

    fn push_missing(&mut self, kind: Kind, at: u32) {
        self.push(Element::missing(kind, at));
        self.anchors.push(self.len());
    }

    fn incident(&mut self, trouble: Trouble, at: u32) {
        self.incidents.push(Incident { trouble, at, element: self.len() });
    }

    #[inline(always)]
    fn place_skipped(&mut self, machine: &Machine<'_>) {
        if let Some(repair) = self.skipped {
            self.skipped = None;
            self.push_skipped(machine, repair);
        }
    }

    #[cold]
    fn push_skipped(&mut self, machine: &Machine<'_>, repair: u32) {
        let repair = &machine.input.repairs[repair as usize];
        let leaves = repair.skipped.iter().rev();
        self.elements.extend(leaves.map(|token| Element::leaf(token.kind, token.start, token.end)));
        if self.depth.1 == 0 {
            self.elements.push(Element::node(ERROR, repair.at, repair.skipped.len() as u32));
        }
        self.anchors.push(self.len());
    }

    /// Takes the old items that reach past `horizon`, and gives where they start.
    fn copy(&mut self, machine: &Machine<'_>, mut old_items: Range<usize>, horizon: u32) -> u32 {
        let Some(old) = &machine.old else { return 0 };
        let start =
            |index: usize| old.items[index].start.wrapping_add(old.shift(&old.items[index]));
        loop {
            let next = old_items.start + 1 + old.items[old_items.start].inner as usize;
            if next >= old_items.end || start(next) >= horizon {
                break;
            }
            old_items.start = next;
        }
        let first = old_items.start;
        self.copied.0 += elements_of(&old.items[old_items.clone()]).len();
        self.copied.1 += old_items.len();
        self.copies.push(Copied { old_items, own: (self.elements.len(), self.items.len()) });
        start(first)
    }

    fn finish(mut self, machine: &Machine<'_>, spare: Spare) -> Built {
        let len = self.len();
        self.items.iter_mut().for_each(|item| item.element = len as u32 - item.element);
        self.incidents.iter_mut().for_each(|incident| incident.element = len - incident.element);
        self.incidents.reverse();

        let (mut elements, items) = match &machine.old {
            Some(old) if !self.copies.is_empty() => {
                let Spare { mut elements, mut items } = spare;
                elements.clear();
                elements.reserve(len);
                items.clear();
                items.reserve(self.items.len() + self.copied.1);
                for Copied { old_items, own } in self.copies.into_iter().rev() {
                    elements.extend(self.elements.drain(own.0..).rev());
                    items.extend(self.items.drain(own.1..).rev());
                    let old_items = &old.items[old_items];
                    let (from, shift) = (elements_of(old_items), old.shift(&old_items[0]));
                    let moved = (elements.len() as u32).wrapping_sub(from.start as u32);
                    elements
                        .extend(old.elements[from].iter().map(|element| element.shifted(shift)));
                    items.extend(old_items.iter().map(|item| item.shifted(shift, moved)));
                }
                elements.extend(self.elements.into_iter().rev());
                items.extend(self.items.into_iter().rev());
                (elements, items)
            }
            _ => {
                self.elements.reverse();
                self.items.reverse();
                (self.elements, self.items)
            }
        };
        self.anchors.iter().rev().for_each(|anchor| settle(&mut elements, len - anchor));
        Built { elements, items, incidents: self.incidents }
    }
}

/// The elements of neighbouring items and their inner ones.
fn elements_of(items: &[Item]) -> Range<usize> {
    let first = items[0].element as usize;
    let (mut index, mut len) = (0, 0);
    while let Some(item) = items.get(index) {
        len += item.elements as usize;
        index += 1 + item.inner as usize;
    }
    first..first + len
}

/// Puts a missing leaf where the previous token ends. The nodes that it or an `ERROR` node starts
/// then start there too, and starts never fall in preorder.
fn settle(elements: &mut [Element], anchor: usize) {
    let previous = elements[..anchor].iter().rposition(Element::is_solid);
    let start = match elements[anchor].is_missing() {
        true => previous.map_or(0, |previous| elements[previous].end()),
        false => elements[anchor].start,
    };
    for element in &mut elements[previous.map_or(0, |previous| previous + 1)..=anchor] {
        element.start = start;
    }
}
