/* What a test program needs: an assertion that is never compiled out, and a way to run cases. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The arguments after the condition are a printf format and its values. */
#define CHECK(condition, ...)                                                       \
    ((condition) ? (void)0                                                          \
                 : (fprintf(stderr, "%s:%d: %s: ", __FILE__, __LINE__, #condition), \
                    fprintf(stderr, __VA_ARGS__), fputc('\n', stderr), exit(1)))

typedef struct {
    const char *name;
    void (*run)(void);
} test_case;

/* Runs the cases in order, and names each as it passes. A NULL name ends the list. */
static inline int run_cases(const test_case *cases)
{
    for (; cases->name; cases++) {
        cases->run();
        printf("passed: %s\n", cases->name);
        fflush(stdout);
    }
    return 0;
}

#endif
