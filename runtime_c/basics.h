/* The rope type, and what the runtime asks of the compiler and the system. */
#ifndef FT_BASICS_H
#define FT_BASICS_H

/* fragment: rope */
typedef const char *rope;

/* fragment: EXACT_HOVERS */
/* Round a * b before adding to it, so that hovers give the same results on every computer. */
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__) && defined(__FP_FAST_FMA)
#pragma GCC optimize("fp-contract=off")
#endif

/* fragment: FT_BUILTINS */
/* gcc and clang have quick built-in functions for some jobs. Other compilers get plain C. */
#if (__GNUC__ >= 5 || defined(__clang__)) && !defined(FT_PORTABLE)
#define FT_BUILTINS
#endif

/* fragment: FT_FAILS */
/* Marks a function that ends the program, so the compiler keeps it out of the usual path. */
#ifdef __GNUC__
#define FT_FAILS __attribute__((noreturn, cold))
#else
#define FT_FAILS
#endif

/* fragment: FT_FORMAT */
/* Asks the compiler to check a function's arguments as it checks printf's. */
#if defined(__MINGW32__) && !defined(__clang__)
#define FT_FORMAT(text, values) __attribute__((format(gnu_printf, text, values)))
#elif defined(__GNUC__)
#define FT_FORMAT(text, values) __attribute__((format(__printf__, text, values)))
#else
#define FT_FORMAT(text, values)
#endif

/* fragment: FT_MOST_BYTES */
#define FT_MOST_BYTES 2000000000 /* in one array or one rope */

#endif
