// The parts of a Pico's os, vfs, time, binascii and select that Lunarian and mpremote call.
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "py/mphal.h"
#include "py/runtime.h"
#include "py/stream.h"
#include "port.h"

#define TICKS_PERIOD (1 << 30)
#define BLOCK_BYTES (4096)
#define INLINE_BYTES (512)
#define PICO_FLASH_BLOCKS (352)

static mp_obj_t os_listdir(size_t count, const mp_obj_t *args) {
    mp_obj_t names = mp_obj_new_list(0, NULL);
    port_list_folder(count ? port_path(args[0]) : ".", names);
    return names;
}
static MP_DEFINE_CONST_FUN_OBJ_VAR_BETWEEN(os_listdir_obj, 0, 1, os_listdir);

static mp_obj_t ten_integers(const long *values) {
    mp_obj_t items[10];
    for (size_t i = 0; i < 10; i++) {
        items[i] = mp_obj_new_int(values[i]);
    }
    return mp_obj_new_tuple(10, items);
}

static mp_obj_t os_stat(mp_obj_t path) {
    long fields[10] = {0};
    fields[0] = port_stat(port_path(path), &fields[6]);
    if (fields[0] == 0) {
        mp_raise_OSError(ENOENT);
    }
    return ten_integers(fields);
}
static MP_DEFINE_CONST_FUN_OBJ_1(os_stat_obj, os_stat);

// As MicroPython counts them: whole blocks for a file, and each folder's pair of blocks twice.
static long blocks_used(mp_obj_t path) {
    long size = 0, blocks = 4;
    if (port_stat(port_path(path), &size) != S_IFDIR) {
        return size <= INLINE_BYTES ? 0 : (size + BLOCK_BYTES - 1) / BLOCK_BYTES;
    }
    mp_obj_t prefix = mp_binary_op(MP_BINARY_OP_ADD, path, MP_OBJ_NEW_QSTR(MP_QSTR__slash_));
    mp_obj_t names = mp_getiter(os_listdir(1, &path), NULL);
    for (mp_obj_t name; (name = mp_iternext(names)) != MP_OBJ_STOP_ITERATION;) {
        blocks += blocks_used(mp_binary_op(MP_BINARY_OP_ADD, prefix, name));
    }
    return blocks;
}

static mp_obj_t os_statvfs(mp_obj_t path) {
    const char *chosen = getenv("SIMULATED_FLASH_BLOCKS");
    long total = chosen ? atol(chosen) : PICO_FLASH_BLOCKS;
    long unused = total - blocks_used(path) + 2; // the root counts once; this can go below zero
    return ten_integers((long[10]) {BLOCK_BYTES, BLOCK_BYTES, total, unused, unused, 0, 0, 0, 0, 255});
}
static MP_DEFINE_CONST_FUN_OBJ_1(os_statvfs_obj, os_statvfs);

static mp_obj_t os_mkdir(mp_obj_t path) {
    port_check(port_make_folder(port_path(path)));
    return mp_const_none;
}
static MP_DEFINE_CONST_FUN_OBJ_1(os_mkdir_obj, os_mkdir);

static mp_obj_t os_remove(mp_obj_t path) {
    port_check(remove(port_path(path)));
    return mp_const_none;
}
static MP_DEFINE_CONST_FUN_OBJ_1(os_remove_obj, os_remove);

static mp_obj_t os_rename(mp_obj_t from, mp_obj_t to) {
    port_check(port_rename(port_path(from), port_path(to)));
    return mp_const_none;
}
static MP_DEFINE_CONST_FUN_OBJ_2(os_rename_obj, os_rename);

static mp_obj_t ticks(mp_uint_t value) {
    return MP_OBJ_NEW_SMALL_INT(value & (TICKS_PERIOD - 1));
}

static mp_obj_t time_ticks_ms(void) {
    return ticks(mp_hal_ticks_ms());
}
static MP_DEFINE_CONST_FUN_OBJ_0(time_ticks_ms_obj, time_ticks_ms);

static mp_obj_t time_ticks_cpu(void) {
    return ticks(mp_hal_ticks_cpu());
}
static MP_DEFINE_CONST_FUN_OBJ_0(time_ticks_cpu_obj, time_ticks_cpu);

static mp_obj_t time_ticks_diff(mp_obj_t end, mp_obj_t start) {
    mp_int_t shifted = mp_obj_get_int(end) - mp_obj_get_int(start) + TICKS_PERIOD / 2;
    return MP_OBJ_NEW_SMALL_INT((shifted & (TICKS_PERIOD - 1)) - TICKS_PERIOD / 2);
}
static MP_DEFINE_CONST_FUN_OBJ_2(time_ticks_diff_obj, time_ticks_diff);

static mp_obj_t time_sleep_us(mp_obj_t us) {
    mp_hal_delay_us(MAX(mp_obj_get_int(us), 0));
    return mp_const_none;
}
static MP_DEFINE_CONST_FUN_OBJ_1(time_sleep_us_obj, time_sleep_us);

static mp_obj_t time_sleep_ms(mp_obj_t ms) {
    return time_sleep_us(mp_obj_new_int(mp_obj_get_int(ms) * 1000));
}
static MP_DEFINE_CONST_FUN_OBJ_1(time_sleep_ms_obj, time_sleep_ms);

// Four bits at a time, as a Pico does it, so that it costs about the same.
static mp_obj_t binascii_crc32(size_t count, const mp_obj_t *args) {
    static uint32_t table[16];
    for (uint32_t nibble = 1; table[15] == 0; nibble++) {
        uint32_t entry = nibble;
        for (int bit = 0; bit < 4; bit++) {
            entry = (entry >> 1) ^ (entry & 1 ? 0xedb88320 : 0);
        }
        table[nibble] = entry;
    }
    mp_buffer_info_t data;
    mp_get_buffer_raise(args[0], &data, MP_BUFFER_READ);
    uint32_t crc = ~(uint32_t)(count > 1 ? mp_obj_get_int_truncated(args[1]) : 0);
    for (size_t i = 0; i < data.len; i++) {
        crc ^= ((const byte *)data.buf)[i];
        crc = table[crc & 15] ^ (crc >> 4);
        crc = table[crc & 15] ^ (crc >> 4);
    }
    return mp_obj_new_int_from_uint((uint32_t) ~crc);
}
static MP_DEFINE_CONST_FUN_OBJ_VAR_BETWEEN(binascii_crc32_obj, 1, 2, binascii_crc32);

// A poll object that watches standard input, or else standard output, which is always ready.
typedef struct {
    mp_obj_base_t base;
    bool for_output;
} poll_t;

static mp_obj_t poll_register(mp_obj_t self, mp_obj_t stream, mp_obj_t events) {
    ((poll_t *)MP_OBJ_TO_PTR(self))->for_output = mp_obj_get_int(events) == MP_STREAM_POLL_WR;
    return mp_const_none;
}
static MP_DEFINE_CONST_FUN_OBJ_3(poll_register_obj, poll_register);

static mp_obj_t poll_poll(mp_obj_t self, mp_obj_t timeout_ms) {
    bool for_output = ((poll_t *)MP_OBJ_TO_PTR(self))->for_output;
    return mp_obj_new_list(for_output || port_stdin_ready(mp_obj_get_int(timeout_ms)), &self);
}
static MP_DEFINE_CONST_FUN_OBJ_2(poll_poll_obj, poll_poll);

static const mp_rom_map_elem_t poll_methods_table[] = {
    {MP_ROM_QSTR(MP_QSTR_register), MP_ROM_PTR(&poll_register_obj)},
    {MP_ROM_QSTR(MP_QSTR_poll), MP_ROM_PTR(&poll_poll_obj)},
    {MP_ROM_QSTR(MP_QSTR_ipoll), MP_ROM_PTR(&poll_poll_obj)},
};
static MP_DEFINE_CONST_DICT(poll_methods, poll_methods_table);
static MP_DEFINE_CONST_OBJ_TYPE(poll_type, MP_QSTR_poll, MP_TYPE_FLAG_NONE, locals_dict, &poll_methods);

static mp_obj_t select_poll(void) {
    return MP_OBJ_FROM_PTR(mp_obj_malloc(poll_t, &poll_type));
}
static MP_DEFINE_CONST_FUN_OBJ_0(select_poll_obj, select_poll);

#define DEFINE_MODULE(name, ...) \
    static const mp_rom_map_elem_t name##_table[] = {__VA_ARGS__}; \
    static MP_DEFINE_CONST_DICT(name##_globals, name##_table); \
    const mp_obj_module_t name = {{&mp_type_module}, (mp_obj_dict_t *)&name##_globals}

DEFINE_MODULE(port_os,
    {MP_ROM_QSTR(MP_QSTR_listdir), MP_ROM_PTR(&os_listdir_obj)},
    {MP_ROM_QSTR(MP_QSTR_stat), MP_ROM_PTR(&os_stat_obj)},
    {MP_ROM_QSTR(MP_QSTR_statvfs), MP_ROM_PTR(&os_statvfs_obj)},
    {MP_ROM_QSTR(MP_QSTR_mkdir), MP_ROM_PTR(&os_mkdir_obj)},
    {MP_ROM_QSTR(MP_QSTR_remove), MP_ROM_PTR(&os_remove_obj)},
    {MP_ROM_QSTR(MP_QSTR_rmdir), MP_ROM_PTR(&os_remove_obj)},
    {MP_ROM_QSTR(MP_QSTR_rename), MP_ROM_PTR(&os_rename_obj)});
MP_REGISTER_MODULE(MP_QSTR_os, port_os);

DEFINE_MODULE(port_time,
    {MP_ROM_QSTR(MP_QSTR_ticks_ms), MP_ROM_PTR(&time_ticks_ms_obj)},
    {MP_ROM_QSTR(MP_QSTR_ticks_cpu), MP_ROM_PTR(&time_ticks_cpu_obj)},
    {MP_ROM_QSTR(MP_QSTR_ticks_diff), MP_ROM_PTR(&time_ticks_diff_obj)},
    {MP_ROM_QSTR(MP_QSTR_sleep_ms), MP_ROM_PTR(&time_sleep_ms_obj)},
    {MP_ROM_QSTR(MP_QSTR_sleep_us), MP_ROM_PTR(&time_sleep_us_obj)});
MP_REGISTER_MODULE(MP_QSTR_time, port_time);

DEFINE_MODULE(port_vfs, {MP_ROM_QSTR(MP_QSTR_mount), MP_ROM_PTR(&port_mount_obj)});
MP_REGISTER_MODULE(MP_QSTR_vfs, port_vfs);

DEFINE_MODULE(port_binascii, {MP_ROM_QSTR(MP_QSTR_crc32), MP_ROM_PTR(&binascii_crc32_obj)});
MP_REGISTER_MODULE(MP_QSTR_binascii, port_binascii);

DEFINE_MODULE(port_select,
    {MP_ROM_QSTR(MP_QSTR_poll), MP_ROM_PTR(&select_poll_obj)},
    {MP_ROM_QSTR(MP_QSTR_POLLIN), MP_ROM_INT(MP_STREAM_POLL_RD)},
    {MP_ROM_QSTR(MP_QSTR_POLLOUT), MP_ROM_INT(MP_STREAM_POLL_WR)});
MP_REGISTER_MODULE(MP_QSTR_select, port_select);
