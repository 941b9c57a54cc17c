/* microScript's core: its twins, and what it takes from the Python runtime. */

#include "microscript.h"

PyObject *Object, *Instance, *List, *Service, *GAP, *LENT, *FAILURES;
PyObject *fields_slot, *methods_slot, *recipe_slot, *scope_slot, *role_slot;
PyObject *class_key;

PyMethodDef *twin_lists[] = {arithmetic_twins, field_twins, call_twins, library_twins, NULL};

Named shared_objects[] = {
    {"Object", &Object},
    {"Instance", &Instance},
    {"List", &List},
    {"Service", &Service},
    {"GAP", &GAP},
    {"LENT", &LENT},
    {"FAILURES", &FAILURES},
    {"fields_slot", &fields_slot},
    {"methods_slot", &methods_slot},
    {"recipe_slot", &recipe_slot},
    {"scope_slot", &scope_slot},
    {"role_slot", &role_slot},
    {NULL},
};

Named interned_strings[] = {{"class", &class_key}, {NULL}};

PyMODINIT_FUNC PyInit__core(void)
{
    return new_core_module();
}
