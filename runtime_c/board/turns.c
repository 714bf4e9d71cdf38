#include "turns.h"

#include <stdlib.h>

#include "../errors.h"
#include "board.h"

/* fragment: turn_stage OUTSIDE_TURNS MOVING AFTER_MOVING */
enum { OUTSIDE_TURNS, MOVING, AFTER_MOVING };
static int turn_stage = OUTSIDE_TURNS;

/* fragment: first_to_move */
/* The pieces that gameLoop has moved are a chain, in order of first change. */
Piece *first_to_move;

/* fragment: last_to_move being_judged */
static Piece *last_to_move, *being_judged;

/* fragment: is_repeating */
/* While this is true, each quest returns as soon as the one that it called has. */
bool is_repeating;

/* fragment: place_piece */
static void place_piece(Piece *piece, bool is_placed, coordinate cell, int line) {
    lift_piece(piece);
    piece->is_placed = is_placed;
    piece->position = cell;
    lower_piece(piece, line);
}

/* fragment: set_position_at */
/* In gameLoop this is a move, which may yet be undone. Anywhere else it is final. */
void set_position_at(void *piece, coordinate cell, int line) {
    Piece *mover = piece;
    bool stays = mover->is_placed && is_same_cell(mover->position, cell);
    if (turn_stage != MOVING) {
        check_on_grid(cell, line);
    } else if (!mover->has_moved && !stays) {
        mover->has_moved = true;
        mover->was_placed = mover->is_placed;
        mover->start = mover->position;
        mover->next_to_move = NULL;
        *(first_to_move == NULL ? &first_to_move : &last_to_move->next_to_move) = mover;
        last_to_move = mover;
    }
    place_piece(mover, true, cell, line);
}

/* fragment: set_row_at */
void set_row_at(void *piece, int row, int line) {
    set_position_at(piece, cell_at(row, ((Piece *)piece)->position.col), line);
}

/* fragment: set_col_at */
void set_col_at(void *piece, int col, int line) {
    set_position_at(piece, cell_at(((Piece *)piece)->position.row, col), line);
}

/* fragment: undo_move_at */
void undo_move_at(Piece *mover, int line) {
    mover->has_moved = false;
    place_piece(mover, mover->was_placed, mover->start, line);
}

/* fragment: hosts host_count next_host */
/* The pieces that were in a cell when the move into it was reached. */
static Piece **hosts;
static size_t host_count, next_host;

/* fragment: meeting_host meeting_mover */
Piece *meeting_host, *meeting_mover;

/* fragment: start_turn */
void start_turn(void) {
    for (Piece *mover = first_to_move; mover != NULL; mover = mover->next_to_move) {
        mover->has_moved = false;
    }
    first_to_move = last_to_move = being_judged = NULL;
    meeting_mover = NULL; /* only with next_meeting_at */
    is_repeating = false; /* only with repeat_turn_at */
    turn_stage = MOVING;
}

/* fragment: next_move_at */
/* The next piece whose move is for checkMove to judge, or NULL. The other moves are settled. */
Piece *next_move_at(int line) {
    Piece *mover = turn_stage == MOVING ? first_to_move : being_judged->next_to_move;
    turn_stage = AFTER_MOVING;
    for (; mover != NULL; mover = mover->next_to_move) {
        mover->end = mover->position;
        bool is_back = mover->was_placed && is_same_cell(mover->start, mover->end);
        if (is_back || !is_on_grid(mover->end)) {
            undo_move_at(mover, line);
        } else if (mover->was_placed) {
            break;
        }
    }
    being_judged = mover;
    return mover;
}

/* fragment: accept_moves_at */
void accept_moves_at(int line) {
    while (next_move_at(line) != NULL) {
        /* Every move that stays on the grid stands. */
    }
}

/* fragment: next_meeting_at gather_hosts free_hosts is_still_in */
static void free_hosts(void) {
    free(hosts);
}

/* Handlers can change a cell, so its pieces are noted before any runs. */
static void gather_hosts(coordinate cell, int line) {
    static size_t room;
    for (Piece *host = next_in_cell(cell, NULL); host != NULL; host = next_in_cell(cell, host)) {
        if (host_count == room) {
            if (room == 0) {
                atexit(free_hosts);
            }
            room = room * 2 + 8;
            Piece **bigger = realloc(hosts, room * sizeof *hosts);
            if (bigger == NULL) {
                runtime_error(line, "there is no memory left for the pieces that meet");
            }
            hosts = bigger;
        }
        hosts[host_count++] = host;
    }
}

static bool is_still_in(const Piece *piece, coordinate cell) {
    return piece->exists && is_same_cell(piece->position, cell);
}

/* Finds the next pair of a piece that moved and another in its cell, if there is one. */
bool next_meeting_at(int line) {
    for (;;) {
        while (meeting_mover != NULL && next_host < host_count) {
            coordinate cell = meeting_mover->end;
            meeting_host = hosts[next_host++];
            if (meeting_host != meeting_mover && is_still_in(meeting_host, cell) &&
                is_still_in(meeting_mover, cell)) {
                return true;
            }
        }
        meeting_mover = meeting_mover == NULL ? first_to_move : meeting_mover->next_to_move;
        if (meeting_mover == NULL) {
            return false;
        }
        host_count = next_host = 0;
        if (meeting_mover->has_moved) {
            gather_hosts(meeting_mover->end, line);
        }
    }
}

/* fragment: repeat_turn_at */
/* Undoes the moves that have not been accepted yet. The calls then return, one by one. */
void repeat_turn_at(int line) {
    if (turn_stage == OUTSIDE_TURNS) {
        runtime_error(line, "there is no turn to repeat before the game starts or after it ends");
    }
    Piece *mover = turn_stage == MOVING ? first_to_move : being_judged;
    for (; mover != NULL; mover = mover->next_to_move) {
        undo_move_at(mover, line);
    }
    is_repeating = true;
}

/* fragment: stop_playing */
/* Ends the turns. Gives false if they had been ended already. */
bool stop_playing(void) {
    static bool has_stopped;
    bool is_news = !has_stopped;
    has_stopped = true;
    turn_stage = OUTSIDE_TURNS;
    return is_news;
}

/* fragment: exit_game_at */
void exit_game_at(int line) {
    exit(finish_at(0, line));
}
