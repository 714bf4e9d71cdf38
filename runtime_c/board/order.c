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

/* piece: set_player_order_at free_player_order place_in_list where_to_go_on */
static void free_player_order(void) {
    free(player_order);
}

/* The index of a player in a list, or -1. */
static int place_in_list(void *players, int length, const Piece *player) {
    int i = length - 1;
    while (i >= 0 && pointer_in(players, i) != player) {
        i--;
    }
    return i;
}

/* Play goes on after the current player, or else with whoever would have come next. */
static int where_to_go_on(void *players, int length) {
    int place = place_in_list(players, length, current_player);
    if (place >= 0 || current_player == NULL) {
        return place + 1;
    }
    for (int i = 0; i < players_left && place < 0; i++) {
        place = place_in_list(players, length, player_order[(next_in_order + i) % players_left]);
    }
    return place;
}

void set_player_order_at(void *players, int line) {
    int length = players == NULL ? 0 : header_of_list(players)->length;
    int next = where_to_go_on(players, length);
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
        if (i < next) {
            next_in_order = players_left;
        }
    }
    list_discard(players);
}

/* piece: copy_player_order_at */
void *copy_player_order_at(int line) {
    return make_list(sizeof(Piece *), HOLDS_PIECES, players_left, player_order, line);
}

/* piece: player_in_order_at */
Piece *player_in_order_at(int i, int line) {
    return player_order[checked_position_at(i, players_left, "playerOrder", line)];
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
    if (!exists && ((Piece *)piece)->kind == KIND_OF_PLAYERS) {
        leave_order(piece);
    }
}
