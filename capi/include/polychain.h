/* polychain: constant-time polynomial evaluation, hashes, MACs and secret sharing.
 * Link with what capi/install builds. Licensed under MIT OR Apache-2.0.
 *
 * - A function returns 0, or one of the negative codes below. If it fails it writes nothing.
 * - Nothing allocates or unwinds. Threads may share a key, but not a stream.
 * - A pointer that is not null must lead to as much memory as its type or length says. It may be
 *   null if that length is zero.
 * - Time depends on lengths, thresholds, the points of shares and the code returned, and on
 *   nothing else.
 */
#ifndef POLYCHAIN_H
#define POLYCHAIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define POLYCHAIN_OK 0
#define POLYCHAIN_E_NULL (-1)      /* a pointer is null */
#define POLYCHAIN_E_ALIGNMENT (-2) /* a pointer is not aligned for its type */
#define POLYCHAIN_E_LENGTH (-3)    /* a length is wrong, or more than memory can hold */
#define POLYCHAIN_E_OVERLAP (-4)   /* an output overlaps another argument */
#define POLYCHAIN_E_KEY (-5)       /* the key is weak: it looks padded, repeated or erased */
#define POLYCHAIN_E_STATE (-6)     /* a key or stream is zeroed or wiped */
#define POLYCHAIN_E_ELEMENT (-7)   /* a value is not below the field's modulus */
#define POLYCHAIN_E_TAG (-8)       /* the tag does not match the message */
#define POLYCHAIN_E_THRESHOLD (-9) /* the threshold is zero, or above the number of shares */
#define POLYCHAIN_E_POINT (-10)    /* a share's point is zero or repeated */
#define POLYCHAIN_E_SHARES (-11)   /* the shares disagree */

/* A code in words, as a static string. */
const char *polychain_strerror(int code);

/* Writes the name of the instructions that this CPU gets, such as "avx2" or "portable", as a string.
 * POLYCHAIN_BACKEND_BYTES is always enough room. */
#define POLYCHAIN_BACKEND_BYTES 32
int polychain_backend(char *name, size_t len);

/* Writes zeros that the compiler cannot leave out. Use it on keys and streams. */
int polychain_wipe(void *memory, size_t len);

/* Keys and streams are structs of the stated size in bytes, aligned to 16. They may be copied,
 * but their contents are no stored format: store the bytes that a key was made from. A stream
 * points to its key, which must stay in place and unchanged while the stream is used. */
#if defined(_MSC_VER)
#define POLYCHAIN_ALIGNED __declspec(align(16))
#elif defined(__GNUC__)
#define POLYCHAIN_ALIGNED __attribute__((aligned(16)))
#elif defined(__cplusplus)
#define POLYCHAIN_ALIGNED alignas(16)
#else
#define POLYCHAIN_ALIGNED _Alignas(16)
#endif
#define POLYCHAIN_OPAQUE(name, size) \
    typedef struct name { POLYCHAIN_ALIGNED unsigned char opaque[size]; } name

/* ---- Evaluation ----
 *
 * `len` coefficients, lowest degree first, at one point or at `count` points. Bit i of a binary
 * field's element is its coefficient of X^i. A prime field's elements must be below the prime. */

/* GF(2^8), modulo X^8 + X^4 + X^3 + X + 1. */
int polychain_gf8_eval(const uint8_t *coefficients, size_t len, uint8_t x, uint8_t *value);
int polychain_gf8_eval_many(const uint8_t *coefficients, size_t len,
                            const uint8_t *points, size_t count, uint8_t *values);

/* GF(2^64), modulo X^64 + X^4 + X^3 + X + 1. */
int polychain_gf64_eval(const uint64_t *coefficients, size_t len, uint64_t x, uint64_t *value);
int polychain_gf64_eval_many(const uint64_t *coefficients, size_t len,
                             const uint64_t *points, size_t count, uint64_t *values);

/* The integers modulo 2^64 - 2^32 + 1. */
int polychain_goldilocks_eval(const uint64_t *coefficients, size_t len, uint64_t x, uint64_t *value);
int polychain_goldilocks_eval_many(const uint64_t *coefficients, size_t len,
                                   const uint64_t *points, size_t count, uint64_t *values);

/* The integers modulo 2^61 - 1. */
int polychain_mersenne61_eval(const uint64_t *coefficients, size_t len, uint64_t x, uint64_t *value);
int polychain_mersenne61_eval_many(const uint64_t *coefficients, size_t len,
                                   const uint64_t *points, size_t count, uint64_t *values);

/* ---- Hashes ----
 *
 * ChainHashV3. Its collision bound needs a uniformly random key, and messages that were chosen
 * without seeing the key or any digest. A hash is no MAC.
 *
 * `init` prepares a key. A message is hashed whole, or by `start`, any number of `update`, and
 * `finish`, after which more may still be appended. */

#define POLYCHAIN_HASH64_KEY_BYTES 64
POLYCHAIN_OPAQUE(polychain_hash64_key, 1024);
POLYCHAIN_OPAQUE(polychain_hash64_stream, 512);
int polychain_hash64_init(polychain_hash64_key *key, const uint8_t *bytes, size_t len);
int polychain_hash64(const polychain_hash64_key *key, const uint8_t *message, size_t len,
                     uint64_t *digest);
int polychain_hash64_start(polychain_hash64_stream *stream, const polychain_hash64_key *key);
int polychain_hash64_update(polychain_hash64_stream *stream, const uint8_t *bytes, size_t len);
int polychain_hash64_finish(const polychain_hash64_stream *stream, uint64_t *digest);

/* This digest is little-endian. */
#define POLYCHAIN_HASH128_KEY_BYTES 128
POLYCHAIN_OPAQUE(polychain_hash128_key, 1536);
POLYCHAIN_OPAQUE(polychain_hash128_stream, 640);
int polychain_hash128_init(polychain_hash128_key *key, const uint8_t *bytes, size_t len);
int polychain_hash128(const polychain_hash128_key *key, const uint8_t *message, size_t len,
                      uint8_t digest[16]);
int polychain_hash128_start(polychain_hash128_stream *stream, const polychain_hash128_key *key);
int polychain_hash128_update(polychain_hash128_stream *stream, const uint8_t *bytes, size_t len);
int polychain_hash128_finish(const polychain_hash128_stream *stream, uint8_t digest[16]);

/* ---- Authenticator ----
 *
 * The MAC for someone who has a secret, uniformly random key and a counter. A NONCE SERVES ONE
 * MESSAGE, or tags can be forged, and a receiver must accept each nonce once. The key must not
 * also serve ChaCha20-Poly1305, and encryption by ChaCha20 under it MUST START AT BLOCK 1, since
 * block 0 is the MAC's own key. A tag has 4 to 16 bytes, and each byte that it lacks makes a forgery
 * 256 times as likely. Fix that length in the protocol: never take it from the message.
 *
 * `finish` and `finish_verify` wipe the stream, also when the tag does not match. Never copy one. */

POLYCHAIN_OPAQUE(polychain_authenticator_stream, 176);
int polychain_authenticator(const uint8_t key[32], const uint8_t nonce[12],
                            const uint8_t *message, size_t len, uint8_t *tag, size_t tag_len);
int polychain_authenticator_verify(const uint8_t key[32], const uint8_t nonce[12],
                                   const uint8_t *message, size_t len,
                                   const uint8_t *tag, size_t tag_len);
int polychain_authenticator_start(polychain_authenticator_stream *stream,
                                  const uint8_t key[32], const uint8_t nonce[12]);
int polychain_authenticator_update(polychain_authenticator_stream *stream,
                                   const uint8_t *bytes, size_t len);
int polychain_authenticator_finish(polychain_authenticator_stream *stream,
                                   uint8_t *tag, size_t tag_len);
int polychain_authenticator_finish_verify(polychain_authenticator_stream *stream,
                                          const uint8_t *tag, size_t tag_len);

/* ---- MACs with a pad ----
 *
 * A uniformly random key may serve many messages. Each pad must be secret, uniformly random and
 * USED FOR ONE MESSAGE ONLY, or tags can be forged. Check tags with `verify` or `finish_verify`,
 * never with memcmp.
 *
 * Never pad or repeat a shorter key: derive a whole one with a KDF such as HKDF. `init` refuses
 * the commonest such mistakes, and cannot see them all.
 *
 * `finish` and `finish_verify` leave the stream at the start of a new message, also when the tag
 * does not match. */

/* A short tag is the first 4 to 16 bytes of a whole one. Fix its length in the protocol. To check
 * one, compute the whole tag, pass both here, and wipe the whole one: it would forge that message.
 * With Mac127 and Mac, each byte less makes a forgery 256 times as likely. With MacV3, a tag of t
 * bits adds 2^-t to the whole tag's bound. */
int polychain_tag_truncated(const uint8_t whole[16], uint8_t *tag, size_t tag_len);
int polychain_tag_verify_truncated(const uint8_t whole[16], const uint8_t *tag, size_t tag_len);

/* Mac127, the smallest, and the fastest with no carry-less multiplier. */
#define POLYCHAIN_MAC127_KEY_BYTES 48
POLYCHAIN_OPAQUE(polychain_mac127_key, 80);
POLYCHAIN_OPAQUE(polychain_mac127_stream, 112);
int polychain_mac127_init(polychain_mac127_key *key, const uint8_t *bytes, size_t len);
int polychain_mac127(const polychain_mac127_key *key, const uint8_t pad[16],
                     const uint8_t *message, size_t len, uint8_t tag[16]);
int polychain_mac127_verify(const polychain_mac127_key *key, const uint8_t pad[16],
                            const uint8_t *message, size_t len, const uint8_t tag[16]);
int polychain_mac127_start(polychain_mac127_stream *stream, const polychain_mac127_key *key);
int polychain_mac127_update(polychain_mac127_stream *stream, const uint8_t *bytes, size_t len);
int polychain_mac127_finish(polychain_mac127_stream *stream, const uint8_t pad[16], uint8_t tag[16]);
int polychain_mac127_finish_verify(polychain_mac127_stream *stream, const uint8_t pad[16],
                                   const uint8_t tag[16]);

/* MacV3, for long messages where there is a carry-less multiplier. */
#define POLYCHAIN_MAC_V3_KEY_BYTES 128
POLYCHAIN_OPAQUE(polychain_mac_v3_key, 1536);
POLYCHAIN_OPAQUE(polychain_mac_v3_stream, 640);
int polychain_mac_v3_init(polychain_mac_v3_key *key, const uint8_t *bytes, size_t len);
int polychain_mac_v3(const polychain_mac_v3_key *key, const uint8_t pad[16],
                     const uint8_t *message, size_t len, uint8_t tag[16]);
int polychain_mac_v3_verify(const polychain_mac_v3_key *key, const uint8_t pad[16],
                            const uint8_t *message, size_t len, const uint8_t tag[16]);
int polychain_mac_v3_start(polychain_mac_v3_stream *stream, const polychain_mac_v3_key *key);
int polychain_mac_v3_update(polychain_mac_v3_stream *stream, const uint8_t *bytes, size_t len);
int polychain_mac_v3_finish(polychain_mac_v3_stream *stream, const uint8_t pad[16], uint8_t tag[16]);
int polychain_mac_v3_finish_verify(polychain_mac_v3_stream *stream, const uint8_t pad[16],
                                   const uint8_t tag[16]);

/* Mac, for short messages there. */
#define POLYCHAIN_MAC_KEY_BYTES 64
POLYCHAIN_OPAQUE(polychain_mac_key, 256);
POLYCHAIN_OPAQUE(polychain_mac_stream, 384);
int polychain_mac_init(polychain_mac_key *key, const uint8_t *bytes, size_t len);
int polychain_mac(const polychain_mac_key *key, const uint8_t pad[16],
                  const uint8_t *message, size_t len, uint8_t tag[16]);
int polychain_mac_verify(const polychain_mac_key *key, const uint8_t pad[16],
                         const uint8_t *message, size_t len, const uint8_t tag[16]);
int polychain_mac_start(polychain_mac_stream *stream, const polychain_mac_key *key);
int polychain_mac_update(polychain_mac_stream *stream, const uint8_t *bytes, size_t len);
int polychain_mac_finish(polychain_mac_stream *stream, const uint8_t pad[16], uint8_t tag[16]);
int polychain_mac_finish_verify(polychain_mac_stream *stream, const uint8_t pad[16],
                                const uint8_t tag[16]);

/* ---- Secret sharing ----
 *
 * Shamir's scheme on each byte, in the GF(2^8) above. Share i belongs to points[i], and is as long
 * as the secret. The points are public, distinct and not zero. */

typedef struct {
    uint8_t *bytes;
    size_t len;
} polychain_share;

/* Fills the bytes of `count` shares, any `threshold` of which give the secret. `random` must be
 * exactly (threshold - 1) * len fresh bytes from a cryptographic generator. Wipe them afterwards:
 * with one share they give the secret. */
int polychain_split(size_t threshold, const uint8_t *points, polychain_share *shares, size_t count,
                    const uint8_t *secret, size_t len, const uint8_t *random, size_t random_len);

/* Writes the secret. Shares beyond the threshold are checked against the others. A wrong share
 * among exactly `threshold` cannot be detected, and gives a wrong secret. */
int polychain_combine(size_t threshold, const uint8_t *points, const polychain_share *shares,
                      size_t count, uint8_t *secret, size_t len);

/* The same in spite of up to (count - threshold) / 2 wrong shares, and sets each of `count` bytes
 * of `wrong` to 1 or 0. A share whose length is not `len` is a wrong one. With more it fails, as far
 * as that can be seen: holders who send more wrong shares can force another secret. Time reveals
 * which bytes of which shares are wrong. On Cortex-M4 it takes under 4 KiB of stack. */
int polychain_recover(size_t threshold, const uint8_t *points, const polychain_share *shares,
                      size_t count, uint8_t *secret, size_t len, uint8_t *wrong);

#undef POLYCHAIN_OPAQUE
#undef POLYCHAIN_ALIGNED

#ifdef __cplusplus
}
#endif

#endif
