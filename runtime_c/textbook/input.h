/* Reading whole lines, for a program that reads text. */
#ifndef FT_TEXTBOOK_INPUT_H
#define FT_TEXTBOOK_INPUT_H

#include <stdbool.h>

#include "integer.h"

/* fragment: LINE_SIZE */
enum { LINE_SIZE = 100 };

/* fragment: read_line */
void read_line(char line[]);

/* fragment: read_text */
const char *read_text(void);

/* fragment: read_number */
INTEGER read_number(void);

/* fragment: read_decimal */
double read_decimal(void);

/* fragment: read_character */
char read_character(void);

/* fragment: read_heads_or_tails */
bool read_heads_or_tails(void);

#endif
