//! `eval`, `eval_many` and `Prepared`, beside every baseline. A case's name may end in `/` and a
//! variant, and the report takes the best of those.

use std::hint::black_box;

use polychain::field::{Field, Gf64, Goldilocks};
use polychain::{Backend, Monic, Prepared};

use crate::baselines::{Blocks, Horner, Method};
use crate::cases::{Group, POINTS, list, random};

pub const LENGTHS: [usize; 9] = [2, 4, 8, 14, 22, 32, 64, 255, 1000];

pub const FIELDS: [&str; 12] = [
    "Gf8",
    "Binary8",
    "Binary16",
    "Binary32",
    "Gf64",
    "Gf128",
    "BabyBear",
    "Mersenne31",
    "Mersenne61",
    "Goldilocks",
    "Prime64",
    "Mersenne89",
];

/// Calls a generic function with each field and its name.
macro_rules! for_each_field {
    ($call:ident) => {{
        use polychain::field::{
            BabyBear, Binary8, Binary16, Binary32, Gf8, Gf64, Gf128, Goldilocks, Mersenne31,
            Mersenne61, Mersenne89, Prime64,
        };
        [
            $call::<Gf64>("Gf64"),
            $call::<Goldilocks>("Goldilocks"),
            $call::<Gf8>("Gf8"),
            $call::<Gf128>("Gf128"),
            $call::<Binary8<0x11d>>("Binary8"),
            $call::<Binary16<0x1_100b>>("Binary16"),
            $call::<Binary32<0x1_0000_008d>>("Binary32"),
            $call::<Mersenne61>("Mersenne61"),
            $call::<Mersenne89>("Mersenne89"),
            $call::<BabyBear>("BabyBear"),
            $call::<Mersenne31>("Mersenne31"),
            $call::<Prime64<{ u64::MAX - 58 }>>("Prime64"),
        ]
    }};
}
pub(crate) use for_each_field;

/// A group that has our four cases.
pub fn ours<F: Field + 'static>(name: String, c: &[F]) -> Group {
    let mut group = Group::new(name, if c.len() > 100 { 256 } else { POINTS });
    // Each case owns its polynomial, as the baselines do, so the compiler knows as much of it as of them.
    let (p, list) = (Prepared::<F, 1000>::new(c).unwrap(), c.to_vec());
    let (q, copy) = (p.clone(), list.clone());
    group.one("Prepared", c, move |x| p.eval(x));
    group.many("batched Prepared", c, move |points, values| q.eval_many(points, values));
    group.one("eval", c, move |x| polychain::eval(&list, x));
    group.many("eval_many", c, move |points, values| polychain::eval_many(&copy, points, values));
    group
}

fn add_blocks<F: Field + 'static, const B: usize, const PAIRED: bool>(group: &mut Group, c: &[F]) {
    let (name, backend) = (if PAIRED { "pairs" } else { "blocks" }, Backend::active());
    let [a, b, two] = [(); 3].map(|()| Blocks::<F, B, PAIRED>::new(c, 1));
    group.one(&format!("{name}/{B}"), c, move |x| a.one(backend, x));
    group.many(&format!("batched {name}/{B}"), c, move |points, values| {
        b.many(backend, points, values)
    });
    group.many(&format!("batched {name}/{B} by two"), c, move |points, values| {
        two.two_at_a_time(backend, points, values)
    });
    if c.len() >= 64 {
        let rows = Blocks::<F, B, PAIRED>::in_rows(c);
        group.one(&format!("{name}/polyphase {B}"), c, move |x| rows.polyphase(x));
    }
}

pub fn field<F: Field + 'static>(name: &str) -> Vec<Group> {
    let at = |len| {
        let (c, backend) = (&list::<F>(len), Backend::active());
        let mut group = ours(format!("{name}/{len}"), c);
        let (a, b, wide) = (
            Horner::<F, false>(c.clone()),
            Horner::<F, false>(c.clone()),
            Horner::<F, true>(c.clone()),
        );
        group.one("Horner", c, move |x| a.one(backend, x));
        group.many("batched Horner/narrow", c, move |points, values| {
            b.many(backend, points, values)
        });
        group.many("batched Horner/wide", c, move |points, values| {
            wide.many(backend, points, values)
        });
        if len >= 8 {
            add_blocks::<F, 8, false>(&mut group, c);
            add_blocks::<F, 8, true>(&mut group, c);
            add_blocks::<F, 16, false>(&mut group, c);
            add_blocks::<F, 16, true>(&mut group, c);
        }
        #[cfg(target_arch = "x86_64")]
        add_experts(&mut group, name, len);
        group
    };
    LENGTHS.map(at).into()
}

#[cfg(target_arch = "x86_64")]
fn add_experts(group: &mut Group, field: &str, len: usize) {
    use crate::expert::{gf64, goldilocks, is_supported};

    macro_rules! add {
        ($name:literal, $field:ident, $module:ident::$kernel:ident, one: $($one:literal)*, many: $($many:literal)*) => {{
            let c = &list::<$field>(len);
            $(let p = $module::$kernel::<$one>::new(c);
            // SAFETY: the CPU was asked for the instructions.
            group.one(concat!($name, "/expert ", $one), c, move |x| unsafe { p.one(x) });)*
            $(let p = $module::$kernel::<$many>::new(c);
            // SAFETY: the same.
            group.many(concat!("batched ", $name, "/expert ", $many), c, move |x, y| unsafe { p.many(x, y) });)*
        }};
    }
    match field {
        _ if len < 8 || !is_supported() => {}
        "Gf64" => add!("pairs", Gf64, gf64::Pairs, one: 8 16 32 64, many: 4 8 16 32),
        "Goldilocks" => {
            add!("blocks", Goldilocks, goldilocks::Blocks, one: 6 8 16 32, many: 6 8 16 32)
        }
        _ => {}
    }
}

fn decoding<F: Field + 'static, const N: usize>(field: &str) -> Group {
    let (lower, mut group) = (random::<F, N>(2), Group::new(format!("decode {field}/{N}"), 1));
    let copy = lower;
    group.add("Monic", move || Monic::from_coefficients(black_box(&lower)));
    group.add("Prepared", move || Prepared::<F, 1000>::new(black_box(&copy)).is_ok());
    group
}

pub fn set_up() -> Vec<Group> {
    vec![
        decoding::<Gf64, 21>("Gf64"),
        decoding::<Gf64, 1000>("Gf64"),
        decoding::<Goldilocks, 21>("Goldilocks"),
        decoding::<Goldilocks, 1000>("Goldilocks"),
    ]
}

pub fn groups() -> Vec<Group> {
    for_each_field!(field).into_iter().flatten().chain(set_up()).collect()
}
