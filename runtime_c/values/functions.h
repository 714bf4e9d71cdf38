/* Functions as values, and the scopes that closures share. */
#ifndef FT_VALUES_FUNCTIONS_H
#define FT_VALUES_FUNCTIONS_H

#include "heap.h"

/* fragment: Scope */
/* The start of a struct of variables that closures share. It outlives the block that made it. */
typedef struct {
    HeapObject object;
    Value around; /* the scope that it was made inside, or null */
} Scope;

/* fragment: new_scope */
void *make_scope(size_t bytes, void *around);
#define new_scope(type, around) ((type *)make_scope(sizeof(type), around))

/* fragment: scope_around */
void *scope_around(void *scope);

/* fragment: scope_drop */
void scope_drop(void *scope);

/* fragment: FunctionCall FunctionCode */
/* A function that is called through a value gets all it needs in one struct, so that one type of
 * pointer fits every function. */
typedef struct {
    void *scope;
    const Value *arguments;
} FunctionCall;
typedef Value FunctionCode(FunctionCall call);

/* fragment: scope_of_call */
#define scope_of_call(call) ((call).scope)

/* fragment: argument_of_call */
#define argument_of_call(call, i) ((call).arguments[i])

/* fragment: Closure */
typedef struct {
    HeapObject object;
    Value scope; /* the variables from outside that the function uses, or null */
    const char *name;
    FunctionCode *code;
    int parameter_count;
} Closure;

/* fragment: new_function */
Value new_function(const char *name, FunctionCode *code, int parameter_count, void *scope);

/* fragment: function_value */
Value function_value(const char *name, FunctionCode *code, int parameter_count);

/* fragment: call_value */
Value call_value_at(int line, Value function, ...);
#define call_value(...) call_value_at(__LINE__, __VA_ARGS__, unset_value)

#endif
