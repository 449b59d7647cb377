// Cortex-M0+ code for QEMU's mps2-an385. Files and the console go through semihosting.
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "py/mphal.h"
#include "py/runtime.h"
#include "port.h"

// With -icount shift=0 this timer counts down once in 40 instructions.
#define TIMER ((volatile uint32_t *)0x40000000)
enum { CONTROL, VALUE, RELOAD };
#define TICKS_PER_MS (125000 / 40)

// Semihosting cannot list a folder, so each folder holds a file with its names.
#define LISTING "/.listing"

const size_t port_stack_bytes = 8 * 1024 - 256; // as on a Pico

extern void _start(void);
extern void port_systick(void) __attribute__((weak)); // in profile.c
extern int _rename(const char *from, const char *to);
__attribute__((section(".vectors"), used))
static void *const vectors[] = {(void *)0x20010000, _start, [15] = port_systick};

static mp_uint_t slept_us;

// stack.deepest() gives the most bytes of C stack in use since it was last called.
#define PAINT (0xa5a5a5a5)
#define PAINTED_BYTES (12 * 1024)

static mp_obj_t stack_deepest(void) {
    volatile uint32_t *top = (void *)MP_STATE_THREAD(stack_top), *at = top - PAINTED_BYTES / 4, *here;
    __asm__ volatile ("mov %0, sp" : "=r" (here));
    while (at < here && *at == PAINT) {
        at++;
    }
    size_t used = (top - at) * 4;
    while (at < here) {
        *at++ = PAINT;
    }
    return MP_OBJ_NEW_SMALL_INT(used);
}
static MP_DEFINE_CONST_FUN_OBJ_0(stack_deepest_obj, stack_deepest);

static const mp_rom_map_elem_t stack_table[] = {{MP_ROM_QSTR(MP_QSTR_deepest), MP_ROM_PTR(&stack_deepest_obj)}};
static MP_DEFINE_CONST_DICT(stack_globals, stack_table);
const mp_obj_module_t port_stack = {{&mp_type_module}, (mp_obj_dict_t *)&stack_globals};
MP_REGISTER_MODULE(MP_QSTR_stack, port_stack);

void port_start(void) {
    TIMER[RELOAD] = TIMER[VALUE] = UINT32_MAX;
    TIMER[CONTROL] = 1;
}

// Where a Pico's is. At a low address, numbers in the log tables pass for pointers and pin garbage.
char *port_heap(size_t bytes) {
    return (char *)0x20006000;
}

bool port_stdin_is_terminal(void) {
    return false;
}

bool port_stdin_ready(int timeout_ms) {
    return true;
}

int mp_hal_stdin_rx_chr(void) {
    unsigned char byte;
    return read(STDIN_FILENO, &byte, 1) == 1 ? byte : PORT_END_OF_INPUT;
}

mp_uint_t mp_hal_ticks_cpu(void) {
    return UINT32_MAX - TIMER[VALUE];
}

mp_uint_t mp_hal_ticks_ms(void) {
    return mp_hal_ticks_cpu() / TICKS_PER_MS + slept_us / 1000;
}

void mp_hal_delay_us(mp_uint_t us) {
    slept_us += us; // time passes, and no instructions are counted
}

static int open_listing(const char *folder) {
    char path[PORT_PATH_MAX + sizeof LISTING];
    strcat(strcpy(path, folder), LISTING);
    return open(path, O_RDONLY);
}

int port_stat(const char *path, long *size) {
    int kind = S_IFDIR, fd = open_listing(path);
    if (fd < 0) {
        kind = S_IFREG;
        fd = open(path, O_RDONLY);
    }
    if (fd < 0) {
        return 0;
    }
    *size = lseek(fd, 0, SEEK_END);
    close(fd);
    return kind;
}

void port_list_folder(const char *path, mp_obj_t names) {
    static char text[1024];
    int fd = port_check(open_listing(path));
    text[port_check(read(fd, text, sizeof text - 1))] = '\0';
    close(fd);
    for (char *name = strtok(text, "\n"); name != NULL; name = strtok(NULL, "\n")) {
        mp_obj_list_append(names, mp_obj_new_str(name, strlen(name)));
    }
}

int port_make_folder(const char *path) {
    errno = EPERM;
    return -1;
}

int port_rename(const char *from, const char *to) {
    return _rename(from, to);
}
