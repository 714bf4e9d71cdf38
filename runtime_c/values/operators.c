#include "operators.h"

#include "../errors.h"
#include "printing.h"
#include "safari/teams.h"
#include "strings.h"

/* fragment: are_ints */
/* Ints are worked on in 64 bits, where they cannot overflow. int_value then wraps them to 32. */
#define are_ints(a, b) ((a).kind == KIND_INT && (b).kind == KIND_INT)

/* fragment: refuse_operands */
static FT_FAILS void refuse_operands(int a, const char *sign, int b, int line) {
    runtime_error(line, "'%s' needs two ints, but got %s and %s", sign, name_of_kind(a),
                  name_of_kind(b));
}

/* fragment: add_as_text */
static Value add_as_text(Value a, Value b, int line) {
    if (!is_string_value(a) && !is_string_value(b)) {
        runtime_error(line, "'+' needs two ints or a string, but got %s and %s",
                      name_of_kind(a.kind), name_of_kind(b.kind));
    }
    return join_values_at(line, "%s%s", a, b);
}

/* fragment: value_add_at (inline) */
Value value_add_at(Value a, Value b, int line) {
    if (are_ints(a, b)) {
        return int_value(a.as.number + b.as.number);
    }
    return add_as_text(a, b, line);
}

/* fragment: value_subtract_at (inline) */
Value value_subtract_at(Value a, Value b, int line) {
    if (!are_ints(a, b)) {
        refuse_operands(a.kind, "-", b.kind, line);
    }
    return int_value(a.as.number - b.as.number);
}

/* fragment: value_multiply_at (inline) */
Value value_multiply_at(Value a, Value b, int line) {
    if (!are_ints(a, b)) {
        refuse_operands(a.kind, "*", b.kind, line);
    }
    return int_value(a.as.number * b.as.number);
}

/* fragment: value_divide_at (inline) */
Value value_divide_at(Value a, Value b, int line) {
    if (!are_ints(a, b)) {
        refuse_operands(a.kind, "/", b.kind, line);
    }
    if (b.as.number == 0) {
        runtime_error(line, "Division by zero: %lld / 0", a.as.number);
    }
    return int_value(a.as.number / b.as.number);
}

/* fragment: value_remainder_at (inline) */
Value value_remainder_at(Value a, Value b, int line) {
    if (!are_ints(a, b)) {
        refuse_operands(a.kind, "%", b.kind, line);
    }
    if (b.as.number == 0) {
        runtime_error(line, "Division by zero: %lld %% 0", a.as.number);
    }
    return int_value(a.as.number % b.as.number);
}

/* fragment: value_negate_at (inline) */
Value value_negate_at(Value a, int line) {
    if (a.kind != KIND_INT) {
        refuse_kind("The value after '-'", "an int", a.kind, line);
    }
    return int_value(-a.as.number);
}

/* fragment: is_less_at (inline) */
bool is_less_at(Value a, Value b, int line) {
    if (!are_ints(a, b)) {
        refuse_operands(a.kind, "<", b.kind, line);
    }
    return a.as.number < b.as.number;
}

/* fragment: is_at_most_at (inline) */
bool is_at_most_at(Value a, Value b, int line) {
    if (!are_ints(a, b)) {
        refuse_operands(a.kind, "<=", b.kind, line);
    }
    return a.as.number <= b.as.number;
}

/* fragment: is_greater_at (inline) */
bool is_greater_at(Value a, Value b, int line) {
    if (!are_ints(a, b)) {
        refuse_operands(a.kind, ">", b.kind, line);
    }
    return a.as.number > b.as.number;
}

/* fragment: is_at_least_at (inline) */
bool is_at_least_at(Value a, Value b, int line) {
    if (!are_ints(a, b)) {
        refuse_operands(a.kind, ">=", b.kind, line);
    }
    return a.as.number >= b.as.number;
}

/* fragment: is_true (inline) */
/* Only null and false are false. */
bool is_true(Value value) {
    value_discard(value);
    return value.kind == KIND_BOOL ? value.as.number != 0 : value.kind != KIND_NULL;
}

/* fragment: range_bound_at (inline) */
long long range_bound_at(Value bound, int line) {
    if (bound.kind != KIND_INT) {
        refuse_kind("Each end of a for loop's range", "an int", bound.kind, line);
    }
    return bound.as.number;
}

/* fragment: value_length_at (inline) */
Value value_length_at(Value value, int line) {
    long long length = 0;
    if (value.kind == KIND_ARRAY) {
        length = value.as.object->count;
    } else if (is_string_value(value)) {
        length = characters_in_string(value);
    } else if (value.kind == KIND_TEAM) { /* only with new_team_at */
        length = size_of_team(value); /* only with new_team_at */
    } else {
        refuse_kind("The argument of length", "a string, an array or a Team", value.kind, line);
    }
    value_discard(value);
    return int_value(length);
}
