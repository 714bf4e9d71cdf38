/* Arithmetic on clocks that stops the program instead of giving a wrong answer. */
#ifndef FT_CLOCKS_H
#define FT_CLOCKS_H

/* fragment: checked_add */
long long checked_add_at(long long a, long long b, int line);
#define checked_add(a, b) checked_add_at(a, b, __LINE__)

/* fragment: checked_sub */
long long checked_sub_at(long long a, long long b, int line);
#define checked_sub(a, b) checked_sub_at(a, b, __LINE__)

/* fragment: checked_mul */
long long checked_mul_at(long long a, long long b, int line);
#define checked_mul(a, b) checked_mul_at(a, b, __LINE__)

/* fragment: checked_div */
long long checked_div_at(long long a, long long b, int line);
#define checked_div(a, b) checked_div_at(a, b, __LINE__)

/* fragment: checked_rem */
long long checked_rem_at(long long a, long long b, int line);
#define checked_rem(a, b) checked_rem_at(a, b, __LINE__)

/* fragment: checked_neg */
long long checked_neg_at(long long a, int line);
#define checked_neg(a) checked_neg_at(a, __LINE__)

/* fragment: checked_add_to */
long long checked_add_to_at(long long *place, long long b, int line);
#define checked_add_to(place, b) checked_add_to_at(place, b, __LINE__)

/* fragment: checked_sub_from */
long long checked_sub_from_at(long long *place, long long b, int line);
#define checked_sub_from(place, b) checked_sub_from_at(place, b, __LINE__)

/* fragment: checked_mul_by */
long long checked_mul_by_at(long long *place, long long b, int line);
#define checked_mul_by(place, b) checked_mul_by_at(place, b, __LINE__)

/* fragment: checked_div_by */
long long checked_div_by_at(long long *place, long long b, int line);
#define checked_div_by(place, b) checked_div_by_at(place, b, __LINE__)

/* fragment: checked_rem_by */
long long checked_rem_by_at(long long *place, long long b, int line);
#define checked_rem_by(place, b) checked_rem_by_at(place, b, __LINE__)

/* fragment: checked_increment */
long long checked_increment_at(long long *place, int line);
#define checked_increment(place) checked_increment_at(place, __LINE__)

/* fragment: checked_decrement */
long long checked_decrement_at(long long *place, int line);
#define checked_decrement(place) checked_decrement_at(place, __LINE__)

/* fragment: checked_pow */
long long checked_pow_at(long long base, long long exponent, int line);
#define checked_pow(base, exponent) checked_pow_at(base, exponent, __LINE__)

#endif
