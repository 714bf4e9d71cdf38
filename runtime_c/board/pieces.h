/* What every player and item has. */
#ifndef FT_BOARD_PIECES_H
#define FT_BOARD_PIECES_H

#include <stdbool.h>
#include <stddef.h>

#include "../basics.h"
#include "trees.h"
#include "values.h"

/* fragment: Piece */
/* The struct of every player and item starts with this, so a pointer to one is also a Piece *. */
typedef struct Piece {
    int kind; /* which struct it is the start of */
    coordinate position;
    rope displayString;
    rope type;
    bool exists, win;

    /* The rest is for the runtime. */
    bool is_placed, was_placed, has_moved, is_kept;
    coordinate start, end; /* of this turn's move */
    int last_seat;         /* in playerOrder, from 1; or 0 if it is not there */
    tree_node in_cell;     /* its key is the piece's number, in order of creation */
    struct Piece *newer, *next_to_move, *next_to_keep;
} Piece;

/* fragment: KIND_OF_PLAYERS */
enum { KIND_OF_PLAYERS = 0 };

/* fragment: oldest_piece newest_piece pieces_made */
extern Piece *oldest_piece, *newest_piece;
extern long long pieces_made;

/* fragment: new_piece */
void *new_piece_at(size_t bytes, int kind, int line);
#define new_piece(type, kind) ((type *)new_piece_at(sizeof(type), kind, __LINE__))

/* fragment: checked_piece */
void *checked_piece_at(void *piece, const char *name, int line);
#define checked_piece(type, piece, name) ((type *)checked_piece_at(piece, name, __LINE__))

/* fragment: checked_type */
void *checked_type_at(int line, void *player, const char *attribute, ...);
#define checked_type(...) ((Player *)checked_type_at(__LINE__, __VA_ARGS__, (const char *)NULL))

/* fragment: checked_type_among */
void *checked_type_among_at(void *player, const char *attribute, rope *types, int count, int line);
#define checked_type_among(player, attribute, types, count) \
    ((Player *)checked_type_among_at(player, attribute, types, count, __LINE__))

/* fragment: announce_winners */
void announce_winners(void);

#endif
