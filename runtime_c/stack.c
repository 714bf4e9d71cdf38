#include "stack.h"

#include <stdint.h>
#include <string.h>

#include "errors.h"

/* fragment: stack_position stack_floor (inline) */
/* Each call that has not returned takes room on the stack, which grows down towards this. */
static uintptr_t stack_floor;

static uintptr_t stack_position(void) {
#if defined(FT_BUILTINS) || defined(__SANITIZE_ADDRESS__) /* which moves locals off the stack */
    return (uintptr_t)__builtin_frame_address(0);
#else
    char local = 0;
    volatile uintptr_t position = (uintptr_t)&local;
    return position;
#endif
}

/* fragment: stack_size_in_bytes FT_STACK_SIZE */
#if defined(__unix__) || defined(__APPLE__)
#include <sys/resource.h>
#endif

static uintptr_t stack_size_in_bytes(void) {
#if defined(FT_STACK_SIZE) /* for a program that was linked with a size of its own */
    return FT_STACK_SIZE;
#elif defined(__unix__) || defined(__APPLE__)
    const uintptr_t most = 256 * 1024 * 1024;
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0) {
        return 1024 * 1024;
    }
    return limit.rlim_cur < most ? (uintptr_t)limit.rlim_cur : most;
#else
    return 1024 * 1024; /* the least that Windows compilers give */
#endif
}

/* fragment: stack_top */
/* Unix puts the environment variables at the top of the stack, where they may take much room. */
static uintptr_t stack_top(uintptr_t size) {
    uintptr_t here = stack_position(), top = here;
#if defined(__unix__) || defined(__APPLE__)
    extern char **environ;
    for (char **entry = environ; entry != NULL; entry++) {
        uintptr_t end = *entry == NULL ? (uintptr_t)entry : (uintptr_t)*entry + strlen(*entry);
        top = end > top && end - here < size ? end : top;
        if (*entry == NULL) {
            break;
        }
    }
#endif
    return top > size ? top : size;
}

/* fragment: start_stack */
/* Keeps some of the stack spare, for printf and for quests that are not recursive. */
void start_stack(void) {
    uintptr_t size = stack_size_in_bytes();
    uintptr_t spare = size / 2 < 320 * 1024 ? size / 2 : 320 * 1024;
    stack_floor = stack_top(size) - size + spare;
}

/* fragment: check_stack_at lent_local (inline) */
static volatile uintptr_t lent_local;

void check_stack_at(const char *local, int line) {
    lent_local = (uintptr_t)local;
    if (stack_position() < stack_floor) {
        runtime_error(line, "the recursion is too deep for the stack: does this quest always "
                            "reach a case where it stops calling itself?");
    }
}
