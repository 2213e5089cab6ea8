//! The integration tests, as one program, so that cross builds link once.

mod backends;
mod chains;
mod counts;
mod evaluation;
mod fields;
mod hash_bounds;
mod hash_reference;
mod hashes;
mod in_place;
mod keys;
mod limits;
mod mac;
mod mac127;
mod misstated;
mod mistaken_keys;
mod named_fields;
mod prime256;
mod properties;
mod recovery;
mod sharing;
mod support;
mod toy_fields;
