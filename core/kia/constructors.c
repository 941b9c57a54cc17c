/* Making tables. */

#include "kia.h"

/* Fills the slots of a table that has just been allocated. */
static PyObject *begin(PyObject *table, PyObject *start, PyObject *metatable)
{
    if (table != NULL) {
        SLOT(table, items) = Py_NewRef(NO_ITEMS);
        SLOT(table, others) = Py_NewRef(Py_None);
        SLOT(table, meta) = Py_NewRef(metatable);
        SLOT(table, extras) = Py_NewRef(NO_EXTRAS);
        SLOT(table, start) = Py_NewRef(start);
    }
    return table;
}

/* `object.__new__`, which also makes room for fields whose names the class's tables share. */
static PyObject *with_shared_keys(PyObject *type)
{
    PyObject *no_arguments = NO_ITEMS;
    return PyBaseObject_Type.tp_new((PyTypeObject *)type, no_arguments, NULL);
}

static PyObject *without_fields(PyObject *type)
{
    return PyType_GenericAlloc((PyTypeObject *)type, 0);
}

static PyObject *bases[2];

static PyObject *new_array(int base, PyObject *const *values, Py_ssize_t count)
{
    PyObject *items = PyList_New(count ? base + count : 0);
    if (items == NULL)
        return NULL;
    for (Py_ssize_t i = 0; i < PyList_GET_SIZE(items); i++)
        PyList_SET_ITEM(items, i, Py_NewRef(i < base ? Py_None : values[i - base]));
    PyObject *array = begin(without_fields(Array), bases[base], Py_None);
    if (array == NULL)
        Py_DECREF(items);
    else
        Py_SETREF(SLOT(array, items), items);
    return array;
}

/* A table with a dict of its own, which holds no None. */
static PyObject *with_fields(PyObject *type, PyObject *start, PyObject *metatable,
                             PyObject *const *values, PyObject *names)
{
    PyObject *fields = PyDict_New();
    for (Py_ssize_t i = 0; fields != NULL && i < PyTuple_GET_SIZE(names); i++) {
        if (values[i] != Py_None &&
            PyDict_SetItem(fields, PyTuple_GET_ITEM(names, i), values[i]) < 0)
            Py_CLEAR(fields);
    }
    PyObject *table = fields ? begin(without_fields(type), start, metatable) : NULL;
    if (table != NULL && PyObject_GenericSetDict(table, fields, NULL) < 0)
        Py_CLEAR(table);
    Py_XDECREF(fields);
    return table;
}

/* What calling a class does when it has no faster way. */
static PyObject *call_class(PyObject *type, PyObject *const *args, size_t flags, PyObject *names)
{
    PyObject *method = PyObject_GetAttrString((PyObject *)&PyType_Type, "__call__");
    PyObject *bound = method ? PyMethod_New(method, type) : NULL;
    PyObject *made = bound ? PyObject_Vectorcall(bound, args, flags, names) : NULL;
    Py_XDECREF(bound);
    Py_XDECREF(method);
    return made;
}

/* Python decides what becomes of nulls at the end of an array. */
static int are_plain_items(PyObject *const *args, Py_ssize_t count, PyObject *names)
{
    return names == NULL && (count == 0 || args[count - 1] != Py_None);
}

static PyObject *call_array(PyObject *type, PyObject *const *args, size_t flags, PyObject *names)
{
    Py_ssize_t count = PyVectorcall_NARGS(flags);
    return are_plain_items(args, count, names) ? new_array(0, args, count)
                                              : call_class(type, args, flags, names);
}

/* Takes the table's reference, which may be NULL. */
static PyObject *add_fields(PyObject *table, PyObject *const *values, PyObject *names)
{
    for (Py_ssize_t i = 0; table != NULL && names != NULL && i < PyTuple_GET_SIZE(names); i++) {
        if (raw_set(table, PyTuple_GET_ITEM(names, i), values[i]) < 0)
            Py_CLEAR(table);
    }
    return table;
}

/* Whether each is a key and a value, with a key that is no position. */
static int are_named_entries(PyObject *const *args, Py_ssize_t count)
{
    for (Py_ssize_t i = 0; i < count; i++) {
        if (!PyTuple_CheckExact(args[i]) || PyTuple_GET_SIZE(args[i]) != 2 ||
            !(is_ascii(PyTuple_GET_ITEM(args[i], 0)) || is_table(PyTuple_GET_ITEM(args[i], 0))))
            return 0;
    }
    return 1;
}

static PyObject *new_table(int base, PyObject *const *args, Py_ssize_t count, PyObject *names)
{
    if (count == 0 && names != NULL)
        return with_fields(Table, bases[base], Py_None, args, names);
    PyObject *table = begin(with_shared_keys(Table), bases[base], Py_None);
    for (Py_ssize_t i = 0; table != NULL && i < count; i++) {
        if (raw_set(table, PyTuple_GET_ITEM(args[i], 0), PyTuple_GET_ITEM(args[i], 1)) < 0)
            Py_CLEAR(table);
    }
    return add_fields(table, args + count, names);
}

static PyObject *call_table(PyObject *type, PyObject *const *args, size_t flags, PyObject *names)
{
    Py_ssize_t count = PyVectorcall_NARGS(flags);
    return are_named_entries(args, count) ? new_table(0, args, count, names)
                                          : call_class(type, args, flags, names);
}

static PyObject *call_results(PyObject *type, PyObject *const *args, size_t flags, PyObject *names)
{
    if (PyVectorcall_NARGS(flags) != 1 || names != NULL || !PyTuple_CheckExact(args[0]))
        return call_class(type, args, flags, names);
    return new_results(PySequence_Fast_ITEMS(args[0]), PyTuple_GET_SIZE(args[0]));
}

/* No subclass inherits these. */
TWIN(_hasten_classes)
{
    if (!(bases[0] = PyLong_FromLong(0)) || !(bases[1] = PyLong_FromLong(1)))
        return NULL;
    ((PyTypeObject *)Array)->tp_vectorcall = call_array;
    ((PyTypeObject *)Table)->tp_vectorcall = call_table;
    ((PyTypeObject *)Results)->tp_vectorcall = call_results;
    Py_RETURN_NONE;
}

TWIN(Array1)
{
    return are_plain_items(args, count, NULL) ? new_array(1, args, count) : IN_PYTHON();
}

KEYWORD_TWIN(Table1)
{
    return are_named_entries(args, count) ? new_table(1, args, count, keywords)
                                          : PyObject_Vectorcall(self->function, args, count, keywords);
}

/* The context is the class of the entries among the items. */
KEYWORD_TWIN(Mixed)
{
    Py_ssize_t items = 0;
    while (items < count && (PyObject *)Py_TYPE(args[items]) != self->context[0])
        items++;
    if (items < count || !are_plain_items(args, count, NULL))
        return PyObject_Vectorcall(self->function, args, count, keywords);
    return add_fields(new_array(1, args, count), args + count, keywords);
}

/* The class of the tables that have this metatable, or NULL if there is none yet. Borrowed. */
static PyObject *class_for(PyObject *metatable)
{
    PyObject *type = is_table(metatable) ? SLOT(SLOT(metatable, extras), instance_class) : NULL;
    return type == Py_None ? NULL : type;
}

/* Python sees two in a row of this many tables that might be better off in a layout. One would
 * not do: a maker's Python function goes on to call `setmetatable`, which asks again. */
#define NEW_TABLE_SAMPLE 11

/* Whether a table that gets this metatable may simply become a Dynamic. */
static int makes_dynamic(PyObject *metatable)
{
    static int countdown = NEW_TABLE_SAMPLE;
    if (!is_table(metatable) || own_field(metatable, s_gc) != Py_None ||
        own_field(metatable, s_mode) != Py_None)
        return 0;
    PyObject *parent = own_field(metatable, s_index);
    if ((parent != NULL && PyFunction_Check(parent)) || own_field(metatable, s_newindex) != Py_None)
        return 1;
    countdown = countdown > 1 ? countdown - 1 : NEW_TABLE_SAMPLE;
    return countdown > 2;
}

/* As `_make_dynamic` does. Python reads a new dict faster than one that shares its keys. */
static int renew_fields(PyObject *table)
{
    PyObject *fresh = PyDict_New(), *name, *value;
    PyObject *fields = fresh ? PyObject_GenericGetDict(table, NULL) : NULL;
    int status = fields ? 0 : -1;
    Py_ssize_t position = 0;
    while (status == 0 && PyDict_Next(fields, &position, &name, &value))
        status = value == Py_None ? 0 : PyDict_SetItem(fresh, name, value);
    if (status == 0)
        status = PyObject_GenericSetDict(table, fresh, NULL);
    Py_XDECREF(fields);
    Py_XDECREF(fresh);
    return status;
}

static int starts_with(PyObject *keywords, PyObject *names)
{
    for (Py_ssize_t i = 0; i < PyTuple_GET_SIZE(names); i++) {
        if (PyTuple_GET_ITEM(keywords, i) != PyTuple_GET_ITEM(names, i))
            return 0;
    }
    return 1;
}

/* A record's maker. Its context: the base, the class for no metatable, the names of the fields,
 * and for each whether a null is stored. */
KEYWORD_TWIN(make)
{
    PyObject *type = self->context[1], *names = self->context[2], *metatable = Py_None;
    Py_ssize_t size = PyTuple_GET_SIZE(names), given = keywords ? PyTuple_GET_SIZE(keywords) : 0;
    if (count == 0 && given == size + 1 && PyTuple_GET_ITEM(keywords, size) == s_metatable)
        type = class_for(metatable = args[size]);
    else if (count != 0 || given != size)
        type = NULL;
    if (type == NULL && makes_dynamic(metatable))
        type = Dynamic;
    if (type == NULL || !starts_with(keywords, names))
        return PyObject_Vectorcall(self->function, args, count, keywords);
    if (type == Dynamic)
        return with_fields(Dynamic, self->context[0], metatable, args, names);
    Py_INCREF(type);
    PyObject *table = begin(with_shared_keys(type), self->context[0], metatable);
    Py_DECREF(type);
#if PY_MINOR_VERSION == 13
    /* records.py says why. */
    PyObject *fields = table ? PyDict_New() : NULL;
    if (fields == NULL || PyObject_GenericSetDict(table, fields, NULL) < 0)
        Py_CLEAR(table);
    Py_XDECREF(fields);
#endif
    for (Py_ssize_t i = 0; table != NULL && i < size; i++) {
        int is_stored = args[i] != Py_None || PyTuple_GET_ITEM(self->context[3], i) == Py_True;
        if (is_stored && PyObject_GenericSetAttr(table, PyTuple_GET_ITEM(names, i), args[i]) < 0)
            Py_CLEAR(table);
    }
    return table;
}

TWIN(inheriting)
{
    if (count != 1 || !is_table(args[0]))
        return IN_PYTHON();
    PyObject *stand_in = SLOT(SLOT(args[0], extras), stand_in);
    return stand_in == Py_None ? IN_PYTHON() : Py_NewRef(stand_in);
}

TWIN(setmetatable)
{
    if (count != 2 || !is_table(args[0]) || SLOT(args[0], extras) != NO_EXTRAS ||
        metamethod(args[0], s_protected) != Py_None)
        return IN_PYTHON();
    PyObject *table = args[0], *type = class_for(args[1]);
    if (type == NULL && SLOT(table, meta) == Py_None && makes_dynamic(args[1])) {
        if (renew_fields(table) < 0)
            return NULL;
        type = Dynamic;
    }
    if (type == NULL)
        return IN_PYTHON();
    Py_INCREF(type);
    int status = (PyObject *)Py_TYPE(table) == type ? 0
                                                    : PyObject_GenericSetAttr(table, s_class, type);
    Py_DECREF(type);
    if (status < 0)
        return NULL;
    Py_SETREF(SLOT(table, meta), Py_NewRef(args[1]));
    return Py_NewRef(table);
}

PyMethodDef constructor_twins[] = {
    KEYWORD_TWIN_ROW(Table1), KEYWORD_TWIN_ROW(make), TWIN_ROW(Array1), TWIN_ROW(_hasten_classes),
    TWIN_ROW(inheriting),     TWIN_ROW(setmetatable), KEYWORD_TWIN_ROW(Mixed), {NULL},
};
