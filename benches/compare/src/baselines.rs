//! Other ways to evaluate, on the crate's own arithmetic, dispatch and batching.

use polychain::__benchmarks::{Algorithm, Formula, One, Ring, SideBySide, many};
use polychain::Backend;
use polychain::field::Field;

/// What the benchmarks call, for a chain and a baseline alike.
pub trait Method<F: Field>: Formula<F> + Sized {
    #[inline]
    fn one(&self, backend: Backend, x: F) -> F {
        F::run_one(backend, One(self, x))
    }

    #[inline]
    fn many(&self, backend: Backend, points: &[F], values: &mut [F]) {
        many(self, backend, points, values);
    }
}

impl<F: Field, T: Formula<F>> Method<F> for T {}

/// Horner's rule on any number of coefficients. `WIDE` doubles the vectors side by side.
pub struct Horner<F, const WIDE: bool>(pub Vec<F>);

impl<F, const WIDE: bool> Formula<F> for Horner<F, WIDE> {
    const DEGREE: usize = if WIDE { usize::MAX } else { 0 };

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, _: &mut [R::Value]) -> R::Value {
        let [lower @ .., top] = &self.0[..] else { return R::ZERO };
        let mut value = ring.splat(top);
        for c in lower.iter().rev() {
            value = ring.mul_add(value, x, ring.splat(c));
        }
        value
    }
}

/// Straight-line blocks of `B` coefficients, or of `B` rows of `row`, padded with zeros.
pub struct Blocks<F, const B: usize, const PAIRED: bool> {
    pub coefficients: Vec<F>,
    /// Each block's products of pairs, negated.
    pub constants: Vec<F>,
}

impl<F: Field, const B: usize, const PAIRED: bool> Blocks<F, B, PAIRED> {
    pub fn new(coefficients: &[F], row: usize) -> Self {
        let mut coefficients = coefficients.to_vec();
        coefficients.resize(coefficients.len().next_multiple_of(B * row), F::ZERO);
        let constant = |block: &[F], lane: usize| {
            block.chunks(2 * row).fold(F::ZERO, |sum, pair| sum - pair[lane] * pair[row + lane])
        };
        let constants = coefficients
            .chunks(B * row)
            .flat_map(|block| (0..row).map(|lane| constant(block, lane)));
        Self { constants: constants.collect(), coefficients }
    }

    /// With `POLYPHASE`, `known` has 1, x, x², …, as far as the ring takes them from general registers.
    #[inline(always)]
    fn value<R: Ring<F>, const POLYPHASE: bool>(
        &self,
        ring: R,
        x: R::Value,
        known: &[F],
    ) -> R::Value {
        let row = if POLYPHASE { R::LANES } else { 1 };
        macro_rules! read {
            ($row:expr) => {
                if POLYPHASE { ring.load($row) } else { ring.splat(&$row[0]) }
            };
        }
        let mut powers = const { [R::ZERO; B] };
        macro_rules! power {
            ($i:expr) => {
                match POLYPHASE && $i <= R::TUNING.scalar_powers {
                    true => ring.splat(&known[$i]),
                    false => ring.mul(powers[$i / 2], powers[$i - $i / 2]),
                }
            };
        }
        (powers[0], powers[1]) = (ring.splat(&F::ONE), x);
        unroll!(i in 2, B => powers[i] = power!(i));
        let mut factors = [ring.factor(x); B];
        unroll!(i in 0, B => factors[i] = ring.factor(powers[i]));
        let stride = power!(B);
        // x + x⁵ + … + x^(2B−3).
        let mut excess = x;
        unroll!(i in 1, B / 4 => excess = ring.normalize(ring.add(excess, powers[4 * i + 1])));
        let (excess, stride) = (ring.mul_add(excess, stride, excess), ring.factor(stride));
        let mut value = R::ZERO;
        let blocks = self.coefficients.chunks_exact(B * row).zip(self.constants.chunks_exact(row));
        for (block, constant) in blocks.rev() {
            let mut sum = R::EMPTY;
            let rest = if PAIRED {
                unroll!(i in 0, B / 2 => {
                    let pair = [read!(&block[2 * i * row..]), read!(&block[(2 * i + 1) * row..])];
                    sum = ring.accumulate_pair(sum, pair, [factors[2 * i + 1], factors[2 * i]]);
                });
                ring.sub(read!(constant), excess)
            } else {
                unroll!(i in 1, B => {
                    sum = ring.accumulate(sum, read!(&block[i * row..]), factors[i]);
                    if i.is_multiple_of(4) {
                        sum = ring.propagate(sum);
                    }
                });
                read!(block)
            };
            value = ring.reduce_add(ring.accumulate(sum, value, stride), rest);
        }
        value
    }

    /// The same polynomial in rows as wide as the active backend's vectors.
    pub fn in_rows(coefficients: &[F]) -> Self {
        Self::new(coefficients, F::run_many(Backend::active(), Width))
    }

    #[inline]
    pub fn polyphase(&self, x: F) -> F {
        F::run_many(Backend::active(), Polyphase(self, x))
    }

    /// A batch, two vectors at a time. `many` takes as many as hide latency, and may spill the powers.
    pub fn two_at_a_time(&self, backend: Backend, points: &[F], values: &mut [F]) {
        F::run_many(backend, Two(self, points, values));
    }
}

impl<F: Field, const B: usize, const PAIRED: bool> Formula<F> for Blocks<F, B, PAIRED> {
    const DEGREE: usize = 0;

    #[inline(always)]
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, _: &mut [R::Value]) -> R::Value {
        self.value::<R, false>(ring, x, &[])
    }
}

struct Two<'a, T, F>(&'a T, &'a [F], &'a mut [F]);

impl<F: Field, T: Formula<F>> Algorithm<F> for Two<'_, T, F> {
    type Output = ();

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) {
        let (ring, lanes) = (SideBySide::<R, 2>(ring), 2 * R::LANES);
        for (points, values) in self.1.chunks(lanes).zip(self.2.chunks_mut(lanes)) {
            let x = ring.load_some(points, F::ZERO);
            ring.store_some(self.0.apply(ring, x, &mut []), values, F::ZERO);
        }
    }
}

struct Width;

impl<F: Copy> Algorithm<F> for Width {
    type Output = usize;

    fn run<R: Ring<F>>(self, _: R) -> usize {
        R::LANES
    }
}

/// Each lane evaluates its column of the rows, and the lanes are then folded in half.
struct Polyphase<'a, F, const B: usize, const PAIRED: bool>(&'a Blocks<F, B, PAIRED>, F);

impl<F: Field, const B: usize, const PAIRED: bool> Algorithm<F> for Polyphase<'_, F, B, PAIRED> {
    type Output = F;

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) -> F {
        let (levels, mut squares) = (R::LANES.ilog2() as usize, [ring.point(&self.1); 7]);
        let mut known = [F::ONE; 17];
        if R::TUNING.scalar_powers > 0 {
            known[1] = (0..levels).fold(self.1, |y, _| y * y);
            for i in 2..=B.min(R::TUNING.scalar_powers) {
                known[i] = known[i / 2] * known[i - i / 2];
            }
            squares[levels] = ring.splat(&known[1]);
        } else {
            for i in 0..levels {
                squares[i + 1] = ring.mul(squares[i], squares[i]);
            }
        }
        let mut value = self.0.value::<R, true>(ring, squares[levels], &known);
        let mut row = [F::ZERO; 96];
        if R::IS_PRIME {
            // General registers finish sooner than the folds.
            ring.store(value, &mut row);
            return polychain::eval_with(Backend::PORTABLE, &row[..R::LANES], self.1);
        }
        for i in (0..levels).rev() {
            ring.store(value, &mut row);
            let upper = if i == 0 { ring.splat(&row[1]) } else { ring.load(&row[1 << i..]) };
            value = ring.mul_add(upper, squares[i], value);
        }
        ring.first(value, F::ZERO)
    }
}
