/* The cases in tests/cases/grid play whole games. These are the edges that games seldom reach. */
#include "../tests/test.h"
#include "board.h"
#include "ints.h"
#include "lines.h"
#include "lists.h"
#include "order.h"
#include "reclaiming.h"
#include "turns.h"

static Piece *placed(int kind, int row, int col) {
    Piece *piece = new_piece(Piece, kind);
    set_position(piece, cell_at(row, col));
    return piece;
}

static void check_cells(void) {
    make_grid(30000, 30000);
    Piece *old = placed(1, 0, 0), *middle = placed(0, 0, 0), *young = placed(1, 29999, 29999);
    set_position(old, young->position);
    set_position(middle, young->position);
    coordinate cell = young->position;
    CHECK(next_in_cell(cell_at(0, 0), NULL) == NULL && next_in_cell(cell, NULL) == old);
    CHECK(next_in_cell(cell, old) == middle && next_in_cell(cell, middle) == young);
    set_exists(young, false);
    CHECK(count_in(old->position, ITEM_LIST) == 1 && count_in(old->position, PLAYER_LIST) == 1);
    CHECK(list_length(pieces_along(old->position, cell_at(0, 0), ITEM_LIST)) == 1);

    for (int i = 0; i < 100; i++) {
        new_piece(Piece, 1);
    }
    CHECK(start_reclaiming() && next_lost_piece() == young);
    free_lost_pieces();
    CHECK(oldest_piece == old && newest_piece == middle && !start_reclaiming());
}

static int height_of(const tree_node *tree) {
    if (tree == NULL) {
        return 0;
    }
    int left = height_of(tree->left), right = height_of(tree->right);
    return 1 + (left > right ? left : right);
}

/* Every operation walks down from the top, so a shallow tree is a quick one. */
static void check_tree(long long stride) {
    enum { COUNT = 20000, MAX_HEIGHT = 50 };
    static tree_node nodes[COUNT];
    tree_node *tree = NULL;
    for (int i = 0; i < COUNT; i++) {
        nodes[i].key = (i + 1) * stride;
        tree = tree_with(tree, &nodes[i]);
    }
    CHECK(tree_size(tree) == COUNT && height_of(tree) <= MAX_HEIGHT);
    for (int i = 0; i < COUNT; i += 2) {
        tree = tree_without(tree, &nodes[i]);
    }
    CHECK(tree_size(tree) == COUNT / 2 && height_of(tree) <= MAX_HEIGHT);
    CHECK(tree_item(tree, 0) == &nodes[1] && tree_item(tree, 777) == &nodes[1555]);
    CHECK(tree_after(tree, nodes[1].key) == &nodes[3] && tree_after(tree, COUNT * stride) == NULL);
}

void check_all(void) {
    CHECK(checked_int_add(INT_MAX, INT_MIN) == -1 && checked_int_rem(INT_MIN, -1) == 0);
    CHECK_TEXT(decimals_text(-0.0001), "0.000");
    CHECK_TEXT(coordinate_text(cell_at(INT_MIN, INT_MIN)), "(-2147483648,-2147483648)");
    CHECK(random_between(1, 1 + 0x1p-52) == 1 && random_int(7, 7) == 7);

    int **rows = list_keep(list_of_rows(2, new_list(int, HOLDS_VALUES, 3)));
    rows[0][2] = rows[1][2] = 9;
    fill_rows(rows, list_of(int *, HOLDS_LISTS, 1, list_of(int, HOLDS_VALUES, 2, 4, 5)), 2);
    CHECK(rows[0][1] == 5 && rows[0][2] == 0 && rows[1][2] == 0 && rows[0] != rows[1]);
    list_drop(rows);
    check_cells();
    check_tree(1);
    check_tree(6765); /* a Fibonacci number, which one multiplication would not scramble */
}

void fail_all(void) {
    int lowest = INT_MIN;
    FAILS(checked_int_mul(65536, 32768), "65536 * 32768 does not fit in an int")
    FAILS(checked_int_div(lowest, -1), "overflow")
    FAILS(checked_int_neg(lowest), "overflow")
    FAILS(checked_int_decrement(&lowest), "overflow")
    FAILS(checked_int_rem(1, 0), "divide by zero")
    FAILS(make_grid(0, 3), "at least one row")
    FAILS(count_in(cell_at(0, 0), ITEM_LIST), "no grid until Layout")
    FAILS(new_list(int, HOLDS_VALUES, 0), "must be positive")
    FAILS(new_list(double, HOLDS_VALUES, INT_MAX), "does not fit in memory")
    FAILS(checked_rows(list_of_rows(2, new_list(int, HOLDS_VALUES, 3)), 1, 2), "this one has 3")
    FAILS(checked_item(NULL, 0, "line"), "'line', which is empty")
    FAILS(random_between(2, 2), "the smaller number first")
    FAILS(repeat_turn(), "no turn to repeat")
    FAILS(next_player(), "playerOrder is empty")
}
