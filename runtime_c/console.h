/* UTF-8 in a Windows console. Setting its code page would outlast the program and garble input. */
#ifndef FT_CONSOLE_H
#define FT_CONSOLE_H

#include <stdarg.h>
#include <stdio.h>

/* fragment: FT_CONSOLE */
#ifdef _WIN32 /* whose console needs functions of its own for text beyond ASCII */
int console_vprint(FILE *file, const char *format, va_list values);
int console_print(FILE *file, const char *format, ...);
int console_read(void); /* only with getchar */
#  define getchar() console_read() /* only with getchar */
#  define vfprintf(...) console_vprint(__VA_ARGS__)
#  define fprintf(...) console_print(__VA_ARGS__)
#  define vprintf(...) console_vprint(stdout, __VA_ARGS__)
#  define printf(...) console_print(stdout, __VA_ARGS__)
#  define puts(text) console_print(stdout, "%s\n", text)
#endif

#endif
