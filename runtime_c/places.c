#include "places.h"

#include <stdio.h>

/* fragment: find_source_line */
/* From each pair on, the two files keep in step until the next pair. The last pair comes first. */
int find_source_line(int c_line) {
    int i = 0;
    while (source_lines.pairs[i][0] > c_line) {
        i++;
    }
    return source_lines.pairs[i][1] + (c_line - source_lines.pairs[i][0]);
}

/* fragment: print_place */
void print_place(int c_line) {
    if (source_lines.is_current) {
        fprintf(stderr, "%s:%d", source_lines.source_name, find_source_line(c_line));
    } else {
        fprintf(stderr, "%s:%d", source_lines.c_name, c_line);
    }
}
