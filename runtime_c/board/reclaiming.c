#include "reclaiming.h"

#include <stdlib.h>

#include "../owners.h"
#include "board.h"
#include "lists.h"
#include "order.h"
#include "turns.h"

/* fragment: next_reclaiming waiting_pieces */
/* The count of pieces made at which to look again, and the kept ones not yet looked into. */
static long long next_reclaiming = 64;
static Piece *waiting_pieces;

/* fragment: keep_piece */
/* Notes that the game can still reach a piece. The more there is to look at, the rarer a look. */
void keep_piece(void *piece) {
    Piece *kept = piece;
    next_reclaiming++;
    if (kept != NULL && !kept->is_kept) {
        kept->is_kept = true;
        kept->next_to_keep = waiting_pieces;
        waiting_pieces = kept;
    }
}

/* fragment: keep_pieces_in */
void keep_pieces_in(void *list) {
    for (int i = 0; list != NULL && i < header_of_list(list)->length; i++) {
        if (header_of_list(list)->holds == HOLDS_LISTS) {
            keep_pieces_in(pointer_in(list, i));
        } else {
            keep_piece(pointer_in(list, i));
        }
    }
}

/* fragment: start_reclaiming */
/* If enough pieces have been made, keeps those that the runtime can reach, and gives true. */
bool start_reclaiming(void) {
    if (pieces_made < next_reclaiming) {
        return false;
    }
    next_reclaiming = pieces_made + 64;
    for (Piece *piece = oldest_piece; piece != NULL; piece = piece->newer) {
        if (is_in_a_cell(piece) || piece->win || piece->last_seat != 0 || piece == current_player) {
            keep_piece(piece);
        }
    }
    for (Piece *mover = first_to_move; mover != NULL; mover = mover->next_to_move) {
        keep_piece(mover); /* the next turn starts by unmarking these */
    }
    return true;
}

/* fragment: next_kept_piece */
/* A kept piece whose attributes have not been looked at yet, or NULL. */
Piece *next_kept_piece(void) {
    Piece *piece = waiting_pieces;
    waiting_pieces = piece == NULL ? NULL : piece->next_to_keep;
    return piece;
}

/* fragment: next_lost_piece */
/* Each piece that was not kept, in turn, and then NULL. */
Piece *next_lost_piece(void) {
    static Piece *last;
    do {
        last = last == NULL ? oldest_piece : last->newer;
    } while (last != NULL && last->is_kept);
    return last;
}

/* fragment: free_lost_pieces */
void free_lost_pieces(void) {
    Piece **link = &oldest_piece;
    waiting_pieces = newest_piece = NULL;
    while (*link != NULL) {
        Piece *piece = *link;
        if (piece->is_kept) {
            piece->is_kept = false;
            newest_piece = piece;
            link = &piece->newer;
        } else {
            *link = piece->newer;
            rope_drop(piece->displayString); /* only with new_rope */
            rope_drop(piece->type); /* only with new_rope */
            free(piece);
        }
    }
}
