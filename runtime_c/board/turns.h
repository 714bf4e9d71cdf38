/* The steps of a turn: moving, judging the moves, and the meetings that follow. */
#ifndef FT_BOARD_TURNS_H
#define FT_BOARD_TURNS_H

#include "pieces.h"

/* fragment: is_repeating */
extern bool is_repeating;

/* fragment: first_to_move */
extern Piece *first_to_move;

/* fragment: meeting_host meeting_mover */
extern Piece *meeting_host, *meeting_mover;

/* fragment: set_position */
void set_position_at(void *piece, coordinate cell, int line);
#define set_position(piece, cell) set_position_at(piece, cell, __LINE__)

/* fragment: set_row */
void set_row_at(void *piece, int row, int line);
#define set_row(piece, row) set_row_at(piece, row, __LINE__)

/* fragment: set_col */
void set_col_at(void *piece, int col, int line);
#define set_col(piece, col) set_col_at(piece, col, __LINE__)

/* fragment: start_turn */
void start_turn(void);

/* fragment: next_move */
Piece *next_move_at(int line);
#define next_move() next_move_at(__LINE__)

/* fragment: undo_move */
void undo_move_at(Piece *mover, int line);
#define undo_move(mover) undo_move_at(mover, __LINE__)

/* fragment: accept_moves */
void accept_moves_at(int line);
#define accept_moves() accept_moves_at(__LINE__)

/* fragment: next_meeting */
bool next_meeting_at(int line);
#define next_meeting() next_meeting_at(__LINE__)

/* fragment: repeat_turn */
void repeat_turn_at(int line);
#define repeat_turn() repeat_turn_at(__LINE__)

/* fragment: stop_playing */
bool stop_playing(void);

/* fragment: exit_game */
void exit_game_at(int line);
#define exit_game() exit_game_at(__LINE__)

#endif
