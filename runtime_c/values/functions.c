#include "functions.h"

#include <stdlib.h>
#include <string.h>

#include "../errors.h"
#include "../table.h"
#include "collector.h"
#include "mistakes.h"

/* fragment: scope_as_value (inline) */
static Value scope_as_value(void *scope) {
    return scope == NULL ? null_value : (Value){.kind = KIND_SCOPE, .as = {.object = scope}};
}

/* fragment: scope_in_value (inline) */
static void *scope_in_value(Value value) {
    return value.kind == KIND_NULL ? NULL : value.as.object;
}

/* fragment: make_scope */
/* Its variables start unset, and the block that makes it is its first owner. */
void *make_scope(size_t bytes, void *around) {
    HeapObject *scope = make_object(KIND_SCOPE, bytes, __LINE__).as.object;
    scope->count = (uint32_t)((bytes - sizeof *scope) / sizeof(Value));
    memset(values_in(scope), 0, bytes - sizeof *scope);
    ((Scope *)scope)->around = value_keep(scope_as_value(around));
    may_have_cycles = true; /* one of the variables may get a closure that holds this scope */
    return scope;
}

/* fragment: scope_around (inline) */
void *scope_around(void *scope) {
    return scope_in_value(((Scope *)scope)->around);
}

/* fragment: scope_drop (inline) */
void scope_drop(void *scope) {
    value_drop(scope_as_value(scope));
}

/* fragment: new_function */
Value new_function(const char *name, FunctionCode *code, int parameter_count, void *scope) {
    Value function = make_object(KIND_FUNCTION, sizeof(Closure), __LINE__);
    Closure *closure = (Closure *)function.as.object;
    closure->object.count = 1;
    closure->scope = value_keep(scope_as_value(scope));
    closure->name = name;
    closure->code = code;
    closure->parameter_count = parameter_count;
    return function;
}

/* fragment: function_value KnownFunction known_functions free_known_functions */
typedef struct {
    table_entry entry; /* its key is the address of the code */
    Value function;
} KnownFunction;

static hash_table known_functions;

static void free_known_functions(void) {
    table_free(&known_functions);
}

/* A top-level function is made once and stays until the end, so it is always equal to itself. */
Value function_value(const char *name, FunctionCode *code, int parameter_count) {
    KnownFunction *known = table_find(&known_functions, (uintptr_t)code);
    if (known == NULL) {
        if (known_functions.lists == NULL) {
            atexit(free_known_functions);
        }
        known = malloc(sizeof *known);
        if (known == NULL || !table_add(&known_functions, &known->entry, (uintptr_t)code)) {
            runtime_error(__LINE__, "there is no memory left for the function '%s'", name);
        }
        known->function = value_keep(new_function(name, code, parameter_count, NULL));
    }
    return known->function;
}

/* fragment: call_value_at */
/* The call owns the function and its arguments while it runs, because the function may change the
 * variables that they came from. */
Value call_value_at(int line, Value function, ...) {
    if (function.kind != KIND_FUNCTION) {
        runtime_error(line, "Cannot call %s: it is not a function", name_of_kind(function.kind));
    }
    const Closure *closure = (Closure *)function.as.object;
    va_list given;
    va_start(given, function);
    int count = count_values(given);
    va_end(given);
    if (count != closure->parameter_count) {
        refuse_argument_count(closure->name, closure->parameter_count, count, line);
    }

    Value few[4];
    Value *arguments = count <= 4 ? few : malloc((size_t)count * sizeof(Value));
    if (arguments == NULL) {
        runtime_error(line, "there is no memory left to call '%s'", closure->name);
    }
    function = value_keep(function);
    va_start(given, function);
    for (int i = 0; i < count; i++) {
        arguments[i] = value_keep(va_arg(given, Value));
    }
    va_end(given);

    FunctionCall call = {scope_in_value(closure->scope), arguments};
    Value result = value_share(closure->code(call));
    for (int i = 0; i < count; i++) {
        value_drop(arguments[i]);
    }
    if (arguments != few) {
        free(arguments);
    }
    value_drop(function);
    return result;
}
