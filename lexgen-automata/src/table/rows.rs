//! The transitions. A small automaton gets full rows. In a large one a row holds only the band of
//! columns in which it differs from a template, so a keyword's state takes a cell or two.

use std::collections::HashMap;

use lexgen_format::action::NO_MATCH;
use lexgen_format::table::{CONDITION, CONTEXT, FINAL, LOOK, RUN, RUN_RANGES, row};

use super::{Parts, StateThreads, Table, notes, vector_ranges, words};
use crate::dfa::{Dfa, Edge, Kind, State};
use crate::grammar::look;
use crate::util::byte_set::ByteSet;
use crate::util::collect::CollectVec;
use crate::util::fuel::Exceeded;
use crate::util::id::{ActionId, StateId};
use crate::util::limits;
use crate::util::sorted::SortedSet;

const DENSE_CELLS: usize = 40_000;

/// The word that tells the runtime what a state does.
pub(super) fn info(kind: Kind, conditions: &SortedSet<ActionId>) -> u32 {
    match kind {
        Kind::Step(Some(action)) if conditions.contains(&action) => action.0 | CONDITION,
        Kind::Step(action) => action.map_or(NO_MATCH, |action| action.0),
        Kind::Look => LOOK | NO_MATCH,
        Kind::Context(context) => CONTEXT | context.0,
    }
}

pub(super) fn pack(
    table: &mut Table,
    parts: &Parts,
    full: Option<(&Dfa, &StateThreads)>,
) -> Result<(), Exceeded> {
    let contexts = &parts.contexts.dfa;
    let looks = if parts.grammar.looks.is_empty() { 0 } else { look::NEIGHBOURHOODS };
    let columns = (parts.alphabet.classes() as u32).max(looks).max(2);
    let states = contexts.states.len() + full.map_or(0, |(dfa, _)| dfa.states.len());
    table.dimensions.is_dense = states * columns as usize <= DENSE_CELLS;
    let mut packer = Packer {
        parts,
        columns,
        dense: table.dimensions.is_dense,
        cells: Vec::new(),
        runs: Vec::new(),
    };
    let context_rows = packer.automaton(contexts, &SortedSet::default(), |state| state.0)?;
    let mut starts = vec![0; table.dimensions.modes];
    if let Some((dfa, threads)) = full {
        let rows =
            packer.automaton(dfa, &parts.nfa.conditions, |state| threads.offsets[state.index()])?;
        starts = dfa.starts.iter().map(|start| rows[start.index()]).collect_vec();
        table.notes.goals = notes::goals(dfa, &rows);
        table.sections.state_threads = words(threads.words.iter().copied());
    }
    starts.extend(contexts.starts.iter().map(|start| context_rows[start.index()]));
    table.sections.starts = words(starts.into_iter().chain(context_rows));
    table.sections.states = words(packer.cells);
    table.sections.runs = packer
        .runs
        .iter()
        .flat_map(|run| vector_ranges(&run.wrapping_ranges(), RUN_RANGES))
        .collect_vec();
    Ok(())
}

struct Packer<'a> {
    parts: &'a Parts<'a>,
    columns: u32,
    dense: bool,
    cells: Vec<u32>,
    runs: Vec<ByteSet>,
}

/// The columns `first..first + width` are stored; the rest are those of `template`.
struct Band {
    first: u32,
    width: u32,
    template: StateId,
}

impl Packer<'_> {
    /// Appends the rows of `dfa`, and returns where each starts. Dead states share the first row.
    fn automaton(
        &mut self,
        dfa: &Dfa,
        conditions: &SortedSet<ActionId>,
        extra: impl Fn(StateId) -> u32,
    ) -> Result<Vec<u32>, Exceeded> {
        let fuel = self.parts.fuel;
        dfa.pay_for_pass(fuel)?;
        let loops: Vec<bool> =
            dfa.ids().map(|id| dfa[id].edges.iter().any(|edge| edge.to == id)).collect_vec();
        let bands = self.bands(dfa, &loops)?;
        let stored = usize::from(!self.cells.is_empty());
        let mut rows = vec![0; stored];
        let mut end = self.cells.len();
        for band in &bands[stored..] {
            rows.push(end as u32);
            end += row::CELLS + band.width as usize;
            if end > limits::TABLE_CELLS {
                return Err(Exceeded);
            }
        }
        let multibyte = self.parts.alphabet.multibyte_classes();
        let mut run_of: HashMap<ByteSet, u32> = HashMap::new();
        for (id, Band { first, width, template }) in dfa.ids().zip(bands).skip(stored) {
            let state = &dfa[id];
            // A loop is also asked about every byte.
            fuel.burn(if loops[id.index()] { 400 + 2 * width as usize } else { width as usize })?;
            let (mut info, mut run) = (info(state.kind, conditions), 0);
            let stay =
                loops[id.index()].then(|| state.bytes_to(id, self.parts.alphabet, &multibyte));
            if let Some(stay) = stay.filter(|stay| stay.len() > 1) {
                info |= RUN;
                run = *run_of.entry(stay).or_insert_with(|| {
                    self.runs.push(stay.widest(RUN_RANGES));
                    self.runs.len() as u32 - 1
                });
            }
            info |= if state.edges.is_empty() { FINAL } else { 0 };
            let mut header = [0; row::CELLS];
            header[row::INFO] = info;
            header[row::BAND] = first | width << 16;
            header[row::TEMPLATE] = rows[template.index()] + row::CELLS as u32;
            header[row::EXTRA] = extra(id);
            header[row::RUN_INDEX] = run;
            self.cells.extend_from_slice(&header);
            let row = self.cells.len();
            self.cells.resize(row + width as usize, 0);
            for edge in &state.edges {
                for column in edge.first.max(first)..(edge.last + 1).min(first + width) {
                    self.cells[row + (column - first) as usize] = rows[edge.to.index()];
                }
            }
        }
        Ok(rows)
    }

    /// A state's template is the dead state or a loop that it leads to, as a keyword's prefix leads
    /// to the identifier. Templates have full rows.
    fn bands(&self, dfa: &Dfa, loops: &[bool]) -> Result<Vec<Band>, Exceeded> {
        let band = |id: StateId| {
            if self.dense || id == StateId::DEAD || loops[id.index()] {
                return Ok(Band { first: 0, width: self.columns, template: StateId::DEAD });
            }
            let looping = dfa[id].edges.iter().map(|edge| edge.to).find(|to| loops[to.index()]);
            let alone = difference(&dfa[id], dfa, StateId::DEAD);
            self.parts.fuel.burn(looping.map_or(0, |other| dfa[other].edges.len()))?;
            let beside = looping.map(|other| difference(&dfa[id], dfa, other));
            Ok(beside.filter(|band| band.width < alone.width).unwrap_or(alone))
        };
        dfa.ids().map(band).collect()
    }
}

/// The least band outside which `state` and `template` agree.
fn difference(state: &State, dfa: &Dfa, template: StateId) -> Band {
    let (mut ours, mut theirs) = (&state.edges[..], &dfa[template].edges[..]);
    let (mut first, mut end, mut column) = (u32::MAX, 0, 0);
    while !(ours.is_empty() && theirs.is_empty()) {
        let ((a, a_end), (b, b_end)) = (piece(ours, column), piece(theirs, column));
        let next = a_end.min(b_end);
        if a != b {
            (first, end) = (first.min(column), next);
        }
        column = next;
        for edges in [&mut ours, &mut theirs] {
            if edges.first().is_some_and(|edge| edge.last < column) {
                *edges = &edges[1..];
            }
        }
    }
    Band { first: first.min(end), width: end.saturating_sub(first), template }
}

/// Where `column` leads, and the column at which that may change.
fn piece(edges: &[Edge], column: u32) -> (StateId, u32) {
    match edges {
        [] => (StateId::DEAD, u32::MAX),
        [edge, ..] if column < edge.first => (StateId::DEAD, edge.first),
        [edge, ..] => (edge.to, edge.last + 1),
    }
}
