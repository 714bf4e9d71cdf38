/* Values as text: what say prints, and what error messages quote. */
#ifndef FT_TEXT_H
#define FT_TEXT_H

#include <stdbool.h>
#include <stddef.h>

/* piece: HOVERS_AT_ONCE */
#ifndef HOVERS_AT_ONCE
#define HOVERS_AT_ONCE 8
#endif

/* piece: hover_text */
const char *hover_text(double x);

/* piece: coin_text */
const char *coin_text(bool coin);

/* piece: rune_text */
#define rune_text(rune) ((const char[]){rune, '\0'}) /* so the null rune prints as nothing */

/* piece: character_size */
size_t character_size(const char *text);

/* piece: quoted_text */
const char *quoted_text(const char *text, size_t size);

#endif
