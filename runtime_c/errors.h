/* Ending the program, with or without a run-time error. */
#ifndef FT_ERRORS_H
#define FT_ERRORS_H

#include <stdlib.h>

#include "basics.h"

/* fragment: runtime_error */
FT_FAILS FT_FORMAT(2, 3) void runtime_error(int line, const char *format, ...);

/* fragment: missing_return */
void missing_return_at(const char *quest, int line);
#define missing_return(quest) do { missing_return_at(quest, __LINE__); _Exit(70); } while (1)

/* fragment: flush_output */
void flush_output(int line);

/* fragment: finish */
int finish_at(long long status, int line);
#define finish(status) finish_at(status, __LINE__)

#endif
