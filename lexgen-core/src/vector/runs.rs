//! The end of a run of bytes, for generated code.
//!
//! Only the first vector of a run is read in line, and only in optimised code: in a debug build each
//! copy would take stack of its own.

use super::{IS_WORD, Marks, Vector, WIDTH, bits_of};
use crate::raw::Window;

/// Not 0 for each byte that a run takes.
pub type Members = Option<&'static [u8; 256]>;

/// A set of bytes. All states and shortcuts that pass the same ones share the code for its type.
pub trait Run {
    /// Given for a small set. Without real vectors, a table is quicker for short runs.
    const MEMBERS: Members = None;

    /// Marks the bytes of `vector` that end the run.
    fn stops(vector: Vector) -> Marks;
}

/// The run that no byte ends.
pub struct AnyByte;

impl Run for AnyByte {
    #[inline(always)]
    fn stops(_: Vector) -> Marks {
        Marks(0)
    }
}

/// How many bytes of `window` after the first are in the run, unless that is all of them.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stop_in<R: Run>([_, rest @ ..]: &Window) -> Option<usize> {
    if IS_WORD && let Some(members) = R::MEMBERS {
        return rest.iter().position(|&byte| members[usize::from(byte)] == 0);
    }
    match R::stops(Vector::of(rest)).first() {
        None if IS_WORD => Some(WIDTH + R::stops(Vector::whole(rest, WIDTH)?).first()?),
        found => found,
    }
}

/// How many bytes of `window` after the first are in the run.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn stop_up_to_16<R: Run>(window @ [_, rest @ ..]: &Window) -> usize {
    if IS_WORD {
        return stop_in::<R>(window).unwrap_or(rest.len());
    }
    R::stops(Vector::of(rest)).first_up_to(WIDTH)
}

/// The first position from `pos` that is not in the run.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run<R: Run>(input: &[u8], mut pos: usize) -> usize {
    if IS_WORD && let Some(members) = R::MEMBERS {
        while input.get(pos).is_some_and(|&byte| members[usize::from(byte)] != 0) {
            pos += 1;
        }
        return pos;
    }
    let Some(vector) = Vector::whole(input, pos) else { return last_run::<R>(input, pos) };
    match R::stops(vector).first() {
        Some(place) => pos + place,
        None => long_run::<R>(input, pos + WIDTH),
    }
}

#[inline(never)]
fn long_run<R: Run>(input: &[u8], mut pos: usize) -> usize {
    while let (Some(first), Some(second)) =
        (Vector::whole(input, pos), Vector::whole(input, pos + WIDTH))
    {
        let (first, second) = (R::stops(first), R::stops(second));
        if !first.or(second).is_empty() {
            let later = if first.is_empty() { second.first_up_to(WIDTH) } else { 0 };
            return pos + first.first_up_to(WIDTH) + later;
        }
        pos += 2 * WIDTH;
    }
    if let Some(vector) = Vector::whole(input, pos) {
        if let Some(place) = R::stops(vector).first() {
            return pos + place;
        }
        pos += WIDTH;
    }
    last_run::<R>(input, pos)
}

/// As [`run`], with less than a vector left.
#[inline(never)]
fn last_run<R: Run>(input: &[u8], pos: usize) -> usize {
    let rest = input.get(pos..).unwrap_or(&[]);
    let found = match Vector::whole(input, input.len().wrapping_sub(WIDTH)) {
        // It is quicker to read some bytes again than to gather them.
        Some(last) => R::stops(last).skip(WIDTH - rest.len()),
        None => R::stops(Vector::of(&bits_of(rest).to_le_bytes())),
    };
    pos + found.first_up_to(rest.len())
}

/// As [`run`], but it also stops at `FIRST` if `SECOND` follows. The result is at most the input's
/// length.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_to_pair<R: Run, const FIRST: u8, const SECOND: u8>(
    input: &[u8],
    mut pos: usize,
) -> usize {
    let stops = |here: Vector, next: Vector| {
        here.is::<FIRST>().and(next.is::<SECOND>()).hits().or(R::stops(here))
    };
    while let (Some(here), Some(next)) = (Vector::whole(input, pos), Vector::whole(input, pos + 1))
    {
        if let Some(place) = stops(here, next).first() {
            return pos + place;
        }
        pos += WIDTH;
    }
    // The zeros past the end can only mark places that are past it too, or the last byte, which the
    // automaton then takes by its edge.
    let found = stops(Vector::at(input, pos), Vector::at(input, pos + 1));
    input.len().min(pos + found.first_up_to(WIDTH))
}

#[cfg(test)]
mod tests {
    use super::*;

    struct UntilOne;

    impl Run for UntilOne {
        fn stops(vector: Vector) -> Marks {
            vector.is::<1>().hits()
        }
    }

    struct Zeros;

    impl Run for Zeros {
        const MEMBERS: Members = Some(&{
            let mut members = [0; 256];
            members[0] = 1;
            members
        });

        fn stops(vector: Vector) -> Marks {
            vector.is::<0>().misses()
        }
    }

    #[test]
    fn runs_stop_at_their_byte_or_the_end_from_every_position() {
        for (len, stop) in (0..70).flat_map(|len| (0..=len).map(move |stop| (len, stop))) {
            let text: [u8; 70] = core::array::from_fn(|at| u8::from(at == stop));
            for pos in 0..=len {
                let expected = if pos <= stop { stop } else { len };
                assert_eq!(run::<UntilOne>(&text[..len], pos), expected);
                assert_eq!(run::<Zeros>(&text[..len], pos), expected);
            }
            let window = text.first_chunk().unwrap();
            let expected = (1..17).contains(&stop).then(|| stop - 1);
            assert_eq!([stop_in::<UntilOne>(window), stop_in::<Zeros>(window)], [expected; 2]);
        }
    }
}
