#include "board.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "../errors.h"
#include "../measure.h"
#include "../table.h"

/* fragment: grid_rows grid_cols */
int grid_rows, grid_cols;

/* fragment: make_grid_at */
void make_grid_at(int rows, int cols, int line) {
    if (rows < 1 || cols < 1) {
        runtime_error(line, "a grid needs at least one row and one column, not %d by %d", rows,
                      cols);
    }
    if (UINTPTR_MAX / (uintptr_t)rows < (uintptr_t)cols) {
        runtime_error(line, "a grid of %d by %d is too large for this computer", rows, cols);
    }
    grid_rows = rows;
    grid_cols = cols;
}

/* fragment: is_on_grid (inline) */
bool is_on_grid(coordinate cell) {
    return cell.row >= 0 && cell.row < grid_rows && cell.col >= 0 && cell.col < grid_cols;
}

/* fragment: check_on_grid */
void check_on_grid(coordinate cell, int line) {
    if (grid_rows == 0) {
        runtime_error(line, "there is no grid until Layout has started");
    }
    if (!is_on_grid(cell)) {
        runtime_error(line, "(%d,%d) is outside the grid, which goes from (0,0) to (%d,%d)",
                      cell.row, cell.col, grid_rows - 1, grid_cols - 1);
    }
}

/* fragment: occupied_cell occupied_cells cell_number */
typedef struct {
    table_entry entry;   /* its key is the cell's number */
    tree_node *trees[2]; /* its players and its items, in order of creation */
} occupied_cell;

static hash_table occupied_cells;

static uintptr_t cell_number(coordinate cell) {
    return (uintptr_t)cell.row * (uintptr_t)grid_cols + (uintptr_t)cell.col;
}

/* fragment: tree_of_cell */
/* The PLAYER_LIST or the ITEM_LIST of a cell of the grid. */
tree_node *tree_of_cell(coordinate cell, int wanted) {
    const occupied_cell *found = table_find(&occupied_cells, cell_number(cell));
    return found == NULL ? NULL : found->trees[wanted];
}

/* fragment: next_in_cell */
/* A cell's pieces in order of creation: the first follows NULL, and NULL follows the last. */
Piece *next_in_cell(coordinate cell, const Piece *last) {
    const occupied_cell *found = table_find(&occupied_cells, cell_number(cell));
    if (found == NULL) {
        return NULL;
    }
    long long key = last == NULL ? 0 : last->in_cell.key;
    const tree_node *player = tree_after(found->trees[PLAYER_LIST], key);
    const tree_node *item = tree_after(found->trees[ITEM_LIST], key);
    if (player != NULL && (item == NULL || player->key < item->key)) {
        return player->piece;
    }
    return item == NULL ? NULL : item->piece;
}

/* fragment: tree_for_piece */
static tree_node **tree_for_piece(occupied_cell *cell, const Piece *piece) {
    return &cell->trees[piece->kind == KIND_OF_PLAYERS ? PLAYER_LIST : ITEM_LIST];
}

/* fragment: is_in_a_cell */
bool is_in_a_cell(const Piece *piece) {
    return piece->exists && piece->is_placed && is_on_grid(piece->position);
}

/* fragment: lift_piece */
/* Takes a piece out of its cell, before its position or its existence changes. */
void lift_piece(Piece *piece) {
    if (!is_in_a_cell(piece)) {
        return;
    }
    occupied_cell *cell = table_find(&occupied_cells, cell_number(piece->position));
    tree_node **tree = tree_for_piece(cell, piece);
    *tree = tree_without(*tree, &piece->in_cell);
    if (cell->trees[PLAYER_LIST] == NULL && cell->trees[ITEM_LIST] == NULL) {
        table_remove(&occupied_cells, cell_number(piece->position));
    }
}

/* fragment: lower_piece free_cells */
static void free_cells(void) {
    table_free(&occupied_cells);
}

/* Puts a piece into the cell at its position, after the change. */
void lower_piece(Piece *piece, int line) {
    if (!is_in_a_cell(piece)) {
        return;
    }
    uintptr_t number = cell_number(piece->position);
    occupied_cell *cell = table_find(&occupied_cells, number);
    if (cell == NULL) {
        if (occupied_cells.lists == NULL) {
            atexit(free_cells);
        }
        cell = calloc(1, sizeof *cell);
        if (cell == NULL || !table_add(&occupied_cells, &cell->entry, number)) {
            runtime_error(line, "there is no memory left for another cell");
        }
    }
    tree_node **tree = tree_for_piece(cell, piece);
    *tree = tree_with(*tree, &piece->in_cell);
}

/* fragment: draw_grid width_of_cell */
/* The characters in the pieces' strings, and in the commas between them. */
static long long width_of_cell(coordinate cell) {
    long long width = 0;
    const Piece *first = next_in_cell(cell, NULL);
    for (const Piece *piece = first; piece != NULL; piece = next_in_cell(cell, piece)) {
        width += count_characters(piece->displayString) + (piece != first);
    }
    return width;
}

void draw_grid(void) {
    long long widest = 1;
    for (int row = 0; row < grid_rows; row++) {
        for (int col = 0; col < grid_cols; col++) {
            long long width = width_of_cell(cell_at(row, col));
            widest = width > widest ? width : widest;
        }
    }
    for (int row = 0; row < grid_rows; row++) {
        for (int col = 0; col < grid_cols; col++) {
            putchar('|');
            coordinate cell = cell_at(row, col);
            const Piece *first = next_in_cell(cell, NULL);
            for (const Piece *piece = first; piece != NULL; piece = next_in_cell(cell, piece)) {
                printf("%s%s", piece == first ? "" : ",", piece->displayString);
            }
            for (long long width = width_of_cell(cell); width < widest; width++) {
                putchar(' ');
            }
        }
        printf("|\n");
    }
}
