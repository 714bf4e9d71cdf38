#include "../tests/test.h"
#include "arrays.h"
#include "collector.h"
#include "equality.h"
#include "functions.h"
#include "input.h"
#include "mistakes.h"
#include "operators.h"
#include "printing.h"
#include "safari/tests.h"

#define DEEP 200000 /* more than recursion could manage */

typedef struct {
    Scope header;
    Value held;
} one_variable;

bool prints_as(Value value, const char *text) {
    return is_equal(join_values("%s", value), string_value(text));
}

static Value call_held(FunctionCall call) {
    return ((one_variable *)scope_of_call(call))->held;
}

static Value call_second(FunctionCall call) {
    return argument_of_call(call, 1);
}

static Value closure_over(Value held) {
    one_variable *scope = new_scope(one_variable, NULL);
    value_set(&scope->held, held);
    Value closure = new_function("held", call_held, 0, scope);
    scope_drop(scope);
    return closure;
}

static void type_in(const char *text) {
    FILE *file = fopen("typed.txt", "wb");
    CHECK(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
    CHECK(freopen("typed.txt", "rb", stdin) != NULL);
}

static void check_operators(void) {
    Value least = int_value(INT32_MIN), minus_one = int_value(-1);
    CHECK(is_equal(value_divide(least, minus_one), least) && is_equal(value_negate(least), least));
    CHECK(prints_as(value_remainder(least, minus_one), "0"));
    CHECK(prints_as(value_add(least, minus_one), "2147483647"));
    CHECK(prints_as(value_subtract(least, int_value(1)), "2147483647"));
    CHECK(prints_as(value_multiply(least, least), "0"));
    CHECK(prints_as(value_remainder(int_value(-7), int_value(3)), "-1"));
    CHECK(is_less(least, minus_one) && is_at_most(least, least) && !is_greater(least, least));
    CHECK(is_true(int_value(0)) && is_true(empty_array()) && !is_true(null_value));
    CHECK(!is_equal(bool_value(true), int_value(1)) && is_equal(null_value, null_value));
}

static void check_strings(void) {
    CHECK(prints_as(join_values("%s%% of %s", int_value(5), array_of(null_value)), "5% of [null]"));
    Value text = string_value(""), half = null_value;
    for (int i = 1; i <= DEEP; i++) {
        value_set(&text, value_add(text, string_value("\xC3\xA9")));
        CHECK(value_length(text).as.number == i);
        if (i == DEEP - 1) {
            value_set(&half, text);
        }
    }
    /* Strings that share a buffer do not see each other's endings. */
    CHECK(value_length(half).as.number == DEEP - 1);
    CHECK(!is_equal(value_add(half, string_value("ab")), text));
    CHECK(is_equal(value_add(half, string_value("\xC3\xA9")), text));
    value_drop(text);
    value_drop(half);
    CHECK(prints_as(value_length(string_value("a\xC3\xA9")), "2"));
    CHECK(prints_as(value_length(string_value("abc")), "3"));

    type_in(" -2147483648 \r\n a b\n");
    CHECK(prints_as(read_int_value(), "-2147483648") && prints_as(read_string_value(), " a b"));
}

static void check_growing_arrays(void) {
    Value a = value_keep(array_of(int_value(1)));
    Value alias = value_keep(a);
    value_set(&a, array_extend(a, array_of(join_values("x"))));
    value_set(&a, array_extend(a, a));
    CHECK(prints_as(a, "[1, x, 1, x]") && prints_as(value_hand_over(alias), "[1]"));
    for (int i = 4; i < DEEP; i++) {
        value_set(&a, array_extend(a, array_of(int_value(i))));
    }
    CHECK(array_contains(a, int_value(DEEP - 1)) && !array_contains(a, int_value(DEEP)));
    CHECK(prints_as(array_get(value_hand_over(a), int_value(3)), "x"));
    CHECK(prints_as(array_assign(array_of(null_value), int_value(0), join_values("y")), "y"));
}

static void check_deep_values(void) {
    Value a = null_value, b = null_value, chain = null_value;
    for (int i = 0; i < DEEP; i++) {
        value_set(&a, array_of(a));
        value_set(&b, array_of(b));
        value_set(&chain, closure_over(chain));
    }
    CHECK(is_equal(a, b) && !is_equal(a, array_of(b)));
    CHECK(value_length(join_values("%s", a)).as.number == 2 * DEEP + 4);
    for (int i = 0; i < 100; i++) {
        value_set(&a, array_of(a, a));
        value_set(&b, array_of(b, b));
    }
    CHECK(is_equal(value_hand_over(a), value_hand_over(b)));
    value_drop(chain);
}

static void check_cycles(void) {
    Value kept = value_keep(array_of(join_values("kept"), null_value));
    array_set(kept, int_value(1), kept);
    CHECK(prints_as(array_of(kept, kept), "[[kept, [...]], [kept, [...]]]"));
    CHECK(is_equal(kept, array_of(string_value("kept"), kept)));
    CHECK(!is_equal(kept, array_of(string_value("kept"), array_of(null_value, kept))));
    for (int i = 0; i < DEEP; i++) {
        Value a = value_keep(array_of(kept, null_value));
        array_set(a, int_value(1), closure_over(a));
        value_drop(a);
    }
    CHECK(heap_bytes < 1000000);
    collect_cycles();
    CHECK(prints_as(value_hand_over(kept), "[kept, [...]]"));
    collect_cycles();
}

static void check_functions(void) {
    CHECK(prints_as(call_value(closure_over(join_values("inside"))), "inside"));
    CHECK(!is_equal(closure_over(null_value), closure_over(null_value)));
    Value second = function_value("second", call_second, 2);
    CHECK(is_equal(second, function_value("second", call_second, 2)));
    CHECK(prints_as(call_value(second, empty_array(), array_of(second)), "[<function second>]"));
    Value wide = new_function("wide", call_second, 5, NULL), no = bool_value(false);
    CHECK(prints_as(call_value(wide, no, join_values("b"), no, no, empty_array()), "b"));
    one_variable *outer = new_scope(one_variable, NULL), *inner = new_scope(one_variable, outer);
    scope_drop(outer);
    CHECK(((one_variable *)scope_around(inner))->held.kind == KIND_UNSET);
    scope_drop(inner);
}

void check_all(void) {
    check_operators();
    check_strings();
    check_growing_arrays();
    check_deep_values();
    check_cycles();
    check_safari();
    CHECK(heap_bytes == 0 && newest_object == NULL);
    check_functions();
    CHECK(heap_bytes == sizeof(Closure));
}

void fail_all(void) {
    Value one = int_value(1), text = string_value("a");
    FAILS(value_add(one, null_value), "'+' needs two ints or a string, but got an int and null")
    FAILS(is_less(text, text), "'<' needs two ints, but got a string and a string")
    FAILS(value_divide(one, int_value(0)), "Division by zero: 1 / 0")
    FAILS(value_remainder(one, int_value(0)), "Division by zero: 1 % 0")
    FAILS(value_negate(bool_value(true)), "must be an int, but got a bool")
    FAILS(range_bound(text), "range must be an int, but got a string")
    FAILS(value_length(one), "a string, an array or a Team, but got an int")
    FAILS(array_get(array_of(one), one), "Array index 1 out of bounds (size 1)")
    FAILS(array_set(array_of(one), int_value(-1), one), "Array index -1 out of bounds (size 1)")
    FAILS(array_get(empty_array(), text), "Array index must be an int, but got a string")
    FAILS(array_get(text, one), "Cannot index a string")
    FAILS(array_extend(empty_array(), one), "two arrays, but got an array and an int")
    FAILS(array_contains(text, text), "must be an array, but got a string")
    FAILS(call_value(one), "Cannot call an int")
    FAILS(call_value(function_value("f", call_second, 2), one), "Expected 2 arguments but got 1")
    FAILS(wrong_argument_count("f", 1, one, one), "Expected 1 argument but got 2")
    FAILS(wrong_arguments("100%s", one), "100%s")
    FAILS(check_declared(unset_value, "x"), "Undefined variable 'x'")
    FAILS(no_such_method(one, "fly"), "Cannot call method on non-object type: an int")
    FAILS(no_such_property(text, "size"), "a string has no property 'size'")
    fail_safari();
}
