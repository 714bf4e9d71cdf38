/* Division that rounds down, where C's rounds towards zero. */
#ifndef FT_FLOORS_H
#define FT_FLOORS_H

/* piece: floor_div */
long long floor_div(long long a, long long b);

/* piece: floor_rem */
long long floor_rem(long long a, long long b);

/* piece: hover_floor_rem */
double hover_floor_rem(double a, double b);

/* piece: checked_floor_div */
long long checked_floor_div_at(long long a, long long b, int line);
#define checked_floor_div(a, b) checked_floor_div_at(a, b, __LINE__)

/* piece: checked_floor_rem */
long long checked_floor_rem_at(long long a, long long b, int line);
#define checked_floor_rem(a, b) checked_floor_rem_at(a, b, __LINE__)

/* piece: checked_hover_floor_rem */
double checked_hover_floor_rem_at(double a, double b, int line);
#define checked_hover_floor_rem(a, b) checked_hover_floor_rem_at(a, b, __LINE__)

#endif
