/* Stands before the C that `ft2c run`, `build` and `test` compile, which nobody reads. C99 does not
 * let a program redefine printf, so the C that ft2c writes out has none of this. Its names start
 * with two underscores, as no name in a translated program does.
 *
 * ft2c defines each of these as 0 or 1:
 *   __FT_PROBES      the program notes its statements and calls, and logs them when it is stopped
 *   __FT_EAGER       everything is written at once
 *   __FT_TRANSCRIPT  the log is mixed into the output, and marks each write and each line read
 *   __FT_DEBUG       a run-time error stops a debugger */
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

extern const char __ft_source_name[];

void __ft_begin_write(void);
int __ft_end_write(int result);
void __ft_check_write(void);
void __ft_printf(const char *format, ...);

#undef printf
#undef vprintf
#undef puts
#undef putchar
#undef fputs
#undef fflush
#define __FT_WRITE(call) (__ft_begin_write(), (void)(call), __ft_check_write())
#if defined(_WIN32) && !__FT_TRANSCRIPT /* console.h stands above, and has redefined fprintf */
char *__ft_fgets(char *line, int size);
#undef fgets
#define fgets(line, size, file) __ft_fgets(line, size)
#define printf(...) __ft_printf(__VA_ARGS__)
#define vprintf(...) __FT_WRITE(vfprintf(stdout, __VA_ARGS__))
#define puts(text) __ft_printf("%s\n", text)
#else
#if __FT_PROBES
#define printf(...) __ft_printf(__VA_ARGS__)
#else
#define printf(...) __FT_WRITE(printf(__VA_ARGS__))
#endif
#define vprintf(...) __FT_WRITE(vprintf(__VA_ARGS__))
#define puts(text) __FT_WRITE(puts(text))
#endif
#define putchar(character) __FT_WRITE(putchar(character))
#define fputs(text, file) ((file) == stdout ? __FT_WRITE(fputs(text, file)) : (void)fputs(text, file))
#define fflush(file) (__ft_begin_write(), __ft_end_write(fflush(file)))

#if __FT_TRANSCRIPT
void __ft_log_input(void);
int __ft_getchar(void);

#undef getchar
#undef fgets
#undef scanf
#define getchar() __ft_getchar()
#define fgets(...) (__ft_log_input(), fgets(__VA_ARGS__))
#define scanf(...) (__ft_log_input(), scanf(__VA_ARGS__))
#endif

#if __FT_DEBUG
void __ft_stop_debugger(void);
#define _Exit(status) (__ft_stop_debugger(), _Exit(status))
#endif

#if __FT_PROBES
/* The shadow stack. It is on the heap, so that recursion can go as deep as it does without it. A
 * frame is a header, then a slot for each argument, then some for the current statement's values. */
typedef union {
    struct {
        int entry, caller; /* the sites of the function's head and of the call */
        int size, size_below;
    } header;
    long long whole; /* a copy of an integer, a character or a truth value */
    double real;
    struct {
        const void *address; /* NULL if an index is out of range */
        void (*show)(const void *address, FILE *out);
    } other;
} __ft_cell;

extern __ft_cell *__ft_frame;
extern volatile sig_atomic_t __ft_site;

void __ft_enter(int entry, int slots);
void __ft_log_failure(int source_line);
void __ft_show_string(const void *address, FILE *out);

#define __ft_at(site) ((void)(__ft_site = (site)))
#define __ft_see_whole(slot, value) ((void)(__ft_frame[slot].whole = (value)))
#define __ft_see_real(slot, value) ((void)(__ft_frame[slot].real = (value)))
#define __ft_see_nothing(slot) __ft_see_whole(slot, 0x7FF8F7F7F7F7F7F7) /* `ABSENT` in log.rs */
#define __ft_see_other(slot, place, how) \
    ((void)(__ft_frame[slot].other.address = (place), __ft_frame[slot].other.show = how))
#define __ft_leave() (__ft_at(__ft_frame->header.caller), __ft_frame -= __ft_frame->header.size_below)
#endif
