// A sampling profiler for the Cortex-M0+ build (TARGET=profile).
// Each sample is the program counter, and the Python module that was running.
#include <stdio.h>

#include "py/objfun.h"
#include "py/runtime.h"

#define SYSTICK ((volatile uint32_t *)0xE000E010)
#define TICKS_PER_SAMPLE (101)
#define MOST_SAMPLES (200000)

const void *volatile profile_function;
static struct { uint32_t address; qstr module; } samples[MOST_SAMPLES];
static size_t count;

__attribute__((used)) static void take_sample(const uint32_t *stacked) {
    if (profile_function != NULL && count < MOST_SAMPLES) {
        mp_obj_dict_t *globals = ((const mp_obj_fun_bc_t *)profile_function)->context->module.globals;
        // Not a look-up, which would disturb the cache that is being measured.
        for (size_t slot = 0; slot < globals->map.alloc; slot++) {
            if (globals->map.table[slot].key == MP_OBJ_NEW_QSTR(MP_QSTR___name__)) {
                samples[count].address = stacked[6];
                samples[count++].module = MP_OBJ_QSTR_VALUE(globals->map.table[slot].value);
            }
        }
    }
}

__attribute__((naked)) void port_systick(void) {
    __asm("mov r0, sp\n ldr r1, =take_sample\n bx r1");
}

static mp_obj_t profile_sample(mp_obj_t on) {
    SYSTICK[1] = TICKS_PER_SAMPLE - 1;
    SYSTICK[0] = mp_obj_is_true(on) ? 7 : 0;
    for (; !mp_obj_is_true(on) && count; count--) {
        mp_printf(&mp_plat_print, "sample %x %q\n", samples[count - 1].address, samples[count - 1].module);
    }
    return mp_const_none;
}
static MP_DEFINE_CONST_FUN_OBJ_1(profile_sample_obj, profile_sample);

static const mp_rom_map_elem_t profile_table[] = {{MP_ROM_QSTR(MP_QSTR_sample), MP_ROM_PTR(&profile_sample_obj)}};
static MP_DEFINE_CONST_DICT(profile_globals, profile_table);
const mp_obj_module_t profile_module = {{&mp_type_module}, (mp_obj_dict_t *)&profile_globals};
MP_REGISTER_MODULE(MP_QSTR_profile, profile_module);
