/* The built-in quests abs, min, max and sqrt, and runes from their codes. */
#ifndef FT_MATHS_H
#define FT_MATHS_H

/* piece: clock_abs */
long long clock_abs(long long x);

/* piece: checked_abs */
long long checked_abs_at(long long x, int line);
#define checked_abs(x) checked_abs_at(x, __LINE__)

/* piece: hover_abs */
double hover_abs(double x);

/* piece: clock_rem */
long long clock_rem(long long a, long long b);

/* piece: clock_min */
long long clock_min(long long a, long long b);

/* piece: clock_max */
long long clock_max(long long a, long long b);

/* piece: hover_min */
double hover_min(double a, double b);

/* piece: hover_max */
double hover_max(double a, double b);

/* piece: checked_sqrt */
double checked_sqrt_at(double x, int line);
#define checked_sqrt(x) checked_sqrt_at(x, __LINE__)

/* piece: rune_code */
long long rune_code(char c);

/* piece: checked_rune */
char checked_rune_at(long long code, int line);
#define checked_rune(code) checked_rune_at(code, __LINE__)

#endif
