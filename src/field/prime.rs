//! How the built-in prime fields choose their arithmetic.

use core::marker::PhantomData;

use super::ring::Kernel;
use crate::Backend;
use crate::backends::portable::{NATIVE_64, Word};
use crate::backends::{Ifma, Words, WordsJob};

/// A prime field whose arithmetic is written over [`Words`].
pub trait Prime: Sized {
    fn run_words<K: Kernel<Self>, W: Words>(kernel: K, w: W) -> K::Output;

    #[inline(always)]
    fn run_ifma<K: Kernel<Self>, W: Ifma>(kernel: K, w: W) -> K::Output {
        Self::run_words(kernel, w)
    }

    #[inline(always)]
    fn run_scalar<K: Kernel<Self>>(kernel: K) -> K::Output {
        Self::run_words(kernel, Word::<NATIVE_64>)
    }
}

#[inline(always)]
pub fn run_many<F: Prime, K: Kernel<F>>(backend: Backend, kernel: K) -> K::Output {
    backend.words(Job(kernel, PhantomData))
}

struct Job<K, F>(K, PhantomData<F>);

impl<F: Prime, K: Kernel<F>> WordsJob for Job<K, F> {
    type Output = K::Output;

    #[inline(always)]
    fn run<W: Words>(self, w: W) -> K::Output {
        F::run_words(self.0, w)
    }

    #[inline(always)]
    fn run_ifma<W: Ifma>(self, w: W) -> K::Output {
        F::run_ifma(self.0, w)
    }

    #[inline(never)]
    fn run_scalar(self) -> K::Output {
        F::run_scalar(self.0)
    }
}
