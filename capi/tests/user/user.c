/* A program that uses one function of ours, and some of its own C library's. */
#include <errno.h>
#include <math.h>
#include <string.h>

#include <polychain.h>

int main(int count, char **arguments) {
    const uint64_t coefficients[3] = {1, 2, 3};
    uint64_t value = 0;
    char name[8] = {0};
    memcpy(name, arguments[0], strlen(arguments[0]) % sizeof name);
    if (polychain_goldilocks_eval(coefficients, 3, 10, &value) || value != 321) return 1;

    /* Rust's own sqrt sets no errno. */
    errno = 0;
    return isnan(sqrt(-count)) && errno == EDOM && !name[7] ? 0 : 2;
}
