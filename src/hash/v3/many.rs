//! A batch of short messages, one to a lane.

use super::key::ChainHashV3;
use crate::backends::{Backend, SMALL_STACK, tail};
use crate::circuit::Shape;
use crate::field::BinaryField;
use crate::ring::side_by_side::SideBySide;
use crate::ring::tuning::FEW;
use crate::ring::{Algorithm, Ring};
use crate::wipe::wipe;

/// A pass takes this many messages, which is a multiple of the lanes of every register.
const BATCH: usize = 64;

impl<F: BinaryField> ChainHashV3<F> {
    /// Writes the [`hash`](Self::hash) of each message. Those of up to 16 bytes run in vector lanes,
    /// and longer ones one at a time.
    ///
    /// ```
    /// use polychain::{field::Gf64, hash::ChainHashV3};
    ///
    /// let (key, mut digests) = (ChainHashV3::<Gf64>::from_seed(1), [0; 4]);
    /// key.hash_many(&["north", "east", "south", "west"], &mut digests);
    /// assert_eq!(digests[1], key.hash(b"east"));
    /// ```
    ///
    /// # Panics
    ///
    /// If the slices differ in length.
    #[inline]
    #[track_caller]
    pub fn hash_many(&self, messages: &[impl AsRef<[u8]>], digests: &mut [F::Raw]) {
        self.hash_many_with(Backend::active(), messages, digests);
    }

    fn in_batches(&self, backend: Backend, messages: &[impl AsRef<[u8]>], digests: &mut [F::Raw]) {
        let mut columns = [[F::ZERO; BATCH]; 3];
        for (messages, digests) in messages.chunks(BATCH).zip(digests.chunks_mut(BATCH)) {
            let ([first, second, values], mut longer) = (&mut columns, 0);
            for (i, message) in (0..BATCH).zip(messages) {
                let message = message.as_ref();
                let [low, high] = tail::words(message);
                (first[i], second[i]) = (F::from_words([low, high]), F::from_words([high, 0]));
                values[i] = self.zeros[message.len().min(16)];
                longer += usize::from(message.len() > 16);
            }
            if longer < messages.len() {
                F::run_many(backend, Digests(self, &mut columns, messages.len()));
                digests
                    .iter_mut()
                    .zip(&columns[2])
                    .for_each(|(digest, &value)| *digest = value.into());
            }
            for (digest, message) in digests.iter_mut().zip(if longer > 0 { messages } else { &[] })
            {
                if message.as_ref().len() > 16 {
                    *digest = self.hash_with(backend, message.as_ref());
                }
            }
        }
        wipe(columns.as_flattened_mut(), F::ZERO);
    }
}

/// # On a chosen backend
impl<F: BinaryField> ChainHashV3<F> {
    /// [`hash_many`](Self::hash_many) on a given backend, with the same panic.
    #[track_caller]
    pub fn hash_many_with(
        &self,
        backend: Backend,
        messages: &[impl AsRef<[u8]>],
        digests: &mut [F::Raw],
    ) {
        assert!(messages.len() == digests.len(), "the inputs and the outputs differ in length");
        if const { !SMALL_STACK } && messages.len() >= FEW && backend != Backend::PORTABLE {
            return self.in_batches(backend, messages, digests);
        }
        for (digest, message) in digests.iter_mut().zip(messages) {
            *digest = self.hash_with(backend, message.as_ref());
        }
    }
}

/// Hashes the given count of messages in lanes. The three arrays hold each message's first element, its
/// second, and the value of as many zeros. The digests replace the third. Over `Gf128` there is no second
/// element.
struct Digests<'a, F: BinaryField>(&'a ChainHashV3<F>, &'a mut [[F; BATCH]; 3], usize);

impl<F: BinaryField> Algorithm<F> for Digests<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<R: Ring<F>>(self, ring: R) {
        let Self(key, [first, second, values], count) = self;
        let (values, [low, high]) =
            (&mut values[..count.next_multiple_of(2 * R::LANES)], key.weights[3]);
        let (left, right) = (F::from_words([low, high]), F::from_words([high, 0]));
        let weights = [ring.factor(ring.splat(&left)), ring.factor(ring.splat(&right))];
        let elements = first.chunks_exact(R::LANES).zip(second.chunks_exact(R::LANES));
        for (row, (first, second)) in values.chunks_exact_mut(R::LANES).zip(elements) {
            let mut sum = ring.accumulate(R::EMPTY, ring.load(first), weights[0]);
            if F::BYTES == 8 {
                sum = ring.accumulate(sum, ring.load(second), weights[1]);
            }
            ring.store(ring.reduce_add(sum, ring.load(row)), row);
        }
        let [keys @ .., tau] = &key.finalizer.0;
        for value in &mut *values {
            *value = F::from_bits(value.bits().wrapping_add(tau.bits()));
        }
        let both = SideBySide::<R, 2>(ring);
        for rows in values.chunks_exact_mut(2 * R::LANES) {
            both.store(Shape::<F, 5, 0>::unrolled::<F, _>(both, keys, both.load(rows)), rows);
        }
    }
}
