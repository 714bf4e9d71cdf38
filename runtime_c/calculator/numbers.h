/* For programs in which every value is a double. */
#ifndef FT_NUMBERS_H
#define FT_NUMBERS_H

/* fragment: print_number */
void print_number(double x);

/* fragment: checked_count */
long long checked_count_at(double x, int line);
#define checked_count(x) checked_count_at(x, __LINE__)

#endif
