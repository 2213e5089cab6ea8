//! Recovers a secret in spite of wrong shares, by decoding the shares as a Reed–Solomon code.
//!
//! The decoder computes the syndromes, finds the error locator by Berlekamp and Massey's algorithm, and
//! evaluates it at every point. It then removes the wrong shares from the syndromes, so that it never needs
//! the errors' values.

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater};

use super::lagrange::{all_zero, write_power_sums};
use super::points::{check_combine, check_count, distinct};
use crate::error::Error;
use crate::evaluate::eval_many;
use crate::field::{Field, reciprocal};
use crate::ring::Number;
use crate::wipe::wipe;

/// The elements of scratch that [`recover`] needs for this many points.
pub const fn scratch_len(points: usize) -> usize {
    points.saturating_mul(3).saturating_add(1)
}

/// The secret, and which shares are wrong, if at most ⌊(n − `threshold`)/2⌋ of the n are.
///
/// If more are, it refuses as far as that can be seen. **Holders who send more wrong shares than that
/// can force another secret**, and have honest shares named in their place.
///
/// It takes on the order of n² products. Time depends on the points. It reveals whether it succeeds and
/// which shares are wrong, and not by how much. With `zeroize` the scratch is wiped; otherwise it is left as secret as the shares.
///
/// ```
/// use polychain::field::{Field, Goldilocks as F};
/// use polychain::sharing::{recover, scratch_len};
///
/// // 42 + 5x at 1 to 4, where 57 has become 75.
/// let (points, shares) = ([1, 2, 3, 4].map(F::new), [47, 52, 75, 62].map(F::new));
/// let (mut scratch, mut wrong) = ([F::ZERO; scratch_len(4)], [false; 4]);
/// assert_eq!(recover(2, &points, &shares, &mut scratch, &mut wrong)?, F::new(42));
/// assert_eq!(wrong, [false, false, true, false]);
/// # Ok::<(), polychain::Error>(())
/// ```
///
/// # Errors
///
/// As for [`combine`](super::combine), with [`Error::InconsistentShares`] if too many are wrong.
/// [`Error::ShareCount`] also unless `wrong` is as long as the points, and [`Error::Scratch`].
pub fn recover<F: Field>(
    threshold: usize,
    points: &[F],
    shares: &[F],
    scratch: &mut [F],
    wrong: &mut [bool],
) -> Result<F, Error> {
    check_combine(threshold, points, shares.len(), distinct)?;
    check_count(points.len(), wrong.len())?;
    let (needed, given) = (scratch_len(points.len()), scratch.len());
    let scratch = scratch.get_mut(..needed).ok_or(Error::Scratch { needed, given })?;
    let secret = decode(points.len() - threshold, points, shares, scratch, wrong);
    wipe(scratch, F::ZERO);
    secret.ok_or(Error::InconsistentShares)
}

fn decode<F: Field>(
    spare: usize,
    points: &[F],
    shares: &[F],
    scratch: &mut [F],
    wrong: &mut [bool],
) -> Option<F> {
    let (mut sums, rest) = scratch.split_at_mut(spare + 1);
    let (locator, rest) = rest.split_at_mut(spare / 2 + 1);
    let (previous, values) = rest.split_at_mut(spare / 2 + 1);
    // Sum 0 is the value at zero of the polynomial through all the shares. The others are the syndromes.
    write_power_sums(points, shares, F::ZERO, sums);
    let errors = shortest_recurrence(&sums[1..], locator, previous);

    // The reversed locator is zero at the wrong shares' points. If it has fewer roots than its degree, they
    // depend on the errors' values, which are secret. So they are counted in constant time first.
    let values = &mut values[..points.len()];
    locator.reverse();
    eval_many(locator, points, values);
    let roots =
        values.iter().map(|value| u32::from(value.ct_eq(&F::ZERO).unwrap_u8())).sum::<u32>();
    if !bool::from(roots.ct_eq(&errors)) {
        return None;
    }

    // Dropping the share at x multiplies the weight of the share at xᵢ by (x − xᵢ)/x. That turns sum k into
    // x·(sum k) − (sum k+1), and leaves a division by x, which `scale` collects.
    let mut scale = F::ONE;
    for (&x, _) in points.iter().zip(&*values).filter(|(_, value)| value.ct_eq(&F::ZERO).into()) {
        for k in 1..sums.len() {
            sums[k - 1] = x * sums[k - 1] - sums[k];
        }
        (sums, scale) = (sums.split_last_mut()?.1, scale * x);
    }
    all_zero(&sums[1..]).then(|| {
        wrong
            .iter_mut()
            .zip(values)
            .for_each(|(wrong, value)| *wrong = value.ct_eq(&F::ZERO).into());
        sums[0] * reciprocal(scale)
    })
}

/// Berlekamp and Massey's algorithm, in a form with no branch and no inversion. It returns the length of
/// the shortest linear recurrence that generates `sequence`. If `locator` has room, it gets a nonzero
/// multiple of that recurrence's polynomial.
fn shortest_recurrence<F: Field>(sequence: &[F], locator: &mut [F], previous: &mut [F]) -> u32 {
    locator.fill(F::ZERO);
    locator[0] = F::ONE;
    previous.copy_from_slice(locator);
    let (mut length, mut last_discrepancy) = (0u32, F::ONE);
    for step in 0..sequence.len() {
        let terms = locator.len().min(step + 1);
        let discrepancy = F::convolve(&locator[..terms], &sequence[step + 1 - terms..=step]);
        let grows: Choice = !discrepancy.ct_eq(&F::ZERO) & !(2 * length).ct_gt(&(step as u32));
        // `previous` is multiplied by z. If the recurrence grows, the locator from before this step
        // replaces it.
        let mut shifted = F::ZERO;
        for (term, kept) in locator.iter_mut().zip(&mut *previous).take(step + 2) {
            let old = core::mem::replace(term, last_discrepancy * *term - discrepancy * shifted);
            shifted = core::mem::replace(kept, F::conditional_select(&shifted, &old, grows));
        }
        length.conditional_assign(&(step as u32 + 1).wrapping_sub(length), grows);
        last_discrepancy.conditional_assign(&discrepancy, grows);
    }
    length
}
