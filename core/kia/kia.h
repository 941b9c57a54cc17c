/* What the files of Killa's core share. */

#pragma once

#include "twin.h"

#include <math.h>

/* Objects of the Python runtime. module.c lists their names there. */
extern PyObject *Results, *NOTHING, *Numeral, *Operand, *Table, *Array, *Dynamic, *NO_ITEMS, *NO_EXTRAS;
extern PyObject *field_names, *next_entry, *next_item;
extern PyObject *py_assign, *py_call_result, *py_canonical, *py_inherited, *py_invoke;
extern PyObject *py_raw_get, *py_raw_set, *py_warm;

/* Interned strings. */
extern PyObject *s_call, *s_class, *s_environment, *s_eq, *s_index, *s_keys, *s_killa, *s_len;
extern PyObject *s_metatable, *s_metatables, *s_newindex, *s_number, *s_protected, *s_return;
extern PyObject *s_string, *s_table, *s_depth, *s_gr_context, *s_killa_routine, *s_switch;
extern PyObject *s_gc, *s_globals, *s_mode, *s_mul, *s_opening, *s_positions, *s_reach;
extern PyObject *s_place, *s_read, *s_sure_search, *s_tostring;

extern PyMethodDef attribute_twins[], call_twins[], constructor_twins[], library_twins[];
extern PyMethodDef loop_twins[], math_twins[], operator_twins[], string_twins[], table_twins[];
extern PyMethodDef boundary_twins[], coroutine_twins[], pattern_twins[], value_twins[];

/* A twin that takes keywords. */
#define KEYWORD_TWIN(name)                                                              \
    static PyObject *twin_##name(Twin *self, PyObject *const *args, Py_ssize_t count, \
                                 PyObject *keywords)
#define KEYWORD_TWIN_ROW(name) \
    {#name, (PyCFunction)(void (*)(void))twin_##name, METH_FASTCALL | METH_KEYWORDS, NULL}

/* ---- Numbers ---- */

/* Below this, a double holds every whole number. */
#define EXACT 9007199254740992LL

/* Whether it is an int of one digit, which is read with no call. */
static inline int as_small_int(PyObject *value, long long *number)
{
    if (!PyLong_CheckExact(value))
        return 0;
#if PY_VERSION_HEX >= 0x030C0000
    if (!PyUnstable_Long_IsCompact((PyLongObject *)value))
        return 0;
    *number = PyUnstable_Long_CompactValue((PyLongObject *)value);
#else
    if (Py_SIZE(value) < -1 || Py_SIZE(value) > 1)
        return 0;
    *number = Py_SIZE(value) ? Py_SIZE(value) * (long long)((PyLongObject *)value)->ob_digit[0] : 0;
#endif
    return 1;
}

/* Whether it is an int that a double holds exactly. */
static inline int as_int(PyObject *value, long long *number)
{
    if (as_small_int(value, number))
        return 1;
    if (!PyLong_CheckExact(value))
        return 0;
    int overflow;
    *number = PyLong_AsLongLongAndOverflow(value, &overflow);
    return !overflow && -EXACT < *number && *number < EXACT;
}

/* The same, or a float that equals one. */
static inline int as_whole(PyObject *value, long long *number)
{
    if (!PyFloat_CheckExact(value))
        return as_int(value, number);
    double real = PyFloat_AS_DOUBLE(value);
    if (!(fabs(real) < (double)EXACT))
        return 0;
    *number = (long long)real;
    return (double)*number == real;
}

static inline int as_double(PyObject *value, double *number)
{
    long long whole;
    if (PyFloat_CheckExact(value))
        *number = PyFloat_AS_DOUBLE(value);
    else if (as_int(value, &whole))
        *number = (double)whole;
    else
        return 0;
    return 1;
}

/* The array base, which a twin that needs one has as its first context. */
static inline Py_ssize_t base_of(Twin *twin)
{
    return PyLong_AsSsize_t(twin->context[0]);
}

/* ---- Strings ---- */

/* Whether it is a string of ours whose characters are its bytes. */
static inline int is_ascii(PyObject *value)
{
    return (PyUnicode_CheckExact(value) || (PyObject *)Py_TYPE(value) == Numeral) &&
           PyUnicode_IS_ASCII(value);
}

static inline int is_dunder(PyObject *name)
{
    Py_ssize_t size = PyUnicode_GET_LENGTH(name);
    return size >= 2 && PyUnicode_READ_CHAR(name, 0) == '_' &&
           PyUnicode_READ_CHAR(name, 1) == '_' && PyUnicode_READ_CHAR(name, size - 1) == '_' &&
           PyUnicode_READ_CHAR(name, size - 2) == '_';
}

/* A whole number below this prints with all its digits. */
#define SHORT_WHOLE 100000000000000LL

/* `canonical` for an ASCII string. Takes the reference, which may be NULL. */
PyObject *marked(PyObject *text);

/* ---- Results ---- */

static inline int is_results(PyObject *value)
{
    return (PyObject *)Py_TYPE(value) == Results;
}

/* Borrowed. */
static inline PyObject *first_of(PyObject *value)
{
    if (!is_results(value))
        return value;
    return PyTuple_GET_SIZE(value) ? PyTuple_GET_ITEM(value, 0) : Py_None;
}

/* NumPy has a false of its own, which Python knows. Its classes are named "numpy.*". */
static inline int may_be_numpy(PyObject *value)
{
    return Py_TYPE(value)->tp_name[0] == 'n';
}

PyObject *new_results(PyObject *const *values, Py_ssize_t count);

/* ---- Tables ---- */

/* Tables are made by Python classes. These say where their slots lie. */
typedef struct {
    Py_ssize_t items, others, meta, extras, start;
    Py_ssize_t cursor, watchers, instance_class, stand_in; /* Of an Extras. */
} Offsets;

extern Offsets offsets;

/* Finds where a slot of a Python class lies. Gives 0 on an error. */
int find_slot(PyObject *owner, const char *name, Py_ssize_t *offset);

#define SLOT(object, name) (*(PyObject **)((char *)(object) + offsets.name))

PyObject *get_item(PyObject *table, PyObject *key);
int set_item(PyObject *table, PyObject *key, PyObject *value);

/* False for a table that is still being made. */
static inline int is_complete(PyObject *table)
{
    return SLOT(table, items) && SLOT(table, others) && SLOT(table, meta) && SLOT(table, extras);
}

/* False too for a table whose class has subscripts of its own, as an unopened library has. */
static inline int is_table(PyObject *value)
{
    PyMappingMethods *mapping = Py_TYPE(value)->tp_as_mapping;
    return mapping != NULL && mapping->mp_subscript == get_item && is_complete(value);
}

/* The size of the array part. */
static inline Py_ssize_t item_count(PyObject *table)
{
    PyObject *items = SLOT(table, items);
    return PyList_CheckExact(items) ? PyList_GET_SIZE(items) : 0;
}

#define ITEM(table, position) PyList_GET_ITEM(SLOT(table, items), position)

static inline int has_others(PyObject *table)
{
    PyObject *others = SLOT(table, others);
    return PyDict_CheckExact(others) && PyDict_GET_SIZE(others) > 0;
}

/* `raw_length` of table.py. */
static inline Py_ssize_t raw_length(PyObject *table, Py_ssize_t base)
{
    Py_ssize_t size = item_count(table);
    return size > 0 && (base || ITEM(table, 0) != Py_None) ? size - base : 0;
}

/* These two give a borrowed value, which is None for an absent one. They give NULL, with no error
 * set, when only Python can tell. */
PyObject *own_field(PyObject *table, PyObject *name);
PyObject *metamethod(PyObject *table, PyObject *event);

/* Whether a table's array is all of its list from the base on, with no `__len` to say otherwise. */
int is_plain_array(PyObject *table, Py_ssize_t base);

PyObject *raw_get(PyObject *table, PyObject *key);
int raw_set(PyObject *table, PyObject *key, PyObject *value);
PyObject *inherited(PyObject *table, PyObject *key);

/* ---- Calls ---- */

/* Calls a metamethod, and gives its results. At most CALLBACK_SIZE arguments. */
#define CALLBACK_SIZE 8
PyObject *call_back(PyObject *function, PyObject *const *args, Py_ssize_t count);

/* The same, cut to one result. */
static inline PyObject *first_from(PyObject *function, PyObject *const *args, Py_ssize_t count)
{
    PyObject *results = call_back(function, args, count);
    if (results != NULL && is_results(results))
        Py_SETREF(results, Py_NewRef(first_of(results)));
    return results;
}

/* Takes the error that is set, as an `except` would. */
PyObject *caught(void);

/* ---- Classes ---- */

/* For `Core.twin_class`: readies a C class, and keeps one method of its Python twin. */
PyObject *twin_class(Twin *twin, PyTypeObject *type, const char *name, PyObject **method);

/* The status that a slot gives for the result of a call. */
static inline int status_of(PyObject *result)
{
    Py_XDECREF(result);
    return result ? 0 : -1;
}
