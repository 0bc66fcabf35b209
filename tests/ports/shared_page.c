/* Panfrost's stand-in kernel maps one page for all instances of a process, and the first to end would unmap it. */
#include <sys/syscall.h>
#include <unistd.h>

int munmap(void *address, size_t size)
{
    if (size == (size_t)sysconf(_SC_PAGESIZE))
        return 0;
    return (int)syscall(SYS_munmap, address, size);
}
