/* Ending the program, with or without a run-time error. */
#ifndef FT_ERRORS_H
#define FT_ERRORS_H

#include <stdlib.h>

#include "basics.h"

/* piece: print_source_line */
#ifdef FT_QUOTES_SOURCE
void print_source_line(int c_line);
#endif

/* piece: runtime_error */
FT_FAILS FT_FORMAT(2, 3) void runtime_error(int line, const char *format, ...);

/* piece: missing_return */
void missing_return_at(const char *quest, int line);
#define missing_return(quest) do { missing_return_at(quest, __LINE__); _Exit(70); } while (1)

/* piece: flush_output */
void flush_output(int line);

/* piece: finish */
int finish_at(long long status, int line);
#define finish(status) finish_at(status, __LINE__)

#endif
