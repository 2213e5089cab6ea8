//! What to time, and the cases over binary fields.

use std::hint::black_box;
use std::time::{Duration, Instant};

use chacha20::ChaCha8Rng;
use polychain::field::{Field, Gf8, Gf64, Gf128};
use polychain::rand_core::SeedableRng;
use polychain::{Backend, Chain, DynPoly, Monic};

use crate::baselines::{Doubled, Estrin, Horner, Method, RabinWinograd};

pub const POINTS: usize = 1024;

pub struct Case {
    pub name: String,
    /// The items that one call handles.
    pub items: usize,
    /// The time for this many calls.
    pub time: Box<dyn FnMut(u64) -> Duration>,
}

/// Cases that are compared with each other.
pub struct Group {
    pub name: String,
    pub items: usize,
    pub cases: Vec<Case>,
}

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn random<F: Field, const N: usize>(seed: u64) -> [F; N] {
    let rng = &mut rng(seed);
    std::array::from_fn(|_| F::random(rng))
}

/// Starts on a cache line, so that every case gets the same alignment.
#[repr(align(64))]
pub struct Aligned<T>(pub T);

impl Group {
    pub fn new(name: impl Into<String>, items: usize) -> Self {
        Self { name: name.into(), items, cases: Vec::new() }
    }

    pub fn add<T>(&mut self, name: &str, call: impl FnMut() -> T + 'static) {
        self.add_items(name, self.items, call);
    }

    pub fn add_items<T>(
        &mut self,
        name: &str,
        items: usize,
        mut call: impl FnMut() -> T + 'static,
    ) {
        let time = move |calls| {
            let start = Instant::now();
            (0..calls).for_each(|_| _ = black_box(call()));
            start.elapsed()
        };
        self.cases.push(Case { name: name.into(), items, time: Box::new(time) });
    }

    /// Times a function from the first `items` points to their values.
    pub fn batch<T: Copy + 'static>(
        &mut self,
        name: &str,
        points: [T; POINTS],
        mut call: impl FnMut(&[T], &mut [T]) + 'static,
    ) {
        let (mut data, items) = (Box::new(Aligned([points; 2])), self.items);
        self.add(name, move || {
            let [points, values] = black_box(&mut data.0);
            call(&points[..items], &mut values[..items]);
        });
    }

    pub fn one<F: Field + 'static>(
        &mut self,
        name: &str,
        backend: Backend,
        method: impl Method<F> + 'static,
    ) {
        self.batch(name, random(1), move |points, values| {
            values.iter_mut().zip(points).for_each(|(value, &x)| *value = method.one(backend, x));
        });
    }

    pub fn many<F: Field + 'static>(
        &mut self,
        name: &str,
        backend: Backend,
        method: impl Method<F> + 'static,
    ) {
        self.batch(name, random(1), move |points, values| method.many(backend, points, values));
    }
}

/// The chain and Horner, singly and in batches.
pub fn against_horner<F: Field + 'static, const N: usize>(field: &str, backend: Backend) -> Group {
    let (lower, mut group) = (random::<F, N>(2), Group::new(format!("{field}/{N}"), POINTS));
    let (chain, dynamic) =
        (Monic::from_coefficients(&lower), DynPoly::<F, 1025>::monic(&lower).unwrap());
    let x = random::<F, 1>(3)[0];
    assert!(Horner(lower).one(backend, x) == chain.eval(x));
    group.one("eval", backend, chain);
    group.one("Horner", backend, Horner(lower));
    group.many("eval_many", backend, chain);
    group.many("batched Horner", backend, Horner(lower));
    group.many("batched Horner, doubled", backend, Doubled(Horner(lower)));
    group.many("DynPoly eval_many", backend, dynamic);
    group
}

fn against_all<const N: usize>() -> Group {
    let (backend, lower) = (Backend::active(), random::<Gf64, N>(2));
    let mut group = against_horner::<Gf64, N>("Gf64", backend);
    assert_eq!(Estrin(lower).one(backend, lower[0]), Horner(lower).one(backend, lower[0]));
    group.one("Estrin", backend, Estrin(lower));
    group.many("batched Estrin", backend, Estrin(lower));
    group.one("Rabin-Winograd", backend, RabinWinograd(lower));
    group.many("batched Rabin-Winograd", backend, RabinWinograd(lower));
    group
}

pub fn decoding<F: Field + 'static, const N: usize>(field: &str) -> Group {
    let (lower, mut group) = (random::<F, N>(2), Group::new(format!("decode {field}/{N}"), 1));
    group.add("decode", move || Monic::from_coefficients(black_box(&lower)));
    group
}

pub fn binary_fields() -> Vec<Group> {
    let mut groups = vec![
        against_all::<3>(),
        against_all::<5>(),
        against_all::<7>(),
        against_all::<9>(),
        against_all::<11>(),
        against_all::<13>(),
        against_all::<15>(),
        against_all::<17>(),
        against_all::<19>(),
        against_all::<21>(),
        against_horner::<Gf64, 1000>("Gf64", Backend::active()),
        decoding::<Gf64, 9>("Gf64"),
        decoding::<Gf64, 21>("Gf64"),
        decoding::<Gf64, 1000>("Gf64"),
    ];
    for backend in Backend::available() {
        groups.push(against_horner::<Gf8, 21>(&format!("Gf8 {backend}"), backend));
        groups.push(against_horner::<Gf64, 21>(&format!("Gf64 {backend}"), backend));
        groups.push(against_horner::<Gf128, 21>(&format!("Gf128 {backend}"), backend));
    }
    for count in [1, 7, 31, 100] {
        let (lower, mut group) =
            (random::<Gf64, 21>(2), Group::new(format!("batch/{count}"), count));
        group.many("eval_many", Backend::active(), Monic::from_keys(lower));
        group.many("batched Horner", Backend::active(), Horner(lower));
        group.many("batched Horner, doubled", Backend::active(), Doubled(Horner(lower)));
        group.one("eval", Backend::active(), Monic::from_keys(lower));
        groups.push(group);
    }
    groups
}
