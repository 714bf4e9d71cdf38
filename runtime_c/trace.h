/* The events of `ft2c run --trace`, on standard output. teach/trace/decode.rs has the format. */
#ifndef FT_TRACE_H
#define FT_TRACE_H

#include <stdbool.h>

#include "basics.h"

/* fragment: trace_begin */
void trace_begin(long long site);

/* fragment: trace_number */
void trace_number(long long number);

/* fragment: trace_hover */
void trace_hover(double x);

/* fragment: trace_rope */
void trace_rope(rope text);

/* fragment: trace_end */
void trace_end(void);

/* fragment: trace_reach */
bool trace_reach(long long site);

/* fragment: trace_end_output */
void trace_end_output(void);

#endif
