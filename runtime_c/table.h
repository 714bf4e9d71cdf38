/* A hash table, whose keys are numbers or addresses. */
#ifndef FT_TABLE_H
#define FT_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* fragment: hash_table table_entry */
/* A hash table spreads its entries over many short lists, so that any one is quick to find.
 * What is kept in it comes from malloc, and has a table_entry as its first member. */
typedef struct table_entry {
    struct table_entry *next;
    uintptr_t key;
} table_entry;

typedef struct {
    table_entry **lists;
    size_t list_count;
    size_t entry_count;
} hash_table;

/* fragment: table_find */
void *table_find(const hash_table *table, uintptr_t key);

/* fragment: table_add */
bool table_add(hash_table *table, table_entry *entry, uintptr_t key);

/* fragment: table_remove */
void table_remove(hash_table *table, uintptr_t key);

/* fragment: table_free */
void table_free(hash_table *table);

#endif
