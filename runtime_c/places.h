/* Naming the line of the source that a line of the C came from. */
#ifndef FT_PLACES_H
#define FT_PLACES_H

#include <stdbool.h>

/* fragment: line_table source_lines */
typedef struct {
    const char *source_name;
    const char *c_name;
    bool is_current; /* false once lines have been added to the program, or taken out */
    const int (*pairs)[2];
} line_table;

extern const line_table source_lines; /* at the end of the program's file */

/* fragment: find_source_line */
int find_source_line(int c_line);

/* fragment: print_place */
void print_place(int c_line);

#endif
