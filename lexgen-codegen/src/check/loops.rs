//! The claims about single states.

use lexgen_automata::{ByteSet, Kind, StateId};

use super::symbols::{Symbols, WIDE};
use super::{Verdict, require};
use crate::claims::{Loop, WideWord};

pub fn by_vector(symbols: &Symbols, state: StateId, found: &Loop) -> Verdict {
    let Loop { bytes, terminator, test } = found;
    symbols.check_test(test)?;
    let with_first = terminator.map_or(*bytes, |(first, _)| bytes.union(&ByteSet::only(first)));
    require(test.set == with_first && symbols.surely(bytes) == *bytes, &[])?;
    let edges = symbols.edges(state)?;
    for &(byte, target) in &edges {
        require(!bytes.contains(byte) || target == state, &[byte])?;
    }

    // Having passed `first`, the code takes itself to be in `state`, where it is really in `twin`.
    let Some((first, second)) = *terminator else { return Ok(()) };
    require(symbols.is_symbol(first) && symbols.is_symbol(second) && !bytes.contains(first), &[])?;
    let twin = edges[usize::from(first)].1;
    require([state, twin].iter().all(|&id| symbols.dfa[id].kind == Kind::Step(None)), &[first])?;
    for (&(byte, target), (_, twins)) in edges.iter().zip(symbols.edges(twin)?) {
        require(byte == second || target == twins, &[first, byte])?;
    }
    Ok(())
}

pub fn wide_word(symbols: &Symbols, &WideWord { word, goes_on }: &WideWord) -> Verdict {
    require(symbols.dfa[word].accept().is_some() && !symbols.alphabet.is_bytes(), &[])?;
    let is_tried =
        |mut leads: std::ops::RangeInclusive<u8>| leads.all(|lead| goes_on.contains(lead));
    let (tries_short, tries_long) = (is_tried(0xC2..=0xEF), is_tried(0xF0..=0xF4));
    for (byte, target) in symbols.edges(word)? {
        let is_tried = match byte {
            // The bitmap has stopped at a character of up to three bytes only if that does not loop.
            WIDE => tries_long && (tries_short || target == word),
            _ => goes_on.contains(byte),
        };
        require(is_tried || target == StateId::DEAD, &[byte])?;
    }
    Ok(())
}
