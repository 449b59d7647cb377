// open(), and the file access that `import` needs.
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "py/builtin.h"
#include "py/lexer.h"
#include "py/runtime.h"
#include "py/stream.h"
#include "port.h"

bool port_root_is_cwd;

static const char *local_path(const char *path) {
    while (port_root_is_cwd && *path == '/') {
        path++;
    }
    return *path ? path : ".";
}

const char *port_path(mp_obj_t path) {
    return local_path(mp_obj_str_get_str(path));
}

int port_check(int result) {
    if (result < 0) {
        mp_raise_OSError(errno);
    }
    return result;
}

// An open littlefs file on a Pico holds a 1 KiB cache on the heap; so does this.
typedef struct {
    mp_obj_base_t base;
    int fd;
    size_t cached, next;
    byte cache[1024];
} file_t;

static mp_uint_t stream_result(long result, int *error) {
    *error = result < 0 ? errno : 0;
    return result < 0 ? MP_STREAM_ERROR : (mp_uint_t)result;
}

static mp_uint_t file_read(mp_obj_t self, void *buffer, mp_uint_t size, int *error) {
    file_t *file = MP_OBJ_TO_PTR(self);
    if (file->next == file->cached) {
        long count = read(file->fd, file->cache, sizeof file->cache);
        if (count < 0) {
            return stream_result(count, error);
        }
        file->cached = count;
        file->next = 0;
    }
    size = MIN(size, file->cached - file->next);
    memcpy(buffer, file->cache + file->next, size);
    file->next += size;
    return size;
}

static mp_uint_t file_write(mp_obj_t self, const void *buffer, mp_uint_t size, int *error) {
    return stream_result(write(((file_t *)MP_OBJ_TO_PTR(self))->fd, buffer, size), error);
}

static mp_uint_t file_ioctl(mp_obj_t self, mp_uint_t request, uintptr_t argument, int *error) {
    file_t *file = MP_OBJ_TO_PTR(self);
    if (request == MP_STREAM_SEEK) {
        struct mp_stream_seek_t *seek = (struct mp_stream_seek_t *)argument;
        long unread = seek->whence == SEEK_CUR ? file->cached - file->next : 0;
        file->cached = file->next = 0;
        seek->offset = lseek(file->fd, seek->offset - unread, seek->whence);
        return stream_result(MIN(seek->offset, 0), error);
    }
    if (request == MP_STREAM_CLOSE && file->fd >= 0) {
        int fd = file->fd;
        file->fd = -1;
        return stream_result(close(fd), error);
    }
    if (request == MP_STREAM_CLOSE || request == MP_STREAM_FLUSH) {
        return 0;
    }
    *error = EINVAL;
    return MP_STREAM_ERROR;
}

static const mp_rom_map_elem_t file_methods_table[] = {
    {MP_ROM_QSTR(MP_QSTR_read), MP_ROM_PTR(&mp_stream_read_obj)},
    {MP_ROM_QSTR(MP_QSTR_readinto), MP_ROM_PTR(&mp_stream_readinto_obj)},
    {MP_ROM_QSTR(MP_QSTR_readline), MP_ROM_PTR(&mp_stream_unbuffered_readline_obj)},
    {MP_ROM_QSTR(MP_QSTR_write), MP_ROM_PTR(&mp_stream_write_obj)},
    {MP_ROM_QSTR(MP_QSTR_seek), MP_ROM_PTR(&mp_stream_seek_obj)},
    {MP_ROM_QSTR(MP_QSTR_tell), MP_ROM_PTR(&mp_stream_tell_obj)},
    {MP_ROM_QSTR(MP_QSTR_flush), MP_ROM_PTR(&mp_stream_flush_obj)},
    {MP_ROM_QSTR(MP_QSTR_close), MP_ROM_PTR(&mp_stream_close_obj)},
    {MP_ROM_QSTR(MP_QSTR___del__), MP_ROM_PTR(&mp_stream_close_obj)},
    {MP_ROM_QSTR(MP_QSTR___enter__), MP_ROM_PTR(&mp_identity_obj)},
    {MP_ROM_QSTR(MP_QSTR___exit__), MP_ROM_PTR(&mp_stream___exit___obj)},
};
static MP_DEFINE_CONST_DICT(file_methods, file_methods_table);

static const mp_stream_p_t binary_stream = {.read = file_read, .write = file_write, .ioctl = file_ioctl};
static const mp_stream_p_t text_stream = {
    .read = file_read, .write = file_write, .ioctl = file_ioctl, .is_text = true,
};
static MP_DEFINE_CONST_OBJ_TYPE(binary_type, MP_QSTR_FileIO, MP_TYPE_FLAG_ITER_IS_STREAM,
    protocol, &binary_stream, locals_dict, &file_methods);
static MP_DEFINE_CONST_OBJ_TYPE(text_type, MP_QSTR_TextIOWrapper, MP_TYPE_FLAG_ITER_IS_STREAM,
    protocol, &text_stream, locals_dict, &file_methods);

static file_t *open_file(const char *path, const char *mode) {
    int flags = O_RDONLY;
    if (strchr(mode, 'w')) {
        flags = O_WRONLY | O_CREAT | O_TRUNC;
    } else if (strchr(mode, 'a')) {
        flags = (strchr(mode, '+') ? O_RDWR : O_WRONLY) | O_CREAT | O_APPEND;
    }
    file_t *file = mp_obj_malloc_with_finaliser(file_t, strchr(mode, 'b') ? &binary_type : &text_type);
    file->cached = file->next = 0;
    file->fd = path ? open(local_path(path), flags, 0666) : STDIN_FILENO;
    port_check(file->fd);
    if (flags & O_APPEND) {
        lseek(file->fd, 0, SEEK_END); // semihosting ignores O_APPEND
    }
    return file;
}

mp_obj_t mp_builtin_open(size_t count, const mp_obj_t *args, mp_map_t *keywords) {
    const char *mode = count > 1 ? mp_obj_str_get_str(args[1]) : "r";
    // File number 0, standard input, is for the launchers in the folder above.
    const char *path = args[0] == MP_OBJ_NEW_SMALL_INT(0) ? NULL : mp_obj_str_get_str(args[0]);
    return MP_OBJ_FROM_PTR(open_file(path, mode));
}
MP_DEFINE_CONST_FUN_OBJ_KW(mp_builtin_open_obj, 1, mp_builtin_open);

typedef struct {
    mp_obj_t file;
    size_t length, next;
    byte buffer[240];
} reader_t;

static mp_uint_t reader_next(void *data) {
    reader_t *reader = data;
    if (reader->next == reader->length) {
        int error;
        reader->next = 0;
        reader->length = mp_stream_rw(reader->file, reader->buffer, sizeof reader->buffer, &error,
            MP_STREAM_RW_READ | MP_STREAM_RW_ONCE);
    }
    return reader->length ? reader->buffer[reader->next++] : MP_READER_EOF;
}

static void reader_close(void *data) {
    mp_stream_close(((reader_t *)data)->file);
    m_del_obj(reader_t, data);
}

// vfs.mount takes one file system written in Python, which only `import` then sees.
MP_REGISTER_ROOT_POINTER(mp_obj_t mounted);
MP_REGISTER_ROOT_POINTER(mp_obj_t mount_point);

static mp_obj_t vfs_mount(mp_obj_t file_system, mp_obj_t point) {
    mp_obj_t call[4] = {[2] = mp_const_false, mp_const_false};
    mp_load_method(file_system, MP_QSTR_mount, call);
    mp_call_method_n_kw(2, 0, call);
    MP_STATE_VM(mounted) = file_system;
    MP_STATE_VM(mount_point) = point;
    return mp_const_none;
}
MP_DEFINE_CONST_FUN_OBJ_2(port_mount_obj, vfs_mount);

// The rest of the path, if it lies in what is mounted.
static const char *within_mounted(const char *path) {
    if (MP_STATE_VM(mounted) == MP_OBJ_NULL) {
        return NULL;
    }
    size_t length;
    const char *point = mp_obj_str_get_data(MP_STATE_VM(mount_point), &length);
    return strncmp(path, point, length) == 0 && path[length] == '/' ? path + length : NULL;
}

static mp_obj_t call_mounted(qstr method, size_t count, const char *path) {
    mp_obj_t call[4] = {[2] = mp_obj_new_str(path, strlen(path)), MP_OBJ_NEW_QSTR(MP_QSTR_rb)};
    mp_load_method(MP_STATE_VM(mounted), method, call);
    return mp_call_method_n_kw(count, 0, call);
}

static int mounted_kind(const char *path) {
    nlr_buf_t caught;
    if (nlr_push(&caught) != 0) {
        return 0;
    }
    mp_obj_t *fields;
    mp_obj_get_array_fixed_n(call_mounted(MP_QSTR_stat, 1, path), 10, &fields);
    nlr_pop();
    return mp_obj_get_int(fields[0]);
}

void mp_reader_new_file(mp_reader_t *reader, qstr name) {
    const char *path = qstr_str(name), *inner = within_mounted(path);
    reader_t *data = m_new0(reader_t, 1);
    data->file = inner ? call_mounted(MP_QSTR_open, 2, inner) : MP_OBJ_FROM_PTR(open_file(path, "rb"));
    *reader = (mp_reader_t) {data, reader_next, reader_close};
}

mp_lexer_t *mp_lexer_new_from_file(qstr path) {
    mp_reader_t reader;
    mp_reader_new_file(&reader, path);
    return mp_lexer_new(path, reader);
}

mp_import_stat_t mp_import_stat(const char *path) {
    long size;
    const char *inner = within_mounted(path);
    int kind = inner ? mounted_kind(inner) : port_stat(local_path(path), &size);
    return kind == S_IFDIR ? MP_IMPORT_STAT_DIR : kind ? MP_IMPORT_STAT_FILE : MP_IMPORT_STAT_NO_EXIST;
}
