/* The draft: one growing buffer for the line being read or the rope being joined. */
#ifndef FT_DRAFT_H
#define FT_DRAFT_H

#include <stddef.h>

/* fragment: text_draft */
/* Text that is being put together. It always ends in '\0', which `size` does not count. */
typedef struct {
    char *text;
    size_t size;
    size_t room;
} text_draft;

/* fragment: start_draft make_room_in_draft */
text_draft *start_draft(int line);
void make_room_in_draft(size_t size, int line);

/* fragment: add_to_draft */
void add_to_draft(const char *text, size_t size, int line);

#endif
