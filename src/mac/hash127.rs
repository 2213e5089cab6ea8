//! The hash under `Mac127`: the two-key recurrence in two lanes, modulo 2^127 − 1.
//!
//! The definition steps from P to a + (b + y)(P + x²). A lane keeps Q = P + x² in place of P, so that a
//! step is one multiply-add: Q·(b + y) + (a + x²).

use rand_core::Rng;

use super::residue::{KEY_BITS, Residue, ZERO, canonical, folded, folded_pairs, minus, mul_add};
use crate::backends::barrier::{hidden, pinned};
use crate::backends::limbs::{self, Limb, add, count, join, low, split};
use crate::backends::{Backend, SMALL_FLASH, STRICT_ALIGNMENT, Slice, tail};
use crate::error::{Error, check_buffer};
use crate::hash::bound::probability;
use crate::hash::key::check_key;
use crate::wipe::wipe;

/// A pair (a, b) takes this many bytes of the message, 15 for each half.
const PAIR: usize = 30;

/// The key. Its elements x, y and w are each below 2^124.
#[derive(Clone)]
pub struct Hash127 {
    x: Residue,
    /// What a step adds to b and to a: y, and x² reduced to at most p.
    addends: [Residue; 2],
    w: Residue,
}

impl Hash127 {
    pub const UNKEYED: Self = Self { x: ZERO, addends: [ZERO; 2], w: ZERO };

    /// The bound is (⌈N/2⌉ + 4)/2^bits, where the message and its padding make N = ⌊len/30⌋ + 1 pairs.
    pub const fn bound(len: u64, bits: usize) -> f64 {
        probability(len / (2 * PAIR as u64) + 5, bits)
    }

    /// Reads element `index` of a key, and clears its top four bits.
    #[inline(always)]
    fn element(key: &[u8], index: usize) -> Residue {
        match key.after(16 * index).first_chunk::<16>() {
            Some(bytes) => low(&limbs::load::<16, { count(128) }>(bytes), KEY_BITS),
            None => ZERO,
        }
    }

    /// Refuses a key in which an element is zero or two are equal. Time reveals only which error that is.
    #[inline(always)]
    pub fn check(bytes: &[u8]) -> Result<(), Error> {
        check_key(bytes, 48)?;
        let elements = [Self::element(bytes, 0), Self::element(bytes, 1), Self::element(bytes, 2)];
        unroll!(index < 3 => {
            if is_same(&elements[index], &ZERO) {
                return Err(Error::ZeroKeyElement { index });
            }
            unroll!(first < 2 => if first < index && is_same(&elements[index], &elements[first]) {
                return Err(Error::RepeatedKeyElement { first, second: index });
            }; 0 1);
        }; 0 1 2);
        Ok(())
    }

    /// The hash with these x, y and w, of which it ignores the top four bits.
    #[inline(always)]
    pub fn from_elements([x, y, w]: [Residue; 3]) -> Self {
        let mut hash =
            Self { x: low(&x, KEY_BITS), addends: [low(&y, KEY_BITS), ZERO], w: low(&w, KEY_BITS) };
        hash.addends[1] = folded(mul_add(&hash.x, &hash.x, &ZERO));
        hash
    }

    #[inline(always)]
    pub fn from_bytes(_: Backend, key: &[u8]) -> Self {
        Self::from_elements([Self::element(key, 0), Self::element(key, 1), Self::element(key, 2)])
    }

    /// Like `from_bytes`, in place. It computes x² by a step of the hash on zeros, which is slower but
    /// needs no second copy of the product in flash.
    #[inline(always)]
    pub fn set_bytes(&mut self, _: Backend, key: &[u8]) {
        (self.x, self.w) = (Self::element(key, 0), Self::element(key, 2));
        self.addends = [self.x, ZERO];
        let mut square = self.x;
        self.absorb_one(&mut square, &[0; PAIR]);
        self.addends = [Self::element(key, 1), folded(square)];
        wipe(&mut square, 0);
    }

    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        let mut element = || split(u128::from(rng.next_u64()) | u128::from(rng.next_u64()) << 64);
        Self::from_elements([element(), element(), element()])
    }

    #[inline]
    pub fn write_key_bytes(&self, bytes: &mut [u8]) -> Result<(), Error> {
        check_buffer(bytes, 48)?;
        for (element, bytes) in
            [&self.x, &self.addends[0], &self.w].into_iter().zip(bytes.chunks_exact_mut(16))
        {
            bytes.copy_from_slice(&join(element).to_le_bytes());
        }
        Ok(())
    }

    #[inline]
    pub fn hash_with(&self, _: Backend, message: &[u8]) -> u128 {
        let mut lanes = [self.start(), self.start()];
        let pairs = self.absorb(&mut lanes, 0, message);
        let digest = self.finish(&mut lanes, pairs, message.after(pairs * PAIR));
        wipe(&mut lanes, ZERO);
        digest
    }

    #[inline]
    pub fn stream_with(&self, _: Backend) -> Stream127<'_> {
        Stream127(self, State::EMPTY)
    }

    #[inline]
    pub fn wipe(&mut self) {
        wipe(&mut self.x, 0);
        wipe(&mut self.addends, ZERO);
        wipe(&mut self.w, 0);
    }

    /// A lane starts at Q = x + x², which is below 2^124 + 2^127.
    #[inline(always)]
    fn start(&self) -> Residue {
        add(self.x, self.addends[1])
    }

    /// Absorbs every other pair of `bytes` into one lane, starting with the first.
    #[cfg_attr(not(any(polychain_small_flash, polychain_debug)), inline(always))]
    #[cfg_attr(polychain_small_flash, inline(never))]
    fn absorb_one(&self, lane: &mut Residue, bytes: &[u8]) {
        *lane = folded_pairs(*lane, bytes, &self.addends);
    }

    /// Reads a pair into each lane.
    #[inline(always)]
    fn absorb_both(&self, lanes: [&mut Residue; 2], bytes: &[u8]) {
        let Some(both) = bytes.first_chunk::<{ 2 * PAIR }>().filter(|_| STRICT_ALIGNMENT) else {
            self.absorb_one(lanes[0], bytes.before(PAIR));
            return self.absorb_one(lanes[1], bytes.after(PAIR));
        };
        // Under strict alignment every load must test its address first, so one load fetches both pairs.
        let (all, [y, square]) = (limbs::load::<{ 2 * PAIR }, { count(480) }>(both), &self.addends);
        unroll!(i < 2 => {
            let [a, b]: [Residue; 2] = [limbs::shr(&all, 240 * i), limbs::shr(&all, 240 * i + 120)];
            *lanes[i] = mul_add(lanes[i], &add(low(&b, 120), *y), &add(low(&a, 120), *square));
        }; 0 1);
    }

    /// Absorbs the whole pairs in `bytes`, and returns their count. `before` pairs came earlier, so its
    /// parity says which lane is next.
    #[inline(always)]
    fn absorb(&self, lanes: &mut [Residue; 2], before: usize, bytes: &[u8]) -> usize {
        let next = before & 1;
        if const { limbs::WIDE } {
            // A 64-bit core keeps both lanes in registers, so that each hides the other's latency.
            let (mut first, mut second, mut rest) = (lanes[next], lanes[1 - next], bytes);
            // Counting the pairs saves a division, which would wait for the busy multiplier.
            let mut pairs = 0;
            while rest.len() >= 2 * PAIR {
                self.absorb_both([&mut first, &mut second], rest.before(2 * PAIR));
                (rest, pairs) = (rest.after(2 * PAIR), pairs + 2);
            }
            if rest.len() >= PAIR {
                self.absorb_one(&mut first, rest.before(PAIR));
                pairs += 1;
            }
            (lanes[next], lanes[1 - next]) = (first, second);
            return pairs;
        }
        let pairs = bytes.len() / PAIR;
        if pairs > 0 {
            self.absorb_one(&mut lanes[next], bytes);
            if pairs > 1 {
                self.absorb_one(&mut lanes[1 - next], bytes.after(PAIR));
            }
        }
        pairs
    }

    /// Pads and absorbs the last partial pair, which follows `pairs` whole ones. Returns w·(P⁽⁰⁾ + w·P⁽¹⁾).
    #[inline(always)]
    fn finish(&self, lanes: &mut [Residue; 2], pairs: usize, rest: &[u8]) -> u128 {
        let (lane, [y, square]) = (&mut lanes[pairs & 1], &self.addends);
        if const { limbs::WIDE } {
            let [a, b] = padded_halves(rest);
            *lane = mul_add(lane, &add(b, *y), &add(a, *square));
        } else {
            let mut last = [0; 32];
            pad(rest, &mut last);
            self.absorb_one(lane, &last);
            wipe(&mut last, 0);
        }
        let addends = [minus(lanes[0], *square), ZERO];
        let mut total = if pairs > 0 { minus(lanes[1], *square) } else { addends[0] };
        // Horner's rule in w takes two products. On a microcontroller a barrier hides that count, so that
        // LLVM keeps a loop with one copy of the product.
        let mut turn = usize::from(pairs == 0);
        while turn < 2 {
            total = mul_add(&total, &self.w, &addends[turn]);
            turn = if SMALL_FLASH { pinned(turn as Limb + 1) as usize } else { turn + 1 };
        }
        join(&canonical(total))
    }
}

/// Whether two elements of a key are equal. The barrier stops LLVM from branching on each limb.
#[inline(always)]
fn is_same(a: &Residue, b: &Residue) -> bool {
    let mut difference = 0;
    unroll!(i < { count(128) } => difference |= a[i] ^ b[i]; 0 1 2 3);
    hidden(difference) == 0
}

/// Appends a 1 to a partial pair, and returns its two halves. They are built in registers, because a wide
/// load from a buffer would wait for the narrow stores that filled it.
#[inline(always)]
fn padded_halves(rest: &[u8]) -> [Residue; 2] {
    let (first, last) = rest.cut(if rest.len() < PAIR / 2 { 0 } else { PAIR / 2 });
    let [low, high] = tail::words(last);
    let last_half = split(u128::from(high) << 64 | u128::from(low) | 1 << (8 * last.len() % 128));
    match first.first_chunk::<{ PAIR / 2 }>() {
        Some(first) => [limbs::load(first), last_half],
        None => [last_half, ZERO],
    }
}

/// Copies a partial pair and appends a 1. Copying words is quicker than `memcpy`, and saves its flash.
#[inline(always)]
fn pad(mut from: &[u8], to: &mut [u8; 32]) {
    let mut put = |word: [u8; 4], at: usize| {
        if let Some(to) = to.after_mut(at & 28).first_chunk_mut() {
            *to = word;
        }
    };
    // The barriers keep LLVM from unrolling these loops, or turning them into a call of `memcpy`.
    let mut at = 0;
    while let Some((&word, rest)) = from.split_first_chunk::<4>() {
        put(word, at);
        (from, at) = (rest, pinned(at as Limb + 4) as usize);
    }
    let mut word: Limb = 1;
    while let [rest @ .., last] = from {
        (from, word) = (rest, pinned(word << 8) | Limb::from(*last));
    }
    put((join(&[word]) as u32).to_le_bytes(), at);
}

/// The state of a stream, apart from its key.
#[derive(Clone)]
pub struct State {
    lanes: [Residue; 2],
    /// How many pairs the lanes have absorbed. From 2 on, only the parity matters, so this stays below 4.
    pairs: usize,
    /// The first `used` bytes here wait for the rest of their pair.
    pair: [u8; PAIR],
    used: u8,
}

impl State {
    /// The state before any bytes. The lanes get their keyed start with the first pair.
    pub const EMPTY: Self = Self { lanes: [ZERO; 2], pairs: 0, pair: [0; PAIR], used: 0 };

    #[inline]
    pub fn update(&mut self, hash: &Hash127, mut bytes: &[u8]) {
        if usize::from(self.used) + bytes.len() >= PAIR {
            bytes = self.absorb(hash, bytes);
        }
        tail::copy(bytes, self.pair.after_mut(self.used.into()));
        self.used += bytes.len() as u8;
    }

    /// Completes the waiting pair, reads every whole one after it, and gives what is left.
    #[inline]
    fn absorb<'a>(&mut self, hash: &Hash127, mut bytes: &'a [u8]) -> &'a [u8] {
        self.start(hash);
        if self.used > 0 {
            let (room, first) = (self.pair.after_mut(self.used.into()), bytes);
            bytes = bytes.after(room.len());
            tail::copy(first.before(room.len()), room);
            hash.absorb_one(&mut self.lanes[self.pairs & 1], &self.pair);
            (self.pairs, self.used) = (self.pairs + 1, 0);
        }
        let pairs = hash.absorb(&mut self.lanes, self.pairs, bytes);
        self.pairs = (self.pairs + pairs).min(2 | (self.pairs + pairs) & 1);
        bytes.after(pairs * PAIR)
    }

    #[inline(always)]
    fn start(&mut self, hash: &Hash127) {
        if self.pairs == 0 {
            self.lanes = [hash.start(), hash.start()];
        }
    }

    /// Returns the hash. The state must be reset before it is used again.
    #[inline]
    pub fn end(&mut self, hash: &Hash127) -> u128 {
        self.start(hash);
        hash.finish(&mut self.lanes, self.pairs, self.pair.before(self.used.into()))
    }

    #[inline]
    pub fn wipe(&mut self) {
        wipe(&mut self.lanes, ZERO);
        wipe(&mut self.pair, 0);
    }
}

/// A stream that borrows its key.
#[derive(Clone)]
pub struct Stream127<'a>(&'a Hash127, State);

impl Stream127<'_> {
    #[inline]
    pub fn update(&mut self, bytes: &[u8]) {
        self.1.update(self.0, bytes);
    }

    /// Returns the hash. Only `wipe` may be called afterwards.
    #[inline]
    pub fn finish(&mut self) -> u128 {
        self.1.end(self.0)
    }

    /// Forgets the message.
    #[inline]
    pub fn wipe(&mut self) {
        self.1 = State::EMPTY;
        self.1.wipe();
    }
}
