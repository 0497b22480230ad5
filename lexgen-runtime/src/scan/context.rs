//! Running a trailing context's automaton from the end of a candidate match.

use super::NO_MATCH;
use super::budget::{Budget, Ending};
use super::look::around;
use super::table::{ACTION, DEAD, FINAL, LOOK, Table};

/// The action of the state in which a context holds whatever follows. Any other accepting state
/// holds if the input ends there.
const HOLDS: u32 = 1;

/// A context being read.
#[derive(Clone, Copy)]
pub(super) struct Query {
    pub state: u32,
    pub pos: usize,
}

pub(super) enum Progress {
    Verdict(bool),
    /// The query is at a state that consumes, with input to give it.
    Ready,
    NeedsInput,
}

impl Query {
    pub fn new(table: &Table, context: u32, pos: usize) -> Self {
        Self { state: table.context_start(context), pos }
    }

    /// Decides all that can be decided without consuming.
    #[inline]
    pub fn settle(&mut self, table: &Table, input: &[u8], ending: Ending) -> Progress {
        if table.info(self.state) & LOOK != 0 {
            let here = around(table, input, self.pos, ending);
            let target = table.next(self.state, here.column());
            if here
                .possibilities()
                .is_some_and(|mut all| all.any(|column| table.next(self.state, column) != target))
            {
                return Progress::NeedsInput;
            }
            self.state = target;
        }
        let info = table.info(self.state);
        match ending {
            _ if self.state == DEAD => Progress::Verdict(false),
            _ if info & (FINAL | ACTION) == FINAL | HOLDS => Progress::Verdict(true),
            _ if self.pos < input.len() => Progress::Ready,
            Ending::Open => Progress::NeedsInput,
            Ending::Final | Ending::Barrier => Progress::Verdict(info & ACTION != NO_MATCH),
        }
    }

    /// Consumes a symbol, and returns its class.
    #[inline]
    pub fn step(&mut self, table: &Table, input: &[u8]) -> u32 {
        let (class, len) = table.symbol(input, self.pos);
        (self.state, self.pos) = (table.next(self.state, class), self.pos + len);
        class
    }
}

/// For the plain scan: whether `context` holds at `pos`. `None` leaves the token to the walk.
#[inline]
pub fn context_holds(
    table: &Table,
    context: u32,
    input: &[u8],
    pos: usize,
    budget: &mut Budget,
) -> Option<bool> {
    /// So much may be read at every position without counting, as ordinary text does.
    const FREE: usize = 8;
    let mut query = Query::new(table, context, pos);
    loop {
        match query.settle(table, input, budget.ending) {
            Progress::Ready => _ = query.step(table, input),
            Progress::NeedsInput => return None,
            Progress::Verdict(holds) => {
                let is_free = table.context_words == 0 || query.pos - pos <= FREE;
                return (is_free || budget.charge(pos, query.pos)).then_some(holds);
            }
        }
    }
}
