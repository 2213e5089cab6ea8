//! Sharing bytes, beside ISA-L's erasure code with the same matrix. Randomness is free on both sides.

use std::ffi::c_int;
use std::hint::black_box;

use polychain::field::{Binary8, Field};
use polychain::rand_core::Rng;
use polychain::sharing::{combine_bytes_modulo, split_bytes_modulo, weights};

use crate::cases::{Aligned, Group, rng};
use crate::rivals::free::Free;

/// ISA-L's modulus.
const M: u16 = 0x11d;
const LEN: usize = 32 << 10;
type F = Binary8<M>;
type Row = Box<Aligned<[u8; LEN + 64]>>;

#[link(name = "isal")]
unsafe extern "C" {
    fn ec_init_tables(sources: c_int, outputs: c_int, matrix: *const u8, tables: *mut u8);
    fn ec_encode_data(
        len: c_int,
        sources: c_int,
        outputs: c_int,
        tables: *const u8,
        from: *const *const u8,
        to: *const *mut u8,
    );
}

/// A matrix with a row for each output, and its tables, which are prepared outside the timing.
struct Code(usize, Vec<u8>);

impl Code {
    fn new(sources: usize, matrix: &[F]) -> Self {
        let (bytes, mut tables) =
            (Vec::from_iter(matrix.iter().map(|c| c.value())), vec![0; 32 * matrix.len()]);
        // SAFETY: there are 32 bytes of tables for each entry.
        unsafe {
            ec_init_tables(
                sources as c_int,
                (matrix.len() / sources) as c_int,
                bytes.as_ptr(),
                tables.as_mut_ptr(),
            )
        };
        Self(sources, tables)
    }

    fn encode(&self, from: &[Row], to: &mut [Row]) {
        assert!(from.len() >= self.0 && 32 * self.0 * to.len() == self.1.len());
        let (mut sources, mut outputs) = ([std::ptr::null(); 16], [std::ptr::null_mut(); 16]);
        from.iter().enumerate().for_each(|(i, row)| sources[i] = row.0.as_ptr());
        to.iter_mut().enumerate().for_each(|(i, row)| outputs[i] = row.0.as_mut_ptr());
        // SAFETY: the rows are long enough, and as many as the tables are for.
        unsafe {
            ec_encode_data(
                LEN as c_int,
                self.0 as c_int,
                to.len() as c_int,
                self.1.as_ptr(),
                sources.as_ptr(),
                outputs.as_ptr(),
            )
        };
    }
}

fn rows(count: usize) -> Vec<Row> {
    let (mut rows, rng) =
        (Vec::from_iter((0..count).map(|_| Box::new(Aligned([0; LEN + 64])))), &mut rng(1));
    rows.iter_mut().for_each(|row| rng.fill_bytes(&mut row.0));
    rows
}

fn code(threshold: usize, count: usize) -> [Group; 2] {
    let [mut split, mut combine] = ["split", "checked combine"]
        .map(|name| Group::new(format!("erasure/{name}, {threshold} of {count}"), 1000));
    let points = &*Vec::from_iter(1..=count as u8).leak();
    let elements = Vec::from_iter(points.iter().map(|&x| F::new(x)));
    let powers =
        Vec::from_iter(elements.iter().flat_map(|x| (0..threshold).map(|k| x.pow(k as u128))));
    let (encoder, coefficients, dealt) =
        (Code::new(threshold, &powers), &*rows(threshold).leak(), rows(count).leak());
    encoder.encode(coefficients, dealt);
    let (dealt, secret, mut theirs) = (&*dealt, &coefficients[0].0[..LEN], rows(count));
    let mut ours = Vec::from_iter(rows(count).leak().iter_mut().map(|row| &mut row.0[..LEN]));
    split.add("polychain", move || {
        split_bytes_modulo::<M>(threshold, points, secret, &mut Free, black_box(&mut ours))
    });
    split.add("ISA-L", move || encoder.encode(coefficients, black_box(&mut theirs)));

    let mut matrix = vec![F::ZERO; (count - threshold + 1) * threshold];
    for (row, &at) in
        matrix.chunks_mut(threshold).zip([F::ZERO].iter().chain(&elements[threshold..]))
    {
        weights(&elements[..threshold], at, row).unwrap();
    }
    let (decoder, mut theirs, ours) = (
        Code::new(threshold, &matrix),
        rows(count - threshold + 1),
        &mut rows(1).leak()[0].0[..LEN],
    );
    let shares = Vec::from_iter(dealt.iter().map(|row| &row.0[..LEN]));
    combine_bytes_modulo::<M>(threshold, points, &shares, ours).unwrap();
    assert_eq!(ours, secret);
    combine.add("polychain", move || {
        combine_bytes_modulo::<M>(threshold, points, &shares, black_box(ours)).unwrap()
    });
    combine.add("ISA-L", move || {
        decoder.encode(dealt, &mut theirs);
        assert!(theirs[1..].iter().zip(&dealt[threshold..]).all(|(a, b)| a.0[..LEN] == b.0[..LEN]));
    });
    [split, combine]
}

pub fn groups() -> Vec<Group> {
    [(4, 6), (9, 16)].into_iter().flat_map(|(threshold, count)| code(threshold, count)).collect()
}
