/* What the tests of values and of the Safari objects share. */
#ifndef FT_VALUES_TESTS_H
#define FT_VALUES_TESTS_H

#include "../tags.h"

bool prints_as(Value value, const char *text);
void check_safari(void);
void fail_safari(void);

#endif
