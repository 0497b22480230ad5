//! How a token starts, with any assertion there decided in advance.
//!
//! With a rule such as `(?m)^#`, a mode starts by testing the neighbourhood. But only `#` cares, and
//! only after a line break. So the start is taken as it is after punctuation or a blank, and each
//! first byte gets the set of things before it that would lead elsewhere.

use lexgen_format::look::BYTE_ORDER_MARK;

use crate::dfa::{Dfa, Kind};
use crate::grammar::alphabet::Alphabet;
use crate::grammar::look;
use crate::grammar::look::Side;
use crate::util::id::StateId;

/// The first step from a start state.
pub struct Opening {
    /// Where each byte that is a whole symbol leads.
    pub targets: Vec<StateId>,
    /// For each of those, a bit for each kind of thing before it after which that does not hold.
    pub exceptions: Vec<u8>,
}

impl Opening {
    /// The bit of [`Self::exceptions`] for the start of the input.
    pub const AT_START: u8 = 1 << Side::Edge as u8;

    pub fn new(dfa: &Dfa, start: StateId, alphabet: &Alphabet) -> Self {
        if dfa[start].kind != Kind::Look {
            let targets = dfa[start].byte_targets(alphabet);
            return Self { exceptions: vec![0; targets.len()], targets };
        }
        let open = |byte: u8| {
            let class = alphabet.class_of(byte.into()).0;
            let after = |before: Side| {
                let starts = dfa.starts_between(start, before, byte.into(), alphabet);
                starts.map(move |start| dfa[start].next(class))
            };
            let usual = after(Side::Other).next().unwrap_or(StateId::DEAD);
            let differs = |before: &Side| after(*before).any(|target| target != usual);
            (usual, look::SIDES.into_iter().filter(differs).map(|side| 1 << side as u8).sum::<u8>())
        };
        let (targets, exceptions) = (0..=alphabet.last_single_byte()).map(open).unzip();
        Self { targets, exceptions }
    }

    /// The bits of [`Self::exceptions`] for what `byte` may be, or be the end of. The input may start
    /// after a byte-order mark.
    pub fn after_byte(byte: u8) -> u8 {
        let sides: u8 = look::sides_of(byte.into(), true).iter().map(|&side| 1 << side as u8).sum();
        if BYTE_ORDER_MARK.ends_with(&[byte]) { sides | Self::AT_START } else { sides }
    }
}
