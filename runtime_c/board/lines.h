/* The players or the items in a cell, or in a line of cells. */
#ifndef FT_BOARD_LINES_H
#define FT_BOARD_LINES_H

#include "board.h"

/* fragment: pieces_along */
void *pieces_along_at(coordinate from, coordinate to, int wanted, int line);
#define pieces_along(from, to, wanted) pieces_along_at(from, to, wanted, __LINE__)

/* fragment: pieces_in */
void *pieces_in_at(coordinate cell, int wanted, int line);
#define pieces_in(cell, wanted) pieces_in_at(cell, wanted, __LINE__)

/* fragment: piece_in_at */
Piece *piece_in_at(coordinate cell, int wanted, int i, int line);

/* fragment: player_in */
#define player_in(cell, i) ((Player *)piece_in_at(cell, PLAYER_LIST, i, __LINE__))

/* fragment: item_in */
#define item_in(cell, i) piece_in_at(cell, ITEM_LIST, i, __LINE__)

/* fragment: count_in */
int count_in_at(coordinate cell, int wanted, int line);
#define count_in(cell, wanted) count_in_at(cell, wanted, __LINE__)

#endif
