/* Whatever it reads, vict import gives only cases that are valid. */
#include <stdlib.h>

#include "common/text/case_read.h"
#include "common/validate/validate.h"
#include "runner/import/importer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct importer importer;
    static struct test_case *c;
    c = c ? c : case_create();
    importer_start(&importer);
    /* In two blocks, since a file comes in many. */
    importer_feed(&importer, data, size / 2);
    importer_feed(&importer, data + size / 2, size - size / 2);
    importer_end_file(&importer);
    importer_finish(&importer);
    for (uint32_t i = 0; i < importer.import.case_count; i++) {
        struct text error = {0};
        struct violation violation;
        if (!case_read_string(importer.import.cases[i].text, c, &error) || !case_validate(c, &violation))
            abort();
    }
    importer_free(&importer);
    return 0;
}
