/* For `ft2c test`: logs each read, and sets the limits. The program sets them on itself, so that
 * they hold even if ft2c is killed. It is compiled apart from any program, whose names could clash
 * with those of the system's headers. */

void __ft_log_input(void) {
    __ft_begin_write();
    __ft_log_number('i', __ft_site);
    __ft_end_write(0);
}

int __ft_getchar(void) {
    static int previous = '\n';
    if (previous == '\n') {
        __ft_log_input();
    }
    return previous = (getchar)();
}

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>

/* Windows has no timer for processor time, so a thread keeps asking. */
static DWORD WINAPI __ft_keep_time(void *unused) {
    (void)unused;
    for (long milliseconds = atol(getenv("FT2C_MILLISECONDS"));; Sleep(20)) {
        FILETIME started, ended, kernel, user;
        GetProcessTimes(GetCurrentProcess(), &started, &ended, &kernel, &user);
        double ticks = (kernel.dwHighDateTime + user.dwHighDateTime) * 4294967296.0 +
                       kernel.dwLowDateTime + user.dwLowDateTime;
        if (ticks / 10000 > milliseconds) {
            __ft_stop(__FT_OUT_OF_TIME);
        }
    }
    return 0;
}

static void __ft_set_limits(void) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {0};
    HANDLE job = CreateJobObjectA(NULL, NULL);
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_MEMORY;
    limits.ProcessMemoryLimit = (SIZE_T)atol(getenv("FT2C_BYTES"));
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job, GetCurrentProcess());
    _setmode(1, _O_BINARY);
    CreateThread(NULL, 0, __ft_keep_time, NULL, 0, NULL);
}
#else
#include <sys/resource.h>
#include <sys/time.h>

#ifndef __has_feature
#define __has_feature(name) 0
#endif

static void __ft_limit(int resource, rlim_t most) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && limit.rlim_max >= most) {
        limit.rlim_cur = limit.rlim_max = most;
        setrlimit(resource, &limit);
    }
}

static void __ft_set_limits(void) {
    long milliseconds = atol(getenv("FT2C_MILLISECONDS"));
    struct itimerval timer = {{0, 0}, {milliseconds / 1000, milliseconds % 1000 * 1000}};
    signal(SIGPROF, __ft_stop);
    setitimer(ITIMER_PROF, &timer, NULL);
    __ft_limit(RLIMIT_CPU, (rlim_t)milliseconds / 1000 + 3); /* in case the signal is lost */
    __ft_limit(RLIMIT_CORE, 0);
#if !defined(__SANITIZE_ADDRESS__) && !__has_feature(address_sanitizer) /* it reserves terabytes */
    __ft_limit(RLIMIT_DATA, (rlim_t)atol(getenv("FT2C_BYTES")));
#endif
}
#endif
