/* Allocation that cannot return NULL, and the few macros that every module uses. */
#ifndef VICT_COMMON_UTIL_BASE_H
#define VICT_COMMON_UTIL_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) ((uint32_t)(sizeof(array) / sizeof((array)[0])))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_index) __attribute__((format(gnu_printf, format_index, (format_index) + 1)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define PRINTF_LIKE(format_index)
#endif

enum exit_code {
    EXIT_EXPECTED = 0,
    EXIT_UNEXPECTED = 1,
    EXIT_USAGE = 2,
    EXIT_ERROR = 3,
    /* Only for git bisect run. */
    EXIT_UNTESTABLE = 125,
    EXIT_STOP_BISECTING = 128
};

/* Ends the process with EXIT_ERROR. For exhausted memory and broken invariants, never for bad input. */
_Noreturn void fatal(const char *format, ...) PRINTF_LIKE(1);
_Noreturn void fatal_out_of_memory(void);
/* Is called by both, just before the process ends. It must not allocate. */
typedef void fatal_listener(bool is_out_of_memory);
void fatal_set_listener(fatal_listener *function);

/* Zeroed memory; release with free(). */
void *allocate(size_t count, size_t size);
void *reallocate(void *memory, size_t count, size_t size);
/* Returns `items` with room for one more than `count`. The array must have been grown by this function alone. */
void *grow(void *items, size_t count, size_t size);
char *duplicate(const char *string);

/* Like snprintf, but cutting the text short is the intended outcome. */
void print_to(char *buffer, size_t size, const char *format, ...) PRINTF_LIKE(3);

static inline uint64_t round_up(uint64_t value, uint64_t multiple)
{
    return (value + multiple - 1) / multiple * multiple;
}

static inline uint64_t low_bits(uint32_t count)
{
    return count >= 64 ? UINT64_MAX : (UINT64_C(1) << count) - 1;
}

/* The position of the highest set bit, counted from 1; 0 for 0. */
static inline uint32_t bit_length(uint64_t value)
{
    uint32_t length = 0;
    for (; value; value >>= 1)
        length++;
    return length;
}

#endif
