//! No algorithm passes the limits that `Ring` states, whatever its input.
//!
//! Which operations run depends on lengths alone. So each algorithm runs once for each length, on a ring that
//! counts what has gone into every value, and panics when a count passes its limit.
//!
//! A ring picks a form of the code, and its tuning the lengths at which each method takes over. Here every form
//! runs every method at every length round a block's edge, which covers each row. Binary fields have no
//! limits, and are left out.

use std::ops::{Add, Mul, Sub};

use polychain::__benchmarks::{
    ADDENDS, Algorithm, CARRY_INTERVAL, MERGED, Method, OPERATORS, Ring, TERMS, Tuning, forced,
};
use polychain::field::{Characteristic, Field, Goldilocks, Prime32};
use polychain::hash::Recurrence;
use polychain::rand_core::{Rng, SeedableRng};
use polychain::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use polychain::{Backend, DynPoly, Monic, sharing};

/// Straight-line blocks, in place of a loop.
const UNROLLS: u8 = 1;
/// The lanes of one point meet in the register.
const FOLDS: u8 = 2;
/// Straight-line chains, whose products share reductions, and sums with headroom.
const MERGES: u8 = 4;

/// An element of `F`, whose algorithms run on the counting ring.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Probe<F, const FORM: u8>(F);

macro_rules! operators {
    ($($Op:ident $op:ident),*) => {$(
        impl<F: Field, const FORM: u8> $Op for Probe<F, FORM> {
            type Output = Self;

            fn $op(self, other: Self) -> Self {
                Self(self.0.$op(other.0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul);

impl<F: Field, const FORM: u8> ConstantTimeEq for Probe<F, FORM> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<F: Field, const FORM: u8> ConditionallySelectable for Probe<F, FORM> {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(F::conditional_select(&a.0, &b.0, choice))
    }
}

impl<F: Field, const FORM: u8> Field for Probe<F, FORM> {
    const ZERO: Self = Self(F::ZERO);
    const ONE: Self = Self(F::ONE);
    const CHARACTERISTIC: Characteristic = F::CHARACTERISTIC;

    fn invert(self) -> CtOption<Self> {
        CtOption::new(Self(self.0.invert().unwrap_or(F::ZERO)), self.0.invert().is_some())
    }

    fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self(F::random(rng))
    }

    fn run_one<A: Algorithm<Self>>(_: Backend, algorithm: A) -> A::Output {
        algorithm.run(Counting::<FORM, false>)
    }

    fn run_many<A: Algorithm<Self>>(_: Backend, algorithm: A) -> A::Output {
        algorithm.run(Counting::<FORM, true>)
    }
}

#[derive(Clone, Copy)]
struct Counting<const FORM: u8, const MANY: bool>;

/// Two lanes, the reduced values that went into them, and how many of those were subtracted.
#[derive(Clone, Copy)]
struct Value<F> {
    lanes: [F; 2],
    terms: usize,
    subtracted: usize,
}

#[derive(Clone, Copy)]
struct Sum<F> {
    lanes: [F; 2],
    terms: usize,
    pending: usize,
    is_merged: bool,
}

impl<F: Field> Value<F> {
    const fn reduced(lanes: [F; 2]) -> Self {
        Self { lanes, terms: 1, subtracted: 0 }
    }

    #[track_caller]
    fn as_reduced(self) -> [F; 2] {
        assert!(self.terms == 1, "an unreduced value stands where a reduced one must");
        self.lanes
    }

    #[track_caller]
    fn as_unreduced(self) -> [F; 2] {
        assert!(
            self.terms <= ADDENDS && self.subtracted <= 1,
            "an unreduced value combines too many"
        );
        self.lanes
    }
}

impl<F: Field> Sum<F> {
    #[track_caller]
    fn plus(self, lanes: [F; 2], terms: usize) -> Self {
        let sum =
            Self { lanes: each(self.lanes, lanes, F::add), terms: self.terms + terms, ..self };
        assert!(sum.terms <= TERMS, "a sum has too many terms");
        sum
    }
}

fn each<F: Field>(a: [F; 2], b: [F; 2], operation: fn(F, F) -> F) -> [F; 2] {
    [operation(a[0], b[0]), operation(a[1], b[1])]
}

impl<F: Field, const FORM: u8, const MANY: bool> Ring<F> for Counting<FORM, MANY> {
    type Value = Value<F>;
    type Factor = Value<F>;
    type Sum = Sum<F>;
    const ZERO: Value<F> = Value::reduced([F::ZERO; 2]);
    const EMPTY: Sum<F> = Sum { lanes: [F::ZERO; 2], terms: 0, pending: 0, is_merged: false };
    const LANES: usize = 1 + MANY as usize;
    const HEADROOM: usize = if FORM & MERGES == 0 { 0 } else { 6 + 7 * (FORM & UNROLLS) as usize };
    const MERGES: bool = FORM & MERGES != 0;
    const IS_PRIME: bool = FORM & FOLDS == 0;
    const TUNING: Tuning = Tuning {
        blocks: 8,
        pairs: 40,
        large: 60,
        large_polyphase: 60,
        polyphase: if MANY { 24 } else { usize::MAX },
        polyphase_pairs: if MANY { 24 } else { usize::MAX },
        unrolled_blocks: (FORM & UNROLLS) as usize,
        scalar_powers: if FORM & FOLDS == 0 { 17 } else { 0 },
        unrolled_prepared: if FORM == MERGES { 27 } else { 0 },
        ..OPERATORS
    };

    fn splat(self, element: &F) -> Value<F> {
        Value::reduced([*element; 2])
    }

    fn load(self, elements: &[F]) -> Value<F> {
        Value::reduced([elements[0], elements[usize::from(MANY)]])
    }

    fn store(self, value: Value<F>, elements: &mut [F]) {
        elements[..=usize::from(MANY)].copy_from_slice(&value.as_reduced()[..=usize::from(MANY)]);
    }

    fn add(self, a: Value<F>, b: Value<F>) -> Value<F> {
        let right = if <Self as Ring<F>>::HEADROOM > 0 { b.lanes } else { b.as_reduced() };
        Value {
            lanes: each(a.lanes, right, F::add),
            terms: a.terms + b.terms,
            subtracted: a.subtracted + b.subtracted,
        }
    }

    fn sub(self, a: Value<F>, b: Value<F>) -> Value<F> {
        Value {
            lanes: each(a.lanes, b.as_reduced(), F::sub),
            terms: a.terms + 1,
            subtracted: a.subtracted + 1,
        }
    }

    fn normalize(self, a: Value<F>) -> Value<F> {
        let has_room = a.subtracted == 0 && a.terms <= 1 << <Self as Ring<F>>::HEADROOM;
        Value::reduced(if has_room { a.lanes } else { a.as_unreduced() })
    }

    fn mul(self, a: Value<F>, b: Value<F>) -> Value<F> {
        Value::reduced(each(a.as_unreduced(), b.as_unreduced(), F::mul))
    }

    fn mul_add(self, a: Value<F>, b: Value<F>, c: Value<F>) -> Value<F> {
        Value::reduced(each(self.mul(a, b).lanes, c.as_unreduced(), F::add))
    }

    fn factor(self, b: Value<F>) -> Value<F> {
        b
    }

    fn accumulate(self, sum: Sum<F>, a: Value<F>, b: Value<F>) -> Sum<F> {
        let is_merged = sum.is_merged || a.terms > 1 || b.terms > 1;
        let sum = Sum { pending: sum.pending + 1, is_merged, ..sum.plus(self.mul(a, b).lanes, 1) };
        // The rings that merge products have no carries to propagate.
        if FORM & MERGES == 0 {
            assert!(!is_merged, "a sum takes an unreduced value");
            assert!(sum.pending <= CARRY_INTERVAL, "a sum propagates its carries too late");
        }
        assert!(!is_merged || sum.terms <= MERGED, "too many products are merged");
        sum
    }

    fn accumulate_pair(self, sum: Sum<F>, a: [Value<F>; 2], b: [Value<F>; 2]) -> Sum<F> {
        assert!(sum.pending == 0, "a pair joins a sum with pending carries");
        let [left, right] = [0, 1].map(|i| each(a[i].as_reduced(), b[i].as_reduced(), F::add));
        sum.plus(each(left, right, F::mul), 4)
    }

    fn propagate(self, sum: Sum<F>) -> Sum<F> {
        Sum { pending: 0, ..sum }
    }

    fn reduce(self, sum: Sum<F>) -> Value<F> {
        Value::reduced(sum.lanes)
    }

    fn reduce_add(self, sum: Sum<F>, c: Value<F>) -> Value<F> {
        Value::reduced(sum.plus(c.as_unreduced(), 1).lanes)
    }
}

fn rng() -> chacha20::ChaCha20Rng {
    chacha20::ChaCha20Rng::seed_from_u64(1)
}

fn elements<F: Field>(count: usize) -> Vec<F> {
    let rng = &mut rng();
    (0..count).map(|_| F::random(rng)).collect()
}

fn horner<F: Field>(coefficients: &[F], x: F) -> F {
    coefficients.iter().rfold(F::ZERO, |value, &c| value * x + c)
}

/// Every length up to several large blocks of rows. `eval_many` also cuts its pairs into segments.
fn evaluate<const FORM: u8>() {
    let (all, points) = (elements::<Probe<Goldilocks, FORM>>(1200), elements(5));
    for len in (0..=200).chain(1087..=1090) {
        let (coefficients, mut values) = (&all[..len], points.clone());
        let expected = Vec::from_iter(points.iter().map(|&x| horner(coefficients, x)));
        polychain::eval_many(coefficients, &points, &mut values);
        assert!(
            values == expected && polychain::eval(coefficients, points[0]) == expected[0],
            "{len}"
        );

        let mut plans = vec![[Method::Horner; 2]];
        plans.extend([[Method::Chain; 2]].iter().filter(|_| (6..=27).contains(&len)));
        plans.extend(
            [[Method::Blocks; 2], [Method::Tree; 2], [Method::Pairs; 2]]
                .iter()
                .filter(|_| len >= 9),
        );
        plans.extend(
            [[Method::Polyphase, Method::Blocks], [Method::PolyphasePairs, Method::Pairs]]
                .iter()
                .filter(|_| len >= 24),
        );
        for methods in plans {
            let p = forced::<_, 1200>(coefficients, methods).unwrap();
            p.eval_many(&points, &mut values);
            assert!(values == expected && p.eval(points[0]) == expected[0], "{len}, {methods:?}");
        }
    }
}

#[test]
fn every_method_of_evaluation_keeps_the_limits() {
    evaluate::<FOLDS>();
    evaluate::<UNROLLS>();
    evaluate::<MERGES>();
    evaluate::<{ UNROLLS | FOLDS | MERGES }>();
}

fn chains<F: Field, const FORM: u8>(degrees: impl Iterator<Item = usize>) {
    let (all, x) = (elements::<Probe<F, FORM>>(1025), Probe::ONE + Probe::ONE);
    for degree in degrees {
        let keys = Vec::from_iter(all[..degree].iter().map(|key| key.0));
        let expected = DynPoly::<F, 1025>::monic_from_keys(&keys).unwrap().eval(x.0);
        assert!(
            DynPoly::<_, 1025>::monic_from_keys(&all[..degree]).unwrap().eval(x).0 == expected,
            "{degree}"
        );
    }
}

#[test]
fn every_circuit_keeps_the_limits() {
    chains::<Goldilocks, FOLDS>(1..=1024);
    chains::<Goldilocks, MERGES>(1..=1024);
    // In this characteristic many degrees take the fallback.
    chains::<Prime32<3>, FOLDS>(1..=300);

    // The longest runs of merged products are in the largest circuits that are unrolled.
    fn unrolled<const N: usize>() {
        let all = elements::<Probe<Goldilocks, MERGES>>(N + 1);
        let p = Monic::<_, N>::from_keys(all[..N].try_into().unwrap());
        assert_eq!(
            p.eval(all[N]),
            horner(&[&p.coefficients()[..], &[Probe::ONE]].concat(), all[N])
        );
    }
    unrolled::<31>();
    unrolled::<61>();
    unrolled::<63>();
}

fn others<const FORM: u8>() {
    type F<const FORM: u8> = Probe<Goldilocks, FORM>;
    let all = elements::<F<FORM>>(300);
    for len in 0..=110 {
        let products = all[..len].iter().zip(all[len..2 * len].iter().rev());
        let expected = products.fold(Probe::ZERO, |sum, (&a, &b)| sum + a * b);
        assert_eq!(polychain::generic::Number::convolve(&all[..len], &all[len..2 * len]), expected);
    }
    assert_eq!(all[0].pow(5).0, all[0].0.pow(5));
    let [u, y, z, a, b] = all[..5].try_into().unwrap();
    assert_eq!(Recurrence::from_key([u, y, z]).hash(&[[a, b]]), a + (b + y) * (z + u));

    // Dealing takes differences at 1, 2, 3, …, and a chain or a tree elsewhere.
    let counting = Vec::from_iter((1..=150).map(|x| Probe(Goldilocks::new(x))));
    for (points, threshold) in
        [&counting, &all[..150]].into_iter().flat_map(|p| [2, 9, 21, 33, 70].map(|t| (p, t)))
    {
        let mut shares = points.to_vec();
        sharing::Dealer::<F<FORM>, 150>::new(threshold, points)
            .unwrap()
            .split(a, &mut rng(), &mut shares)
            .unwrap();
        assert_eq!(sharing::combine(threshold, points, &shares), Ok(a));
    }
}

#[test]
fn convolution_hashing_and_sharing_keep_the_limits() {
    others::<FOLDS>();
    others::<MERGES>();
    others::<{ UNROLLS | FOLDS | MERGES }>();
}

#[test]
fn the_ring_refuses_what_passes_a_limit() {
    type R = Counting<0, false>;
    fn products(count: usize, propagates: bool) {
        let (ring, mut sum, one) =
            (Counting::<0, false>, R::EMPTY, Value::reduced([Goldilocks::ONE; 2]));
        for _ in 0..count {
            sum = ring.accumulate(if propagates { ring.propagate(sum) } else { sum }, one, one);
        }
    }
    fn terms(count: usize) {
        let (ring, one) = (Counting::<0, false>, Value::reduced([Goldilocks::ONE; 2]));
        ring.normalize((1..count).fold(one, |sum, _| ring.add(sum, one)));
    }
    let cases: [(fn(usize), usize); 3] = [
        (|n| products(n, true), TERMS),
        (|n| products(n, false), CARRY_INTERVAL),
        (terms, ADDENDS),
    ];
    for (case, limit) in cases {
        case(limit);
        assert!(std::panic::catch_unwind(|| case(limit + 1)).is_err());
    }
}
