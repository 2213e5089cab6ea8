/* Every function, on known answers from tests/vectors and on bad arguments. This is C99 and C++. */
#include <stdio.h>
#include <string.h>

#include "polychain.h"

#ifdef __arm__
/* In board.c. */
void before_call(void);
void after_call(int is_recovery);
static int result;
#define MEASURED(call, is_recovery) (before_call(), result = (call), after_call(is_recovery), result)
#else
#define MEASURED(call, is_recovery) (call)
#endif
#define CALL(call) MEASURED(call, 0)
#define RECOVER(...) MEASURED(polychain_recover(__VA_ARGS__), 1)

static int failures;

static void expect(int passed, int line) {
    if (!passed) {
        printf("line %d failed\n", line);
        failures++;
    }
}

#define EXPECT(condition) expect(condition, __LINE__)
#define OK(call) EXPECT(CALL(call) == POLYCHAIN_OK)
#define REFUSED(code, call) EXPECT(CALL(call) == POLYCHAIN_E_##code)

static uint8_t secret[128], message[1025], erased[128];
static const uint8_t zeros[128] = {0};

static void split_mix(uint64_t state, uint8_t *bytes, size_t len) {
    for (size_t i = 0; i < len; i++) {
        uint64_t z = state + (i / 8 + 1) * 0x9e3779b97f4a7c15u;
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
        z = (z ^ z >> 27) * 0x94d049bb133111ebu;
        bytes[i] = (uint8_t)((z ^ z >> 31) >> i % 8 * 8);
    }
}

static int equals(const uint8_t bytes[16], uint64_t high, uint64_t low) {
    int same = 1;
    for (int i = 0; i < 16; i++) same &= bytes[i] == (uint8_t)((i < 8 ? low : high) >> i % 8 * 8);
    return same;
}

/* What the kinds of key have alike. It leaves the message in the stream. */
#define SET_UP(name, key_bytes)                                                      \
    static polychain_##name##_key key;                                               \
    static polychain_##name##_stream stream;                                         \
    REFUSED(NULL, polychain_##name##_init(NULL, secret, key_bytes));                 \
    REFUSED(NULL, polychain_##name##_init(&key, NULL, key_bytes));                   \
    REFUSED(LENGTH, polychain_##name##_init(&key, secret, key_bytes - 1));           \
    REFUSED(OVERLAP, polychain_##name##_init(&key, key.opaque + 16, key_bytes));     \
    REFUSED(KEY, polychain_##name##_init(&key, zeros, key_bytes));                   \
    EXPECT(memcmp(&key, zeros, 80) == 0);                                            \
    REFUSED(STATE, polychain_##name##_start(&stream, &key));                         \
    REFUSED(STATE, polychain_##name##_update(&stream, message, 1));                  \
    OK(polychain_##name##_init(&key, secret, key_bytes));                            \
    REFUSED(LENGTH, polychain_##name##_init(&key, message, key_bytes + 1));          \
    OK(polychain_##name##_start(&stream, &key));                                     \
    OK(polychain_##name##_update(&stream, NULL, 0));                                 \
    OK(polychain_##name##_update(&stream, message, 5));                              \
    REFUSED(NULL, polychain_##name##_update(&stream, NULL, 1));                      \
    REFUSED(LENGTH, polychain_##name##_update(&stream, message, SIZE_MAX));          \
    REFUSED(OVERLAP, polychain_##name##_update(&stream, stream.opaque, 8));          \
    OK(polychain_##name##_update(&stream, message + 5, sizeof message - 5))

static void hash64(void) {
    SET_UP(hash64, POLYCHAIN_HASH64_KEY_BYTES);
    uint64_t whole = 0, streamed = 0, empty = 0;
    OK(polychain_hash64(&key, message, sizeof message, &whole));
    REFUSED(OVERLAP, polychain_hash64_finish(&stream, (uint64_t *)(void *)&key + 4));
    OK(polychain_hash64_finish(&stream, &streamed));
    OK(polychain_hash64(&key, NULL, 0, &empty));
    REFUSED(NULL, polychain_hash64(&key, NULL, 1, &whole));
    REFUSED(NULL, polychain_hash64(&key, message, 1, NULL));
    OK(polychain_wipe(&key, sizeof key));
    REFUSED(STATE, polychain_hash64(&key, message, 1, &whole));
    REFUSED(STATE, polychain_hash64_finish(&stream, &streamed));
    EXPECT(whole == 0xeeb2782f93d69663u && streamed == whole && empty == 0x7ca57d61b8873d7fu);
}

static void hash128(void) {
    SET_UP(hash128, POLYCHAIN_HASH128_KEY_BYTES);
    uint8_t whole[16], streamed[16];
    OK(polychain_hash128(&key, message, sizeof message, whole));
    REFUSED(OVERLAP, polychain_hash128_finish(&stream, key.opaque + 32));
    OK(polychain_hash128_finish(&stream, streamed));
    EXPECT(equals(whole, 0xfd68ac341efe3d2bu, 0x53a86eb057c220fbu) && !memcmp(whole, streamed, 16));
}

static void short_tags(const uint8_t whole[16]) {
    uint8_t cut[17] = {0};
    REFUSED(LENGTH, polychain_tag_truncated(whole, cut, 3));
    REFUSED(LENGTH, polychain_tag_verify_truncated(whole, cut, 17));
    REFUSED(NULL, polychain_tag_truncated(NULL, cut, 8));
    for (size_t len = 4; len <= 16; len++) {
        OK(polychain_tag_truncated(whole, cut, len));
        EXPECT(!memcmp(cut, whole, len) && cut[len] == 0);
        OK(polychain_tag_verify_truncated(whole, cut, len));
        cut[len - 1] ^= 0x80;
        REFUSED(TAG, polychain_tag_verify_truncated(whole, cut, len));
    }
}

static void backend(void) {
    char name[POLYCHAIN_BACKEND_BYTES] = "unwritten";
    REFUSED(LENGTH, polychain_backend(name, 4));
    REFUSED(NULL, polychain_backend(NULL, sizeof name));
    EXPECT(!strcmp(name, "unwritten"));
    OK(polychain_backend(name, sizeof name));
#ifdef __x86_64__
    EXPECT(!__builtin_cpu_supports("avx2") == !!strncmp(name, "avx", 3));
#elif defined(__arm__)
    EXPECT(!strcmp(name, "portable"));
#endif
}

#define MAC(name, key_bytes, high, low)                                              \
    static void name(void) {                                                         \
        SET_UP(name, key_bytes);                                                     \
        uint8_t pad[16] = {0xff}, tag[16], streamed[16];                             \
        REFUSED(KEY, polychain_##name##_init(&key, erased, key_bytes));              \
        REFUSED(OVERLAP, polychain_##name##_finish(&stream, pad, key.opaque + 32));  \
        OK(polychain_##name(&key, pad, message, sizeof message, tag));               \
        REFUSED(NULL, polychain_##name##_finish(&stream, NULL, streamed));           \
        OK(polychain_##name##_finish(&stream, pad, streamed));                       \
        EXPECT(equals(tag, high, low) && !memcmp(tag, streamed, 16));                \
        OK(polychain_##name##_verify(&key, pad, message, sizeof message, tag));      \
        REFUSED(TAG, polychain_##name##_verify(&key, pad, message, 1024, tag));      \
        OK(polychain_##name##_update(&stream, message, 9));                          \
        REFUSED(TAG, polychain_##name##_finish_verify(&stream, pad, tag));           \
        OK(polychain_##name##_update(&stream, message, sizeof message));             \
        OK(polychain_##name##_finish_verify(&stream, pad, tag));                     \
        short_tags(tag);                                                             \
    }

MAC(mac, POLYCHAIN_MAC_KEY_BYTES, 0x3f5420adbfd784b7u, 0xf96ce621276d99ccu ^ 0xff)
MAC(mac_v3, POLYCHAIN_MAC_V3_KEY_BYTES, 0xfd68ac341efe3d2bu, 0x53a86eb057c220fbu ^ 0xff)
MAC(mac127, POLYCHAIN_MAC127_KEY_BYTES, 0x7f89e96ff16ab092u, 0x60395ac92db19d8bu)

static void authenticator(void) {
    static polychain_authenticator_stream stream;
    const uint8_t *nonce = secret + 32;
    uint8_t whole[16], cut[16] = {0};
    OK(polychain_authenticator(secret, nonce, message, sizeof message, whole, 16));
    EXPECT(equals(whole, 0x5b7c86d2d8e3415du, 0x687d304e51e4b964u));
    REFUSED(LENGTH, polychain_authenticator(secret, nonce, message, 1, cut, 3));
    REFUSED(LENGTH, polychain_authenticator_verify(secret, nonce, message, 1, message, 17));
    REFUSED(LENGTH, polychain_authenticator_verify(secret, nonce, message, 1, NULL, 0));
    REFUSED(NULL, polychain_authenticator(secret, NULL, message, 1, cut, 4));
    REFUSED(OVERLAP, polychain_authenticator(secret, nonce, message, 1, secret + 31, 4));
    OK(polychain_authenticator_verify(secret, nonce, message, sizeof message, whole, 4));
    REFUSED(TAG, polychain_authenticator_verify(secret, nonce + 1, message, sizeof message, whole, 4));

    REFUSED(STATE, polychain_authenticator_update(&stream, message, 1));
    for (int turn = 0; turn < 3; turn++) {
        OK(polychain_authenticator_start(&stream, secret, nonce));
        OK(polychain_authenticator_update(&stream, message, 7));
        OK(polychain_authenticator_update(&stream, message + 7, sizeof message - 7));
        REFUSED(OVERLAP, polychain_authenticator_finish(&stream, stream.opaque, 8));
        if (turn == 0) OK(polychain_authenticator_finish(&stream, cut, 5));
        if (turn == 1) OK(polychain_authenticator_finish_verify(&stream, whole, 16));
        if (turn == 2) REFUSED(TAG, polychain_authenticator_finish_verify(&stream, cut, 6));
        REFUSED(STATE, polychain_authenticator_finish(&stream, cut, 16));
        EXPECT(!memcmp(&stream, zeros, sizeof zeros));
    }
    EXPECT(!memcmp(cut, whole, 5) && !memcmp(cut + 5, zeros, 11));
}

/* 2v + c, in each field. */
static uint8_t step_gf8(uint8_t v, uint8_t c) { return (uint8_t)(v << 1 ^ (v >> 7) * 0x1b ^ c); }
static uint64_t step_gf64(uint64_t v, uint64_t c) { return v << 1 ^ (v >> 63) * 0x1b ^ c; }
static uint64_t add(uint64_t a, uint64_t b, uint64_t p) { return a >= p - b ? a - (p - b) : a + b; }
#define GOLDILOCKS 0xffffffff00000001u
#define MERSENNE61 0x1fffffffffffffffu
static uint64_t step_goldilocks(uint64_t v, uint64_t c) { return add(add(v, v, GOLDILOCKS), c, GOLDILOCKS); }
static uint64_t step_mersenne61(uint64_t v, uint64_t c) { return add(add(v, v, MERSENNE61), c, MERSENNE61); }

#define FIELD(name, type, largest)                                                   \
    static void name(void) {                                                         \
        type c[100], points[9], values[9], value = 1, expected = 0;                  \
        for (int i = 99; i >= 0; i--) {                                              \
            c[i] = (type)(largest - message[i]);                                     \
            expected = step_##name(expected, c[i]);                                  \
        }                                                                            \
        for (int i = 0; i < 9; i++) points[i] = (type)(i % 2 * 2);                   \
        OK(polychain_##name##_eval(NULL, 0, 2, &value));                             \
        EXPECT(value == 0);                                                          \
        OK(polychain_##name##_eval(c, 100, 2, &value));                              \
        OK(polychain_##name##_eval_many(c, 100, points, 9, values));                 \
        OK(polychain_##name##_eval_many(c, 100, NULL, 0, NULL));                     \
        REFUSED(NULL, polychain_##name##_eval(NULL, 1, 2, &value));                  \
        REFUSED(OVERLAP, polychain_##name##_eval_many(c, 100, values, 9, values));   \
        if ((type)(largest + 1) != 0) {                                              \
            c[99] = points[8] = (type)(largest + 1);                                 \
            REFUSED(ELEMENT, polychain_##name##_eval(c, 100, 2, &value));            \
            REFUSED(ELEMENT, polychain_##name##_eval(c, 99, points[8], &value));     \
            REFUSED(ELEMENT, polychain_##name##_eval_many(c, 99, points, 9, values)); \
        }                                                                            \
        EXPECT(value == expected && values[7] == expected && values[8] == c[0]);     \
    }

FIELD(gf8, uint8_t, UINT8_MAX)
FIELD(gf64, uint64_t, UINT64_MAX)
FIELD(goldilocks, uint64_t, (GOLDILOCKS - 1))
FIELD(mersenne61, uint64_t, (MERSENNE61 - 1))

static void sharing(void) {
    static uint8_t rows[4][100], out[100];
    const uint8_t points[4] = {1, 2, 3, 4}, repeated[4] = {1, 2, 3, 1};
    polychain_share shares[4] = {{rows[0], 100}, {rows[1], 100}, {rows[2], 100}, {rows[3], 100}};
    REFUSED(LENGTH, polychain_split(3, points, shares, 4, secret, 100, message, 100));
    REFUSED(LENGTH, polychain_split(2, points, shares, 4, secret, 99, message, 99));
    REFUSED(THRESHOLD, polychain_split(5, points, shares, 4, secret, 100, message, 400));
    REFUSED(POINT, polychain_split(2, repeated, shares, 4, secret, 100, message, 100));
    REFUSED(OVERLAP, polychain_split(2, points, shares, 4, rows[3], 100, message, 100));
    shares[3].bytes = rows[0];
    REFUSED(OVERLAP, polychain_split(2, points, shares, 4, secret, 100, message, 100));
    shares[3].bytes = NULL;
    REFUSED(NULL, polychain_split(2, points, shares, 4, secret, 100, message, 100));
    shares[3].bytes = rows[3];
    EXPECT(!memcmp(rows[0], zeros, 100));

    OK(polychain_split(2, points, shares, 4, secret, 100, message, 100));
    for (int i = 0; i < 100; i++) EXPECT(rows[1][i] == step_gf8(message[i], secret[i]));
    OK(polychain_split(3, points, shares, 4, secret, 100, message, 200));
    REFUSED(THRESHOLD, polychain_combine(3, points, shares, 2, out, 100));
    REFUSED(SHARES, polychain_combine(2, points, shares, 4, out, 100));
    EXPECT(!memcmp(out, zeros, 100));
    OK(polychain_combine(3, points + 1, shares + 1, 3, out, 100));
    OK(polychain_combine(3, points, shares, 4, out, 100));
    EXPECT(!memcmp(out, secret, 100));

    uint8_t wrong[4] = {9, 9, 9, 9};
    OK(polychain_split(2, points, shares, 4, secret, 100, message, 100));
    memset(out, 0, 100);
    rows[1][70] ^= 1, rows[2][3] ^= 1;
    EXPECT(RECOVER(2, points, shares, 4, out, 100, wrong) == POLYCHAIN_E_SHARES);
    EXPECT(RECOVER(2, points, shares, 4, out, 100, rows[3]) == POLYCHAIN_E_OVERLAP);
    EXPECT(RECOVER(2, points, shares, 4, out, 100, NULL) == POLYCHAIN_E_NULL);
    EXPECT(!memcmp(out, zeros, 100) && wrong[0] == 9);
    rows[2][3] ^= 1;
    EXPECT(RECOVER(2, points, shares, 4, out, 100, wrong) == POLYCHAIN_OK);
    EXPECT(!memcmp(out, secret, 100) && !memcmp(wrong, "\0\1\0\0", 4));

    rows[1][70] ^= 1, shares[0].len = 99;
    memset(out, 0, 100);
    REFUSED(LENGTH, polychain_combine(2, points, shares, 4, out, 100));
    EXPECT(RECOVER(2, points, shares, 4, out, 99, wrong) == POLYCHAIN_E_LENGTH);
    EXPECT(!memcmp(out, zeros, 100));
    EXPECT(RECOVER(2, points, shares, 4, out, 100, wrong) == POLYCHAIN_OK);
    EXPECT(!memcmp(out, secret, 100) && !memcmp(wrong, "\1\0\0\0", 4));
}

/* The most shares, with as many wrong as can be corrected and then one more: the costliest paths. */
static void many_shares(void) {
    enum { COUNT = 255, THRESHOLD = 9, MOST = (COUNT - THRESHOLD) / 2, LEN = 70 };
    static uint8_t rows[COUNT][LEN], points[COUNT], wrong[COUNT], out[LEN];
    static polychain_share shares[COUNT];
    for (int i = 0; i < COUNT; i++) points[i] = (uint8_t)(i + 1), shares[i].bytes = rows[i], shares[i].len = LEN;
    OK(polychain_split(THRESHOLD, points, shares, COUNT, secret, LEN, message, (THRESHOLD - 1) * LEN));
    OK(polychain_combine(THRESHOLD, points, shares, COUNT, out, LEN));
    for (int i = 0; i < MOST; i++) rows[2 * i][LEN - 1] ^= (uint8_t)(message[i] | 1);
    REFUSED(SHARES, polychain_combine(THRESHOLD, points, shares, COUNT, out, LEN));
    memset(out, 0, LEN);
    EXPECT(RECOVER(THRESHOLD, points, shares, COUNT, out, LEN, wrong) == POLYCHAIN_OK);
    EXPECT(!memcmp(out, secret, LEN));
    for (int i = 0; i < COUNT; i++) EXPECT(wrong[i] == (i % 2 == 0 && i < 2 * MOST));
    rows[1][LEN - 1] ^= 1;
    EXPECT(RECOVER(THRESHOLD, points, shares, COUNT, out, LEN, wrong) == POLYCHAIN_E_SHARES);
}

int main(void) {
    split_mix(1, secret, sizeof secret);
    split_mix(2, message, sizeof message);
    memset(erased, 0xff, sizeof erased);
    backend();
    hash64();
    hash128();
    mac();
    mac_v3();
    mac127();
    authenticator();
    gf8();
    gf64();
    goldilocks();
    mersenne61();
    sharing();
    many_shares();
    EXPECT(!strcmp(polychain_strerror(POLYCHAIN_E_NULL), "a pointer is null"));
    printf("%d checks failed\n", failures);
    return failures != 0;
}
