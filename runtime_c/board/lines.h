/* The players or the items in a cell, or in a line of cells. */
#ifndef FT_BOARD_LINES_H
#define FT_BOARD_LINES_H

#include "board.h"

/* piece: pieces_along */
void *pieces_along_at(coordinate from, coordinate to, int wanted, int line);
#define pieces_along(from, to, wanted) pieces_along_at(from, to, wanted, __LINE__)

/* piece: pieces_in */
void *pieces_in_at(coordinate cell, int wanted, int line);
#define pieces_in(cell, wanted) pieces_in_at(cell, wanted, __LINE__)

/* piece: piece_in_at */
Piece *piece_in_at(coordinate cell, int wanted, int i, int line);

/* piece: player_in */
#define player_in(cell, i) ((Player *)piece_in_at(cell, PLAYER_LIST, i, __LINE__))

/* piece: item_in */
#define item_in(cell, i) piece_in_at(cell, ITEM_LIST, i, __LINE__)

/* piece: count_in */
int count_in_at(coordinate cell, int wanted, int line);
#define count_in(cell, wanted) count_in_at(cell, wanted, __LINE__)

#endif
