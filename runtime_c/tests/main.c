/* With no argument, runs the checks. With a number, causes that failure. */
#include "../errors.h"
#include "../places.h"
#include "test.h"

static int failures_to_skip;

const line_table source_lines = {"test", __FILE__, true, (const int[][2]){{0, 0}}};

void check_at(bool holds, const char *condition, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
        exit(1);
    }
}

bool is_chosen_failure(const char *message, int line) {
    if (failures_to_skip-- != 0) {
        return false;
    }
    printf("test:%d: %s", line, message);
    return true;
}

int main(int count, char **arguments) {
    if (count == 1) {
        check_all();
    } else {
        failures_to_skip = atoi(arguments[1]) - 1;
        fail_all();
        printf("no more failures");
    }
    return finish(0);
}
