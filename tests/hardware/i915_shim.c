/*
 * Stands in for the i915 kernel driver under ANV and hasvk, for which Debian ships no drm-shim. Preload it, with the
 * GPU's PCI id in $VICT_I915_PCI_ID. The device is a sparse memory file, in which each buffer object is a range that
 * is never used again. It executes nothing, and every wait ends at once.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <i915_drm.h>
#include <xf86drm.h>

enum { PAGE = 4096, MAX_OBJECTS = 1 << 24, SUBSLICES = 2, EUS_IN_A_SUBSLICE = 8, INTEL = 0x8086 };

#define FILE_BYTES (1LL << 50)
#define ADDRESS_SPACE (1ULL << 48)
#define MEMORY_BYTES (16ULL << 30)

static struct {
    int file;
    struct stat identity;
    char path[32];
    char *nodes[DRM_NODE_MAX];
    drmPciBusInfo bus;
    drmPciDeviceInfo pci;
    drmDevice device;
    struct object {
        off_t start;
        off_t size;
    } * objects; /* by handle */
    _Atomic off_t end;
    _Atomic uint32_t object_count;
    _Atomic uint32_t sync_count;
} gpu;

static drmDevicePtr the_device(void)
{
    if (gpu.objects)
        return &gpu.device;
    const char *id = getenv("VICT_I915_PCI_ID");
    gpu.objects = calloc(MAX_OBJECTS, sizeof *gpu.objects);
    gpu.file = memfd_create("i915", MFD_CLOEXEC);
    if (!id || !gpu.objects || ftruncate(gpu.file, FILE_BYTES) != 0 || fstat(gpu.file, &gpu.identity) != 0 ||
        snprintf(gpu.path, sizeof gpu.path, "/proc/self/fd/%d", gpu.file) < 0)
        abort();
    gpu.end = PAGE;
    gpu.nodes[DRM_NODE_PRIMARY] = gpu.nodes[DRM_NODE_RENDER] = gpu.path;
    gpu.bus.dev = 2;
    gpu.pci = (drmPciDeviceInfo){.vendor_id = INTEL, .device_id = (uint16_t)strtoul(id, NULL, 16)};
    gpu.device = (drmDevice){.nodes = gpu.nodes,
                             .available_nodes = 1 << DRM_NODE_RENDER,
                             .bustype = DRM_BUS_PCI,
                             .businfo.pci = &gpu.bus,
                             .deviceinfo.pci = &gpu.pci};
    return &gpu.device;
}

int drmGetDevices2(uint32_t flags, drmDevicePtr devices[], int max_devices)
{
    (void)flags;
    if (devices && max_devices > 0)
        devices[0] = the_device();
    return 1;
}

int drmGetDevice2(int fd, uint32_t flags, drmDevicePtr *device)
{
    (void)fd;
    (void)flags;
    *device = the_device();
    return 0;
}

void drmFreeDevice(drmDevicePtr *device)
{
    (void)device;
}

void drmFreeDevices(drmDevicePtr devices[], int count)
{
    (void)devices;
    (void)count;
}

/* The kernel's interface passes pointers as 64-bit numbers. */
static void *pointer_in(uint64_t number)
{
    void *pointer = NULL;
    memcpy(&pointer, &number, sizeof pointer);
    return pointer;
}

static void give_text(const char *text, char *buffer, __kernel_size_t *length)
{
    for (size_t i = 0; buffer && i < *length && text[i]; i++)
        buffer[i] = text[i];
    *length = strlen(text);
}

static void give_version(struct drm_version *version)
{
    version->version_major = 1;
    version->version_minor = 6;
    give_text("i915", version->name, &version->name_len);
    give_text("none", version->date, &version->date_len);
    give_text("executes nothing", version->desc, &version->desc_len);
}

/* Most parameters say whether the kernel has a feature. */
static int parameter(int name)
{
    static const int values[][2] = {{I915_PARAM_REVISION, 0},
                                    {I915_PARAM_PERF_REVISION, 0},
                                    {I915_PARAM_HAS_ALIASING_PPGTT, 2},
                                    {I915_PARAM_MMAP_GTT_VERSION, 4},
                                    {I915_PARAM_CMD_PARSER_VERSION, 10},
                                    {I915_PARAM_CS_TIMESTAMP_FREQUENCY, 19200000}};
    for (size_t i = 0; i < sizeof values / sizeof values[0]; i++)
        if (values[i][0] == name)
            return values[i][1];
    return name == I915_PARAM_CHIPSET_ID ? gpu.pci.device_id : 1;
}

/* One slice. Its mask comes first, then that of its subslices, then a byte of EUs for each. */
static size_t write_topology(struct drm_i915_query_topology_info *topology)
{
    *topology = (struct drm_i915_query_topology_info){.max_slices = 1,
                                                      .max_subslices = SUBSLICES,
                                                      .max_eus_per_subslice = EUS_IN_A_SUBSLICE,
                                                      .subslice_offset = 1,
                                                      .subslice_stride = 1,
                                                      .eu_offset = 2,
                                                      .eu_stride = 1};
    topology->data[0] = 1;
    topology->data[topology->subslice_offset] = (1 << SUBSLICES) - 1;
    memset(topology->data + topology->eu_offset, 0xff, SUBSLICES);
    return sizeof *topology + topology->eu_offset + SUBSLICES;
}

static size_t write_engines(struct drm_i915_query_engine_info *info)
{
    info->engines[info->num_engines++].engine.engine_class = I915_ENGINE_CLASS_RENDER;
    info->engines[info->num_engines++].engine.engine_class = I915_ENGINE_CLASS_COPY;
    return sizeof *info + info->num_engines * sizeof info->engines[0];
}

static size_t write_regions(struct drm_i915_query_memory_regions *memory)
{
    memory->num_regions = 1;
    memory->regions[0].probed_size = memory->regions[0].unallocated_size = MEMORY_BYTES;
    return sizeof *memory + sizeof memory->regions[0];
}

/* An item of length 0 asks how long the answer is. */
static void answer_query(struct drm_i915_query_item *item)
{
    void *answer = calloc(1, PAGE);
    size_t length = 0;
    if (!answer)
        abort();
    if (item->query_id == DRM_I915_QUERY_TOPOLOGY_INFO || item->query_id == DRM_I915_QUERY_GEOMETRY_SUBSLICES)
        length = write_topology(answer);
    else if (item->query_id == DRM_I915_QUERY_ENGINE_INFO)
        length = write_engines(answer);
    else if (item->query_id == DRM_I915_QUERY_MEMORY_REGIONS)
        length = write_regions(answer);
    if (item->length > 0)
        memcpy(pointer_in(item->data_ptr), answer, length);
    item->length = length ? (int32_t)length : -EINVAL;
    free(answer);
}

static uint32_t create_object(uint64_t size)
{
    const off_t rounded = (off_t)((size + PAGE - 1) / PAGE * PAGE);
    const uint32_t handle = ++gpu.object_count;
    if (handle == MAX_OBJECTS)
        abort();
    gpu.objects[handle] = (struct object){(gpu.end += rounded) - rounded, rounded};
    return handle;
}

static int close_object(const struct object *object)
{
    return object->size ? fallocate(gpu.file, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, object->start, object->size)
                        : 0;
}

static int map_object(struct drm_i915_gem_mmap *map)
{
    void *bytes = mmap(NULL, map->size, PROT_READ | PROT_WRITE, MAP_SHARED, gpu.file,
                       gpu.objects[map->handle].start + (off_t)map->offset);
    map->addr_ptr = (uintptr_t)bytes;
    return bytes == MAP_FAILED ? -1 : 0;
}

/* The extended forms of a request start like the plain ones. */
union argument {
    struct drm_version version;
    struct drm_get_cap capability;
    struct drm_syncobj_create sync;
    struct drm_syncobj_handle exported_sync;
    struct drm_prime_handle exported_object;
    struct drm_gem_close close;
    struct drm_i915_getparam parameter;
    struct drm_i915_query query;
    struct drm_i915_gem_create create;
    struct drm_i915_gem_userptr user_memory;
    struct drm_i915_gem_mmap map;
    struct drm_i915_gem_mmap_offset map_offset;
    struct drm_i915_gem_context_create context;
    struct drm_i915_gem_context_param context_parameter;
    struct drm_i915_gem_vm_control address_space;
    struct drm_i915_gem_get_aperture aperture;
};

static int serve_object_request(unsigned number, union argument *argument)
{
    switch (number) {
    case _IOC_NR(DRM_IOCTL_I915_GEM_CREATE):
    case _IOC_NR(DRM_IOCTL_I915_GEM_CREATE_EXT):
        argument->create.handle = create_object(argument->create.size);
        argument->create.size = (uint64_t)gpu.objects[argument->create.handle].size;
        return 0;
    case _IOC_NR(DRM_IOCTL_I915_GEM_USERPTR):
        argument->user_memory.handle = create_object(0);
        return 0;
    case _IOC_NR(DRM_IOCTL_I915_GEM_MMAP_OFFSET):
        argument->map_offset.offset = (uint64_t)gpu.objects[argument->map_offset.handle].start;
        return 0;
    case _IOC_NR(DRM_IOCTL_I915_GEM_MMAP):
        return map_object(&argument->map);
    case _IOC_NR(DRM_IOCTL_GEM_CLOSE):
        return close_object(&gpu.objects[argument->close.handle]);
    case _IOC_NR(DRM_IOCTL_PRIME_HANDLE_TO_FD):
        return (argument->exported_object.fd = dup(gpu.file)) < 0 ? -1 : 0;
    case _IOC_NR(DRM_IOCTL_SYNCOBJ_HANDLE_TO_FD):
        return (argument->exported_sync.fd = dup(gpu.file)) < 0 ? -1 : 0;
    case DRM_COMMAND_END - 1: /* Mesa asks with this one whether it runs on its own stub, which this is not. */
        errno = EINVAL;
        return -1;
    default: /* submissions, waits and settings */
        return 0;
    }
}

static int serve(unsigned number, union argument *argument)
{
    switch (number) {
    case _IOC_NR(DRM_IOCTL_VERSION):
        give_version(&argument->version);
        return 0;
    case _IOC_NR(DRM_IOCTL_GET_CAP):
        argument->capability.value = 1;
        return 0;
    case _IOC_NR(DRM_IOCTL_SYNCOBJ_CREATE):
        argument->sync.handle = ++gpu.sync_count;
        return 0;
    case _IOC_NR(DRM_IOCTL_I915_GETPARAM):
        *argument->parameter.value = parameter(argument->parameter.param);
        return 0;
    case _IOC_NR(DRM_IOCTL_I915_QUERY):
        for (uint32_t i = 0; i < argument->query.num_items; i++)
            answer_query((struct drm_i915_query_item *)pointer_in(argument->query.items_ptr) + i);
        return 0;
    case _IOC_NR(DRM_IOCTL_I915_GEM_CONTEXT_CREATE):
        argument->context.ctx_id = 1;
        return 0;
    case _IOC_NR(DRM_IOCTL_I915_GEM_VM_CREATE):
        argument->address_space.vm_id = 1;
        return 0;
    case _IOC_NR(DRM_IOCTL_I915_GEM_CONTEXT_GETPARAM):
        argument->context_parameter.value =
            argument->context_parameter.param == I915_CONTEXT_PARAM_GTT_SIZE ? ADDRESS_SPACE : 0;
        return 0;
    case _IOC_NR(DRM_IOCTL_I915_GEM_GET_APERTURE):
        argument->aperture.aper_size = argument->aperture.aper_available_size = ADDRESS_SPACE;
        return 0;
    default:
        return serve_object_request(number, argument);
    }
}

static bool is_the_device(int file)
{
    struct stat status;
    return gpu.objects && fstat(file, &status) == 0 && status.st_dev == gpu.identity.st_dev &&
           status.st_ino == gpu.identity.st_ino;
}

int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    return is_the_device(fd) ? serve(_IOC_NR(request), argument) : (int)syscall(SYS_ioctl, fd, request, argument);
}
