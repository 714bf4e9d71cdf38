#include "numerals.h"

#include <stdlib.h>
#include <string.h>

/* fragment: to_number */
/* The whole number in the text, where ~ is a minus sign too. */
INTEGER to_number(const char *text) {
    const char *tilde = strchr(text, '~');
    return tilde == NULL ? TEXT_TO_INTEGER(text) : -TEXT_TO_INTEGER(tilde + 1);
}

/* fragment: to_decimal */
/* The number in the text, where ~ is a minus sign too. */
double to_decimal(const char *text) {
    const char *tilde = strchr(text, '~');
    return tilde == NULL ? atof(text) : -atof(tilde + 1);
}

/* fragment: is_decimal */
/* Whether the text is a number such as -2.5, with up to ten digits before the point. */
bool is_decimal(const char *text) {
    int at = strspn(text, " \t");
    if (text[at] == '-' || text[at] == '~' || text[at] == '+') {
        at++;
    }
    int zeros = strspn(&text[at], "0");
    int digits = strspn(&text[at], "0123456789");
    at += text[at + digits] == '.' ? digits + 1 : digits;
    int decimals = strspn(&text[at], "0123456789");
    at += decimals + strspn(&text[at + decimals], " \t");
    return digits + decimals > 0 && digits - zeros <= 10 && text[at] == '\0';
}

/* fragment: is_number */
/* Whether the text is a whole number of up to ten digits. */
bool is_number(const char *text) {
    int at = strspn(text, " \t");
    if (text[at] == '-' || text[at] == '~' || text[at] == '+') {
        at++;
    }
    int zeros = strspn(&text[at], "0");
    int digits = strspn(&text[at], "0123456789");
    at += digits + strspn(&text[at + digits], " \t");
    return digits > 0 && digits - zeros <= 10 && text[at] == '\0';
}
