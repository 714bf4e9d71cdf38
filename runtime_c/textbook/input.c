#include "input.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* fragment: read_line */
/* Reads a line of input, without its newline. */
void read_line(char line[]) {
    if (fgets(line, LINE_SIZE, stdin) == NULL) {
        exit(EXIT_FAILURE);
    }
    line[strcspn(line, "\r\n")] = '\0';
}

/* fragment: read_text */
/* Reads a line into new memory, so that the next line does not replace it. */
const char *read_text(void) {
    char *line = malloc(LINE_SIZE);
    read_line(line);
    return line;
}

/* fragment: read_number */
/* Reads a whole line, because scanf would leave its newline for the next read_line. */
INTEGER read_number(void) {
    char line[LINE_SIZE];
    read_line(line);
    return TEXT_TO_INTEGER(line);
}

/* fragment: read_decimal */
/* Reads a line that holds a number, such as 2.5. */
double read_decimal(void) {
    char line[LINE_SIZE];
    read_line(line);
    return atof(line);
}

/* fragment: read_character */
/* Reads a line, and gives its first character. */
char read_character(void) {
    char line[LINE_SIZE];
    read_line(line);
    return line[0];
}

/* fragment: read_heads_or_tails */
/* Reads a line, and gives true for heads. Of the two words, only that one has an h. */
bool read_heads_or_tails(void) {
    char line[LINE_SIZE];
    read_line(line);
    return strchr(line, 'h') != NULL || strchr(line, 'H') != NULL;
}
