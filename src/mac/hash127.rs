//! The hash under `Mac127`: the two-key recurrence in two lanes, modulo 2^127 − 1.
//!
//! A lane keeps Q = P + x², so that a step is one fused product: Q·(b + y) + a + x².

use core::hint::black_box;

use rand_core::Rng;

use super::residue::{Residue, ZERO, canonical, folded, folded_pairs, minus, mul_add};
use crate::backends::barrier::pinned;
use crate::backends::limbs::{self, Limb, add, join, low, split};
use crate::error::check_buffer;
use crate::hash::bound::probability;
use crate::hash::key::check_key;
use crate::wipe::wipe;
use crate::{Backend, Error};

/// The bytes of a pair (a, b).
const PAIR: usize = 30;

/// x, y and w are each below 2^124.
#[derive(Clone)]
pub struct Hash127 {
    x: Residue,
    /// y, and x² as at most p.
    addends: [Residue; 2],
    w: Residue,
}

impl Hash127 {
    pub const UNKEYED: Self = Self { x: ZERO, addends: [ZERO; 2], w: ZERO };

    /// (⌈N/2⌉ + 4)/2^bits, for the N = ⌊len/30⌋ + 1 pairs of a message and its padding.
    pub const fn bound(len: u64, bits: usize) -> f64 {
        probability(len / (2 * PAIR as u64) + 5, bits)
    }

    #[inline(always)]
    fn element(next_word: &mut impl FnMut() -> u64) -> Residue {
        let whole: Residue = split(u128::from(next_word()) | u128::from(next_word()) << 64);
        low(&whole, 124)
    }

    /// Refuses zero or equal elements. Time reveals only which.
    #[inline]
    pub fn check(bytes: &[u8]) -> Result<(), Error> {
        check_key(bytes, 48)?;
        // Hidden, so that the loops stay rolled.
        let elements = black_box(bytes.chunks_exact(16));
        for (index, element) in elements.clone().enumerate() {
            if is_same(element, &[0; 16]) {
                return Err(Error::ZeroKeyElement { index });
            } else if let Some(first) =
                elements.clone().take(index).position(|other| is_same(element, other))
            {
                return Err(Error::RepeatedKeyElement { first, second: index });
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn from_words(_: Backend, mut next_word: impl FnMut() -> u64) -> Self {
        let x = Self::element(&mut next_word);
        let square = folded(mul_add(&x, &{ x }, &ZERO));
        Self {
            x,
            addends: [Self::element(&mut next_word), square],
            w: Self::element(&mut next_word),
        }
    }

    /// The same in place. A step on zeros makes x², which is slower and takes no flash of its own.
    #[inline(always)]
    pub fn set_words(&mut self, _: Backend, mut next_word: impl FnMut() -> u64) {
        self.x = Self::element(&mut next_word);
        self.addends = [self.x, ZERO];
        let mut square = self.x;
        self.absorb_one(&mut square, &[0; PAIR]);
        self.addends = [Self::element(&mut next_word), folded(square)];
        self.w = Self::element(&mut next_word);
        wipe(&mut square, 0);
    }

    pub fn random<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self::from_words(Backend::PORTABLE, || rng.next_u64())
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
        let (mut lanes, mut last) = ([self.start(); 2], [0; 32]);
        let (whole, rest) = message.split_at(self.absorb(&mut lanes, 0, message));
        pad(rest, &mut last);
        let pairs = whole.len() / PAIR;
        self.absorb_one(&mut lanes[pairs & 1], &last);
        let digest = self.join(&lanes, pairs > 0);
        wipe(&mut lanes, ZERO);
        wipe(&mut last, 0);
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

    /// A lane's first Q, which is below 2^127 + 2^124.
    #[inline(always)]
    fn start(&self) -> Residue {
        add(self.x, self.addends[1])
    }

    /// Reads the first pair, the third, and so on.
    #[cfg_attr(not(any(polychain_small_flash, polychain_debug)), inline(always))]
    #[cfg_attr(polychain_small_flash, inline(never))]
    fn absorb_one(&self, lane: &mut Residue, bytes: &[u8]) {
        *lane = folded_pairs(*lane, bytes, &self.addends);
    }

    /// Reads whole pairs, from lane `next` on, and gives their length.
    #[inline(always)]
    fn absorb(&self, lanes: &mut [Residue; 2], next: usize, bytes: &[u8]) -> usize {
        let (mut rest, [first, second]) = (bytes, lanes);
        let (first, second) = if next & 1 == 0 { (first, second) } else { (second, first) };
        if limbs::WIDE {
            // Here both lanes fit in registers, where each hides the other's latency.
            while let Some((both, later)) = rest.split_first_chunk::<{ 2 * PAIR }>() {
                self.absorb_one(first, both);
                self.absorb_one(second, &both[PAIR..]);
                rest = later;
            }
        }
        self.absorb_one(first, rest);
        self.absorb_one(second, rest.get(PAIR..).unwrap_or(&[]));
        bytes.len() - rest.len() % PAIR
    }

    /// The hash, w·(P⁽⁰⁾ + w·P⁽¹⁾).
    #[inline(always)]
    fn join(&self, [first, second]: &[Residue; 2], has_second: bool) -> u128 {
        let addends = [minus(*first, self.addends[1]), ZERO];
        let mut total = if has_second { minus(*second, self.addends[1]) } else { addends[0] };
        // Pinned, so that both turns are one copy.
        for addend in addends.get(pinned(Limb::from(!has_second)) as usize..).unwrap_or(&[]) {
            total = mul_add(&total, &self.w, addend);
        }
        join(&canonical(total))
    }
}

/// Whether two elements of a key are equal but for their top four bits.
#[inline(never)]
fn is_same(a: &[u8], b: &[u8]) -> bool {
    let (all, _) =
        a.iter().zip(b).rfold((0, 0x0f), |(all, mask), (a, b)| (all | (a ^ b) & mask, 0xff));
    black_box(all) == 0
}

/// Copies less than a pair, and appends a 1. Words that may overlap are quicker than `memcpy`, and
/// spare its flash.
#[inline(always)]
fn pad(from: &[u8], to: &mut [u8; 32]) {
    to[from.len()] = 1;
    let Some(last) = from.len().checked_sub(4) else {
        return from.iter().zip(to).for_each(|(&from, to)| *to = pinned(from.into()) as u8);
    };
    // Pinned, or LLVM unrolls it.
    let mut at = pinned(last as Limb) as usize;
    while let (Some(from), Some(to)) = (from.get(at..at + 4), to.get_mut(at..at + 4)) {
        to.copy_from_slice(from);
        if at == 0 {
            break;
        }
        at = at.saturating_sub(4);
    }
}

/// A message so far, without its key.
#[derive(Clone)]
pub struct State {
    lanes: [Residue; 2],
    /// How many pairs they have read. Past 2 only its parity is kept.
    pairs: usize,
    /// The bytes that fill no pair yet, and then zeros.
    pair: [u8; PAIR],
    used: u8,
}

impl State {
    /// It holds nothing of a key.
    pub const EMPTY: Self = Self { lanes: [ZERO; 2], pairs: 0, pair: [0; PAIR], used: 0 };

    /// Reads the whole pairs of these bytes, or else its own.
    fn absorb(&mut self, hash: &Hash127, bytes: Option<&[u8]>) -> usize {
        if self.pairs == 0 {
            self.lanes = [hash.start(); 2];
        }
        let len = hash.absorb(&mut self.lanes, self.pairs, bytes.unwrap_or(&self.pair));
        self.pairs += len / PAIR;
        self.pairs = self.pairs.min(2 | self.pairs & 1);
        len
    }

    #[inline]
    pub fn update(&mut self, hash: &Hash127, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            if self.used == 0 {
                bytes = bytes.get(self.absorb(hash, Some(bytes))..).unwrap_or(&[]);
            }
            let room = self.pair.get_mut(usize::from(self.used)..).unwrap_or(&mut []);
            let (first, rest) = bytes.split_at(bytes.len().min(room.len()));
            room[..first.len()].copy_from_slice(first);
            (self.used, bytes) = (self.used + first.len() as u8, rest);
            if usize::from(self.used) >= PAIR {
                self.absorb(hash, None);
                (self.pair, self.used) = ([0; PAIR], 0);
            }
        }
    }

    /// The hash. This spoils the state.
    #[inline]
    pub fn end(&mut self, hash: &Hash127) -> u128 {
        if let Some(padding) = self.pair.get_mut(usize::from(self.used)) {
            *padding = 1;
        }
        self.absorb(hash, None);
        hash.join(&self.lanes, self.pairs > 1)
    }

    #[inline]
    pub fn wipe(&mut self) {
        wipe(&mut self.lanes, ZERO);
        wipe(&mut self.pair, 0);
    }
}

/// A key and a message so far.
#[derive(Clone)]
pub struct Stream127<'a>(&'a Hash127, State);

impl Stream127<'_> {
    #[inline]
    pub fn update(&mut self, bytes: &[u8]) {
        self.1.update(self.0, bytes);
    }

    /// The hash. Only `wipe` may follow.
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
