/* Asking a question, and reading the answer as each type. */
#ifndef FT_BOARD_PROMPTS_H
#define FT_BOARD_PROMPTS_H

#include "values.h"

/* fragment: ask_for_int */
int ask_for_int_at(rope question, int line);
#define ask_for_int(question) ask_for_int_at(question, __LINE__)

/* fragment: ask_for_float */
double ask_for_float_at(rope question, int line);
#define ask_for_float(question) ask_for_float_at(question, __LINE__)

/* fragment: ask_for_boolean */
bool ask_for_boolean_at(rope question, int line);
#define ask_for_boolean(question) ask_for_boolean_at(question, __LINE__)

/* fragment: ask_for_string */
rope ask_for_string_at(rope question, int line);
#define ask_for_string(question) ask_for_string_at(question, __LINE__)

/* fragment: ask_for_coordinate */
coordinate ask_for_coordinate_at(rope question, int line);
#define ask_for_coordinate(question) ask_for_coordinate_at(question, __LINE__)

#endif
