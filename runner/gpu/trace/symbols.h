#ifndef VICT_RUNNER_GPU_TRACE_SYMBOLS_H
#define VICT_RUNNER_GPU_TRACE_SYMBOLS_H

#include "common/model/limits.h"
#include "common/outcome/program.h"
#include "common/util/name_map.h"
#include "common/util/strings.h"

enum symbol_kind { SYMBOL_HANDLE, SYMBOL_ADDRESS, SYMBOL_MAPPING, SYMBOL_BLOB };

/* A value that the driver chose, and the program's name for it. */
struct symbol {
    enum symbol_kind kind;
    char name[64];
    uint32_t type;      /* of a handle */
    uint64_t value;     /* the handle or the first address; of a mapping, its VkDeviceMemory */
    uint64_t size;      /* of a buffer or an allocation too */
    uint8_t *bytes;     /* a mapping's own; a copy of a blob's */
    uint8_t *shadow;    /* what the program has put into a mapping so far */
    char size_name[64]; /* of a blob whose size the driver chose */
    bool is_unwritten;  /* a mapping of which the program has set no byte yet */
};

/* Starts zeroed, but for the sink. */
struct symbols {
    struct program_sink sink;
    uint32_t count;
    struct symbol *items;
    char subject[32];
    bool has_own_mappings; /* see trace_note_case() */
    struct strings names;
    struct name_map by_name;
};

/* Such as buffer, then buffer2, for VkBuffer; or one after the subject. */
void symbols_make_name(struct symbols *symbols, const char *stem, char name[64]);
/* Valid until the next is added. */
struct symbol *symbols_add(struct symbols *symbols, enum symbol_kind kind, const char *name);
/* The newest that fits, or NULL. `type` may be NONE. */
struct symbol *symbols_find_handle(const struct symbols *symbols, uint32_t type, uint64_t value);
const struct symbol *symbols_find_address(const struct symbols *symbols, uint64_t address);
struct symbol *symbols_find_mapping(const struct symbols *symbols, const void *pointer);
/* A blob that holds these bytes, and where. */
const struct symbol *symbols_find_blob(const struct symbols *symbols, const void *bytes, size_t size, size_t *offset);
void symbols_emit(const struct symbols *symbols, enum program_part part, const char *format, ...) PRINTF_LIKE(3);
void symbols_free(struct symbols *symbols);

#endif
