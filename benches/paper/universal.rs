//! The other universal hashes of the paper's comparison, on the crate's own vectors. Each lane hashes
//! its share of the message. Joining the lanes and finishing are left out, in the baselines' favour.

use std::hint::black_box;

use polychain::__benchmarks::{Algorithm, Ring, SideBySide};
use polychain::field::Field;

#[derive(Clone, Copy)]
pub enum Method {
    /// One reduction for each product, in four vectors.
    Horner,
    /// With prepared powers, and one reduction for each sixteen products.
    LateHorner,
    /// Bernstein's, after Rabin and Winograd: two products and one reduction for four elements.
    Brw,
    /// One product for two elements, no reduction, and a key as long as the message.
    Clnh,
}

/// The powers that a method needs are unrelated elements here, which takes the same time.
pub struct Hash<'a, F> {
    pub method: Method,
    pub key: &'a [F],
    pub words: &'a [F],
}

impl<F: Field> Algorithm<F> for Hash<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) {
        match self.method {
            Method::Horner => _ = black_box(self.horner(SideBySide::<R, 4>(ring))),
            Method::LateHorner => _ = black_box(self.late_horner(ring)),
            Method::Brw => _ = black_box(self.brw(ring)),
            Method::Clnh => _ = black_box(self.clnh(ring)),
        }
    }
}

impl<F: Field> Hash<'_, F> {
    #[inline(always)]
    fn horner<R: Ring<F>>(&self, ring: R) -> R::Value {
        let (mut values, stride) = (ring.splat(&self.key[0]), ring.splat(&self.key[1]));
        for row in self.words.chunks_exact(R::LANES) {
            values = ring.mul_add(values, stride, ring.load(row));
        }
        values
    }

    #[inline(always)]
    fn late_horner<R: Ring<F>>(&self, ring: R) -> R::Value {
        let (mut value, powers) = (ring.splat(&self.key[0]), &self.key[..16 * R::LANES]);
        let mut blocks = self.words.chunks_exact(16 * R::LANES);
        for block in &mut blocks {
            let mut sum = R::EMPTY;
            for i in 1..16 {
                sum = ring.accumulate(
                    sum,
                    ring.load(&block[i * R::LANES..]),
                    ring.factor(ring.load(&powers[i * R::LANES..])),
                );
            }
            value = ring.reduce_add(
                ring.accumulate(sum, value, ring.factor(ring.load(powers))),
                ring.load(block),
            );
        }
        let mut sum = R::EMPTY;
        for (row, power) in
            blocks.remainder().chunks_exact(R::LANES).zip(powers.chunks_exact(R::LANES))
        {
            sum = ring.accumulate(sum, ring.load(row), ring.factor(ring.load(power)));
        }
        ring.reduce_add(sum, value)
    }

    #[inline(always)]
    fn brw<R: Ring<F>>(&self, ring: R) -> R::Value {
        let squares = &self.key[..18];
        let first = [ring.factor(ring.splat(&squares[0])), ring.factor(ring.splat(&squares[1]))];
        // A subtree's two factors wait here, to be multiplied into their parent's sum.
        let (mut waiting, mut count) = ([(R::ZERO, first[0]); 16], 0u32);
        for four in self.words.chunks_exact(4 * R::LANES) {
            count += 1;
            let level = count.trailing_zeros() as usize % 16;
            let mut sum = ring.accumulate_pair(
                R::EMPTY,
                [ring.load(four), ring.load(&four[R::LANES..])],
                first,
            );
            for &(left, right) in &waiting[..level] {
                sum = ring.accumulate(sum, left, right);
            }
            let right = ring.add(ring.load(&four[3 * R::LANES..]), ring.splat(&squares[level + 2]));
            waiting[level] =
                (ring.reduce_add(sum, ring.load(&four[2 * R::LANES..])), ring.factor(right));
        }
        let mut sum = R::EMPTY;
        while count > 0 {
            let (left, right) = waiting[count.trailing_zeros() as usize % 16];
            (sum, count) = (ring.accumulate(sum, left, right), count & (count - 1));
        }
        ring.reduce(sum)
    }

    #[inline(always)]
    fn clnh<R: Ring<F>>(&self, ring: R) -> R::Value {
        let mut sum = R::EMPTY;
        for (words, key) in
            self.words.chunks_exact(8 * R::LANES).zip(self.key.chunks_exact(8 * R::LANES))
        {
            for i in 0..4 {
                let [a, b] = [2 * i * R::LANES, (2 * i + 1) * R::LANES];
                let masks = [ring.factor(ring.load(&key[a..])), ring.factor(ring.load(&key[b..]))];
                sum = ring.accumulate_pair(
                    sum,
                    [ring.load(&words[a..]), ring.load(&words[b..])],
                    masks,
                );
            }
        }
        ring.reduce(sum)
    }
}
