/* Arithmetic on 32-bit ints that stops the program instead of giving a wrong answer. */
#ifndef FT_BOARD_INTS_H
#define FT_BOARD_INTS_H

/* fragment: checked_int_add */
int checked_int_add_at(int a, int b, int line);
#define checked_int_add(a, b) checked_int_add_at(a, b, __LINE__)

/* fragment: checked_int_sub */
int checked_int_sub_at(int a, int b, int line);
#define checked_int_sub(a, b) checked_int_sub_at(a, b, __LINE__)

/* fragment: checked_int_mul */
int checked_int_mul_at(int a, int b, int line);
#define checked_int_mul(a, b) checked_int_mul_at(a, b, __LINE__)

/* fragment: checked_int_div */
int checked_int_div_at(int a, int b, int line);
#define checked_int_div(a, b) checked_int_div_at(a, b, __LINE__)

/* fragment: checked_int_rem */
int checked_int_rem_at(int a, int b, int line);
#define checked_int_rem(a, b) checked_int_rem_at(a, b, __LINE__)

/* fragment: checked_int_neg */
int checked_int_neg_at(int a, int line);
#define checked_int_neg(a) checked_int_neg_at(a, __LINE__)

/* fragment: checked_int_increment */
int checked_int_increment_at(int *place, int line);
#define checked_int_increment(place) checked_int_increment_at(place, __LINE__)

/* fragment: checked_int_decrement */
int checked_int_decrement_at(int *place, int line);
#define checked_int_decrement(place) checked_int_decrement_at(place, __LINE__)

#endif
