/* Freeing the pieces that the game can no longer reach. It is done between turns. */
#ifndef FT_BOARD_RECLAIMING_H
#define FT_BOARD_RECLAIMING_H

#include "pieces.h"

/* fragment: start_reclaiming */
bool start_reclaiming(void);

/* fragment: keep_piece */
void keep_piece(void *piece);

/* fragment: keep_pieces_in */
void keep_pieces_in(void *list);

/* fragment: next_kept_piece */
Piece *next_kept_piece(void);

/* fragment: next_lost_piece */
Piece *next_lost_piece(void);

/* fragment: free_lost_pieces */
void free_lost_pieces(void);

#endif
