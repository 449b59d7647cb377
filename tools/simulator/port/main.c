// micropython HEAP_KIB SCRIPT [ARG...]   run a script
// micropython HEAP_KIB                   act as a board whose flash is the current folder
//
// MICROPYPATH, if set, lists folders to import from, with colons between.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "py/builtin.h"
#include "py/compile.h"
#include "py/gc.h"
#include "py/mphal.h"
#include "py/runtime.h"
#include "py/stackctrl.h"
#include "py/stream.h"
#include "shared/readline/readline.h"
#include "shared/runtime/gchelper.h"
#include "shared/runtime/pyexec.h"
#include "port.h"

static void add_import_folders(const char *folders) {
    while (folders != NULL && *folders) {
        size_t length = strcspn(folders, ":");
        mp_obj_list_append(mp_sys_path, mp_obj_new_str(folders, length));
        folders += length + (folders[length] == ':');
    }
}

static int run_script(int count, char **args) {
    nlr_buf_t caught;
    if (nlr_push(&caught) == 0) {
        for (int i = 0; i < count; i++) {
            mp_obj_list_append(mp_sys_argv, mp_obj_new_str(args[i], strlen(args[i])));
        }
        add_import_folders(getenv("MICROPYPATH"));
        mp_hal_set_interrupt_char(CHAR_CTRL_C);
        mp_parse_compile_execute(mp_lexer_new_from_file(qstr_from_str(args[0])),
            MP_PARSE_FILE_INPUT, mp_globals_get(), mp_locals_get());
        nlr_pop();
        return 0;
    }
    mp_obj_print_exception(&mp_plat_print, MP_OBJ_FROM_PTR(caught.ret_val));
    return 1;
}

// One life of a board, from reset to soft reboot. A Pico skips main.py in the raw REPL.
static void run_board(void) {
    port_root_is_cwd = true;
    add_import_folders("/lib");
    readline_init0();
    if (pyexec_mode_kind == PYEXEC_MODE_FRIENDLY_REPL) {
        pyexec_file_if_exists("main.py");
    }
    while ((pyexec_mode_kind == PYEXEC_MODE_RAW_REPL ? pyexec_raw_repl() : pyexec_friendly_repl()) == 0) {
    }
    mp_printf(&mp_plat_print, "MPY: soft reboot\n");
}

int main(int count, char **args) {
    size_t heap_bytes = count > 1 ? atol(args[1]) * 1024 : 0;
    char *heap = port_heap(heap_bytes);
    port_start();
    if (heap_bytes == 0 || heap == NULL || (count == 2 && !port_stdin_is_terminal())) {
        fputs("usage: micropython HEAP_KIB SCRIPT [ARG...], or on a terminal: micropython HEAP_KIB\n", stderr);
        return 2;
    }
    mp_stack_ctrl_init();
    mp_stack_set_limit(port_stack_bytes);
    for (;;) {
        gc_init(heap, heap + heap_bytes);
        mp_init();
        MP_STATE_VM(mounted) = MP_OBJ_NULL;
        if (count > 2) {
            return run_script(count - 2, args + 2);
        }
        run_board();
        gc_sweep_all();
        mp_deinit();
    }
}

mp_uint_t mp_hal_stdout_tx_strn(const char *text, size_t length) {
    for (size_t sent = 0; sent < length;) {
        long count = write(STDOUT_FILENO, text + sent, length - sent);
        if (count <= 0) {
            exit(1); // nobody is listening
        }
        sent += count;
    }
    return length;
}

void mp_hal_stdout_tx_str(const char *text) {
    mp_hal_stdout_tx_strn(text, strlen(text));
}

// A terminal gets CR LF, as from a board; a pipe gets plain lines.
void mp_hal_stdout_tx_strn_cooked(const char *text, size_t length) {
    for (const char *end; port_stdin_is_terminal() && (end = memchr(text, '\n', length)) != NULL;) {
        mp_hal_stdout_tx_strn(text, end - text);
        mp_hal_stdout_tx_str("\r\n");
        length -= end + 1 - text;
        text = end + 1;
    }
    mp_hal_stdout_tx_strn(text, length);
}

uintptr_t mp_hal_stdio_poll(uintptr_t wanted) {
    return wanted & (MP_STREAM_POLL_WR | (port_stdin_ready(0) ? MP_STREAM_POLL_RD : 0));
}

void gc_collect(void) {
    gc_collect_start();
    gc_helper_collect_regs_and_stack();
    gc_collect_end();
}

void nlr_jump_fail(void *exception) {
    fputs("micropython: uncaught exception\n", stderr);
    exit(1);
}
