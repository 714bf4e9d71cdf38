/* Coordinates, numbers as text, and chance. */
#ifndef FT_BOARD_VALUES_H
#define FT_BOARD_VALUES_H

#include <stdbool.h>
#include <stdio.h>

#include "../basics.h"

/* fragment: coordinate */
typedef struct {
    int row, col;
} coordinate;

/* fragment: cell_at */
coordinate cell_at(int row, int col);

/* fragment: is_same_cell */
bool is_same_cell(coordinate a, coordinate b);

/* fragment: coordinate_text */
const char *coordinate_text(coordinate cell);

/* fragment: decimals_text */
const char *decimals_text(double x);

/* fragment: count_letters */
int count_letters(rope text);

/* fragment: random_int */
int random_int_at(int low, int high, int line);
#define random_int(low, high) random_int_at(low, high, __LINE__)

/* fragment: random_between */
double random_between_at(double low, double high, int line);
#define random_between(low, high) random_between_at(low, high, __LINE__)

/* fragment: show_coordinate */
void show_coordinate(const void *address, FILE *out);

#endif
