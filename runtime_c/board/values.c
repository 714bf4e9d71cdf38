#include "values.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

#include "../dice.h"
#include "../errors.h"
#include "../ropes.h"
#include "../text.h"

/* fragment: cell_at (inline) */
coordinate cell_at(int row, int col) {
    return (coordinate){row, col};
}

/* fragment: is_same_cell (inline) */
/* C has no == for structs. */
bool is_same_cell(coordinate a, coordinate b) {
    return a.row == b.row && a.col == b.col;
}

/* fragment: coordinate_text */
/* The buffers take turns, so one printf can show several coordinates. */
const char *coordinate_text(coordinate cell) {
    static char buffers[HOVERS_AT_ONCE][32];
    static int turn;
    turn = (turn + 1) % HOVERS_AT_ONCE;
    snprintf(buffers[turn], sizeof buffers[0], "(%d,%d)", cell.row, cell.col);
    return buffers[turn];
}

/* fragment: decimals_text */
/* A number with three decimals. The buffers take turns, so one printf can show several. */
const char *decimals_text(double x) {
    static char buffers[HOVERS_AT_ONCE][320]; /* the largest number has 309 digits */
    static int turn;
    if (x != x) { /* only "not a number" differs from itself */
        return "nan";
    }
    turn = (turn + 1) % HOVERS_AT_ONCE;
    snprintf(buffers[turn], sizeof buffers[0], "%.3f", x);
    return strcmp(buffers[turn], "-0.000") == 0 ? "0.000" : buffers[turn];
}

/* fragment: count_letters */
int count_letters(rope text) {
    return (int)rope_length(text);
}

/* fragment: random_int_at */
int random_int_at(int low, int high, int line) {
    if (low > high) {
        runtime_error(line, "randomInt(%d, %d) has an empty range: put the smaller number first",
                      low, high);
    }
    return (int)roll_dice_at(low, high, line);
}

/* fragment: random_between_at */
/* At least low, and below high. */
double random_between_at(double low, double high, int line) {
    if (!(low < high && high - low <= DBL_MAX)) {
        runtime_error(line, "random(%g, %g) needs a range with an end, the smaller number first",
                      low, high);
    }
    for (;;) {
        volatile double distance = random_chance() * (high - low); /* rounded the same anywhere */
        if (low + distance < high) { /* rounding can reach high itself */
            return low + distance;
        }
    }
}

/* fragment: show_coordinate */
void show_coordinate(const void *address, FILE *out) {
    fprintf(out, "%s", coordinate_text(*(const coordinate *)address));
}
