//! The table that holds a whole grammar: its [`Dimensions`], and flat [`Sections`] of bytes.

/// What the sections' sizes and readings depend on.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dimensions {
    /// Whether symbols are bytes rather than characters.
    pub is_bytes: bool,
    /// Whether the lexer starts after a leading byte-order mark.
    pub passes_mark: bool,
    /// Whether every row stores every column.
    pub is_dense: bool,
    /// Whether the main states are here, with one word of threads and no assertion or context.
    pub is_single_word: bool,
    /// The threads of the first word whose only successor is the bit below.
    pub shift_mask: u64,
    pub modes: usize,
    pub contexts: usize,
    /// The 64-bit words in a set of threads, and in a set of contexts' states.
    pub thread_words: usize,
    pub context_words: usize,
}

impl Dimensions {
    /// The words in one of the guard's memos: threads, then states known to hold, then to fail.
    #[inline(always)]
    pub const fn memo_words(&self) -> usize {
        self.thread_words + 2 * self.context_words
    }
}

macro_rules! sections {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// `S` is some owner of bytes.
        #[derive(Clone, Default)]
        pub struct Sections<S> {
            $($(#[$doc])* pub $name: S,)*
        }

        impl<S> Sections<S> {
            pub fn map<T>(self, convert: impl Fn(S) -> T) -> Sections<T> {
                Sections { $($name: convert(self.$name),)* }
            }

            /// Each section, with the name of its field.
            pub fn named(&self) -> impl Iterator<Item = (&'static str, &S)> {
                [$((stringify!($name), &self.$name),)*].into_iter()
            }
        }
    };
}

sections! {
    /// 16 bits each: the classes of the symbols below [`DIRECT_SYMBOLS`], then three stages indexed by
    /// six bits of a code point each. The first two hold the numbers of blocks of [`STAGE`] entries.
    classes,
    /// 32 bits each: [rows](row). A state is the index of its row.
    states,
    /// 32 bits each: the start of each mode, the start of each context, each state of the contexts.
    starts,
    /// For each vector loop, [`RUN_RANGES`] ranges of bytes that stay in it.
    runs,
    /// 32 bits each: lists of a state's tracked threads. Twice the length, plus one if the state has
    /// no other thread; then a word's index and the halves of its mask for each entry, padded to
    /// [`SHORTEST_LIST`]. For a state with the flag [`CONDITION`], the actions of the rules that match
    /// there follow, from the best: those with a condition and that flag, then one other or `NO_MATCH`.
    state_threads,
    /// 64 bits each: for each class, the set of threads that take it.
    class_threads,
    /// 64 bits each: the set of threads that have `follow_edges`, then for each thread its successors
    /// that share its word and need no assertion.
    follow_masks,
    /// 32 bits each: where each thread's other edges start, then the edges: the target, and the
    /// halves of a set of neighbourhoods. Targets past the last word of threads are contexts.
    follow_edges,
    /// 32 bits each: first and last of each range of word characters, if `\b` needs them.
    word_ranges,
    /// A [prefilter](crate::prefilter) for each mode.
    prefilters,
    /// 32 bits each, if errors cover failed attempts: for each byte from 0xC0 where its list starts,
    /// then the lists of the classes that have a character with that first byte.
    leads,
}

pub const DIRECT_SYMBOLS: usize = 256;
pub const STAGE: usize = 64;
pub const RUN_RANGES: usize = 4;
/// The words in a list of one entry of threads. An empty list is padded to that, so it can be read alike.
pub const SHORTEST_LIST: usize = 4;

/// The state from which nothing matches.
pub const DEAD: u32 = 0;

// A state's info word: its action or context in the low bits, and flags.
pub const ACTION: u32 = 0xFF_FFFF;
/// The state branches on the neighbourhood.
pub const LOOK: u32 = 1 << 24;
/// The state branches on whether a context holds.
pub const CONTEXT: u32 = 1 << 25;
/// The state has no edges.
pub const FINAL: u32 = 1 << 26;
/// The state has a loop that a vector can take.
pub const RUN: u32 = 1 << 27;
/// The state's action is that of a rule with a condition.
pub const CONDITION: u32 = 1 << 28;

/// The places of the words in a state's row.
pub mod row {
    pub const INFO: usize = 0;
    /// The first column that is stored, and in the high half how many are.
    pub const BAND: usize = 1;
    /// Where the cells for the other columns are.
    pub const TEMPLATE: usize = 2;
    /// The state's offset in `state_threads`; for a context's state, its bit in the guard's memos.
    pub const EXTRA: usize = 3;
    /// Its place among the `runs`.
    pub const RUN_INDEX: usize = 4;
    pub const CELLS: usize = 5;
}
