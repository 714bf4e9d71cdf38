#include "table.h"

#include <stdlib.h>

/* fragment: table_link (inline) */
/* The pointer that leads to a key's entry, or the NULL at the end of its list. */
static table_entry **table_link(const hash_table *table, uintptr_t key) {
    size_t scrambled = (size_t)(key * 0x9E3779B97F4A7C15ULL >> 32);
    table_entry **place = &table->lists[scrambled & (table->list_count - 1)];
    while (*place != NULL && (*place)->key != key) {
        place = &(*place)->next;
    }
    return place;
}

/* fragment: table_find (inline) */
void *table_find(const hash_table *table, uintptr_t key) {
    return table->lists == NULL ? NULL : *table_link(table, key);
}

/* fragment: table_add table_grow */
/* Moves the entries to twice as many lists. Gives false if memory has run out. */
static bool table_grow(hash_table *table) {
    hash_table bigger = *table;
    bigger.list_count = table->lists == NULL ? 64 : table->list_count * 2;
    bigger.lists = calloc(bigger.list_count, sizeof *bigger.lists);
    if (bigger.lists == NULL) {
        return false;
    }
    for (size_t i = 0; i < table->list_count; i++) {
        while (table->lists[i] != NULL) {
            table_entry *entry = table->lists[i];
            table->lists[i] = entry->next;
            entry->next = NULL;
            *table_link(&bigger, entry->key) = entry;
        }
    }
    free(table->lists);
    *table = bigger;
    return true;
}

/* Adds an entry under a new key. Gives false if memory has run out. */
bool table_add(hash_table *table, table_entry *entry, uintptr_t key) {
    if (table->entry_count == table->list_count && !table_grow(table)) {
        return false;
    }
    entry->next = NULL;
    entry->key = key;
    *table_link(table, key) = entry;
    table->entry_count++;
    return true;
}

/* fragment: table_remove */
/* Frees a key's entry, if it has one. */
void table_remove(hash_table *table, uintptr_t key) {
    table_entry **place = table->lists == NULL ? NULL : table_link(table, key);
    if (place != NULL && *place != NULL) {
        table_entry *entry = *place;
        *place = entry->next;
        table->entry_count--;
        free(entry);
    }
}

/* fragment: table_free */
/* Frees everything, when the program ends. */
void table_free(hash_table *table) {
    for (size_t i = 0; i < table->list_count; i++) {
        while (table->lists[i] != NULL) {
            table_entry *entry = table->lists[i];
            table->lists[i] = entry->next;
            free(entry);
        }
    }
    free(table->lists);
}
