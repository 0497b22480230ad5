//! A hash of a token's length and three of its bytes, which tells most literals apart.
//!
//! Each of those bytes adds a term from a table. Starting from random terms, the search redraws one
//! term of a literal that clashes, and keeps the change unless it makes more clash.

use super::Literal;

/// For each literal that clashes, so many redraws are tried in all.
const TRIES: usize = 24;

pub struct Hash {
    /// For the first, second and last byte.
    pub terms: [[u16; 128]; 3],
    /// For each value, the indices of the literals that have it.
    pub slots: Vec<Vec<usize>>,
}

/// All that the hash sees of a literal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Signature {
    bytes: [usize; 3],
    after_first: usize,
}

impl Hash {
    /// The literals are ASCII, and `size` is a power of two.
    pub fn new(literals: &[Literal], size: usize) -> Self {
        let folds = literals.iter().any(|literal| literal.folds.contains(&true));
        let fold = |byte: u8| usize::from(if folds { byte.to_ascii_lowercase() } else { byte });
        let signature = |Literal { text, .. }: &Literal| Signature {
            bytes: [text[0], text[1], text[text.len() - 1]].map(fold),
            after_first: text.len() - 1,
        };
        let mut distinct: Vec<Signature> = literals.iter().map(signature).collect();
        distinct.sort();
        distinct.dedup();

        let found = search(&distinct, size);
        let terms = found.map(|terms| std::array::from_fn(|byte| terms[fold(byte as u8)]));
        let mut slots = vec![Vec::new(); size];
        for (index, literal) in literals.iter().enumerate() {
            slots[signature(literal).hash(&terms) % size].push(index);
        }
        Self { terms, slots }
    }
}

impl Signature {
    fn hash(&self, terms: &[[u16; 128]; 3]) -> usize {
        let [first, second, last] = self.bytes;
        usize::from(terms[0][first] + terms[1][second] + terms[2][last]) + self.after_first
    }
}

fn search(signatures: &[Signature], size: usize) -> [[u16; 128]; 3] {
    let mut seed = 1_u64;
    let mut draw = || {
        seed = seed.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(0x1405_7B7E_F767_814F);
        ((seed >> 33) as usize % size) as u16
    };
    let mut terms = [(); 3].map(|()| [(); 128].map(|()| draw()));
    let mut users = vec![Vec::new(); 3 * 128];
    let mut counts = vec![0_u32; size];
    for signature in signatures {
        (0..3).for_each(|place| users[128 * place + signature.bytes[place]].push(signature));
        counts[signature.hash(&terms) % size] += 1;
    }

    for round in 0..TRIES {
        for signature in signatures {
            if counts[signature.hash(&terms) % size] == 1 {
                continue;
            }
            let (place, byte) = (round % 3, signature.bytes[round % 3]);
            let (users, old) = (&users[128 * place + byte], terms[place][byte]);
            // Gives the term a value, and tells whether that leaves fewer slots in use.
            let mut worsens = |value: u16| {
                let (mut freed, mut taken) = (0, 0);
                for user in users {
                    let count = &mut counts[user.hash(&terms) % size];
                    (*count, freed) = (*count - 1, freed + u32::from(*count == 1));
                }
                terms[place][byte] = value;
                for user in users {
                    let count = &mut counts[user.hash(&terms) % size];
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
