/* Ropes in capital or small letters. Each function frees an argument that has no owner. */
#ifndef FT_LETTERS_H
#define FT_LETTERS_H

#include "basics.h"

/* fragment: rope_upper */
rope rope_upper_at(rope text, int line);
#define rope_upper(text) rope_upper_at(text, __LINE__)

/* fragment: rope_lower */
rope rope_lower_at(rope text, int line);
#define rope_lower(text) rope_lower_at(text, __LINE__)

#endif
