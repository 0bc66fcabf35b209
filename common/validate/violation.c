#include "common/validate/violation.h"

#include <stdarg.h>
#include <stdio.h>

bool violate(struct violation *violation, const char *rule, const char *format, ...)
{
    print_to(violation->rule, sizeof violation->rule, "%s", rule);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(violation->message, sizeof violation->message, format, arguments);
    va_end(arguments);
    return false;
}
