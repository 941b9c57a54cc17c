/* Killa's core: its twins, and what it takes from the Python runtime. */

#include "kia.h"

PyMethodDef *twin_lists[] = {
    coroutine_twins, constructor_twins, boundary_twins, value_twins,   table_twins,
    attribute_twins, call_twins,        loop_twins,     operator_twins, library_twins,
    string_twins,    math_twins,        pattern_twins,  NULL,
};

PyObject *Results, *NOTHING, *Numeral, *Operand, *Table, *Array, *Dynamic, *NO_ITEMS, *NO_EXTRAS;
PyObject *field_names, *next_entry, *next_item;
PyObject *py_assign, *py_call_result, *py_canonical, *py_inherited, *py_invoke;
PyObject *py_raw_get, *py_raw_set, *py_warm;

Named shared_objects[] = {
    {"Array", &Array},
    {"Dynamic", &Dynamic},
    {"NOTHING", &NOTHING},
    {"NO_EXTRAS", &NO_EXTRAS},
    {"NO_ITEMS", &NO_ITEMS},
    {"Numeral", &Numeral},
    {"Operand", &Operand},
    {"Results", &Results},
    {"Table", &Table},
    {"assign", &py_assign},
    {"call_result", &py_call_result},
    {"canonical", &py_canonical},
    {"field_names", &field_names},
    {"inherited", &py_inherited},
    {"invoke", &py_invoke},
    {"next_entry", &next_entry},
    {"next_item", &next_item},
    {"raw_get", &py_raw_get},
    {"raw_set", &py_raw_set},
    {"warm", &py_warm},
    {NULL},
};

PyObject *s_call, *s_class, *s_environment, *s_eq, *s_index, *s_keys, *s_killa, *s_len;
PyObject *s_metatable, *s_metatables, *s_newindex, *s_number, *s_protected, *s_return;
PyObject *s_string, *s_table, *s_depth, *s_gr_context, *s_killa_routine, *s_switch;
PyObject *s_gc, *s_globals, *s_mode, *s_mul, *s_opening, *s_positions, *s_reach;
PyObject *s_place, *s_read, *s_sure_search, *s_tostring;

Named interned_strings[] = {
    {"__call", &s_call},
    {"__class__", &s_class},
    {"__eq", &s_eq},
    {"__gc", &s_gc},
    {"__index", &s_index},
    {"__killa__", &s_killa},
    {"__len", &s_len},
    {"__metatable", &s_protected},
    {"__mode", &s_mode},
    {"__mul", &s_mul},
    {"__newindex", &s_newindex},
    {"__tostring", &s_tostring},
    {"depth", &s_depth},
    {"environment", &s_environment},
    {"globals", &s_globals},
    {"gr_context", &s_gr_context},
    {"keys", &s_keys},
    {"killa_routine", &s_killa_routine},
    {"metatable", &s_metatable},
    {"metatables", &s_metatables},
    {"number", &s_number},
    {"opening", &s_opening},
    {"place", &s_place},
    {"positions", &s_positions},
    {"reach", &s_reach},
    {"read", &s_read},
    {"return", &s_return},
    {"string", &s_string},
    {"sure_search", &s_sure_search},
    {"switch", &s_switch},
    {"table", &s_table},
    {NULL},
};

PyObject *twin_class(Twin *twin, PyTypeObject *type, const char *name, PyObject **method)
{
    if (method != NULL && (*method = PyObject_GetAttrString(twin->function, name)) == NULL)
        return NULL;
    return PyType_Ready(type) < 0 ? NULL : Py_NewRef(type);
}

PyMODINIT_FUNC PyInit__core(void)
{
    return new_core_module();
}
