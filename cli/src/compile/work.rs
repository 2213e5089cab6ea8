//! A count of this thread's arithmetic, in products of words, for limits and for progress.

use std::cell::{Cell, RefCell};
use std::ops::{Add, Mul, Sub};

use polychain::field::Characteristic;
use polychain::generic::{self, Number, Step};

/// Hears the work that is done, and all that is planned.
type Watcher = Box<dyn FnMut(u64, u64)>;

thread_local! {
    static DONE: Cell<u64> = const { Cell::new(0) };
    static PLANNED: Cell<u64> = const { Cell::new(0) };
    static WATCHER: RefCell<Option<Watcher>> = const { RefCell::new(None) };
}

pub fn watch(watcher: Option<Watcher>) {
    WATCHER.set(watcher);
}

/// Starts a new count, of a task that takes about this much, or zero if that is unknown.
pub fn restart(planned: u64) {
    DONE.set(0);
    PLANNED.set(planned);
}

pub fn done() -> u64 {
    DONE.get()
}

pub fn spend(work: u64) {
    let before = DONE.replace(done().saturating_add(work));
    if before >> 24 != done() >> 24 && PLANNED.get() > 0 {
        let planned = PLANNED.get();
        WATCHER.with_borrow_mut(|watcher| {
            watcher.as_mut().map(|tell| tell(done().min(planned), planned))
        });
    }
}

/// A number that only counts its products.
#[derive(Clone, PartialEq)]
struct Tally;

impl Add for Tally {
    type Output = Self;

    fn add(self, _: Self) -> Self {
        self
    }
}

impl Sub for Tally {
    type Output = Self;

    fn sub(self, _: Self) -> Self {
        self
    }
}

impl Mul for Tally {
    type Output = Self;

    fn mul(self, _: Self) -> Self {
        Self::convolve(&[Self], &[Self])
    }
}

impl Number for Tally {
    fn zero() -> Self {
        Self
    }

    fn one() -> Self {
        Self
    }

    fn reciprocal(self) -> Self {
        self
    }

    fn convolve(a: &[Self], _: &[Self]) -> Self {
        spend(a.len() as u64);
        Self
    }
}

/// The products in decoding, which depend on the degree alone. It restarts the count.
pub fn of_decoding(characteristic: Characteristic, degree: usize) -> u64 {
    restart(0);
    let (steps, scratch) =
        (&mut vec![Step::BLANK; degree], &mut vec![Tally; generic::scratch_len(degree)]);
    _ = generic::decode(characteristic, &mut vec![Tally; degree], steps, scratch);
    done()
}
