/* Values that may be null. A rope needs no struct for that: it can be the null pointer. */
#ifndef FT_NULLS_H
#define FT_NULLS_H

#include <stdbool.h>
#include <stddef.h>

#include "../basics.h"

/* piece: maybe_clock */
typedef struct {
    bool is_null;
    long long value;
} maybe_clock;

/* piece: null_clock */
#define null_clock ((maybe_clock){.is_null = true})

/* piece: some_clock */
maybe_clock some_clock(long long value);

/* piece: checked_clock */
long long checked_clock_at(maybe_clock x, const char *name, int line);
#define checked_clock(x, name) checked_clock_at(x, name, __LINE__)

/* piece: same_clock */
bool same_clock(maybe_clock a, maybe_clock b);

/* piece: clock_or_none */
const char *clock_or_none(maybe_clock x);

/* piece: maybe_hover */
typedef struct {
    bool is_null;
    double value;
} maybe_hover;

/* piece: null_hover */
#define null_hover ((maybe_hover){.is_null = true})

/* piece: some_hover */
maybe_hover some_hover(double value);

/* piece: checked_hover */
double checked_hover_at(maybe_hover x, const char *name, int line);
#define checked_hover(x, name) checked_hover_at(x, name, __LINE__)

/* piece: same_hover */
bool same_hover(maybe_hover a, maybe_hover b);

/* piece: hover_or_none */
const char *hover_or_none(maybe_hover x);

/* piece: maybe_coin */
typedef struct {
    bool is_null;
    bool value;
} maybe_coin;

/* piece: null_coin */
#define null_coin ((maybe_coin){.is_null = true})

/* piece: some_coin */
maybe_coin some_coin(bool value);

/* piece: checked_coin */
bool checked_coin_at(maybe_coin x, const char *name, int line);
#define checked_coin(x, name) checked_coin_at(x, name, __LINE__)

/* piece: same_coin */
bool same_coin(maybe_coin a, maybe_coin b);

/* piece: coin_or_none */
const char *coin_or_none(maybe_coin x);

/* piece: same_clock_hover */
bool same_clock_hover(maybe_clock a, maybe_hover b);

/* piece: same_hover_clock */
bool same_hover_clock(maybe_hover a, maybe_clock b);

/* piece: checked_rope */
rope checked_rope_at(rope text, const char *name, int line);
#define checked_rope(text, name) checked_rope_at(text, name, __LINE__)

/* piece: same_rope */
bool same_rope(rope a, rope b);

/* piece: rope_or_none */
rope rope_or_none(rope text);

#endif
