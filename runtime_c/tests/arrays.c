#include "../arrays.h"
#include "test.h"

void check_arrays(void) {
    CHECK(checked_index(2, 3, "a") == 2 && checked_size(3, 3, "a") == 3);
    long long *list = new_array(3, sizeof *list);
    CHECK(list[0] == 0 && list[2] == 0);
    free(list);

    for (long long rows = 1; rows <= 4; rows++) {
        char **grid;
        double ***cube;
        new_grid(grid, rows, 5);
        new_cube(cube, 3, rows, 5);
        for (int i = 0; i < rows * 5; i++) {
            CHECK(grid[i / 5][i % 5]++ == 0);
            for (int layer = 0; layer < 3; layer++) {
                CHECK(cube[layer][i / 5][i % 5]++ == 0);
            }
        }
        free(grid);
        free(cube);
    }
}

void fail_arrays(void) {
    volatile long long huge = LLONG_MAX; /* as if it had been typed in */
    char **grid;
    char ***cube;
    FAILS(checked_index(3, 3, "hp"), "3 is out of range for 'hp', whose indexes go from 0 to 2")
    FAILS(checked_index(-1, 3, "hp"), "index -1 ")
    FAILS(checked_index(0, 0, "hp"), "'hp' has no elements")
    FAILS(checked_size(0, 0, "hp"), "must be positive, but it is 0")
    FAILS(checked_size(2, 3, "hp"), "is 2, too small for its 3 starting values")
    FAILS(new_array(250000001, 8), "2000 MB")
    FAILS(new_array(huge, (size_t)-1), "does not fit in memory")
    FAILS(new_grid(grid, huge, huge), "does not fit in memory")
    FAILS(new_cube(cube, huge, huge, huge), "does not fit in memory")
}
