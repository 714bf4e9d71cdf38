#include "printing.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "../draft.h"
#include "functions.h"
#include "safari/collections.h"
#include "safari/teams.h"
#include "safari/zones.h"
#include "strings.h"

/* fragment: write_words */
static void write_words(const char *words, int line) {
    add_to_draft(words, strlen(words), line);
}

/* fragment: write_single_value */
/* Adds the text of anything but an array to the draft. */
static void write_single_value(Value value, int line) {
    if (is_string_value(value)) {
        add_to_draft(string_bytes(value), value.size, line);
    } else if (value.kind == KIND_INT) {
        char digits[24];
        snprintf(digits, sizeof digits, "%lld", value.as.number);
        write_words(digits, line);
    } else if (value.kind == KIND_BOOL) {
        write_words(value.as.number ? "true" : "false", line);
    } else if (value.kind == KIND_FUNCTION) { /* only with new_function */
        write_words("<function ", line); /* only with new_function */
        write_words(((Closure *)value.as.object)->name, line); /* only with new_function */
        write_words(">", line); /* only with new_function */
    } else if (value.kind == KIND_ZONE) { /* only with new_zone_at */
        write_zone(value, line); /* only with new_zone_at */
    } else if (value.kind == KIND_TEAM) { /* only with new_team_at */
        write_team(value, line); /* only with new_team_at */
    } else if (value.kind == KIND_COLLECTION) { /* only with make_collection */
        write_collection(value, line); /* only with make_collection */
    } else {
        write_words("null", line);
    }
}

/* fragment: write_array */
/* Arrays can nest too deeply for recursion. So each one that is open links to the array around it
 * (the outermost to itself), and its mark is the index of its next item. */
static void write_array(HeapObject *array, int line) {
    array->link = array;
    array->mark = 0;
    write_words("[", line);
    while (array->link != NULL) {
        if (array->mark == array->count) {
            write_words("]", line);
            HeapObject *around = array->link;
            array->link = NULL;
            array = around;
            continue;
        }
        if (array->mark > 0) {
            write_words(", ", line);
        }
        Value item = values_in(array)[array->mark++];
        if (item.kind != KIND_ARRAY) {
            write_single_value(item, line);
        } else if (item.as.object->link != NULL) {
            write_words("[...]", line); /* it is inside itself, and would go on for ever */
        } else {
            item.as.object->link = array;
            array = item.as.object;
            array->mark = 0;
            write_words("[", line);
        }
    }
}

/* fragment: write_value */
static void write_value(Value value, int line) {
    if (value.kind == KIND_ARRAY) { /* only with make_array */
        write_array(value.as.object, line); /* only with make_array */
        value_discard(value); /* only with make_array */
        return; /* only with make_array */
    } /* only with make_array */
    write_single_value(value, line);
    value_discard(value);
}

/* fragment: write_format */
/* Each %s stands for the next value, and %% for a per cent sign. */
static void write_format(const char *format, va_list values, int line) {
    for (const char *sign; (sign = strchr(format, '%')) != NULL; format = sign + 2) {
        add_to_draft(format, (size_t)(sign - format), line);
        if (sign[1] == '%') {
            write_words("%", line);
        } else {
            write_value(va_arg(values, Value), line);
        }
    }
    write_words(format, line);
}

/* fragment: print_value_at */
void print_value_at(Value value, int line) {
    const text_draft *draft = start_draft(line);
    write_value(value, line);
    puts(draft->text);
}

/* fragment: print_joined_at */
void print_joined_at(int line, const char *format, ...) {
    const text_draft *draft = start_draft(line);
    va_list values;
    va_start(values, format);
    write_format(format, values, line);
    va_end(values);
    puts(draft->text);
}

/* fragment: join_values_at */
Value join_values_at(int line, const char *format, ...) {
    const text_draft *draft = start_draft(line);
    Value start = string_value("");
    va_list values;
    va_start(values, format);
    if (format[0] == '%' && format[1] == 's') {
        Value first = va_arg(values, Value);
        format += 2;
        if (first.kind == KIND_STRING) {
            start = first; /* the rest may fit after it, with no need to copy it */
        } else {
            write_value(first, line);
        }
    }
    write_format(format, values, line);
    va_end(values);
    return extend_string(start, draft->text, draft->size, line);
}

/* fragment: show_value */
void show_value(const void *address, FILE *out) {
    const Value *value = address;
    if (is_string_value(*value)) {
        fprintf(out, "\"%.*s", value->size < 200 ? (int)value->size : 200, string_bytes(*value));
    } else if (value->kind == KIND_INT) {
        fprintf(out, "%lld", value->as.number);
    } else if (value->kind == KIND_BOOL) {
        fprintf(out, "%s", value->as.number ? "true" : "false");
    } else {
        fprintf(out, "%s", value->kind == KIND_UNSET ? "nothing yet" : name_of_kind(value->kind));
    }
}
