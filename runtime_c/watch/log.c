/* The shadow stack, and the log that tells ft2c what is on it. teach/watch/log.rs has the format. */
#if __FT_PROBES

/* A site's number ends in how many slots it fills. */
#define __FT_SLOTS_OF(site) ((site) % 16)
/* How many frames are logged at each end of the stack. */
#define __FT_FRAMES_AT_ENDS 100

__ft_cell *__ft_frame;
volatile sig_atomic_t __ft_site;
static __ft_cell *__ft_stack;
static FILE *__ft_log;

static void __ft_start(void);

static void __ft_begin_record(char kind) {
    fputc(0, __ft_log);
    fputc(0xFF, __ft_log);
    fputc(kind, __ft_log);
}

static void __ft_log_number(char kind, long number) {
    __ft_begin_record(kind);
    fprintf(__ft_log, "%ld%c", number, 0);
}

void __ft_enter(int entry, int slots) {
    static size_t capacity;
    int below = __ft_frame == NULL ? 0 : __ft_frame->header.size;
    size_t start = __ft_frame == NULL ? 0 : (size_t)(__ft_frame - __ft_stack) + (size_t)below;
    if (start + 1 + (size_t)slots > capacity) {
        if (capacity == 0) {
            __ft_start();
        }
        capacity = capacity * 2 + 1024;
        __ft_cell *grown = realloc(__ft_stack, capacity * sizeof *grown);
        if (grown == NULL) {
            fflush(stdout);
            if (__ft_log != NULL) {
                __ft_log_number('e', 0);
                (fflush)(__ft_log);
            }
            fprintf(stderr, "\n%s: runtime error: there is no memory left for another call\n",
                    __ft_source_name);
            _Exit(70);
        }
        __ft_stack = grown;
    }
    __ft_frame = __ft_stack + start;
    __ft_frame->header.entry = entry;
    __ft_frame->header.caller = __ft_site;
    __ft_frame->header.size = 1 + slots;
    __ft_frame->header.size_below = below;
    __ft_site = entry - __FT_SLOTS_OF(entry);
}

static void __ft_log_slots(const __ft_cell *first, int count) {
    for (const __ft_cell *cell = first; cell < first + count; cell++) {
        __ft_begin_record(cell->slot.address == NULL ? 'n' : 'v');
        if (cell->slot.address != NULL) {
            cell->slot.show(cell->slot.address, __ft_log);
        }
        fputc(0, __ft_log);
    }
}

void __ft_log_failure(int source_line) {
    if (__ft_log == NULL) {
        return;
    }
    __ft_begin_write();
    __ft_log_number('e', source_line);
    __ft_log_number('s', __ft_site);
    __ft_log_slots(__ft_frame + 1 + __FT_SLOTS_OF(__ft_frame->header.entry), __FT_SLOTS_OF(__ft_site));
    long depth = 0, level = 0;
    for (const __ft_cell *frame = __ft_stack; frame != __ft_frame; frame += frame->header.size) {
        depth++;
    }
    for (const __ft_cell *frame = __ft_frame; frame != __ft_stack; frame -= frame->header.size_below) {
        if (level < __FT_FRAMES_AT_ENDS || depth - level <= __FT_FRAMES_AT_ENDS) {
            __ft_log_number('f', frame->header.entry);
            __ft_log_slots(frame + 1, __FT_SLOTS_OF(frame->header.entry));
            __ft_log_number('c', frame->header.caller);
        } else if (level == __FT_FRAMES_AT_ENDS) {
            __ft_log_number('m', depth - 2 * __FT_FRAMES_AT_ENDS);
        }
        level++;
    }
    (fflush)(__ft_log);
}

void __ft_show_long(const void *address, FILE *out) {
    fprintf(out, "%lld", *(const long long *)address);
}

void __ft_show_int(const void *address, FILE *out) {
    fprintf(out, "%d", *(const int *)address);
}

void __ft_show_double(const void *address, FILE *out) {
    fprintf(out, "%.17g", *(const double *)address);
}

void __ft_show_bool(const void *address, FILE *out) {
    fprintf(out, "%d", *(const _Bool *)address);
}

void __ft_show_char(const void *address, FILE *out) {
    fprintf(out, "%d", *(const unsigned char *)address);
}

/* The first character tells a string from the null pointer. */
void __ft_show_string(const void *address, FILE *out) {
    const char *text = *(const char *const *)address;
    if (text != NULL) {
        fprintf(out, "\"%.200s", text);
    }
}

#endif
