/* tcc links with msvcrt.dll, whose printf is older than C99: it writes 1e+015 and 1.#INF, and its
 * vsnprintf does not say how much room it needs. These take the place of those functions in the
 * bundled tcc's library. They use the Universal C Runtime, which comes with Windows 10 and later. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

enum { STANDARD_SNPRINTF = 2, STANDARD_ROUNDING = 32 };

static FARPROC universal(const char *name) {
    FARPROC function = GetProcAddress(LoadLibraryA("ucrtbase.dll"), name);
    if (function == NULL) {
        fputs("This program needs Windows 10 or later.\n", stderr);
        exit(EXIT_FAILURE);
    }
    return function;
}

int vsnprintf(char *text, size_t room, const char *format, va_list values) {
    static int (*print)(unsigned long long, char *, size_t, const char *, void *, va_list);
    if (print == NULL) {
        print = (void *)universal("__stdio_common_vsprintf");
    }
    return print(STANDARD_SNPRINTF | STANDARD_ROUNDING, text, room, format, NULL, values);
}

/* A va_list is a plain pointer here, so it can be used twice. */
int vfprintf(FILE *file, const char *format, va_list values) {
    char usual[512], *text = usual;
    int size = vsnprintf(usual, sizeof usual, format, values);
    if (size >= (int)sizeof usual && (text = malloc((size_t)size + 1)) != NULL) {
        vsnprintf(text, (size_t)size + 1, format, values);
    }
    if (size < 0 || text == NULL || fwrite(text, 1, size, file) != (size_t)size) {
        size = -1;
    }
    if (text != usual) {
        free(text);
    }
    return size;
}

int vprintf(const char *format, va_list values) {
    return vfprintf(stdout, format, values);
}

int snprintf(char *text, size_t room, const char *format, ...) {
    va_list values;
    va_start(values, format);
    int size = vsnprintf(text, room, format, values);
    va_end(values);
    return size;
}

int fprintf(FILE *file, const char *format, ...) {
    va_list values;
    va_start(values, format);
    int size = vfprintf(file, format, values);
    va_end(values);
    return size;
}

int printf(const char *format, ...) {
    va_list values;
    va_start(values, format);
    int size = vfprintf(stdout, format, values);
    va_end(values);
    return size;
}

/* Each runtime has its own errno, so this one stays with msvcrt.dll. */
long long strtoll(const char *text, char **end, int base) {
    return _strtoi64(text, end, base);
}
