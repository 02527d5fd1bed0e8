//! Spares trials the backtracking that cannot help them.

use super::{Goal, Machine, Outcome, Purpose, Role, State};

/// Marking takes time quadratic in the frames, so it stops here.
const DEEPEST: usize = 400;

impl Machine<'_> {
    /// Marks the oldest choices of a paused run, as far as backtracking to them ends in rejection
    /// without getting back to where it has paused. No repair from there on can change that, so
    /// the trials that start from this state need not find it out again each time.
    pub fn mark_dead_ends(&mut self, state: &mut State) {
        let goal = Goal { seen: state.at, ..Goal::to_end(Purpose::Trial(0)) };
        let (level, mut scratch) = (self.level(), state.clone());
        let mut nesting = 0;
        for index in 0..state.stack.len().min(DEEPEST) {
            let frame = state.stack[index];
            match frame.role {
                Role::Call { nests, .. } => nesting += u32::from(nests),
                Role::Field(_) | Role::Recovery | Role::DeadEnd => {}
                Role::Choice | Role::Item
                    if frame.cursor.at < state.at
                        && !self.input.is_repaired(frame.cursor.at, frame.cursor.at) =>
                {
                    let mut stack = core::mem::take(&mut scratch.stack);
                    stack.clear();
                    stack.extend_from_slice(&state.stack[..index]);
                    let (pc, at, head) = (frame.pc, frame.cursor.at, frame.head);
                    scratch = State {
                        pc,
                        at,
                        head,
                        stack,
                        nesting,
                        predicates: 0,
                        seen: at,
                        farthest: at,
                        ..*state
                    };
                    if self.run(&mut scratch, goal) != Outcome::Rejected(None) {
                        break;
                    }
                    state.stack[index].role = Role::DeadEnd;
                }
                _ => break,
            }
        }
        self.rewind(level);
    }
}
