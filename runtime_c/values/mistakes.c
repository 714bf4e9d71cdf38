#include "mistakes.h"

#include <stdarg.h>

#include "../errors.h"
#include "heap.h"

/* fragment: refuse_undeclared */
static FT_FAILS void refuse_undeclared(const char *name, int line) {
    runtime_error(line, "Undefined variable '%s': its declaration has not run yet", name);
}

/* fragment: undefined_variable_at */
Value undefined_variable_at(const char *name, int line) {
    refuse_undeclared(name, line);
    return null_value;
}

/* fragment: first_declared */
/* Until the inner declaration of a name has run, the name means the outer variable. */
Value first_declared(Value inner, Value outer) {
    Value chosen = value_share(is_declared(inner) ? inner : outer);
    if (is_declared(inner)) {
        value_discard(outer);
    }
    return chosen;
}

/* fragment: check_declared_at (inline) */
Value check_declared_at(Value value, const char *name, int line) {
    if (value.kind == KIND_UNSET) {
        refuse_undeclared(name, line);
    }
    return value;
}

/* fragment: refuse_argument_count */
FT_FAILS void refuse_argument_count(const char *name, int expected, int given, int line) {
    runtime_error(line, "Expected %d argument%s but got %d in the call of '%s'", expected,
                  expected == 1 ? "" : "s", given, name);
}

/* fragment: wrong_argument_count_at */
Value wrong_argument_count_at(int line, const char *name, int expected, ...) {
    va_list arguments;
    va_start(arguments, expected);
    int given = count_values(arguments);
    va_end(arguments);
    refuse_argument_count(name, expected, given, line);
    return null_value;
}

/* fragment: wrong_arguments_at */
Value wrong_arguments_at(int line, const char *message, ...) {
    runtime_error(line, "%s", message);
    return null_value;
}

/* fragment: has_members */
#define has_members(kind) ((kind) > KIND_FUNCTION)

/* fragment: refuse_property */
FT_FAILS void refuse_property(int kind, const char *name, int line) {
    runtime_error(line, "%s: %s has no property '%s'",
                  has_members(kind) ? "Unknown property"
                                    : "Cannot access property on non-object type",
                  name_of_kind(kind), name);
}

/* fragment: refuse_method */
FT_FAILS void refuse_method(int kind, const char *name, int line) {
    runtime_error(line, "%s: %s has no method '%s'",
                  has_members(kind) ? "Unknown method" : "Cannot call method on non-object type",
                  name_of_kind(kind), name);
}

/* fragment: no_such_property_at */
Value no_such_property_at(Value receiver, const char *name, int line) {
    refuse_property(receiver.kind, name, line);
    return null_value;
}

/* fragment: no_such_method_at */
Value no_such_method_at(int line, Value receiver, const char *name, ...) {
    refuse_method(receiver.kind, name, line);
    return null_value;
}

/* fragment: read_only_property_at */
Value read_only_property_at(int line, Value receiver, const char *name, ...) {
    if (!has_members(receiver.kind)) {
        refuse_property(receiver.kind, name, line);
    }
    runtime_error(line, "Cannot set property '%s' of %s: properties are read-only, apart from a "
                        "zone's balls and turns", name, name_of_kind(receiver.kind));
    return null_value;
}
