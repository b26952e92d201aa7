//! Prime fields whose elements fit in a byte.

use super::echelon::BlockEchelon;
use super::field::Field;
use super::matrix::Dense;
use super::prime::{inverse, is_prime};

/// The integers modulo an odd prime below 256.
#[derive(Clone, Copy, Debug)]
pub struct ByteField {
    prime: u16,
    reciprocal: u16,
}

impl ByteField {
    /// Panics unless `prime` is an odd prime.
    pub fn new(prime: u8) -> Self {
        assert!(prime > 2 && is_prime(prime.into()), "{prime} is not an odd prime");
        Self { prime: prime.into(), reciprocal: u16::MAX / u16::from(prime) }
    }

    fn short(self, value: u16) -> u8 {
        let rest = value - ((u32::from(value) * u32::from(self.reciprocal)) >> 16) as u16 * self.prime;
        rest.min(rest.wrapping_sub(self.prime)) as u8
    }
}

impl Field for ByteField {
    type Elem = u8;
    type Echelon = BlockEchelon<Self>;

    fn prime(self) -> u64 {
        self.prime.into()
    }
    fn reduce(self, value: u64) -> u8 {
        (value % self.prime()) as u8
    }
    fn add(self, a: u8, b: u8) -> u8 {
        self.short(u16::from(a) + u16::from(b))
    }
    fn neg(self, a: u8) -> u8 {
        self.short(self.prime - u16::from(a))
    }
    fn mul(self, a: u8, b: u8) -> u8 {
        self.short(u16::from(a) * u16::from(b))
    }
    fn inv(self, a: u8) -> Option<u8> {
        inverse(a.into(), self.prime()).map(|inverse| inverse as u8)
    }
    fn mul_row(self, row: &mut [u8], other: &[u8]) {
        row.iter_mut().zip(other).for_each(|(entry, &other)| *entry = self.mul(*entry, other));
    }
    fn add_scaled(self, row: &mut [u8], scale: u8, a: &[u8]) {
        for (entry, &a) in row.iter_mut().zip(a) {
            *entry = self.short(u16::from(*entry) + u16::from(scale) * u16::from(a));
        }
    }
    fn add_product(self, row: &mut [u8], scale: u8, a: &[u8], b: &[u8]) {
        for ((entry, &a), &b) in row.iter_mut().zip(a).zip(b) {
            *entry = self.short(u16::from(*entry) + u16::from(scale) * u16::from(self.mul(a, b)));
        }
    }
    fn dot(self, a: &[u8], b: &[u8]) -> u8 {
        self.reduce(a.iter().zip(b).map(|(&a, &b)| u64::from(a) * u64::from(b)).sum())
    }
}

impl Dense for ByteField {
    const LANES: usize = 64;

    fn sub_product(self, c: &mut [&mut [u8]], a: &[&[u8]], b: &[&[u8]]) {
        for (c, a) in c.iter_mut().zip(a) {
            a.iter().zip(b).for_each(|(&a, b)| self.add_scaled(c, self.neg(a), b));
        }
    }
}
