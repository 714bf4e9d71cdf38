#include <stdio.h>
#include <stdlib.h>

enum { WARES = 1000 };

typedef struct {
    long long weight, worth;
} Ware;

int main(void) {
    long long room, seed = 1;
    if (scanf("%lld", &room) != 1) return 1;
    Ware wares[WARES];
    for (long long i = 0; i < WARES; i++) {
        seed = seed * 48271 % 2147483647;
        wares[i] = (Ware){1 + seed % 900, 1 + seed / 900 % 500};
    }
    long long *best = calloc(room + 1, sizeof *best);
    for (long long i = 0; i < WARES; i++) {
        long long weight = wares[i].weight, worth = wares[i].worth;
        for (long long left = room; left >= weight; left--) {
            long long taken = best[left - weight] + worth;
            if (taken > best[left]) best[left] = taken;
        }
    }
    printf("%lld\n", best[room]);
    free(best);
}
