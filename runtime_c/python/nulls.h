/* Values that may be null. A rope needs no struct for that: it can be the null pointer. */
#ifndef FT_NULLS_H
#define FT_NULLS_H

#include <stdbool.h>
#include <stdio.h>
#include <stddef.h>

#include "../basics.h"

/* fragment: maybe_clock */
typedef struct {
    bool is_null;
    long long value;
} maybe_clock;

/* fragment: null_clock */
#define null_clock ((maybe_clock){.is_null = true})

/* fragment: some_clock */
maybe_clock some_clock(long long value);

/* fragment: checked_clock */
long long checked_clock_at(maybe_clock x, const char *name, int line);
#define checked_clock(x, name) checked_clock_at(x, name, __LINE__)

/* fragment: same_clock */
bool same_clock(maybe_clock a, maybe_clock b);

/* fragment: clock_or_none */
const char *clock_or_none(maybe_clock x);

/* fragment: maybe_hover */
typedef struct {
    bool is_null;
    double value;
} maybe_hover;

/* fragment: null_hover */
#define null_hover ((maybe_hover){.is_null = true})

/* fragment: some_hover */
maybe_hover some_hover(double value);

/* fragment: checked_hover */
double checked_hover_at(maybe_hover x, const char *name, int line);
#define checked_hover(x, name) checked_hover_at(x, name, __LINE__)

/* fragment: same_hover */
bool same_hover(maybe_hover a, maybe_hover b);

/* fragment: hover_or_none */
const char *hover_or_none(maybe_hover x);

/* fragment: maybe_coin */
typedef struct {
    bool is_null;
    bool value;
} maybe_coin;

/* fragment: null_coin */
#define null_coin ((maybe_coin){.is_null = true})

/* fragment: some_coin */
maybe_coin some_coin(bool value);

/* fragment: checked_coin */
bool checked_coin_at(maybe_coin x, const char *name, int line);
#define checked_coin(x, name) checked_coin_at(x, name, __LINE__)

/* fragment: same_coin */
bool same_coin(maybe_coin a, maybe_coin b);

/* fragment: coin_or_none */
const char *coin_or_none(maybe_coin x);

/* fragment: same_clock_hover */
bool same_clock_hover(maybe_clock a, maybe_hover b);

/* fragment: same_hover_clock */
bool same_hover_clock(maybe_hover a, maybe_clock b);

/* fragment: checked_rope */
rope checked_rope_at(rope text, const char *name, int line);
#define checked_rope(text, name) checked_rope_at(text, name, __LINE__)

/* fragment: same_rope */
bool same_rope(rope a, rope b);

/* fragment: rope_or_none */
rope rope_or_none(rope text);

/* fragment: show_whole_or_null */
void show_whole_or_null(const void *address, FILE *out);

/* fragment: show_number_or_null */
void show_number_or_null(const void *address, FILE *out);

/* fragment: show_truth_or_null */
void show_truth_or_null(const void *address, FILE *out);

#endif
