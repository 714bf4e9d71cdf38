#include "errors.h"

#include <stdarg.h>
#include <stdio.h>

#include "places.h"

/* fragment: runtime_error */
/* Says where and why the program cannot go on, and ends it. `line` is a line of the C file. */
FT_FAILS void runtime_error(int line, const char *format, ...) {
    va_list values;
    fflush(stdout);
#ifdef __ft_at /* only with __ft_enter */
    __ft_log_failure(find_source_line(line)); /* only with __ft_enter */
#endif /* only with __ft_enter */
    fputs("\n", stderr);
    print_place(line);
    fputs(": runtime error: ", stderr);
    va_start(values, format);
    vfprintf(stderr, format, values);
    va_end(values);
    fputs("\n", stderr);
    fflush(stderr);
    _Exit(70);
}

/* fragment: missing_return_at */
void missing_return_at(const char *quest, int line) {
    runtime_error(line, "the quest '%s' reached its end without a return to give its result",
                  quest);
}

/* fragment: flush_output */
/* printf saves text up to write it in batches. This writes what is waiting. */
void flush_output(int line) {
    if (fflush(stdout) != 0 || ferror(stdout)) {
        runtime_error(line, "the output could not be written (is the disk full?)");
    }
}

/* fragment: finish_at */
/* Makes sure that everything was written, and gives the exit status: 0 to 255. */
int finish_at(long long status, int line) {
    flush_output(line);
    return (unsigned char)status;
}
