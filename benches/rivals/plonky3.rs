//! Horner's rule in Plonky3's vectors, and blocks by its dot products.

use p3_field::{Algebra, PackedValue, PrimeCharacteristicRing, PrimeField64};

/// Horner's rule, on four vectors side by side.
pub fn packed<T: PrimeField64>(coefficients: &[T], points: &[T], values: &mut [T]) {
    let [lower @ .., top] = coefficients else { return };
    let points = T::Packing::pack_slice(points).as_chunks::<4>().0;
    for (values, x) in T::Packing::pack_slice_mut(values).as_chunks_mut().0.iter_mut().zip(points) {
        // Spelled out, since `map` and closures are not always inlined.
        let ([x0, x1, x2, x3], mut v) = (*x, [T::Packing::from(*top); 4]);
        for &c in lower.iter().rev() {
            let c = T::Packing::from(c);
            v = [v[0] * x0 + c, v[1] * x1 + c, v[2] * x2 + c, v[3] * x3 + c];
        }
        *values = v;
    }
}

/// Blocks of `B` coefficients, each one `mixed_dot_product` with the point's powers.
pub fn dotted<T: PrimeField64, const B: usize>(coefficients: &[T], points: &[T], values: &mut [T]) {
    let (blocks, top) = coefficients.as_chunks::<B>();
    for (value, &x) in
        T::Packing::pack_slice_mut(values).iter_mut().zip(T::Packing::pack_slice(points))
    {
        let mut powers = [T::Packing::ONE; B];
        powers[1] = x;
        (2..B).for_each(|i| powers[i] = powers[i / 2] * powers[i - i / 2]);
        let stride = powers[B / 2].square();
        let mut sum =
            top.iter().zip(&powers).fold(T::Packing::ZERO, |sum, (&c, &power)| sum + power * c);
        for block in blocks.iter().rev() {
            sum = sum * stride + T::Packing::mixed_dot_product(&powers, block);
        }
        *value = sum;
    }
}
