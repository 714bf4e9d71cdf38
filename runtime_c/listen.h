/* Reading a line of input as a value of each type. */
#ifndef FT_LISTEN_H
#define FT_LISTEN_H

#include <stdbool.h>

#include "basics.h"
#include "draft.h"

/* For the libraries. Programs do not call these, so they need no fragment. */
const text_draft *read_text_line(const char *wanted, int line);
void refuse_line(const text_draft *typed, const char *wanted, int line);

/* fragment: listen_clock */
long long listen_clock_at(int line);
#define listen_clock() listen_clock_at(__LINE__)

/* fragment: listen_hover */
double listen_hover_at(int line);
#define listen_hover() listen_hover_at(__LINE__)

/* fragment: listen_coin */
bool listen_coin_at(int line);
#define listen_coin() listen_coin_at(__LINE__)

/* fragment: listen_rune */
char listen_rune_at(int line);
#define listen_rune() listen_rune_at(__LINE__)

/* fragment: listen_rope */
rope listen_rope_at(int line);
#define listen_rope() listen_rope_at(__LINE__)

/* fragment: listen_new_rope */
rope listen_new_rope_at(int line);
#define listen_new_rope() listen_new_rope_at(__LINE__)

#endif
