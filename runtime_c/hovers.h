/* Arithmetic on hovers. */
#ifndef FT_HOVERS_H
#define FT_HOVERS_H

/* fragment: checked_hover_div */
double checked_hover_div_at(double a, double b, int line);
#define checked_hover_div(a, b) checked_hover_div_at(a, b, __LINE__)

/* fragment: hover_rem */
double hover_rem(double a, double b);

/* fragment: checked_hover_rem */
double checked_hover_rem_at(double a, double b, int line);
#define checked_hover_rem(a, b) checked_hover_rem_at(a, b, __LINE__)

/* fragment: checked_floor */
long long checked_floor_at(double x, int line);
#define checked_floor(x) checked_floor_at(x, __LINE__)

/* fragment: checked_round */
long long checked_round_at(double x, int line);
#define checked_round(x) checked_round_at(x, __LINE__)

#endif
