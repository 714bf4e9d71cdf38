#include "order.h"

#include <stdlib.h>

#include "../errors.h"
#include "board.h"
#include "lists.h"

/* fragment: current_player */
Piece *current_player;

/* fragment: player_order */
static tree_node *player_order; /* the seats whose players have not left */

/* fragment: order_seat order_seats */
/* Each place in playerOrder is a seat. They count from 1, and a player may have several. */
typedef struct {
    tree_node node;   /* its key is the seat's number */
    int earlier_seat; /* of the same player, or 0 */
} order_seat;

static order_seat *order_seats;

/* fragment: seat_played_last seat_after */
static long long seat_played_last;

/* After the last seat comes the first. */
static tree_node *seat_after(tree_node *order, long long number) {
    tree_node *next = tree_after(order, number);
    return next != NULL ? next : tree_after(order, 0);
}

/* fragment: set_player_order_at free_player_order unseat_players where_to_go_on */
static void free_player_order(void) {
    free(order_seats);
}

static void unseat_players(const tree_node *order) {
    for (; order != NULL; order = order->right) {
        unseat_players(order->left);
        order->piece->last_seat = 0;
    }
}

/* Play goes on after the current player, or else with whoever would have come next. */
static int where_to_go_on(void *players, int length, tree_node *old_order) {
    for (int number = length; number > 0; number--) {
        if (pointer_in(players, number - 1) == current_player) {
            return number;
        }
    }
    long long number = seat_played_last;
    for (int i = 0; current_player != NULL && i < tree_size(old_order); i++) {
        const tree_node *next = seat_after(old_order, number);
        if (next->piece->last_seat != 0) {
            return next->piece->last_seat - 1;
        }
        number = next->key;
    }
    return 0;
}

void set_player_order_at(void *players, int line) {
    int length = players == NULL ? 0 : header_of_list(players)->length;
    order_seat *old_seats = order_seats;
    tree_node *old_order = player_order;
    order_seat *seats = calloc((size_t)length + 1, sizeof *seats);
    if (seats == NULL) {
        runtime_error(line, "there is no memory left for playerOrder");
    }
    if (old_seats == NULL) {
        atexit(free_player_order);
    }
    unseat_players(old_order);
    order_seats = seats;
    player_order = NULL;
    for (int number = 1; number <= length; number++) {
        Piece *player = pointer_in(players, number - 1);
        if (player == NULL) {
            free(old_seats);
            runtime_error(line, "item %d of the new playerOrder is not a player yet", number - 1);
        }
        if (player->exists && !player->win) {
            seats[number].node.piece = player;
            seats[number].node.key = number;
            seats[number].earlier_seat = player->last_seat;
            player->last_seat = number;
            player_order = tree_with(player_order, &seats[number].node);
        }
    }
    seat_played_last = where_to_go_on(players, length, old_order);
    free(old_seats);
    list_discard(players);
}

/* fragment: count_players */
int count_players(void) {
    return tree_size(player_order);
}

/* fragment: copy_player_order_at */
void *copy_player_order_at(int line) {
    void *players = make_list(sizeof(Piece *), HOLDS_PIECES, count_players(), NULL, line);
    put_tree_in(players, 0, player_order);
    return players;
}

/* fragment: player_in_order_at */
Piece *player_in_order_at(int i, int line) {
    int position = checked_position_at(i, count_players(), "playerOrder", line);
    return tree_item(player_order, position)->piece;
}

/* fragment: next_player_at */
void *next_player_at(int line) {
    const tree_node *next = seat_after(player_order, seat_played_last);
    if (next == NULL) {
        runtime_error(line, "playerOrder is empty, so there is no player p: set it in Layout, as "
                            "in playerOrder = [ann, bob]");
    }
    seat_played_last = next->key;
    current_player = next->piece;
    return current_player;
}

/* fragment: leave_order */
static void leave_order(Piece *player) {
    while (player->last_seat != 0) {
        const order_seat *seat = &order_seats[player->last_seat];
        player_order = tree_without(player_order, &seat->node);
        player->last_seat = seat->earlier_seat;
    }
}

/* fragment: set_win */
void set_win(void *player, bool win) {
    ((Piece *)player)->win = win;
    if (win) {
        leave_order(player);
    }
}

/* fragment: set_exists_at */
void set_exists_at(void *piece, bool exists, int line) {
    lift_piece(piece);
    ((Piece *)piece)->exists = exists;
    lower_piece(piece, line);
    if (!exists) {
        leave_order(piece);
    }
}
