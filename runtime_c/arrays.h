/* Indexes, sizes, and arrays that live outside the stack. */
#ifndef FT_ARRAYS_H
#define FT_ARRAYS_H

#include <stddef.h>

/* fragment: array_length */
#define array_length(array) ((long long)(sizeof (array) / sizeof (array)[0]))

/* fragment: checked_index */
long long checked_index_at(long long i, long long size, const char *name, int line);
#define checked_index(i, size, name) checked_index_at(i, size, name, __LINE__)

/* fragment: checked_size */
long long checked_size_at(long long size, long long least, const char *name, int line);
#define checked_size(size, least, name) checked_size_at(size, least, name, __LINE__)

/* fragment: new_array */
void *new_array_at(long long count, size_t element_size, int line);
#define new_array(count, element_size) new_array_at(count, element_size, __LINE__)

/* fragment: new_rows_at after_pointers */
void *new_rows_at(double pointers, double elements, size_t element_size, int line);
void *after_pointers(void *block, size_t pointers, size_t element, size_t element_size);

/* fragment: new_grid */
/* One block of memory holds a pointer to each row, and then the rows. */
#define new_grid(grid, rows, columns) \
    do { \
        grid = new_rows_at(rows, 1.0 * rows * columns, sizeof **grid, __LINE__); \
        for (size_t _row = 0; _row < (size_t)rows; _row++) { \
            grid[_row] = after_pointers(grid, rows, _row * columns, sizeof **grid); \
        } \
    } while (0)

/* fragment: new_cube */
/* One block of memory holds a pointer to each layer, a pointer to each row, and then the rows. */
#define new_cube(cube, layers, rows, columns) \
    do { \
        cube = new_rows_at(layers * (rows + 1.0), 1.0 * layers * rows * columns, sizeof ***cube, \
                           __LINE__); \
        for (size_t _layer = 0; _layer < (size_t)layers; _layer++) { \
            cube[_layer] = (void *)(cube + layers + _layer * rows); \
            for (size_t _row = 0; _row < (size_t)rows; _row++) { \
                cube[_layer][_row] = after_pointers(cube, layers * ((size_t)rows + 1), \
                                                    (_layer * rows + _row) * columns, \
                                                    sizeof ***cube); \
            } \
        } \
    } while (0)

#endif
