//! The integration tests, as one program, so that cross builds link once.

mod backends;
mod chains;
mod counts;
mod fields;
mod support;
mod toy_fields;
