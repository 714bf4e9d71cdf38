/* Arrays that several names can share. Each is freed when its last owner lets go. */
#ifndef FT_BOARD_LISTS_H
#define FT_BOARD_LISTS_H

#include <stdbool.h>
#include <stddef.h>

#include "trees.h"

/* fragment: HOLDS_VALUES HOLDS_STRINGS HOLDS_PIECES HOLDS_LISTS */
enum { HOLDS_VALUES, HOLDS_STRINGS, HOLDS_PIECES, HOLDS_LISTS };

/* fragment: list_header header_of_list */
/* A list is a pointer to its first item, as any C array is. This lies just before that item,
 * and its size is one that a double can follow. */
typedef struct list_header {
    struct list_header *newer, *older; /* its neighbours in the chain of all lists */
    size_t owners, item_size;
    int length;
    short holds;
    bool has_own_rows; /* as an int[2][2] has, while the rows of an int[2][] are only names */
} list_header;
#define header_of_list(list) ((list_header *)(list) - 1)

/* fragment: make_list */
void *make_list(size_t item_size, int holds, int length, const void *items, int line);

/* fragment: new_list */
void *new_list_at(size_t item_size, int holds, int length, int line);
#define new_list(type, holds, length) ((type *)new_list_at(sizeof(type), holds, length, __LINE__))

/* fragment: list_of */
#define list_of(type, holds, length, ...) \
    ((type *)make_list(sizeof(type), holds, length, (type[length]){__VA_ARGS__}, __LINE__))

/* fragment: list_of_rows */
void *list_of_rows_at(int length, void *row, int line);
#define list_of_rows(length, row) list_of_rows_at(length, row, __LINE__)

/* fragment: pointer_in */
void *pointer_in(const void *list, int i);

/* fragment: put_pointer_in */
void put_pointer_in(void *list, int i, const void *pointer);

/* fragment: put_tree_in */
int put_tree_in(void *list, int i, const tree_node *tree);

/* fragment: list_keep */
void *list_keep(void *list);

/* fragment: list_hand_over */
void *list_hand_over(void *list);

/* fragment: list_discard */
void list_discard(void *list);

/* fragment: list_drop */
void list_drop(void *list);

/* fragment: list_set */
void *list_set(void *place, void *list);

/* fragment: list_length */
int list_length(void *list);

/* fragment: checked_position_at */
int checked_position_at(int i, int length, const char *name, int line);

/* fragment: checked_item */
int checked_item_at(void *list, int i, const char *name, int line);
#define checked_item(list, i, name) checked_item_at(list, i, name, __LINE__)

/* fragment: checked_length */
void *checked_length_at(void *list, int length, int line);
#define checked_length(list, length) checked_length_at(list, length, __LINE__)

/* fragment: checked_rows */
void *checked_rows_at(void *list, int depth, int length, int line);
#define checked_rows(list, depth, length) checked_rows_at(list, depth, length, __LINE__)

/* fragment: fill_rows */
void *fill_rows_at(void *list, void *from, int depth, int line);
#define fill_rows(list, from, depth) fill_rows_at(list, from, depth, __LINE__)

/* fragment: assign_row */
void assign_row_at(void *rows, int i, void *from, int line);
#define assign_row(rows, i, from) assign_row_at(rows, i, from, __LINE__)

/* fragment: fill_list */
void *fill_list_at(void *list, void *from, int line);
#define fill_list(list, from) fill_list_at(list, from, __LINE__)

#endif
