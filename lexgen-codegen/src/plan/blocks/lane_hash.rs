//! A hash for byte lanes, which cannot multiply: that of a token's length and three of its bytes.
//!
//! Each of those bytes adds a term from a table. Starting from random terms, the search redraws one
//! term of a literal that clashes, and keeps the change unless it makes more clash.

use super::Literal;

/// For each literal that clashes, so many redraws are tried in all.
const TRIES: usize = 24;
const SLOTS: usize = 256;

pub struct LaneHash {
    /// For the first, second and last byte.
    pub terms: [[u8; 128]; 3],
    /// For each value, the indices of the literals that have it.
    pub slots: Vec<Vec<usize>>,
}

/// All that the hash sees of a literal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Signature {
    bytes: [usize; 3],
    after_first: usize,
}

impl LaneHash {
    /// The literals are ASCII, and none ignores case.
    pub fn new(literals: &[Literal]) -> Self {
        let signature = |Literal { text, .. }: &Literal| Signature {
            bytes: [text[0], text[1], text[text.len() - 1]].map(usize::from),
            after_first: text.len() - 1,
        };
        let mut distinct: Vec<Signature> = literals.iter().map(signature).collect();
        distinct.sort();
        distinct.dedup();

        let (terms, mut slots) = (search(&distinct), vec![Vec::new(); SLOTS]);
        for (index, literal) in literals.iter().enumerate() {
            slots[signature(literal).hash(&terms)].push(index);
        }
        Self { terms, slots }
    }
}

impl Signature {
    fn hash(&self, terms: &[[u8; 128]; 3]) -> usize {
        let [first, second, last] = self.bytes;
        let sum = terms[0][first].wrapping_add(terms[1][second]).wrapping_add(terms[2][last]);
        (usize::from(sum) + self.after_first) % SLOTS
    }
}

fn search(signatures: &[Signature]) -> [[u8; 128]; 3] {
    let mut numbers = super::random_numbers();
    let mut draw = || (numbers() >> 56) as u8;
    let mut terms = [(); 3].map(|()| [(); 128].map(|()| draw()));
    let mut users = vec![Vec::new(); 3 * 128];
    let mut counts = [0_u32; SLOTS];
    for signature in signatures {
        (0..3).for_each(|place| users[128 * place + signature.bytes[place]].push(signature));
        counts[signature.hash(&terms)] += 1;
    }

    for round in 0..TRIES {
        for signature in signatures {
            if counts[signature.hash(&terms)] == 1 {
                continue;
            }
            let (place, byte) = (round % 3, signature.bytes[round % 3]);
            let (users, old) = (&users[128 * place + byte], terms[place][byte]);
            // Gives the term a value, and tells whether that leaves fewer slots in use.
            let mut worsens = |value: u8| {
                let (mut freed, mut taken) = (0, 0);
                for user in users {
                    let count = &mut counts[user.hash(&terms)];
                    (*count, freed) = (*count - 1, freed + u32::from(*count == 1));
                }
                terms[place][byte] = value;
                for user in users {
                    let count = &mut counts[user.hash(&terms)];
                    (*count, taken) = (*count + 1, taken + u32::from(*count == 0));
                }
                taken < freed
            };
            if worsens(draw()) {
                worsens(old);
            }
        }
    }
    terms
}
