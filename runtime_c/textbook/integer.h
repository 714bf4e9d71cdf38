/* ft2c writes these two out in full: as below, or with --int as int and atoi. */
#ifndef FT_TEXTBOOK_INTEGER_H
#define FT_TEXTBOOK_INTEGER_H

#define INTEGER long long
#define TEXT_TO_INTEGER atoll

#endif
