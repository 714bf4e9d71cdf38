/* Values as text: what say prints, and what error messages quote. */
#ifndef FT_TEXT_H
#define FT_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* fragment: HOVERS_AT_ONCE */
#ifndef HOVERS_AT_ONCE
#define HOVERS_AT_ONCE 8
#endif

/* fragment: hover_text */
const char *hover_text(double x);

/* fragment: coin_text */
const char *coin_text(bool coin);

/* fragment: rune_text */
#define rune_text(rune) ((const char[]){rune, '\0'}) /* so the null rune prints as nothing */

/* fragment: character_size */
size_t character_size(const char *text);

/* fragment: quoted_text */
const char *quoted_text(const char *text, size_t size);

#endif
