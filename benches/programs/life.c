#include <stdio.h>

enum { SIZE = 96 };
static long long board[SIZE][SIZE], next[SIZE][SIZE];

static long long neighbours(long long row, long long col) {
    long long count = 0;
    for (long long down = -1; down <= 1; down++)
        for (long long right = -1; right <= 1; right++)
            count += board[(row + down + SIZE) % SIZE][(col + right + SIZE) % SIZE];
    return count - board[row][col];
}

int main(void) {
    long long generations, seed = 1, living = 0;
    if (scanf("%lld", &generations) != 1) return 1;
    for (long long row = 0; row < SIZE; row++) {
        for (long long col = 0; col < SIZE; col++) {
            seed = seed * 48271 % 2147483647;
            board[row][col] = seed % 2;
        }
    }
    for (long long g = 0; g < generations; g++) {
        for (long long row = 0; row < SIZE; row++) {
            for (long long col = 0; col < SIZE; col++) {
                long long around = neighbours(row, col);
                next[row][col] = around == 3 || (around == 2 && board[row][col] == 1);
            }
        }
        for (long long row = 0; row < SIZE; row++) {
            for (long long col = 0; col < SIZE; col++) {
                board[row][col] = next[row][col];
                living += board[row][col];
            }
        }
    }
    printf("%lld\n", living);
}
