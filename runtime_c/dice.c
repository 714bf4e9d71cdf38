#include "dice.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <time.h>

#include "errors.h"

/* fragment: choose_seed this_process_id */
#ifdef _WIN32
#include <process.h>
#define this_process_id() _getpid()
#else
#include <unistd.h>
#define this_process_id() getpid()
#endif

/* The number in FT2C_SEED, to play the same game again, or else one that differs every run. */
static uint64_t choose_seed(void) {
    const char *digits = getenv("FT2C_SEED");
    uint64_t seed = 0;
    if (digits == NULL || *digits == '\0') {
        seed = (uint64_t)time(NULL) << 32 | (uint64_t)this_process_id();
        return seed * 1000003 + (uintptr_t)&seed; /* most systems move the stack every run */
    }
    for (; *digits != '\0'; digits++) {
        seed = seed * 10 + (unsigned char)*digits - '0';
    }
    return seed;
}

/* fragment: random_bits */
/* 64 random bits, by the SplitMix64 method: count in big steps, and scramble the count. */
static uint64_t random_bits(void) {
    static bool is_seeded;
    static uint64_t count;
    if (!is_seeded) {
        count = choose_seed();
        is_seeded = true;
    }
    count += 0x9E3779B97F4A7C15ULL;
    uint64_t bits = (count ^ (count >> 30)) * 0xBF58476D1CE4E5B9ULL;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBULL;
    return bits ^ (bits >> 31);
}

/* fragment: roll_dice_at */
/* A clock from low to high, each as likely as the others. */
long long roll_dice_at(long long low, long long high, int line) {
    if (low > high) {
        runtime_error(line, "roll(%lld, %lld) has an empty range: put the smaller number first",
                      low, high);
    }
    uint64_t faces = (uint64_t)high - (uint64_t)low + 1; /* 0 stands for every clock there is */
    uint64_t bits = random_bits();
    if (faces != 0) {
        /* The few draws that cannot be shared evenly among the faces are made again. */
        while (bits < (0 - faces) % faces) {
            bits = random_bits();
        }
        bits %= faces;
    }
    return (long long)((uint64_t)low + bits);
}

/* fragment: random_chance */
/* At least 0 and below 1: as many bits as a double holds, 53, over 2 to the 53rd. */
double random_chance(void) {
    return (double)(random_bits() >> 11) / 9007199254740992.0;
}
