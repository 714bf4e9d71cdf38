/* Mistakes that stop the program only if it reaches them. */
#ifndef FT_VALUES_MISTAKES_H
#define FT_VALUES_MISTAKES_H

#include "tags.h"

/* fragment: undefined_variable */
Value undefined_variable_at(const char *name, int line);
#define undefined_variable(name) undefined_variable_at(name, __LINE__)

/* fragment: is_declared */
#define is_declared(variable) ((variable).kind != KIND_UNSET)

/* fragment: first_declared */
Value first_declared(Value inner, Value outer);

/* fragment: check_declared */
Value check_declared_at(Value value, const char *name, int line);
#define check_declared(value, name) check_declared_at(value, name, __LINE__)

/* fragment: refuse_argument_count */
FT_FAILS void refuse_argument_count(const char *name, int expected, int given, int line);

/* fragment: wrong_argument_count */
Value wrong_argument_count_at(int line, const char *name, int expected, ...);
#define wrong_argument_count(...) wrong_argument_count_at(__LINE__, __VA_ARGS__, unset_value)

/* fragment: wrong_arguments */
Value wrong_arguments_at(int line, const char *message, ...);
#define wrong_arguments(...) wrong_arguments_at(__LINE__, __VA_ARGS__)

/* fragment: refuse_property */
FT_FAILS void refuse_property(int kind, const char *name, int line);

/* fragment: refuse_method */
FT_FAILS void refuse_method(int kind, const char *name, int line);

/* fragment: no_such_property */
Value no_such_property_at(Value receiver, const char *name, int line);
#define no_such_property(receiver, name) no_such_property_at(receiver, name, __LINE__)

/* fragment: no_such_method */
Value no_such_method_at(int line, Value receiver, const char *name, ...);
#define no_such_method(...) no_such_method_at(__LINE__, __VA_ARGS__)

/* fragment: read_only_property */
Value read_only_property_at(int line, Value receiver, const char *name, ...);
#define read_only_property(...) read_only_property_at(__LINE__, __VA_ARGS__)

#endif
