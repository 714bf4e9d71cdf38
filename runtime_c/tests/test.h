/* The runtime's unit tests. Each topic has checks that must hold, and calls that must fail. */
#ifndef FT_TEST_H
#define FT_TEST_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void check_at(bool holds, const char *condition, const char *file, int line);
#define CHECK(condition) check_at(condition, #condition, __FILE__, __LINE__)
#define CHECK_TEXT(text, expected) CHECK(strcmp(text, expected) == 0)

/* A failure ends the program, so each run causes only one: the one whose number it was given. */
bool is_chosen_failure(const char *message, int line);
#define FAILS(statement, message) if (is_chosen_failure(message, __LINE__)) { statement; exit(1); }

/* In all.c, or in a library's tests.c. */
void check_all(void);
void fail_all(void);

void check_numbers(void);
void fail_numbers(void);
void check_arrays(void);
void fail_arrays(void);
void check_listen(void);
void fail_listen(void);
void check_ropes(void);
void fail_ropes(void);

#endif
