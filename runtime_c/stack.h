/* Reports recursion that is too deep, before the stack runs out. */
#ifndef FT_STACK_H
#define FT_STACK_H

/* fragment: start_stack */
void start_stack(void);

/* fragment: check_stack */
void check_stack_at(const char *local, int line);
#ifdef __OPTIMIZE__ /* lending out a local stops endless recursion becoming an endless loop */
#define check_stack() check_stack_at(&(char){0}, __LINE__)
#else
#define check_stack() check_stack_at(0, __LINE__)
#endif

#endif
