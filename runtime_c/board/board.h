/* The grid. Only cells with pieces in them take memory, so its size costs nothing. */
#ifndef FT_BOARD_BOARD_H
#define FT_BOARD_BOARD_H

#include "pieces.h"

/* piece: PLAYER_LIST ITEM_LIST */
enum { PLAYER_LIST, ITEM_LIST };

/* piece: grid_rows grid_cols */
extern int grid_rows, grid_cols;

/* piece: make_grid */
void make_grid_at(int rows, int cols, int line);
#define make_grid(rows, cols) make_grid_at(rows, cols, __LINE__)

/* piece: is_on_grid */
bool is_on_grid(coordinate cell);

/* piece: check_on_grid */
void check_on_grid(coordinate cell, int line);

/* piece: tree_of_cell */
tree_node *tree_of_cell(coordinate cell, int wanted);

/* piece: next_in_cell */
Piece *next_in_cell(coordinate cell, const Piece *last);

/* piece: is_in_a_cell */
bool is_in_a_cell(const Piece *piece);

/* piece: lift_piece */
void lift_piece(Piece *piece);

/* piece: lower_piece */
void lower_piece(Piece *piece, int line);

/* piece: draw_grid */
void draw_grid(void);

#endif
