#include "tags.h"

#include <string.h>

#include "../errors.h"

/* fragment: string_value (inline) */
Value string_value(const char *literal) {
    Value string = {.kind = KIND_LITERAL, .size = (uint32_t)strlen(literal)};
    string.as.literal = literal;
    return string;
}

/* fragment: is_string_value (inline) */
bool is_string_value(Value value) {
    return value.kind == KIND_LITERAL || value.kind == KIND_STRING;
}

/* fragment: count_values */
/* A function that takes any number of values gets an unset one after the last. */
int count_values(va_list values) {
    int count = 0;
    for (Value next = va_arg(values, Value); next.kind != KIND_UNSET; count++) {
        next = va_arg(values, Value);
    }
    return count;
}

/* fragment: name_of_kind */
const char *name_of_kind(int kind) {
    switch (kind) {
        case KIND_BOOL: return "a bool";
        case KIND_INT: return "an int";
        case KIND_LITERAL: return "a string";
        case KIND_STRING: return "a string";
        case KIND_ARRAY: return "an array";
        case KIND_FUNCTION: return "a function";
        case KIND_ZONE: return "a SafariZone"; /* only with KIND_ZONE */
        case KIND_TEAM: return "a Team"; /* only with KIND_TEAM */
        case KIND_COLLECTION: return "a PokemonCollection"; /* only with KIND_COLLECTION */
        default: return "null";
    }
}

/* fragment: refuse_kind */
FT_FAILS void refuse_kind(const char *what, const char *wanted, int kind, int line) {
    runtime_error(line, "%s must be %s, but got %s", what, wanted, name_of_kind(kind));
}
