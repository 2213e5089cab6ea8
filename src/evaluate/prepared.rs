//! A polynomial that is prepared once, for whichever method is fastest.

use core::mem::MaybeUninit;

use heapless::Vec;

use super::batch::Batch;
use super::blocks::Blocks;
use super::horner::{Horner, by_horner};
use super::plan::{Arithmetic, Method, choose};
use super::polyphase::{Derive, Polyphase, polyphase};
use super::short_chain::{AtOne, ShortChain};
use super::single::{Constants, in_blocks, in_pairs};
use super::tree::{Tree, if_chosen};
use super::unprepared::{eval_many_with, eval_with, is_one_at_a_time};
use crate::backends::{Backend, PORTABLE_ONLY, SMALL_FLASH};
use crate::chain::formula::{Formula, assert_same_length, one};
use crate::chain::interface::chain;
use crate::chain::{check_capacity, monic_part};
use crate::circuit::Step;
use crate::circuit::suitability::checked;
use crate::decode;
use crate::error::Error;
use crate::field::{Field, check_operators};
use crate::ring::tuning::{FEW, MAX_CHAIN};
use crate::ring::{Algorithm, Ring};
use crate::wipe::wipe;

/// Up to `CAP` coefficients, prepared once to be evaluated often.
///
/// It runs Horner's rule, a chain, a tree, blocks or paired blocks: whichever is fastest for the field, the
/// backend and the number of coefficients, at one point and in a batch. Its contents are no stored
/// format, and its size is that of 3·`CAP` elements.
///
/// Degrees are public. At a length where a chain or a tree is fastest, time reveals whether the last
/// coefficient is zero, since another method then runs. It reveals nothing else.
///
/// ```
/// use polychain::field::Gf64;
/// use polychain::Prepared;
///
/// let coefficients: Vec<_> = (0..1000).map(Gf64::new).collect();
/// let p = Prepared::<_, 1000>::new(&coefficients)?;
/// assert_eq!(p.eval(Gf64::new(2)), polychain::eval(&coefficients, Gf64::new(2)));
/// # Ok::<(), polychain::Error>(())
/// ```
#[derive(Clone)]
// The small fields come first, where a short offset reaches them.
#[repr(C)]
pub struct Prepared<F, const CAP: usize> {
    /// The plans are for this backend. Any other evaluates the coefficients unprepared.
    backend: Backend,
    /// This is `Backend::active()`, whose atomic load would otherwise be repeated for each point.
    active: Backend,
    /// The code for one point, if it needs only the first plan's `derived`. Finding it by the method and the
    /// degree would add up to a third to a call.
    routine: Option<AtOne<F>>,
    /// The plan for one point, and the plan for a batch.
    plans: [Plan<F, CAP>; 2],
    coefficients: Vec<F, CAP>,
}

#[derive(Clone)]
#[repr(C)]
struct Plan<F, const CAP: usize> {
    method: Method,
    ring: &'static Arithmetic,
    /// For a chain or a tree these are its keys and its leading coefficient. For pairs they are the blocks'
    /// constant terms. For any other `routine` they are the coefficients.
    derived: Vec<F, CAP>,
}

impl<F: Field, const CAP: usize> Prepared<F, CAP> {
    /// Prepares coefficients, lowest degree first.
    ///
    /// # Errors
    ///
    /// [`Error::Capacity`] if there are more than `CAP`, and [`Error::BrokenField`] for a type that
    /// [`Ff`](crate::field) refuses.
    pub fn new(coefficients: &[F]) -> Result<Self, Error> {
        Self::new_with(Backend::active(), coefficients)
    }

    #[inline(always)]
    fn empty(backend: Backend) -> Self {
        let empty = |ring| Plan { method: Method::Horner, ring, derived: Vec::new() };
        let (one, many) = (Arithmetic::of_one::<F>(backend), Arithmetic::of_many::<F>(backend));
        Self {
            backend,
            active: Backend::active(),
            plans: [empty(one), empty(many)],
            routine: None,
            coefficients: Vec::new(),
        }
    }

    fn methods(backend: Backend, coefficients: &[F]) -> Result<[Method; 2], Error> {
        check_operators::<F>()?;
        check_capacity::<CAP>(coefficients.len())?;
        let methods = choose::<F>(backend, coefficients.len(), true);
        let has = |method| methods.contains(&method);
        // A field that misstates its characteristic still has the methods that do not depend on it.
        let is_unfit = (has(Method::Chain) || has(Method::Tree))
            && coefficients.last() == Some(&F::ZERO)
            || has(Method::Chain) && checked::<F>(coefficients.len() - 1).is_err();
        Ok(if is_unfit { choose::<F>(backend, coefficients.len(), false) } else { methods })
    }

    /// Fills empty plans, for coefficients that fit. If a chain does not decode, Horner's rule stays.
    fn plan(&mut self, given: &[F], methods: [Method; 2], decode: &mut ToKeys<'_, F>) {
        let (backend, [one, many]) = (self.backend, &mut self.plans);
        _ = self.coefficients.extend_from_slice(given);
        one.set(backend, given, methods[0], decode);
        if methods[1] == one.method && methods[1] != Method::Pairs {
            many.method = one.method;
            _ = many.derived.extend_from_slice(&one.derived);
        } else {
            many.set(backend, given, methods[1], decode);
        }
        self.routine = match one.method {
            Method::Chain if has_chains::<F>(backend) => Some(one.chain().at_one(&one.ring.tuning)),
            Method::Blocks => Some(|backend, all, x, _| in_blocks(backend, all, x)),
            Method::Polyphase => Some(|backend, all, x, _| polyphase(backend, all, x)),
            _ => None,
        };
        if self.routine.is_some() && one.derived.is_empty() {
            _ = one.derived.extend_from_slice(given);
        }
    }

    #[inline(always)]
    fn at_one(&self, backend: Backend, x: F) -> F {
        if self.plans[0].method == Method::Horner {
            // A microcontroller shares `eval`'s loop, since a second copy may be compiled worse.
            return if const { SMALL_FLASH } {
                eval_with(backend, &self.coefficients, x)
            } else {
                one(Horner(&self.coefficients), backend, x)
            };
        }
        match self.routine {
            Some(routine) if backend == self.backend => {
                routine(backend, &self.plans[0].derived, x, true)
            }
            _ => self.at_length(backend, x),
        }
    }

    #[inline(never)]
    fn at_length(&self, backend: Backend, x: F) -> F {
        let (plan, all) = (&self.plans[0], &self.coefficients[..]);
        match plan.method {
            _ if backend != self.backend => eval_with(backend, all, x),
            Method::Tree => if_chosen::<F, CAP, _>(|| one(plan.tree(), backend, x)),
            Method::Pairs => in_pairs(
                backend,
                &Blocks::new(all, 1, &plan.derived, &plan.ring.tuning),
                x,
                &F::ZERO,
            ),
            // Every other method has a routine.
            _ => F::run_many(backend, Polyphase::<F, true>(all, &plan.derived, x)),
        }
    }

    #[inline]
    #[track_caller]
    fn at_many(&self, backend: Backend, points: &[F], values: &mut [F]) {
        assert_same_length(points, values);
        if self.plans[1].method == Method::Horner && points.len() >= FEW {
            by_horner(backend, &self.coefficients, points, values);
        } else {
            self.by_plan(backend, points, values);
        }
    }

    #[cfg_attr(not(polychain_small_flash), inline(never))]
    fn by_plan(&self, backend: Backend, points: &[F], values: &mut [F]) {
        let (plan, all, many) = (&self.plans[1], &self.coefficients[..], self.plans[1].ring);
        match plan.method {
            _ if backend != self.backend => eval_many_with(backend, all, points, values),
            method
                if method == Method::Tree
                    || Arithmetic::of_many::<F>(backend).lanes == 1
                    || is_one_at_a_time(many, all.len(), points.len()) =>
            {
                values.iter_mut().zip(points).for_each(|(y, &x)| *y = self.at_one(backend, x));
            }
            Method::Chain => plan.chain().eval_many(backend, many, points, values),
            _ => {
                let blocks = Blocks::new(all, 1, &plan.derived, &many.tuning);
                Batch { blocks, continues: false, points, values }.eval(backend);
            }
        }
    }

    #[cfg(feature = "zeroize")]
    fn wipe(&mut self) {
        let [one, many] = &mut self.plans;
        for values in [&mut one.derived, &mut many.derived, &mut self.coefficients] {
            wipe(values, F::ZERO);
        }
    }
}

/// # On a chosen backend, or in place
impl<F: Field, const CAP: usize> Prepared<F, CAP> {
    /// [`new`](Self::new), for evaluation on a given backend. Any other gives the same values, at
    /// the speed of [`eval`](crate::eval).
    /// Its errors are those of `new`.
    pub fn new_with(backend: Backend, coefficients: &[F]) -> Result<Self, Error> {
        let (methods, mut prepared) = (Self::methods(backend, coefficients)?, Self::empty(backend));
        prepared.plan(coefficients, methods, &mut on_stack::<F, CAP>);
        Ok(prepared)
    }

    /// [`new_with`](Self::new_with), [built in place](Backend#small-stacks). It decodes any chain
    /// in `scratch`, which `zeroize` wipes. A built-in field needs
    /// [`scratch_len(27)`](crate::generic::scratch_len) elements, and yours `scratch_len(CAP)`.
    ///
    /// # Errors
    ///
    /// As for `new`, and [`Error::Scratch`].
    pub fn new_in<'a>(
        place: &'a mut MaybeUninit<Self>,
        backend: Backend,
        coefficients: &[F],
        scratch: &mut [F],
    ) -> Result<&'a mut Self, Error> {
        let may_be_tree = Arithmetic::of_one::<F>(backend).tuning.tree <= CAP;
        decode::check_scratch(if may_be_tree { CAP } else { MAX_CHAIN }, scratch)?;
        let (methods, prepared) =
            (Self::methods(backend, coefficients)?, place.write(Self::empty(backend)));
        prepared.plan(coefficients, methods, &mut |backend, method, lower| match method {
            Method::Tree => {
                if_chosen::<F, CAP, _>(|| decode::tree_in(backend, lower, scratch));
                Ok(())
            }
            _ if has_chains::<F>(backend) => {
                decode::in_scratch(backend, lower, &mut [Step::BLANK; MAX_CHAIN], scratch)
            }
            _ => Err(Error::NotCanonical),
        });
        Ok(prepared)
    }
}

chain!(Prepared, |p| p.active, Self::at_one, Self::at_many);

/// A polynomial that runs one method, for the benchmark that finds the crossovers. Its ring's tuning
/// must have that method, and a chain must be within its lengths.
pub fn forced<F: Field, const CAP: usize>(
    coefficients: &[F],
    methods: [Method; 2],
) -> Result<Prepared<F, CAP>, Error> {
    check_capacity::<CAP>(coefficients.len())?;
    let mut prepared = Prepared::empty(Backend::active());
    prepared.plan(coefficients, methods, &mut on_stack::<F, CAP>);
    Ok(prepared)
}

/// Turns a monic polynomial's lower coefficients into the keys of a chain or a tree.
type ToKeys<'a, F> = dyn FnMut(Backend, Method, &mut [F]) -> Result<(), Error> + 'a;

fn on_stack<F: Field, const CAP: usize>(
    backend: Backend,
    method: Method,
    lower: &mut [F],
) -> Result<(), Error> {
    if method == Method::Tree {
        if_chosen::<F, CAP, _>(|| decode::tree::<F, CAP>(backend, lower));
        return Ok(());
    }
    let decoder =
        F::run_one(backend, Decodes(lower.len())).or(F::run_many(backend, Decodes(lower.len())));
    decoder.map_or(Err(Error::NotCanonical), |decode| decode(backend, lower))
}

/// Whether a ring has any chain, as each one with a tree has. Where there is one backend this is a
/// constant, and a program without chains links no decoder.
#[inline(always)]
fn has_chains<F: Field>(backend: Backend) -> bool {
    !PORTABLE_ONLY
        || Arithmetic::of_one::<F>(backend).tuning.chain[1] > 0
        || Arithmetic::of_many::<F>(backend).tuning.chain[1] > 0
}

/// Finds the decoder for this degree, if the ring has such a chain. A ring whose chains end at degree 8
/// gets a smaller decoder.
struct Decodes(usize);

impl<F: Field> Algorithm<F> for Decodes {
    type Output = Option<fn(Backend, &mut [F]) -> Result<(), Error>>;
    const IS_CONSTANT: bool = true;

    #[inline(always)]
    fn run<R: Ring<F>>(self, _: R) -> Self::Output {
        let decoder: fn(_, &mut _) -> _ = const {
            if R::TUNING.chain[1] <= 9 {
                decode::decode::<F, 8>
            } else {
                decode::decode::<F, MAX_CHAIN>
            }
        };
        (self.0 < R::TUNING.chain[1]).then_some(decoder)
    }
}

impl<F: Field, const CAP: usize> Plan<F, CAP> {
    fn set(&mut self, backend: Backend, all: &[F], method: Method, decode: &mut ToKeys<'_, F>) {
        // No method derives more values than there are coefficients.
        let derived = &mut self.derived;
        _ = derived.extend_from_slice(all);
        let len = match method {
            Method::Chain | Method::Tree if has_chains::<F>(backend) => {
                decode(backend, method, monic_part(backend, derived)).ok().map(|()| all.len())
            }
            Method::Chain | Method::Tree => None,
            Method::Pairs => Some(F::run_one(
                backend,
                Constants(Blocks::new(all, 1, &[], &self.ring.tuning), derived),
            )),
            Method::PolyphasePairs => Some(F::run_many(backend, Derive(all, derived))),
            Method::Horner | Method::Blocks | Method::Polyphase => Some(0),
        };
        self.method = if len.is_some() { method } else { Method::Horner };
        // At an even degree a chain adds its constant after the scale, so it takes the coefficient itself.
        if has_chains::<F>(backend) && self.method == Method::Chain && all.len() % 2 == 1 {
            derived[0] = all[0];
            ShortChain::reorder(derived, true);
        }
        wipe(&mut derived[len.unwrap_or(0)..], F::ZERO);
        derived.truncate(len.unwrap_or(0));
    }

    #[inline(always)]
    fn chain(&self) -> ShortChain<'_, F> {
        ShortChain { values: &self.derived, is_scaled: true }
    }

    fn tree(&self) -> Tree<'_, F> {
        Tree(&self.derived[..self.derived.len() - 1], self.derived.last())
    }
}

/// `eval_in` and `cost` follow the plan for a batch.
impl<F: Field, const CAP: usize> Formula<F> for Prepared<F, CAP> {
    fn apply<R: Ring<F>>(&self, ring: R, x: R::Value, slots: &mut [R::Value]) -> R::Value {
        let (plan, all) = (&self.plans[1], &self.coefficients[..]);
        let blocks = Blocks::new(all, 1, &plan.derived, &plan.ring.tuning);
        match plan.method {
            Method::Horner => Horner(all).apply(ring, x, slots),
            Method::Chain => plan.chain().apply(ring, x, slots),
            Method::Tree => plan.tree().apply(ring, x, slots),
            Method::Pairs => blocks.apply::<R, false, true>(ring, x, R::ZERO),
            _ => blocks.apply::<R, false, false>(ring, x, R::ZERO),
        }
    }
}
