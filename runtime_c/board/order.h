/* Whose turn it is, and who is still playing. */
#ifndef FT_BOARD_ORDER_H
#define FT_BOARD_ORDER_H

#include "pieces.h"

/* fragment: current_player */
extern Piece *current_player;

/* fragment: set_player_order */
void set_player_order_at(void *players, int line);
#define set_player_order(players) set_player_order_at(players, __LINE__)

/* fragment: copy_player_order */
void *copy_player_order_at(int line);
#define copy_player_order() copy_player_order_at(__LINE__)

/* fragment: player_in_order */
Piece *player_in_order_at(int i, int line);
#define player_in_order(i) ((Player *)player_in_order_at(i, __LINE__))

/* fragment: next_player */
void *next_player_at(int line);
#define next_player() next_player_at(__LINE__)

/* fragment: count_players */
int count_players(void);

/* fragment: set_win */
void set_win(void *player, bool win);

/* fragment: set_exists */
void set_exists_at(void *piece, bool exists, int line);
#define set_exists(piece, exists) set_exists_at(piece, exists, __LINE__)

#endif
