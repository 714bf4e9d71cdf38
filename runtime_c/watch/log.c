/* The shadow stack, and the log that tells ft2c what is on it. teach/watch/log.rs has the format. */
#if __FT_PROBES

/* A site's number ends in how many slots it fills: first with copies, and then with addresses. */
#define __FT_COPIES_OF(site) ((site) % 16)
#define __FT_ADDRESSES_OF(site) ((site) / 16 % 16)
#define __FT_INDEX_OF(site) ((site) / 256)
/* How many calls from one site are logged, at the inner end of a recursion. */
#define __FT_REPEATS 3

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

static void __ft_log_number(char kind, long long number) {
    __ft_begin_record(kind);
    fprintf(__ft_log, "%lld%c", number, 0);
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
            fprintf(stderr, "\n%s: runtime error: there is no memory left for %s\n",
                    __ft_source_name, __ft_stack == NULL ? "its arrays" : "another call");
            _Exit(70);
        }
        __ft_stack = grown;
    }
    __ft_frame = __ft_stack + start;
    __ft_frame->header.entry = entry;
    __ft_frame->header.caller = __ft_site;
    __ft_frame->header.size = 1 + slots;
    __ft_frame->header.size_below = below;
    __ft_site = entry - entry % 256;
}

static void __ft_log_site(char kind, int site, const __ft_cell *slot) {
    __ft_log_number(kind, site);
    for (int i = 0; i < __FT_COPIES_OF(site); i++) {
        __ft_log_number('w', slot++->whole);
    }
    for (int i = 0; i < __FT_ADDRESSES_OF(site); i++, slot++) {
        __ft_begin_record(slot->other.address == NULL ? 'n' : 'v');
        if (slot->other.address != NULL) {
            slot->other.show(slot->other.address, __ft_log);
        }
        fputc(0, __ft_log);
    }
}

void __ft_log_failure(int source_line) {
    static unsigned char repeats[1 << 16]; /* by site; sites that share a count only fold sooner */
    if (__ft_log == NULL) {
        return;
    }
    const __ft_cell *frame = __ft_frame;
    int entry = frame->header.entry;
    long long folded = 0;
    __ft_begin_write();
    __ft_log_site('s', __ft_site, frame + 1 + __FT_COPIES_OF(entry) + __FT_ADDRESSES_OF(entry));
    __ft_log_number('e', source_line);
    for (; frame != __ft_stack; frame -= frame->header.size_below) {
        unsigned char *count = &repeats[__FT_INDEX_OF(frame->header.caller) % sizeof repeats];
        if (*count < __FT_REPEATS) {
            __ft_log_number('m', folded);
            folded = 0;
            __ft_log_site('f', frame->header.entry, frame + 1);
            __ft_log_number('c', frame->header.caller);
        } else {
            if (*count == __FT_REPEATS) {
                __ft_log_number('r', frame->header.entry);
            }
            folded++;
        }
        *count += *count <= __FT_REPEATS;
    }
    __ft_log_number('m', folded);
    (fflush)(__ft_log);
}

/* The log gives a string after a quote, and any other value as it is to be shown. */
void __ft_show_string(const void *address, FILE *out) {
    const char *text = *(const char *const *)address;
    if (text == NULL) {
        fprintf(out, "null");
    } else {
        fprintf(out, "\"%.200s", text);
    }
}

#endif
