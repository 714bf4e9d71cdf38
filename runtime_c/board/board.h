/* The grid. Only cells with pieces in them take memory, so its size costs nothing. */
#ifndef FT_BOARD_BOARD_H
#define FT_BOARD_BOARD_H

#include "pieces.h"

/* fragment: PLAYER_LIST ITEM_LIST */
enum { PLAYER_LIST, ITEM_LIST };

/* fragment: grid_rows grid_cols */
extern int grid_rows, grid_cols;

/* fragment: make_grid */
void make_grid_at(int rows, int cols, int line);
#define make_grid(rows, cols) make_grid_at(rows, cols, __LINE__)

/* fragment: is_on_grid */
bool is_on_grid(coordinate cell);

/* fragment: check_on_grid */
void check_on_grid(coordinate cell, int line);

/* fragment: tree_of_cell */
tree_node *tree_of_cell(coordinate cell, int wanted);

/* fragment: next_in_cell */
Piece *next_in_cell(coordinate cell, const Piece *last);

/* fragment: is_in_a_cell */
bool is_in_a_cell(const Piece *piece);

/* fragment: lift_piece */
void lift_piece(Piece *piece);

/* fragment: lower_piece */
void lower_piece(Piece *piece, int line);

/* fragment: draw_grid */
void draw_grid(void);

#endif
