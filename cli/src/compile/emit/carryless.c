#ifdef __PCLMUL__
#include <wmmintrin.h>
#define CLMUL(a, i, b, j) ((element)_mm_clmulepi64_si128((__m128i)(a), (__m128i)(b), (i) | (j) << 4))
#else
#include <arm_neon.h>
#define CLMUL(a, i, b, j) ((element)vreinterpretq_u64_p128(vmull_p64((a)[i], (b)[j])))
#endif

static inline element number(uint64_t low, uint64_t high) { return (element){low, high}; }
static inline element add(element a, element b) { return a ^ b; }
static inline element sub(element a, element b) { return a ^ b; }

/* The low half of a product of two words by two, and its high half. */
static inline element product(element a, element b, element *high) {
    const element middle = CLMUL(a, 0, b, 1) ^ CLMUL(a, 1, b, 0);
    *high = CLMUL(a, 1, b, 1) ^ number(middle[1], 0);
    return CLMUL(a, 0, b, 0) ^ number(0, middle[0]);
}

/* a b modulo SHIFTED, by Barrett's method. */
static inline element mul(element a, element b) {
    if (WORDS == 1) {
        const element whole = CLMUL(a, 0, b, 0), quotient = whole ^ CLMUL(whole, 1, RECIPROCAL, 0);
        return whole ^ CLMUL(quotient, 1, SHIFTED, 0);
    }
    element high, estimate;
    const element low = product(a, b, &high);
    product(high, RECIPROCAL, &estimate);
    return low ^ product(high ^ estimate, SHIFTED, &high);
}

/* A word of the canonical value. Modulo SHIFTED, a X^SHIFT is that value times X^SHIFT. */
static inline uint64_t word(element a, int i) {
    if (SHIFT == 0) return a[i];
    a = mul(a, number((uint64_t)1 << SHIFT, 0));
    return a[i] >> SHIFT | (i + 1 < WORDS ? a[1] << 1 << (63 - SHIFT) : 0);
}

#undef CLMUL
