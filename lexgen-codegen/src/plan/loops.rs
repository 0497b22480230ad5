//! Which states scan with vectors, and by what comparisons.

use lexgen_automata::{Alphabet, ByteSet, ClassId, Dfa, Kind, StateId};

/// A loop whose bytes need more comparisons than this takes only its widest ranges by vector.
pub const MOST_TERMS: usize = 7;

/// The vector part of a state's self-loop.
pub struct Loop {
    /// The bytes that it passes. Any other byte that stays in the state takes an ordinary edge.
    pub bytes: ByteSet,
    /// Two bytes: the loop passes the first too, unless the second follows.
    pub terminator: Option<(u8, u8)>,
}

impl Loop {
    pub fn of(
        dfa: &Dfa,
        state: StateId,
        alphabet: &Alphabet,
        multibyte: &[ClassId],
    ) -> Option<Self> {
        if !dfa[state].edges.iter().any(|edge| edge.to == state) {
            return None;
        }
        let stay = dfa[state].bytes_to(state, alphabet, multibyte);
        // A run of one byte is short, as in `**/`, unless it is a token of its own, such as spaces.
        if stay.len() < if dfa[state].accept().is_some() { 1 } else { 2 } {
            return None;
        }
        if VectorTest::new(&stay).terms.len() > MOST_TERMS {
            return Some(Self { bytes: stay.widest(MOST_TERMS), terminator: None });
        }
        Some(Self { bytes: stay, terminator: terminator(dfa, state, &stay, alphabet, multibyte) })
    }
}

/// Finds a byte that leads to a twin of `state`: one that differs from it on a single byte. Then the
/// loop need stop only where the two are adjacent, as at `*/`.
fn terminator(
    dfa: &Dfa,
    state: StateId,
    stay: &ByteSet,
    alphabet: &Alphabet,
    multibyte: &[ClassId],
) -> Option<(u8, u8)> {
    let targets = dfa[state].byte_targets(alphabet);
    let exits = stay.complement();
    if dfa[state].kind != Kind::Step(None) || exits.len() > 3 {
        return None;
    }
    (0..=alphabet.last_single_byte()).filter(|&byte| exits.contains(byte)).find_map(|first| {
        let twin = &dfa[targets[usize::from(first)]];
        let is_alike = twin.kind == Kind::Step(None)
            && multibyte.iter().all(|class| twin.next(class.0) == state);
        let theirs = twin.byte_targets(alphabet);
        let mut differences = (0..targets.len()).filter(|&byte| targets[byte] != theirs[byte]);
        differences
            .next()
            .filter(|_| is_alike && differences.next().is_none())
            .map(|second| (first, second as u8))
    })
}

/// For each start and each accepting loop: the accepting loop that takes the most of its characters
/// beyond ASCII, if those are letters enough to be worth two bitmaps.
pub fn wide_words(dfa: &Dfa, alphabet: &Alphabet, multibyte: &[ClassId]) -> Vec<Option<StateId>> {
    const FEWEST_CHARACTERS: u32 = 32;
    let mut sizes = vec![0; alphabet.classes()];
    for (first, last, class) in alphabet.intervals() {
        sizes[class.index()] += (last + 1).min(0x1_0000).saturating_sub(first.max(0x80));
    }
    let size = |from: StateId, to: StateId| -> u32 {
        multibyte
            .iter()
            .filter(|class| dfa[from].next(class.0) == to)
            .map(|class| sizes[class.index()])
            .sum()
    };
    let is_word =
        |&state: &StateId| dfa[state].accept().is_some() && size(state, state) >= FEWEST_CHARACTERS;
    let words: Vec<StateId> = dfa.ids().filter(is_word).collect();
    let word_of = |state: StateId| match dfa.starts.contains(&state) {
        true => words
            .iter()
            .copied()
            .max_by_key(|&word| size(state, word))
            .filter(|&word| size(state, word) >= FEWEST_CHARACTERS),
        false => words.contains(&state).then_some(state),
    };
    dfa.ids().map(word_of).collect()
}

/// One comparison of a block.
#[derive(Clone, Copy)]
pub enum Term {
    Is(u8),
    Within(u8, u8),
    /// This range of lower-case letters, in either case.
    Letters(u8, u8),
}

/// The cheapest comparisons that decide a set.
pub struct VectorTest {
    pub terms: Vec<Term>,
    /// Whether the terms find the bytes outside the set.
    pub is_inverted: bool,
}

impl VectorTest {
    /// `set` must not be empty. If it is full, there are no terms.
    pub fn new(set: &ByteSet) -> Self {
        let (inside, outside) = (terms(set), terms(&set.complement()));
        let cost = |terms: &[Term]| -> usize {
            terms
                .iter()
                .map(|term| match term {
                    Term::Is(_) => 2,
                    Term::Within(..) => 3,
                    Term::Letters(..) => 4,
                })
                .sum()
        };
        let is_inverted = cost(&outside) <= cost(&inside);
        Self { terms: if is_inverted { outside } else { inside }, is_inverted }
    }
}

fn terms(set: &ByteSet) -> Vec<Term> {
    let ranges = set.wrapping_ranges();
    let has_twin =
        |first: u8, last: u8| first < last && ranges.contains(&(first ^ 0x20, last ^ 0x20));
    let term = |&(first, last): &(u8, u8)| match (first, last) {
        (b'A'..=b'Z', b'A'..=b'Z') if has_twin(first, last) => None,
        (b'a'..=b'z', b'a'..=b'z') if has_twin(first, last) => Some(Term::Letters(first, last)),
        _ if first == last => Some(Term::Is(first)),
        _ => Some(Term::Within(first, last)),
    };
    ranges.iter().filter_map(term).collect()
}
