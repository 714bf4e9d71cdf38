#include "strings.h"

#include <string.h>

#include "../text.h"
#include "collector.h"

/* fragment: StringBuffer CharacterCount */
typedef struct {
    uint32_t bytes; /* how far the text has been counted */
    uint32_t characters;
} CharacterCount;

/* A built string is the first `size` bytes of a buffer. So a longer string that starts the same
 * way can share the buffer, and adding to the end of a string seldom has to copy it. */
typedef struct {
    HeapObject object;
    CharacterCount counted;
    uint32_t used;
    char bytes[];
} StringBuffer;

/* fragment: string_bytes (inline) */
/* The string ends after `size` bytes, whether or not a '\0' comes next. */
const char *string_bytes(Value string) {
    if (string.kind == KIND_LITERAL) {
        return string.as.literal;
    }
    return ((StringBuffer *)string.as.object)->bytes;
}

/* fragment: extend_string has_room_after */
static bool has_room_after(Value string, size_t size) {
    if (string.kind != KIND_STRING) {
        return false;
    }
    const StringBuffer *buffer = (StringBuffer *)string.as.object;
    size_t spare = buffer->object.bytes - sizeof *buffer - buffer->used;
    return buffer->used == string.size && size < spare;
}

/* The string that is `start` and then `size` more bytes. */
Value extend_string(Value start, const char *more, size_t size, int line) {
    Value string;
    if (has_room_after(start, size)) {
        string = value_share(start);
    } else {
        uint64_t room = (uint64_t)start.size + start.size / 2 + size + 1;
        string = make_object(KIND_STRING, sizeof(StringBuffer) + room, line);
        StringBuffer *fresh = (StringBuffer *)string.as.object;
        fresh->counted = (CharacterCount){0, 0};
        memcpy(fresh->bytes, string_bytes(start), start.size);
        value_discard(start);
    }
    StringBuffer *buffer = (StringBuffer *)string.as.object;
    memcpy(buffer->bytes + start.size, more, size);
    string.size = buffer->used = start.size + (uint32_t)size;
    buffer->bytes[buffer->used] = '\0';
    return string;
}

/* fragment: is_same_string */
bool is_same_string(Value a, Value b) {
    return a.size == b.size && memcmp(string_bytes(a), string_bytes(b), a.size) == 0;
}

/* fragment: characters_in_string characters_between */
static uint32_t characters_between(const char *text, size_t from, size_t to) {
    uint32_t characters = 0;
    for (size_t i = from; i < to; i += character_size(text + i)) {
        characters++;
    }
    return characters;
}

/* A character takes one to four bytes, so they have to be counted. The count is remembered, and
 * the next one carries on from it. */
long long characters_in_string(Value string) {
    static const char *last_literal;
    static CharacterCount in_last_literal;
    const char *text = string_bytes(string);
    CharacterCount *counted = &in_last_literal;
    if (string.kind == KIND_STRING) {
        counted = &((StringBuffer *)string.as.object)->counted;
    } else if (text != last_literal) {
        last_literal = text;
        in_last_literal = (CharacterCount){0, 0};
    }
    if (string.size < counted->bytes) {
        return counted->characters - characters_between(text, string.size, counted->bytes);
    }
    counted->characters += characters_between(text, counted->bytes, string.size);
    counted->bytes = string.size;
    return counted->characters;
}

/* fragment: small_letter */
/* The small form of a Latin, Greek or Cyrillic capital, by its number in Unicode. */
static int small_letter(int c) {
    if ((c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7) ||
        (c >= 0x391 && c <= 0x3AB) || (c >= 0x410 && c <= 0x42F)) {
        return c + 32;
    }
    if ((c >= 0x100 && c <= 0x137) || (c >= 0x14A && c <= 0x177)) {
        return c | 1; /* here each small letter comes straight after its capital */
    }
    if ((c >= 0x139 && c <= 0x148) || (c >= 0x179 && c <= 0x17E)) {
        return c + c % 2;
    }
    return c >= 0x400 && c <= 0x40F ? c + 80 : c;
}

/* fragment: letter_number */
/* The number in Unicode of a character of one or two bytes. */
static int letter_number(const char *text, size_t size) {
    return size == 1 ? (unsigned char)text[0] : (text[0] & 0x1F) << 6 | (text[1] & 0x3F);
}

/* fragment: is_same_ignoring_case */
bool is_same_ignoring_case(Value a, Value b) {
    if (a.size != b.size) {
        return false;
    }
    for (size_t i = 0, size; i < a.size; i += size) {
        const char *x = string_bytes(a) + i;
        const char *y = string_bytes(b) + i;
        size = character_size(x);
        if (size != character_size(y)) {
            return false;
        }
        if (size > 2 ? memcmp(x, y, size) != 0
                     : small_letter(letter_number(x, size)) !=
                           small_letter(letter_number(y, size))) {
            return false;
        }
    }
    return true;
}

/* fragment: hash_ignoring_case */
/* The FNV-1a hash of the string in small letters. */
uint32_t hash_ignoring_case(Value string) {
    const char *text = string_bytes(string);
    uint32_t hash = 2166136261u;
    for (size_t i = 0, size; i < string.size; i += size) {
        size = i + 1 < string.size && character_size(text + i) == 2 ? 2 : 1;
        hash = (hash ^ (uint32_t)small_letter(letter_number(text + i, size))) * 16777619u;
    }
    return hash ^ hash >> 16; /* a table looks at the low bits, which are the least mixed */
}
