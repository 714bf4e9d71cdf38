//! Which standard header declares each name that a program or the runtime may use.

use super::NameSet;

/// The headers that declare `names`, in the order of `HEADERS`, which is kept alphabetical.
pub fn headers_for(names: &NameSet) -> Vec<&'static str> {
    let needed = HEADERS.iter().filter(|(_, declared)| uses_any(names, declared));
    let mut headers: Vec<_> = needed.map(|&(header, _)| header).collect();
    // These three also declare `size_t` and `NULL`, so `stddef.h` is then needless.
    if headers.iter().any(|header| matches!(*header, "stdio.h" | "stdlib.h" | "string.h")) {
        headers.retain(|header| *header != "stddef.h");
    }
    headers
}

pub fn needs_libm(names: &NameSet) -> bool {
    uses_any(names, "sqrt pow fabs fmod floor ceil round llround fmin fmax")
}

/// Every standard header that generated C may include, and the names that it declares.
/// `TEXT_TO_INTEGER` is textbook C's placeholder for `atoi` or `atoll`.
pub const HEADERS: &[(&str, &str)] = &[
    ("ctype.h", "toupper tolower"),
    ("float.h", "DBL_MAX DBL_MIN"),
    ("limits.h", "LLONG_MAX LLONG_MIN INT_MAX INT_MIN"),
    (
        "math.h",
        "INFINITY NAN HUGE_VAL sqrt pow fabs fmod floor ceil round llround fmin fmax \
         isfinite signbit",
    ),
    ("stdarg.h", "va_list va_start va_arg va_end"),
    ("stdbool.h", "bool true false"),
    ("stddef.h", "size_t NULL"),
    ("stdint.h", "uintptr_t UINTPTR_MAX uint64_t uint32_t int32_t INT32_MIN INT32_MAX"),
    (
        "stdio.h",
        "printf fprintf sprintf snprintf vprintf vfprintf vsnprintf vsprintf scanf fgets puts fputs putchar fputc \
         getchar fflush ferror stdin stdout stderr EOF FILE",
    ),
    (
        "stdlib.h",
        "malloc calloc realloc free exit _Exit abort atexit getenv strtod strtoll atoi atof abs llabs \
         rand srand RAND_MAX EXIT_FAILURE TEXT_TO_INTEGER",
    ),
    ("string.h", "strcmp strlen strcpy strchr strstr strspn strcspn memcmp memcpy memmove memset"),
    ("time.h", "time"),
];

fn uses_any(names: &NameSet, list: &str) -> bool {
    list.split(' ').any(|name| names.contains(name))
}
