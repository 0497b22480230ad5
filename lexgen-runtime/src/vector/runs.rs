//! The end of a run of bytes, for generated code.
//!
//! A run is described twice: by `stops`, which marks the bytes of a vector that end it, and for a
//! small set by a table of its members. Without real vectors, a table is quicker for short runs.

use super::{IS_WORD, Marks, Vector, WIDTH, bits_of};
use crate::raw::Window;

/// Not 0 for each byte that the run takes.
pub type Members = Option<&'static [u8; 256]>;

/// How many bytes of `window` after the first are in the run, unless that is all of them.
#[inline(always)]
pub fn stop_in(
    [_, rest @ ..]: &Window,
    members: Members,
    stops: impl Fn(Vector) -> Marks,
) -> Option<usize> {
    match members {
        Some(members) if IS_WORD => rest.iter().position(|&byte| members[usize::from(byte)] == 0),
        _ => match stops(Vector::of(rest)).first() {
            None if IS_WORD => Some(WIDTH + stops(Vector::whole(rest, WIDTH)?).first()?),
            found => found,
        },
    }
}

/// The first position from `pos` that is not in the run. Most runs end within a vector, so only the
/// first is inline.
#[inline(always)]
pub fn run(
    input: &[u8],
    mut pos: usize,
    members: Members,
    stops: impl Fn(Vector) -> Marks,
) -> usize {
    if IS_WORD && let Some(members) = members {
        while input.get(pos).is_some_and(|&byte| members[usize::from(byte)] != 0) {
            pos += 1;
        }
        return pos;
    }
    let Some(vector) = Vector::whole(input, pos) else { return last_run(input, pos, stops) };
    match stops(vector).first() {
        Some(place) => pos + place,
        None => long_run(input, pos + WIDTH, stops),
    }
}

#[inline(never)]
fn long_run(input: &[u8], mut pos: usize, stops: impl Fn(Vector) -> Marks) -> usize {
    while let (Some(first), Some(second)) =
        (Vector::whole(input, pos), Vector::whole(input, pos + WIDTH))
    {
        let (first, second) = (stops(first), stops(second));
        if !first.or(second).is_empty() {
            let later = if first.is_empty() { second.first_up_to(WIDTH) } else { 0 };
            return pos + first.first_up_to(WIDTH) + later;
        }
        pos += 2 * WIDTH;
    }
    if let Some(vector) = Vector::whole(input, pos) {
        if let Some(place) = stops(vector).first() {
            return pos + place;
        }
        pos += WIDTH;
    }
    last_run(input, pos, stops)
}

/// As [`run`], with less than a vector left.
#[inline(never)]
fn last_run(input: &[u8], pos: usize, stops: impl Fn(Vector) -> Marks) -> usize {
    let rest = input.get(pos..).unwrap_or(&[]);
    let found = match Vector::whole(input, input.len().wrapping_sub(WIDTH)) {
        // It is quicker to read some bytes again than to gather them.
        Some(last) => stops(last).skip(WIDTH - rest.len()),
        None => stops(Vector::of(&bits_of(rest).to_le_bytes())),
    };
    pos + found.first_up_to(rest.len())
}

/// As [`run`], but `stops` also sees the vector one byte on, to find a terminator of two bytes.
/// The result is at most the input's length.
#[inline(always)]
pub fn run_to_pair(input: &[u8], mut pos: usize, stops: impl Fn(Vector, Vector) -> Marks) -> usize {
    while let (Some(here), Some(next)) = (Vector::whole(input, pos), Vector::whole(input, pos + 1))
    {
        if let Some(place) = stops(here, next).first() {
            return pos + place;
        }
        pos += WIDTH;
    }
    // The zeros past the end can only mark places that are past it too.
    let found = stops(Vector::at(input, pos), Vector::at(input, pos + 1));
    input.len().min(pos + found.first_up_to(WIDTH))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_stop_at_their_byte_or_the_end_from_every_position() {
        const ZERO: Members = Some(&{
            let mut members = [0; 256];
            members[0] = 1;
            members
        });
        for (len, stop) in (0..70).flat_map(|len| (0..=len).map(move |stop| (len, stop))) {
            let text: [u8; 70] = core::array::from_fn(|at| u8::from(at == stop));
            for pos in 0..=len {
                let expected = if pos <= stop { stop } else { len };
                assert_eq!(run(&text[..len], pos, None, |vector| vector.is(1).hits()), expected);
                assert_eq!(run(&text[..len], pos, ZERO, |vector| vector.is(0).misses()), expected);
            }
            for members in [None, ZERO] {
                let found =
                    stop_in(text.first_chunk().unwrap(), members, |vector| vector.is(1).hits());
                assert_eq!(found, (1..17).contains(&stop).then(|| stop - 1));
            }
        }
    }
}
