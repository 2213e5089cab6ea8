/* Prints the nanoseconds for a point: of independent points, and of points that each wait for the last. */
#include <stdint.h>
#include <stdio.h>
#include <time.h>

uint64_t p(uint64_t x), eager(uint64_t x), lazy(uint64_t x);

enum { POINTS = 4096 };

static double once(uint64_t (*f)(uint64_t), int waits) {
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    if (waits)
        for (uint64_t i = 0, value = 0; i < POINTS; i++) value = f(value);
    else
        for (uint64_t i = 0; i < POINTS; i++) f(i & 2047);
    clock_gettime(CLOCK_MONOTONIC, &end);
    return ((double)(end.tv_sec - start.tv_sec) * 1e9 + (double)(end.tv_nsec - start.tv_nsec)) / POINTS;
}

int main(void) {
    uint64_t (*const cases[3])(uint64_t) = {p, eager, lazy};
    for (uint64_t x = 0; x < 3329; x++)
        if (p(x) != eager(x) || p(x) != lazy(x)) return puts("the values differ"), 1;
    for (int waits = 0; waits < 2; waits++) {
        double best[3] = {1e9, 1e9, 1e9};
        for (int turn = 0; turn < 3000; turn++) {
            const double time = once(cases[turn % 3], waits);
            if (time < best[turn % 3]) best[turn % 3] = time;
        }
        printf("%s %.1f ns, Horner %.1f (%.2fx), lazy Horner %.1f (%.2fx); ", waits ? "latency" : "throughput",
               best[0], best[1], best[1] / best[0], best[2], best[2] / best[0]);
    }
    return 0;
}
