//! What each fast path does with the next byte, as the generated code and the runtime do it.

use lexgen_automata::{ActionId, ByteSet};
use lexgen_codegen::plan::{First, Shortcuts};

/// A fast path that has read `first`, and may go on to a match of `action`.
pub struct Claim {
    pub kind: &'static str,
    pub first: u8,
    pub action: ActionId,
    /// It starts in the first of these.
    pub phases: Vec<Phase>,
}

/// For any other byte, the path stands aside.
#[derive(Clone, Default)]
pub struct Phase {
    /// Bytes that it takes, with the index of the phase after them.
    pub takes: Vec<(ByteSet, usize)>,
    /// Bytes before which it says that the token ends.
    pub ends: ByteSet,
}

fn taking(bytes: ByteSet, next: usize) -> Phase {
    Phase { takes: vec![(bytes, next)], ..Phase::default() }
}

fn ending_unless(bytes: ByteSet) -> Phase {
    Phase { ends: bytes.complement(), ..Phase::default() }
}

fn run(rest: ByteSet, unusual: &ByteSet, next: usize) -> Phase {
    Phase { takes: vec![(rest, next)], ends: rest.union(unusual).complement() }
}

fn only(byte: u8) -> ByteSet {
    ByteSet::from_fn(|other| other == byte)
}

pub fn of_shortcuts(shortcuts: &Shortcuts) -> Vec<Claim> {
    let mut claims = Vec::new();
    let mut claim =
        |kind, first, action, phases| claims.push(Claim { kind, first, action, phases });
    let restriction = |first: &First| {
        first.restriction.map(|index| shortcuts.restrictions[index]).unwrap_or_default()
    };
    if let Some(blanks) = &shortcuts.blanks {
        // Where a skip can be cut, the end of its match does not matter.
        for first in blanks.firsts.iter().filter(|_| !blanks.can_be_cut) {
            claim("blanks", first, blanks.action, vec![run(blanks.rest, &blanks.unusual, 0)]);
        }
    }
    if let Some(quoted) = &shortcuts.quoted {
        let takes = vec![(quoted.inside, 0), (only(quoted.close), 1)];
        let phases = vec![Phase { takes, ..Phase::default() }, ending_unless(ByteSet::default())];
        claim("quoted", quoted.open, quoted.action, phases);
    }
    for single in &shortcuts.singles {
        claim("single", single.byte, single.action, vec![ending_unless(restriction(single))]);
    }
    if let Some(word) = &shortcuts.word {
        let (mut later, mut joined) = (run(word.rest, &word.unusual, 1), Phase::default());
        if let Some((joiner, followers)) = word.joiner {
            later.takes.push((only(joiner), 2));
            joined = taking(followers, 1);
        }
        for first in &word.firsts {
            let (mut second, barred) = (later.clone(), restriction(first));
            second.ends = second.ends.without(&barred);
            second.takes.iter_mut().for_each(|(bytes, _)| *bytes = bytes.without(&barred));
            let kind = match (word.joiner, first.action == word.action) {
                (Some(_), _) => "joined word",
                (None, true) => "word",
                (None, false) => "word of another rule",
            };
            claim(kind, first.byte, first.action, vec![second, later.clone(), joined.clone()]);
        }
    }
    claims
}
