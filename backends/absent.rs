//! The choice of a backend where there is only the portable one.

use super::job::Job;
use super::portable;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Level;

impl Level {
    pub const PORTABLE: Self = Self;

    #[inline(always)]
    pub fn best() -> Self {
        Self
    }

    pub fn available() -> impl Iterator<Item = Self> {
        core::iter::once(Self)
    }

    pub fn name(self) -> &'static str {
        "portable"
    }

    #[inline(always)]
    pub fn run<J: Job>(self, job: J) -> J::Output {
        portable::run(job)
    }
}
