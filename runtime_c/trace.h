/* What `ft2c run --trace` writes to standard error. */
#ifndef FT_TRACE_H
#define FT_TRACE_H

#include "basics.h"

/* fragment: trace_line */
void trace_line(long long number, rope text);

/* fragment: trace_deeper */
void trace_deeper(void);

/* fragment: trace_shallower */
void trace_shallower(void);

/* fragment: trace_output */
void trace_output(rope text);

/* fragment: rope_in_quotes */
rope rope_in_quotes_at(rope text, int line);
#define rope_in_quotes(text) rope_in_quotes_at(text, __LINE__)

/* fragment: rune_in_quotes */
rope rune_in_quotes_at(char c, int line);
#define rune_in_quotes(c) rune_in_quotes_at(c, __LINE__)

#endif
