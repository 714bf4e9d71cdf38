#include "lines.h"

#include <stdlib.h>

#include "../errors.h"
#include "board.h"
#include "lists.h"

/* fragment: walk_line */
/* Counts the wanted pieces from one cell to another, and stores them if there is a list. */
static int walk_line(coordinate from, coordinate to, int wanted, void *list) {
    int count = 0;
    coordinate step = {(to.row > from.row) - (to.row < from.row),
                       (to.col > from.col) - (to.col < from.col)};
    for (coordinate cell = from;; cell = cell_at(cell.row + step.row, cell.col + step.col)) {
        tree_node *tree = tree_of_cell(cell, wanted);
        count = list == NULL ? count + tree_size(tree) : put_tree_in(list, count, tree);
        if (is_same_cell(cell, to)) {
            return count;
        }
    }
}

/* fragment: pieces_along_at */
void *pieces_along_at(coordinate from, coordinate to, int wanted, int line) {
    check_on_grid(from, line);
    check_on_grid(to, line);
    int down = to.row - from.row;
    int across = to.col - from.col;
    if (down != 0 && across != 0 && down != across && down != -across) {
        runtime_error(line, "traverse follows a row, a column or a diagonal, and there is none "
                            "from (%d,%d) to (%d,%d)", from.row, from.col, to.row, to.col);
    }
    int length = walk_line(from, to, wanted, NULL);
    void *list = make_list(sizeof(Piece *), HOLDS_PIECES, length, NULL, line);
    walk_line(from, to, wanted, list);
    return list;
}

/* fragment: pieces_in_at */
void *pieces_in_at(coordinate cell, int wanted, int line) {
    return pieces_along_at(cell, cell, wanted, line);
}

/* fragment: count_in_at */
int count_in_at(coordinate cell, int wanted, int line) {
    check_on_grid(cell, line);
    return tree_size(tree_of_cell(cell, wanted));
}

/* fragment: piece_in_at */
Piece *piece_in_at(coordinate cell, int wanted, int i, int line) {
    const char *name = wanted == PLAYER_LIST ? "playerList" : "itemList";
    int position = checked_position_at(i, count_in_at(cell, wanted, line), name, line);
    return tree_item(tree_of_cell(cell, wanted), position)->piece;
}
