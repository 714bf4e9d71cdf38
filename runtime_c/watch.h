/* Stands before the C that `ft2c run` and `ft2c build` compile, which nobody reads. C99 does not
 * let a program redefine printf, so the C that ft2c writes out has none of this. Its names start
 * with two underscores, as no name in a translated program does.
 *
 * ft2c defines __FT_NAME as the source's name, __FT_SIGNALS as whether to write what is
 * waiting when told to stop, and __FT_EAGER as whether to write everything at once. */
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static volatile sig_atomic_t __ft_is_writing, __ft_signal;

/* fflush is not safe in the middle of a write, so then the signal waits for its end. */
static void __ft_stop(int number) {
    signal(number, SIG_IGN);
    __ft_signal = number;
    if (!__ft_is_writing) {
        __ft_is_writing = 1;
        fflush(stdout);
        signal(number, SIG_DFL);
        raise(number);
    }
}

static inline void __ft_catch(int number) {
    if (signal(number, SIG_IGN) != SIG_IGN) {
        signal(number, __ft_stop);
    }
}

static inline void __ft_begin(void) {
    static int is_catching;
    __ft_is_writing = __FT_SIGNALS;
    if (__FT_SIGNALS && !is_catching) {
        is_catching = 1;
        __ft_catch(SIGINT);
        __ft_catch(SIGTERM);
    }
}

static inline int __ft_end(int result) {
    __ft_is_writing = 0;
    if (__FT_SIGNALS && __ft_signal != 0) {
        __ft_stop(__ft_signal);
    }
    return result;
}

static inline void __ft_check(void) {
    if (__FT_EAGER) {
        fflush(stdout);
    }
    __ft_end(0);
    if (ferror(stdout)) {
        fputs("\n" __FT_NAME ": runtime error: "
              "the output could not be written (is the disk full?)\n", stderr);
        _Exit(70);
    }
}

/* A function, so that a slow argument is worked out before the write begins. */
static inline void __ft_printf(const char *format, ...) {
    va_list values;
    va_start(values, format);
    __ft_begin();
    vprintf(format, values);
    va_end(values);
    __ft_check();
}

#undef printf
#undef vprintf
#undef puts
#undef putchar
#undef fputs
#undef fflush
#define __FT_CALL(call) (__ft_begin(), (void)(call), __ft_check())
#if __FT_SIGNALS
#define printf(...) __ft_printf(__VA_ARGS__)
#else
#define printf(...) __FT_CALL(printf(__VA_ARGS__))
#endif
#define vprintf(...) __FT_CALL(vprintf(__VA_ARGS__))
#define puts(text) __FT_CALL(puts(text))
#define putchar(character) __FT_CALL(putchar(character))
#define fputs(text, file) ((file) == stdout ? __FT_CALL(fputs(text, file)) : (void)fputs(text, file))
#define fflush(file) (__ft_begin(), __ft_end(fflush(file)))
