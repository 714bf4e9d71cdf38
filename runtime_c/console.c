#include "console.h"

#include <stdlib.h>

/* fragment: console_of console_vprint console_print */
#ifdef _WIN32
#include <io.h>

/* The console behind a standard stream, or NULL if it leads anywhere else. */
static void *console_of(FILE *file) {
    __declspec(dllimport) int __stdcall GetConsoleMode(void *, unsigned long *);
    void *handle = (void *)_get_osfhandle(file == stdin ? 0 : file == stdout ? 1 : 2);
    unsigned long mode;
    return GetConsoleMode(handle, &mode) ? handle : NULL;
}

/* Formats the text, turns it from UTF-8 (code page 65001) into UTF-16, and writes that. */
int console_vprint(FILE *file, const char *format, va_list values) {
    __declspec(dllimport) int __stdcall MultiByteToWideChar(
        unsigned, unsigned long, const char *, int, unsigned short *, int);
    __declspec(dllimport) int __stdcall WriteConsoleW(
        void *, const void *, unsigned long, unsigned long *, void *);
    static int is_console[2] = {-1, -1}; /* asking takes long, so it is done once */
    int *known = &is_console[file == stdout];
    if (*known < 0) {
        *known = console_of(file == stdout ? stdout : stderr) != NULL;
    }
    if (!*known || (file != stdout && file != stderr)) {
        return (vfprintf)(file, format, values);
    }
    va_list again;
    va_copy(again, values);
    int size = vsnprintf(NULL, 0, format, again);
    va_end(again);
    unsigned short *wide = size < 0 ? NULL : malloc(((size_t)size + 1) * 3);
    if (wide == NULL) {
        return (vfprintf)(file, format, values);
    }
    char *text = (char *)(wide + size + 1);
    vsnprintf(text, (size_t)size + 1, format, values);
    unsigned long count = (unsigned long)MultiByteToWideChar(65001, 0, text, size, wide, size);
    (fflush)(file);
    WriteConsoleW(console_of(file), wide, count, &count, NULL);
    free(wide);
    return size;
}

int console_print(FILE *file, const char *format, ...) {
    va_list values;
    va_start(values, format);
    int size = console_vprint(file, format, values);
    va_end(values);
    return size;
}
#endif

/* fragment: console_read */
#ifdef _WIN32
/* The next byte of what is typed, as UTF-8. */
int console_read(void) {
    __declspec(dllimport) int __stdcall ReadConsoleW(
        void *, void *, unsigned long, unsigned long *, void *);
    __declspec(dllimport) int __stdcall WideCharToMultiByte(
        unsigned, unsigned long, const unsigned short *, int, char *, int, const char *, int *);
    __declspec(dllimport) void __stdcall Sleep(unsigned long);
    static unsigned short wide[4096];
    static char text[3 * 4096];
    static int size, next, is_file;
    if (is_file || (next == size && (is_file = console_of(stdin) == NULL))) {
        return getc(stdin);
    }
    if (next == size) {
        unsigned long count = 0;
        if (!ReadConsoleW(console_of(stdin), wide, 4096, &count, NULL) || count == 0) {
            Sleep(1000); /* Ctrl-C ends the read a moment before it ends the program */
            return EOF;
        }
        if (wide[0] == 26) { /* Ctrl-Z */
            return EOF;
        }
        size = WideCharToMultiByte(65001, 0, wide, (int)count, text, sizeof text, NULL, NULL);
        next = 0;
    }
    return next < size ? (unsigned char)text[next++] : EOF;
}
#endif
