/* Powers of whole numbers. */
#ifndef FT_POWERS_H
#define FT_POWERS_H

/* fragment: checked_power */
long long checked_power_at(long long base, long long exponent, int line);
#define checked_power(base, exponent) checked_power_at(base, exponent, __LINE__)

#endif
