// What host.c (the desktop) and cortex_m0.c (the emulated board) each provide.
#include <stdbool.h>
#include "py/obj.h"

#define PORT_END_OF_INPUT (4) // Ctrl-D, as a terminal would send

extern const size_t port_stack_bytes;

void port_start(void);
char *port_heap(size_t bytes);
bool port_stdin_is_terminal(void);
bool port_stdin_ready(int timeout_ms);
// 0 if there is nothing at the path, else S_IFDIR or S_IFREG.
int port_stat(const char *path, long *size);
void port_list_folder(const char *path, mp_obj_t names);
int port_make_folder(const char *path);
int port_rename(const char *from, const char *to);

// Shared by both, in files.c.
extern bool port_root_is_cwd;
const char *port_path(mp_obj_t path);
int port_check(int result);
MP_DECLARE_CONST_FUN_OBJ_2(port_mount_obj);
