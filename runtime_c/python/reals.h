/* Hovers that print, round and compare as they do in Python. */
#ifndef FT_REALS_H
#define FT_REALS_H

/* fragment: hover_repr */
const char *hover_repr(double x);

/* fragment: checked_hover_pow */
double checked_hover_pow_at(double base, double exponent, int line);
#define checked_hover_pow(base, exponent) checked_hover_pow_at(base, exponent, __LINE__)

/* fragment: round_to_even */
long long round_to_even_at(double x, int line);
#define round_to_even(x) round_to_even_at(x, __LINE__)

/* fragment: compare_clock_hover */
double compare_clock_hover(long long a, double b);

/* fragment: compare_hover_clock */
double compare_hover_clock(double a, long long b);

#endif
