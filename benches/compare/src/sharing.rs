//! Secret sharing. Every case draws its randomness from the same generator, inside the timing.

use std::hint::black_box;

use chacha20::ChaCha20Rng;
use polychain::__benchmarks::{Formula, Kernel, Lanes, SideBySide, Slots, horner_step};
use polychain::field::{Field, Gf8, Mersenne89 as F};
use polychain::rand_core::SeedableRng;
use polychain::sharing::{Dealer, combine_bytes, split_bytes};
use polychain::{Backend, Monic};

use crate::baselines::{Doubled, Method};
use crate::cases::{Group, POINTS, random};
use crate::hashes::message;
use crate::primes::late_horner;

fn rng() -> ChaCha20Rng {
    ChaCha20Rng::seed_from_u64(1)
}

fn bytes() -> Vec<Group> {
    let (secret, points) = (message(4096), std::array::from_fn::<_, 20, _>(|i| i as u8 + 1));
    let (mut shares, mut split) = (vec![vec![0; 4096]; 20], Group::new("split bytes", 1));
    split_bytes(10, &points, secret, &mut rng(), &mut shares).unwrap();
    let (dealt, [mut a, mut b, mut c, mut d]) = (shares.clone(), [rng(), rng(), rng(), rng()]);
    split
        .add("polychain", move || split_bytes(10, &points, secret, &mut a, black_box(&mut shares)));
    split.add("blahaj", move || {
        blahaj::Sharks(10).dealer_rng(secret, &mut b).take(20).collect::<Vec<_>>()
    });
    split.add("vsss-rs", move || vsss_rs::Gf256::split_bytes(10, 20, secret, &mut c));
    let mut noise = vec![0; 9 * 4096];
    split.add("generator", move || {
        polychain::rand_core::Rng::fill_bytes(&mut d, black_box(&mut noise))
    });

    let (mut combine, mut output) = (Group::new("combine bytes", 1), vec![0; 4096]);
    let theirs: Vec<_> = blahaj::Sharks(10).dealer_rng(secret, &mut rng()).take(10).collect();
    let others = vsss_rs::Gf256::split_bytes(10, 20, secret, rng()).unwrap();
    combine.add("polychain", move || {
        combine_bytes(10, &points[..10], &dealt[..10], black_box(&mut output))
    });
    combine.add("blahaj", move || blahaj::Sharks(10).recover(&theirs).is_ok());
    combine.add("vsss-rs", move || vsss_rs::Gf256::combine_bytes(&others[..10]));
    vec![split, combine]
}

/// One share at threshold 9 by a chain's five products, with a vector for each key.
struct AcrossBytes<'a>(&'a [Gf8], &'a mut [Gf8], Gf8);

impl Kernel<Gf8> for AcrossBytes<'_> {
    type Output = ();

    #[inline(always)]
    fn run<R: Lanes<Gf8>>(self, ring: R) {
        self.rows(SideBySide::<R, 2>(ring));
    }
}

impl AcrossBytes<'_> {
    #[inline(always)]
    fn rows<R: Lanes<Gf8>>(self, ring: R) {
        let x = ring.splat(&self.2);
        let x2 = ring.mul(x, x);
        let rows = self.0.chunks_exact(9 * R::LANES);
        for (keys, share) in rows.zip(self.1.chunks_exact_mut(R::LANES)) {
            let mut a = [x; 9];
            for (a, key) in a.iter_mut().zip(keys.chunks_exact(R::LANES)) {
                *a = ring.load(key);
            }
            let y = ring.mul_add(a[0], x, x2);
            let z = ring.mul(ring.add(y, a[1]), x);
            let t = ring.mul_add(ring.add(ring.add(y, z), a[2]), ring.add(z, a[3]), a[5]);
            let v = ring.mul_add(ring.add(y, a[6]), ring.add(z, a[7]), a[8]);
            ring.store(ring.mul_add(ring.add(ring.add(x, z), a[4]), t, v), share);
        }
    }
}

fn across_bytes(backend: Backend) -> Group {
    let mut group = Group::new(format!("across bytes/{backend}"), 512);
    let (keys, mut share) = (random::<Gf8, { 9 * 512 }>(1), [Gf8::ZERO; 512]);
    group.add("chain", move || {
        Gf8::run_many(backend, AcrossBytes(&keys, black_box(&mut share), black_box(Gf8::new(13))))
    });
    let (coefficients, mut share) = (keys.map(Gf8::value), [0; 512]);
    group.add("Horner", move || {
        let (top, lower) = black_box(&coefficients).split_at(512);
        share.copy_from_slice(top);
        lower.chunks(512).for_each(|row| horner_step(backend, &mut share, black_box(13), row));
    });
    group
}

/// Horner with a leading coefficient, as a dealer needs.
struct Shamir([F; 21]);

impl Formula<F> for Shamir {
    const UNROLLED: bool = true;

    #[inline(always)]
    fn apply<R: polychain::__benchmarks::Ring<F>>(
        &self,
        ring: R,
        x: R::Value,
        _: &mut Slots<R::Value>,
    ) -> R::Value {
        let mut value = ring.splat(&self.0[20]);
        for c in self.0[..20].iter().rev() {
            value = ring.mul_add(value, x, ring.splat(c));
        }
        value
    }
}

fn elements(name: &str, points: [F; POINTS]) -> Group {
    let (mut group, dealer) =
        (Group::new(name, POINTS), Dealer::<F, POINTS>::new(21, &points).unwrap());
    let [mut a, mut b, mut c, mut d] = [rng(), rng(), rng(), rng()];
    group.batch("Dealer", points, move |_, shares| dealer.split(F::ONE, &mut a, shares).unwrap());
    group.batch("Horner", points, move |points, shares| {
        let c = draw(&mut b);
        shares
            .iter_mut()
            .zip(points)
            .for_each(|(share, &x)| *share = late_horner(c[20].value(), &c[..20], x));
    });
    group.batch("batched Horner", points, move |points, shares| {
        Shamir(draw(&mut c)).many(Backend::active(), points, shares);
    });
    group.batch("batched Horner, doubled", points, move |points, shares| {
        Doubled(Shamir(draw(&mut d))).many(Backend::active(), points, shares);
    });
    group
}

fn draw(rng: &mut ChaCha20Rng) -> [F; 21] {
    *Monic::<F, 21>::random(rng).keys()
}

fn small_points() -> Group {
    const P: u128 = F::MODULUS;
    let points = std::array::from_fn(|i| F::new(i as u128 + 1));
    let (mut group, mut a, mut b) = (elements("small points", points), rng(), rng());
    group.batch("small Horner", points, move |points, shares| {
        let c = draw(&mut a);
        for (share, x) in shares.iter_mut().zip(points) {
            // A point has at most 11 bits, so three steps fit between folds.
            let step = |value: u128, c: &F| value * u128::from(x.value() as u64) + c.value();
            let value = c.rchunks(3).fold(0, |value, three| {
                let value = three.iter().rev().fold(value, step);
                (value & P) + (value >> 89)
            });
            *share = F::new(value);
        }
    });
    group.batch("differences", points, move |_, shares| {
        // Uniform differences at zero are a uniform polynomial. They at most double each step.
        let mut differences = draw(&mut b).map(F::value);
        for shares in shares.chunks_mut(32) {
            for share in shares {
                (0..20).for_each(|i| differences[i] += differences[i + 1]);
                *share = F::new(differences[0]);
            }
            differences = differences.map(|d| (d & P) + (d >> 89));
        }
    });
    group
}

pub fn groups() -> Vec<Group> {
    let mut groups = bytes();
    groups.extend(Backend::available().map(across_bytes));
    groups.extend([elements("full-size points", random(1)), small_points()]);
    groups
}
