/* Freeing the pieces that the game can no longer reach. It is done between turns. */
#ifndef FT_BOARD_RECLAIMING_H
#define FT_BOARD_RECLAIMING_H

#include "pieces.h"

/* piece: start_reclaiming */
bool start_reclaiming(void);

/* piece: keep_piece */
void keep_piece(void *piece);

/* piece: keep_pieces_in */
void keep_pieces_in(void *list);

/* piece: next_kept_piece */
Piece *next_kept_piece(void);

/* piece: next_lost_piece */
Piece *next_lost_piece(void);

/* piece: free_lost_pieces */
void free_lost_pieces(void);

#endif
