#include "order.h"

#include <stdlib.h>

#include "../errors.h"
#include "board.h"
#include "lists.h"

/* piece: player_order players_left current_player */
Piece **player_order, *current_player;
int players_left;

/* piece: next_in_order */
static int next_in_order;

/* piece: set_player_order_at free_player_order */
static void free_player_order(void) {
    free(player_order);
}

/* Play goes on after the current player, or from the first if that one is not in the list. */
void set_player_order_at(void *players, int line) {
    int length = players == NULL ? 0 : header_of_list(players)->length;
    if (player_order == NULL) {
        atexit(free_player_order);
    }
    free(player_order);
    player_order = calloc((size_t)length + 1, sizeof *player_order);
    if (player_order == NULL) {
        runtime_error(line, "there is no memory left for playerOrder");
    }
    players_left = next_in_order = 0;
    for (int i = 0; i < length; i++) {
        Piece *player = pointer_in(players, i);
        if (player == NULL) {
            runtime_error(line, "item %d of the new playerOrder is not a player yet", i);
        }
        if (player->exists && !player->win) {
            player_order[players_left++] = player;
        }
        if (player == current_player) {
            next_in_order = players_left;
        }
    }
    list_discard(players);
}

/* piece: copy_player_order_at */
void *copy_player_order_at(int line) {
    return make_list(sizeof(Piece *), HOLDS_PIECES, players_left, player_order, line);
}

/* piece: next_player_at */
void *next_player_at(int line) {
    if (players_left == 0) {
        runtime_error(line, "playerOrder is empty, so there is no player p: set it in Layout, as "
                            "in playerOrder = [ann, bob]");
    }
    next_in_order %= players_left;
    current_player = player_order[next_in_order++];
    return current_player;
}

/* piece: count_players */
int count_players(void) {
    return players_left;
}

/* piece: leave_order */
static void leave_order(const Piece *player) {
    int staying = 0;
    int next = next_in_order;
    for (int i = 0; i < players_left; i++) {
        if (player_order[i] != player) {
            player_order[staying++] = player_order[i];
        } else if (i < next) {
            next_in_order--;
        }
    }
    players_left = staying;
}

/* piece: set_win */
void set_win(void *player, bool win) {
    ((Piece *)player)->win = win;
    if (win) {
        leave_order(player);
    }
}

/* piece: set_exists_at */
void set_exists_at(void *piece, bool exists, int line) {
    lift_piece(piece);
    ((Piece *)piece)->exists = exists;
    lower_piece(piece, line);
    if (!exists && ((Piece *)piece)->kind == 0) { /* the kind of every player */
        leave_order(piece);
    }
}
