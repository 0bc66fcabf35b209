#include "runner/report/qpa.h"

#include <string.h>

#include "common/util/hash.h"
#include "runner/report/details.h"
#include "runner/report/report.h"
#include "runner/version.h"

const char *qpa_status(enum verdict verdict)
{
    static const char *const words[VERDICT_COUNT] = {
        [VERDICT_NONE] = "InternalError",  [VERDICT_PASS] = "Pass",          [VERDICT_SKIP] = "NotSupported",
        [VERDICT_WARN] = "QualityWarning", [VERDICT_FAIL] = "Fail",          [VERDICT_CRASH] = "Crash",
        [VERDICT_TIMEOUT] = "Timeout",     [VERDICT_ERROR] = "InternalError"};
    return words[verdict];
}

/* Session values have no escapes. */
static void put_session_value(const char *key, const char *value, struct text *out)
{
    text_printf(out, "#sessionInfo %s \"", key);
    const size_t start = out->length;
    text_append_printable(out, value, false);
    for (char *quote = out->bytes + start; (quote = strchr(quote, '"'));)
        *quote = '\'';
    text_append(out, "\"\n");
}

void qpa_begin_session(const struct device_identity *device, const char *arguments, struct text *out)
{
    put_session_value("releaseName", vict_version, out);
    text_printf(out, "#sessionInfo releaseId 0x%08x\n", (uint32_t)hash_string(vict_version));
    put_session_value("targetName", "vict", out);
    put_session_value("logFormatVersion", "0.3.4", out);
    text_printf(out, "#sessionInfo vendorID 0x%x\n#sessionInfo deviceID 0x%x\n", device->vendor_id, device->device_id);
    put_session_value("deviceName", device->name, out);
    put_session_value("commandLineParameters", arguments, out);
    text_append(out, "#beginSession\n");
}

void qpa_begin_case(const char *name, struct text *out)
{
    text_printf(out,
                "\n#beginTestCaseResult %s\n<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<TestCaseResult CasePath=\"%s\" Version=\"0.3.4\" CaseType=\"SelfValidate\">\n",
                name, name);
}

/* Every line starts with a tag, so none can pass for a keyword of the container. */
void qpa_text(const char *lines, struct text *out)
{
    struct text line = {0};
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        text_clear(&line);
        text_append_bytes(&line, lines, length);
        text_append(out, " <Text>");
        report_xml_text(text_string(&line), out);
        text_append(out, "</Text>\n");
        lines += length + (lines[length] != '\0');
    }
    text_free(&line);
}

void qpa_end_case(const char *status, const char *reason, double seconds, struct text *out)
{
    text_printf(out,
                " <Number Name=\"TestDuration\" Description=\"Test case duration in microseconds\" Tag=\"Time\" "
                "Unit=\"us\">%.0f</Number>\n <Result StatusCode=\"%s\">",
                seconds * 1e6, status);
    report_xml_text(reason, out);
    text_append(out, "</Result>\n</TestCaseResult>\n\n#endTestCaseResult\n");
}

void qpa_end_session(double seconds, struct text *out)
{
    text_printf(out, "\nRun took %.2f seconds\n\n#endSession\n", seconds);
}
