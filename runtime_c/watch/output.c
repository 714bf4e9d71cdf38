/* Sees that no output is lost: a failed write ends the program, and a signal flushes it first. */

#if __FT_PROBES
#if !__FT_TRANSCRIPT
#define __FT_OUT_OF_TIME 0
#elif defined(_WIN32)
#define __FT_OUT_OF_TIME SIGILL /* any that ends the program in silence */
#else
#define __FT_OUT_OF_TIME SIGPROF
#endif

static volatile sig_atomic_t __ft_is_writing, __ft_signal;

/* fflush is not safe in the middle of a write, so then the signal waits for its end. */
static void __ft_stop(int number) {
    signal(number, SIG_IGN);
    __ft_signal = number;
    if (!__ft_is_writing) {
        __ft_is_writing = 1;
        (fflush)(stdout);
        if (__ft_log != NULL) {
            __ft_log_number(number == __FT_OUT_OF_TIME ? 't' : 'k', __ft_site);
            (fflush)(__ft_log);
        }
        signal(number, SIG_DFL);
        raise(number);
    }
}

static void __ft_catch(int number) {
    if (signal(number, SIG_IGN) != SIG_IGN) {
        signal(number, __ft_stop);
    }
}

#if __FT_TRANSCRIPT
static void __ft_set_limits(void);
#endif

static void __ft_start(void) {
#if __FT_TRANSCRIPT
    __ft_log = stdout;
    __ft_set_limits();
#else
    static char buffer[BUFSIZ]; /* or the first record, in a signal handler, would call malloc */
    const char *path = getenv("FT2C_LOG");
    if (path != NULL && (__ft_log = fopen(path, "wb")) != NULL) {
        setvbuf(__ft_log, buffer, _IOFBF, sizeof buffer);
    }
#endif
    __ft_catch(SIGINT);
    __ft_catch(SIGTERM);
#ifdef SIGBREAK
    __ft_catch(SIGBREAK);
#endif
}
#endif

void __ft_begin_write(void) {
#if __FT_PROBES
    __ft_is_writing = 1;
#endif
#if __FT_TRANSCRIPT
    static int logged = -1;
    if (logged != __ft_site) {
        logged = __ft_site;
        __ft_log_number('o', logged);
    }
#endif
}

int __ft_end_write(int result) {
#if __FT_PROBES
    __ft_is_writing = 0;
    if (__ft_signal != 0) {
        __ft_stop(__ft_signal);
    }
#endif
    return result;
}

void __ft_check_write(void) {
    if (__FT_EAGER) {
        (fflush)(stdout);
    }
    __ft_end_write(0);
    if (ferror(stdout)) {
        fprintf(stderr, "\n%s: runtime error: the output could not be written (is the disk full?)\n",
                __ft_source_name);
        _Exit(70);
    }
}

/* A function, so that a slow argument is worked out before the write begins. */
void __ft_printf(const char *format, ...) {
    va_list values;
    va_start(values, format);
    vprintf(format, values);
    va_end(values);
}

#if defined(_WIN32) && !__FT_TRANSCRIPT
/* Textbook C's only input of text, through the console's getchar. */
char *__ft_fgets(char *line, int size) {
    int length = 0, next = 0;
    while (length < size - 1 && next != '\n' && (next = getchar()) != EOF) {
        line[length++] = (char)next;
    }
    line[length] = '\0';
    return length > 0 ? line : NULL;
}
#endif

#if __FT_DEBUG
/* A debugger stops even at a signal that is ignored. Without one, nothing happens. */
void __ft_stop_debugger(void) {
#ifdef _WIN32
    __declspec(dllimport) int __stdcall IsDebuggerPresent(void);
    __declspec(dllimport) void __stdcall DebugBreak(void);
    if (IsDebuggerPresent()) {
        DebugBreak();
    }
#else
    signal(SIGTRAP, SIG_IGN);
    raise(SIGTRAP);
#endif
}
#endif
