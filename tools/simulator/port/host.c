// The desktop: standard input and output stand for the USB serial line.
#include <dirent.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "py/mphal.h"
#include "py/runtime.h"
#include "port.h"

const size_t port_stack_bytes = 256 * 1024;

static struct termios saved_terminal;
static bool terminal;
static unsigned char input[4096];
static ssize_t input_length, input_next;

static void restore_terminal(void) {
    tcsetattr(STDIN_FILENO, TCSANOW, &saved_terminal);
}

static void leave_on_signal(int number) {
    restore_terminal();
    _exit(128 + number);
}

void port_start(void) {
    signal(SIGXFSZ, SIG_IGN); // so that a file-size limit acts as a full flash
    terminal = tcgetattr(STDIN_FILENO, &saved_terminal) == 0;
    if (terminal) {
        // A serial line has no echo, no line editing and no signals.
        struct termios raw = saved_terminal;
        cfmakeraw(&raw);
        tcsetattr(STDIN_FILENO, TCSANOW, &raw);
        atexit(restore_terminal);
        signal(SIGTERM, leave_on_signal);
    }
}

char *port_heap(size_t bytes) {
    return malloc(bytes);
}

bool port_stdin_is_terminal(void) {
    return terminal;
}

// As on a Pico, Ctrl-C is acted on when it arrives, and what came before it is thrown away.
static bool receive(void) {
    input_next = 0;
    input_length = read(STDIN_FILENO, input, sizeof input);
    if (terminal && input_length <= 0) {
        exit(0); // the line was hung up
    }
    for (ssize_t at = input_length - 1; terminal && at >= 0; at--) {
        if (input[at] == mp_interrupt_char) {
            input_next = at + 1;
            mp_raise_type(&mp_type_KeyboardInterrupt);
        }
    }
    return input_length > 0;
}

bool port_stdin_ready(int timeout_ms) {
    struct pollfd wanted = {.fd = STDIN_FILENO, .events = POLLIN};
    return input_next < input_length || poll(&wanted, 1, timeout_ms) > 0;
}

int mp_hal_stdin_rx_chr(void) {
    return input_next < input_length || receive() ? input[input_next++] : PORT_END_OF_INPUT;
}

static uint64_t now_us(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * UINT64_C(1000000) + now.tv_nsec / 1000;
}

mp_uint_t mp_hal_ticks_ms(void) {
    return now_us() / 1000;
}

mp_uint_t mp_hal_ticks_cpu(void) {
    return now_us();
}

void mp_hal_delay_us(mp_uint_t us) {
    usleep(us);
}

int port_stat(const char *path, long *size) {
    struct stat found;
    if (stat(path, &found) != 0) {
        return 0;
    }
    *size = found.st_size;
    return S_ISDIR(found.st_mode) ? S_IFDIR : S_IFREG;
}

void port_list_folder(const char *path, mp_obj_t names) {
    DIR *folder = opendir(path);
    if (folder == NULL) {
        mp_raise_OSError(errno);
    }
    for (struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            mp_obj_list_append(names, mp_obj_new_str(entry->d_name, strlen(entry->d_name)));
        }
    }
    closedir(folder);
}

int port_make_folder(const char *path) {
    return mkdir(path, 0777);
}

int port_rename(const char *from, const char *to) {
    return rename(from, to);
}
