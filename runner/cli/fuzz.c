#include "runner/cli/cli.h"
enum exit_code command_fuzz(const struct options *options, struct catalog *catalog)
{
    (void)options;
    (void)catalog;
    return EXIT_ERROR;
}
enum exit_code command_shrink(const struct options *options, struct catalog *catalog)
{
    (void)options;
    (void)catalog;
    return EXIT_ERROR;
}
