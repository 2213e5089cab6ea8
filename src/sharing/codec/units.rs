//! Computes Lagrange's weights in a field of bytes. The points are public, so this may use tables and
//! branches.

use crate::field::moduli::product_mod;

/// A microcontroller does without the 512 bytes of tables, and multiplies bit by bit.
const HAS_TABLES: bool = !crate::backends::SMALL_FLASH;

/// An element of `Binary8<M>` that is not zero. With tables, it is its logarithm to the base of the
/// field's least generator.
#[derive(Clone, Copy)]
pub struct Unit<const M: u16>(u8);

impl<const M: u16> Unit<M> {
    pub const ONE: Self = Self(!HAS_TABLES as u8);
    const ORDER: usize = (1 << M.ilog2()) - 1;
    /// The generator's powers, and the elements' logarithms.
    const TABLES: &'static [[u8; 256]; 2] = &{
        let (mut tables, mut generator, mut power, mut i) = ([[0; 256]; 2], 2, 1, 0);
        while i < Self::ORDER {
            (tables[0][i], tables[1][power as usize]) = (power as u8, i as u8);
            (power, i) = (product_mod(power, generator, M as u64), i + 1);
            if power == 1 && i < Self::ORDER {
                (generator, i) = (generator + 1, 0);
            }
        }
        tables
    };

    /// The product of x's distances from the points. A point that is x itself counts as 1.
    #[inline(never)]
    pub fn of_distances(x: u8, points: &[u8]) -> Self {
        let mut product = Self::ONE;
        for &point in points {
            product = product.times(x ^ point);
        }
        product
    }

    /// x^exponent, for an x that is not zero.
    #[inline(always)]
    pub fn power(x: u8, exponent: usize) -> u8 {
        Self::TABLES[0][usize::from(Self::TABLES[1][usize::from(x)]) * exponent % Self::ORDER]
    }

    /// Multiplies by an element, or by 1 if that is zero.
    #[inline(always)]
    fn times(self, element: u8) -> Self {
        if HAS_TABLES {
            return self.shifted(Self::TABLES[1][usize::from(element)].into());
        }
        let (mut product, mut multiple, mut bits) = (0, u16::from(self.0), element.max(1));
        while bits > 0 {
            product ^= if bits & 1 == 1 { multiple } else { 0 };
            (multiple, bits) = ((multiple << 1).min(multiple << 1 ^ M), bits >> 1);
        }
        Self(product as u8)
    }

    #[inline(always)]
    fn shifted(self, logarithm: usize) -> Self {
        let sum = usize::from(self.0) + logarithm;
        Self(sum.checked_sub(Self::ORDER).unwrap_or(sum) as u8)
    }

    /// Returns the weight of `point` for the value at `at`. `self` is the product of the distances from
    /// `at` to all the points, and `own` that of the distances from `point` to the others.
    #[cfg_attr(not(polychain_small_flash), inline(always))]
    #[cfg_attr(polychain_small_flash, inline(never))]
    pub fn weight(self, at: u8, point: u8, own: Self) -> u8 {
        let below = own.times(at ^ point).0;
        if HAS_TABLES {
            return Self::TABLES[0][usize::from(self.shifted(Self::ORDER - usize::from(below)).0)];
        }
        // This divides by the binary form of Euclid's algorithm. In each pair, the second is the first
        // times the quotient that is sought.
        let (mut a, mut b) = ([u16::from(below), self.0.into()], [M, 0]);
        while a[0] > 1 {
            if a[0] & 1 == 0 {
                a = [a[0] >> 1, (if a[1] & 1 == 0 { a[1] } else { a[1] ^ M }) >> 1];
            } else {
                (a, b) = ([a[0] ^ b[0], a[1] ^ b[1]], if a[0] < b[0] { a } else { b });
            }
        }
        a[1] as u8
    }
}
