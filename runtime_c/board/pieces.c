#include "pieces.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../errors.h"
#include "../text.h"

/* fragment: oldest_piece newest_piece pieces_made */
/* Every piece is in one chain, from the oldest to the newest. */
Piece *oldest_piece, *newest_piece;
long long pieces_made;

/* fragment: new_piece_at free_pieces */
static void free_pieces(void) {
    while (oldest_piece != NULL) {
        Piece *piece = oldest_piece;
        oldest_piece = piece->newer;
        free(piece);
    }
}

/* A piece that exists, but is not on the grid yet. Its attributes are zero. */
void *new_piece_at(size_t bytes, int kind, int line) {
    Piece *piece = calloc(1, bytes);
    if (piece == NULL) {
        runtime_error(line, "there is no memory left for another piece");
    }
    if (pieces_made == 0) {
        atexit(free_pieces);
    }
    piece->kind = kind;
    piece->displayString = piece->type = "";
    piece->exists = true;
    piece->in_cell.piece = piece;
    piece->in_cell.key = ++pieces_made;
    *(newest_piece == NULL ? &oldest_piece : &newest_piece->newer) = piece;
    newest_piece = piece;
    return piece;
}

/* fragment: checked_piece_at (inline) */
void *checked_piece_at(void *piece, const char *name, int line) {
    if (piece == NULL) {
        runtime_error(line, "'%s' is not a piece yet: declare one, and store it there with =",
                      name);
    }
    return piece;
}

/* fragment: wrong_player_type */
static void wrong_player_type(rope own, const char *attribute, const char *wanted, int line) {
    runtime_error(line, "'%s' is for players of type \"%s\", but this one's type is \"%s\"",
                  attribute, wanted, quoted_text(own, strlen(own)));
}

/* fragment: checked_type_at */
/* The player, if its type is one of those that have the attribute. They end with NULL. */
void *checked_type_at(int line, void *player, const char *attribute, ...) {
    rope own = ((Piece *)player)->type;
    va_list types;
    va_start(types, attribute);
    const char *first = va_arg(types, const char *);
    const char *type = first;
    while (type != NULL && strcmp(type, own) != 0) {
        type = va_arg(types, const char *);
    }
    va_end(types);
    if (type == NULL) {
        wrong_player_type(own, attribute, first, line);
    }
    return player;
}

/* fragment: checked_type_among_at */
/* The player, if its type is in the list of those that have the attribute. */
void *checked_type_among_at(void *player, const char *attribute, rope *types, int count, int line) {
    rope own = ((Piece *)player)->type;
    int i = 0;
    while (i < count && strcmp(types[i], own) != 0) {
        i++;
    }
    if (i == count) {
        wrong_player_type(own, attribute, types[0], line);
    }
    return player;
}

/* fragment: announce_winners */
void announce_winners(void) {
    for (const Piece *piece = oldest_piece; piece != NULL; piece = piece->newer) {
        if (piece->win) {
            printf("Winner: %s\n", piece->displayString);
        }
    }
}
