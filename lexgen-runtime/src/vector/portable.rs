//! The vector operations in plain Rust, for any target. Compilers turn these loops into the
//! target's own vector instructions where it has them.

#[derive(Clone, Copy)]
pub struct Vector([u8; 16]);

impl Vector {
    #[inline(always)]
    pub fn new(bytes: [u8; 16]) -> Self {
        Self(bytes)
    }

    #[inline(always)]
    pub fn bytes(self) -> [u8; 16] {
        self.0
    }

    #[inline(always)]
    fn zip(self, other: Self, op: impl Fn(u8, u8) -> u8) -> Self {
        Self(core::array::from_fn(|lane| op(self.0[lane], other.0[lane])))
    }

    #[inline]
    pub fn add(self, other: Self) -> Self {
        self.zip(other, u8::wrapping_add)
    }

    #[inline]
    pub fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    #[inline]
    pub fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline]
    pub fn equal(self, other: Self) -> Self {
        self.zip(other, |a, b| if a == b { 0xFF } else { 0 })
    }

    #[inline]
    pub fn greater_signed(self, other: Self) -> Self {
        self.zip(other, |a, b| if a as i8 > b as i8 { 0xFF } else { 0 })
    }

    /// The top bit of each byte.
    #[inline]
    pub fn top_bits(self) -> u32 {
        // The product has the eight bits side by side in its top byte.
        let gather = |half: u64| {
            ((half & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
        };
        let all = u128::from_le_bytes(self.0);
        gather(all as u64) | gather((all >> 64) as u64) << 8
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::Vector;
    use crate::raw::sse2;

    #[test]
    fn agrees_with_sse2_on_every_pair_of_bytes() {
        for (a, b) in (0..=255_u8).flat_map(|a| (0..=255_u8).step_by(16).map(move |b| (a, b))) {
            let (x, y) = ([a; 16], core::array::from_fn(|lane| b + lane as u8));
            macro_rules! compare {
                ($($op:ident)*) => {$(
                    let ours = Vector::new(x).$op(Vector::new(y));
                    let theirs = sse2::Vector::new(x).$op(sse2::Vector::new(y));
                    assert_eq!(ours.bytes(), theirs.bytes());
                    assert_eq!(ours.top_bits(), theirs.top_bits());
                )*};
            }
            compare!(add and or equal greater_signed);
        }
    }
}
