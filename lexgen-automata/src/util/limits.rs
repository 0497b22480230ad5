//! The stated limits. Each is far above real use.

/// Bytes of text in one pattern.
pub const PATTERN_BYTES: usize = 100_000;
/// Weight of one pattern with its subpatterns written out. Most items weigh 1.
pub const PATTERN_WEIGHT: usize = 100_000;
/// Weight of `\d`, `\s` or `\w`, each a copy of a Unicode table.
pub const PERL_CLASS_WEIGHT: usize = 50;
/// Weight of any other class beyond ASCII.
pub const UNICODE_CLASS_WEIGHT: usize = 200;
/// Weight of all the patterns of a grammar.
pub const GRAMMAR_WEIGHT: usize = 600_000;
/// Characters in all the classes that ignore case: some 300 times `\p{L}`.
pub const FOLDED_CHARACTERS: usize = 60_000_000;
/// Depth of groups, repetitions, alternations and sequences, counted through subpatterns.
pub const NESTING: u32 = 200;
/// NFA states in a grammar, with counted repetitions written out.
pub const NFA_STATES: usize = 500_000;
/// DFA states beyond two for each NFA state: long lists of words pass, exponential growth does not.
pub const EXTRA_DFA_STATES: usize = 20_000;
/// Steps of a whole compilation. A step takes up to about ten nanoseconds, and four bytes.
pub const STEPS: usize = 150_000_000;
/// Steps of building one automaton, so that exponential growth is refused early.
pub const AUTOMATON_STEPS: usize = 15_000_000;
/// Classes of symbols; the tables store them in 16 bits.
pub const CLASSES: usize = 60_000;
/// Modes; the mode stack stores them in 8 bits.
pub const MODES: usize = 256;
/// Cells in the transition table, of four bytes each.
pub const TABLE_CELLS: usize = 8_000_000;
/// Fields of one variant that take groups; an edge records their slots in 64 bits.
pub const CAPTURE_GROUPS: usize = 32;
/// Threads alive at once in the Pike VM, which keeps them on the stack.
pub const CAPTURE_THREADS: usize = 500;

/// Unknown names that get a spelling hint, and the known names that each is compared with.
pub(crate) const HINTS: usize = 20;
pub(crate) const HINT_CANDIDATES: usize = 300;
