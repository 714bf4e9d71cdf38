/* Random numbers. The same FT2C_SEED gives the same ones on every computer. */
#ifndef FT_DICE_H
#define FT_DICE_H

/* fragment: roll_dice */
long long roll_dice_at(long long low, long long high, int line);
#define roll_dice(low, high) roll_dice_at(low, high, __LINE__)

/* fragment: random_chance */
double random_chance(void);

#endif
