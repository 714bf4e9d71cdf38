#include "lists.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../arrays.h"
#include "../errors.h"
#include "../owners.h"

/* fragment: newest_list */
static list_header *newest_list;

/* fragment: pointer_in */
/* An item of a list of pointers. Copying its bytes is right whatever it points to. */
void *pointer_in(const void *list, int i) {
    void *pointer;
    memcpy(&pointer, (const char *)list + (size_t)i * sizeof pointer, sizeof pointer);
    return pointer;
}

/* fragment: put_pointer_in */
void put_pointer_in(void *list, int i, const void *pointer) {
    memcpy((char *)list + (size_t)i * sizeof pointer, &pointer, sizeof pointer);
}

/* fragment: put_tree_in */
/* Stores a tree's pieces from an index on, and gives the index after them. */
int put_tree_in(void *list, int i, const tree_node *tree) {
    for (; tree != NULL; tree = tree->right) {
        i = put_tree_in(list, i, tree->left);
        put_pointer_in(list, i++, tree->piece);
    }
    return i;
}

/* fragment: list_keep */
/* Adds an owner. NULL is the list of a name that has not been given one. */
void *list_keep(void *list) {
    if (list != NULL) {
        header_of_list(list)->owners++;
    }
    return list;
}

/* fragment: list_hand_over */
/* Takes an owner away but does not free the list, so that a quest can return it. */
void *list_hand_over(void *list) {
    if (list != NULL) {
        header_of_list(list)->owners--;
    }
    return list;
}

/* fragment: list_discard */
/* Frees a list if it has no owners, and lets go of what it holds. */
void list_discard(void *list) {
    if (list == NULL || header_of_list(list)->owners > 0) {
        return;
    }
    list_header *header = header_of_list(list);
    for (int i = 0; i < header->length && header->holds == HOLDS_LISTS; i++) {
        list_discard(list_hand_over(pointer_in(list, i)));
    }
    for (int i = 0; i < header->length && header->holds == HOLDS_STRINGS; i++) {
        rope_drop(pointer_in(list, i));
    }
    *(header->newer == NULL ? &newest_list : &header->newer->older) = header->older;
    if (header->older != NULL) {
        header->older->newer = header->newer;
    }
    free(header);
}

/* fragment: list_drop */
/* Takes an owner away, and frees the list if that was the last. */
void list_drop(void *list) {
    list_discard(list_hand_over(list));
}

/* fragment: list_set */
/* *place = list. The new list is kept first, as it may be the same as the old one. */
void *list_set(void *place, void *list) {
    void *old = pointer_in(place, 0);
    put_pointer_in(place, 0, list_keep(list));
    list_drop(old);
    return list;
}

/* fragment: make_list free_lists */
static void free_lists(void) {
    while (newest_list != NULL) {
        list_header *header = newest_list;
        newest_list = header->older;
        free(header);
    }
}

/* A list with no owners yet, of copies of the items or else of zeros. */
void *make_list(size_t item_size, int holds, int length, const void *items, int line) {
    static bool is_first = true;
    double bytes = sizeof(list_header) + (double)item_size * length;
    list_header *header = bytes <= FT_MOST_BYTES ? calloc(1, (size_t)bytes) : NULL;
    if (header == NULL) {
        runtime_error(line, "an array of %d items does not fit in memory", length);
    }
    if (is_first) {
        atexit(free_lists);
        is_first = false;
    }
    *header = (list_header){NULL, newest_list, 0, item_size, length, (short)holds, false};
    if (newest_list != NULL) {
        newest_list->newer = header;
    }
    newest_list = header;

    void *list = header + 1;
    if (items != NULL) {
        memcpy(list, items, item_size * (size_t)length);
    }
    for (int i = 0; i < length && holds == HOLDS_STRINGS; i++) {
        put_pointer_in(list, i, pointer_in(list, i) == NULL ? "" : rope_keep(pointer_in(list, i)));
    }
    for (int i = 0; i < length && holds == HOLDS_LISTS; i++) {
        list_keep(pointer_in(list, i));
    }
    return list;
}

/* fragment: new_list_at */
void *new_list_at(size_t item_size, int holds, int length, int line) {
    if (length < 1) {
        runtime_error(line, "the size of an array must be positive, but it is %d", length);
    }
    return make_list(item_size, holds, length, NULL, line);
}

/* fragment: copy_of_list */
/* The copy has the same items, so it shares any rows. */
static void *copy_of_list(void *list, int line) {
    const list_header *header = header_of_list(list);
    return make_list(header->item_size, header->holds, header->length, list, line);
}

/* fragment: list_of_rows_at */
/* A list of lists, each a copy of a new row. */
void *list_of_rows_at(int length, void *row, int line) {
    void *rows = new_list_at(sizeof(void *), HOLDS_LISTS, length, line);
    const list_header *header = header_of_list(list_keep(row));
    header_of_list(rows)->has_own_rows = true;
    for (int i = 0; i < length; i++) {
        if (header->has_own_rows) {
            list_set((void **)rows + i, list_of_rows_at(header->length, pointer_in(row, 0), line));
        } else {
            list_set((void **)rows + i, copy_of_list(row, line));
        }
    }
    list_drop(row);
    return rows;
}

/* fragment: length_of_list (inline) */
static int length_of_list(void *list) {
    return list == NULL ? 0 : header_of_list(list)->length;
}

/* fragment: list_length */
/* The number of items. The list is freed if it was made only to be measured. */
int list_length(void *list) {
    int length = length_of_list(list);
    list_discard(list);
    return length;
}

/* fragment: checked_position_at (inline) */
int checked_position_at(int i, int length, const char *name, int line) {
    if (length == 0) {
        runtime_error(line, "index %d is out of range for '%s', which is empty", i, name);
    }
    return (int)checked_index_at(i, length, name, line);
}

/* fragment: checked_item_at (inline) */
int checked_item_at(void *list, int i, const char *name, int line) {
    return checked_position_at(i, length_of_list(list), name, line);
}

/* fragment: checked_length_at */
void *checked_length_at(void *list, int length, int line) {
    if (length_of_list(list) != length) {
        runtime_error(line, "an array of %d items is needed here, but this one has %d", length,
                      length_of_list(list));
    }
    return list;
}

/* fragment: checked_rows_at */
/* The rows that are this many indexes deep in the list must have the length. */
void *checked_rows_at(void *list, int depth, int length, int line) {
    if (depth == 0) {
        return checked_length_at(list, length, line);
    }
    for (int i = 0; i < length_of_list(list); i++) {
        checked_rows_at(pointer_in(list, i), depth - 1, length, line);
    }
    return list;
}

/* fragment: fills_rows */
/* Whether rows are copied into: they are the list's own, or its name gives them a size. */
static bool fills_rows(void *list, int depth) {
    return list != NULL && (depth > 1 || header_of_list(list)->has_own_rows);
}

/* fragment: fill_to_depth */
/* Gives a list the items of another, and then zeros. Its name has sizes down to the depth. */
static void *fill_to_depth(void *list, void *from, int depth, int line) {
    int given = length_of_list(list_keep(from));
    if (given > length_of_list(list)) {
        runtime_error(line, "%d items do not fit in an array of %d", given, length_of_list(list));
    }
    for (int i = 0; i < length_of_list(list) && list != from; i++) {
        const list_header *header = header_of_list(list);
        char *place = (char *)list + (size_t)i * header->item_size;
        if (header->holds == HOLDS_STRINGS) {
            rope old = pointer_in(list, i);
            put_pointer_in(list, i, i < given ? rope_keep(pointer_in(from, i)) : "");
            rope_drop(old);
        } else if (fills_rows(list, depth)) {
            void *row = i < given ? pointer_in(from, i) : NULL;
            fill_to_depth(pointer_in(list, i), row, depth - 1, line);
        } else if (header->holds == HOLDS_LISTS) {
            list_set(place, i < given ? pointer_in(from, i) : NULL);
        } else if (i < given) {
            memcpy(place, (char *)from + (size_t)i * header->item_size, header->item_size);
        } else {
            memset(place, 0, header->item_size);
        }
    }
    list_drop(from);
    return list;
}

/* fragment: fill_list_at */
void *fill_list_at(void *list, void *from, int line) {
    return fill_to_depth(list, from, 1, line);
}

/* fragment: fill_rows_at copy_to_fill */
/* A copy of as much of one list as filling the other will read. */
static void *copy_to_fill(void *list, void *from, int depth, int line) {
    void *copy = from == NULL ? NULL : copy_of_list(from, line);
    int rows = fills_rows(list, depth) ? length_of_list(list) : 0;
    for (int i = 0; i < rows && i < length_of_list(from); i++) {
        void *row = copy_to_fill(pointer_in(list, i), pointer_in(from, i), depth - 1, line);
        list_set((void **)copy + i, row);
    }
    return copy;
}

/* The new rows may be the old ones in another order, so they are copied before any changes. */
void *fill_rows_at(void *list, void *from, int depth, int line) {
    fill_to_depth(list, copy_to_fill(list, list_keep(from), depth, line), depth, line);
    list_drop(from);
    return list;
}

/* fragment: assign_row_at */
/* rows[i] = from, where only the list knows whether that row is its own or a name. */
void assign_row_at(void *rows, int i, void *from, int line) {
    if (header_of_list(list_keep(rows))->has_own_rows) {
        fill_rows_at(pointer_in(rows, i), from, 1, line);
    } else {
        list_set((void **)rows + i, from);
    }
    list_drop(rows);
}
