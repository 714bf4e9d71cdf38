#include <stdio.h>

enum { N = 100000 };
static long long data[N];

static void swap(long long a, long long b) {
    long long held = data[a];
    data[a] = data[b];
    data[b] = held;
}

static void sort(long long low, long long high) {
    if (low >= high) return;
    long long pivot = data[high], wall = low;
    for (long long i = low; i < high; i++) {
        if (data[i] < pivot) swap(i, wall++);
    }
    swap(wall, high);
    sort(low, wall - 1);
    sort(wall + 1, high);
}

int main(void) {
    long long rounds, seed = 1, medians = 0;
    if (scanf("%lld", &rounds) != 1) return 1;
    for (long long r = 0; r < rounds; r++) {
        for (long long i = 0; i < N; i++) data[i] = seed = seed * 48271 % 2147483647;
        sort(0, N - 1);
        medians += data[N / 2];
    }
    printf("%lld\n", medians);
}
