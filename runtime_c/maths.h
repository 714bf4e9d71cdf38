/* The built-in quests abs, min, max and sqrt, and runes from their codes. */
#ifndef FT_MATHS_H
#define FT_MATHS_H

/* fragment: clock_abs */
long long clock_abs(long long x);

/* fragment: checked_abs */
long long checked_abs_at(long long x, int line);
#define checked_abs(x) checked_abs_at(x, __LINE__)

/* fragment: hover_abs */
double hover_abs(double x);

/* fragment: clock_rem */
long long clock_rem(long long a, long long b);

/* fragment: clock_min */
long long clock_min(long long a, long long b);

/* fragment: clock_max */
long long clock_max(long long a, long long b);

/* fragment: hover_min */
double hover_min(double a, double b);

/* fragment: hover_max */
double hover_max(double a, double b);

/* fragment: checked_sqrt */
double checked_sqrt_at(double x, int line);
#define checked_sqrt(x) checked_sqrt_at(x, __LINE__)

/* fragment: rune_code */
long long rune_code(char c);

/* fragment: checked_rune */
char checked_rune_at(long long code, int line);
#define checked_rune(code) checked_rune_at(code, __LINE__)

#endif
