/* Division that rounds down, where C's rounds towards zero. */
#ifndef FT_FLOORS_H
#define FT_FLOORS_H

/* fragment: floor_div */
long long floor_div(long long a, long long b);

/* fragment: floor_rem */
long long floor_rem(long long a, long long b);

/* fragment: hover_floor_rem */
double hover_floor_rem(double a, double b);

/* fragment: checked_floor_div */
long long checked_floor_div_at(long long a, long long b, int line);
#define checked_floor_div(a, b) checked_floor_div_at(a, b, __LINE__)

/* fragment: checked_floor_rem */
long long checked_floor_rem_at(long long a, long long b, int line);
#define checked_floor_rem(a, b) checked_floor_rem_at(a, b, __LINE__)

/* fragment: checked_hover_floor_rem */
double checked_hover_floor_rem_at(double a, double b, int line);
#define checked_hover_floor_rem(a, b) checked_hover_floor_rem_at(a, b, __LINE__)

#endif
