/* Reading whole lines, for a program that reads text. */
#ifndef FT_TEXTBOOK_INPUT_H
#define FT_TEXTBOOK_INPUT_H

#include <stdbool.h>

#include "integer.h"

/* piece: LINE_SIZE */
enum { LINE_SIZE = 100 };

/* piece: read_line */
void read_line(char line[]);

/* piece: read_text */
const char *read_text(void);

/* piece: read_number */
INTEGER read_number(void);

/* piece: read_decimal */
double read_decimal(void);

/* piece: read_character */
char read_character(void);

/* piece: read_heads_or_tails */
bool read_heads_or_tails(void);

#endif
