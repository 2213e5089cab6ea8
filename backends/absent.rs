//! Targets and feature sets that have the portable backend alone.

use super::{BytewiseJob, CarrylessJob, WordsJob};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {}

impl Level {
    #[inline(always)]
    pub fn best() -> Option<Self> {
        None
    }

    pub fn available() -> impl Iterator<Item = Self> {
        core::iter::empty()
    }

    #[inline(always)]
    pub fn multiplies_bytes(self) -> bool {
        match self {}
    }

    pub fn name(self) -> &'static str {
        match self {}
    }

    pub fn carryless<J: CarrylessJob>(self, _: J) -> J::Output {
        match self {}
    }

    pub fn bytewise<J: BytewiseJob>(self, _: J) -> J::Output {
        match self {}
    }

    pub fn words<J: WordsJob>(self, _: J) -> J::Output {
        match self {}
    }
}
