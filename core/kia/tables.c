/* Reading and writing a table by key. table.py says how a table is stored. */

#include "kia.h"

#include <structmember.h>

/* A longer chain of `__index` tables may be a loop, which Python reports. */
#define SHORT_CHAIN 32

Offsets offsets;

PyObject *own_field(PyObject *table, PyObject *name)
{
    PyObject *fields = PyObject_GenericGetDict(table, NULL);
    PyObject *value = fields ? PyDict_GetItemWithError(fields, name) : NULL;
    Py_XDECREF(fields);
    if (value != NULL || !PyErr_Occurred())
        return value ? value : Py_None;
    PyErr_Clear();
    return NULL;
}

PyObject *metamethod(PyObject *table, PyObject *event)
{
    PyObject *metatable = SLOT(table, meta);
    if (metatable == Py_None)
        return Py_None;
    return is_table(metatable) ? own_field(metatable, event) : NULL;
}

static int is_string(PyObject *key)
{
    return PyUnicode_CheckExact(key) || (PyObject *)Py_TYPE(key) == Numeral;
}

/* Whether a key that is no position in the array part is kept in `__others__` as it is. */
static int is_kept_as_it_is(PyObject *key)
{
    if (PyFloat_CheckExact(key))
        return !isnan(PyFloat_AS_DOUBLE(key));
    return PyLong_CheckExact(key) || PyFunction_Check(key) || is_table(key);
}

static PyObject *get_other(PyObject *table, PyObject *key)
{
    if (!has_others(table))
        Py_RETURN_NONE;
    /* A host's key may run code when it is compared. */
    PyObject *others = Py_NewRef(SLOT(table, others));
    PyObject *value = Py_XNewRef(PyDict_GetItemWithError(others, key));
    Py_DECREF(others);
    return value || PyErr_Occurred() ? value : Py_NewRef(Py_None);
}

PyObject *raw_get(PyObject *table, PyObject *key)
{
    long long position;
    if (as_whole(key, &position)) {
        if (0 <= position && position < item_count(table))
            return Py_NewRef(ITEM(table, position));
        return get_other(table, key);
    }
    PyObject *field = is_string(key) ? own_field(table, key) : NULL;
    if (field != NULL)
        return Py_NewRef(field);
    if (is_kept_as_it_is(key))
        return get_other(table, key);
    return PyObject_CallFunctionObjArgs(py_raw_get, table, key, NULL);
}

/* The next three give 0 when they have stored the value, -1 on an error, or this. */
#define DECLINED 1

static int set_field(PyObject *table, PyObject *name, PyObject *value)
{
    PyObject *extras = SLOT(table, extras);
    if (extras != NO_EXTRAS && PyObject_IsTrue(SLOT(extras, watchers)))
        return DECLINED;
    PyObject *fields = PyObject_GenericGetDict(table, NULL);
    if (fields == NULL)
        return -1;
    int status;
    if (value != Py_None)
        status = PyDict_SetItem(fields, name, value);
    else if ((status = PyDict_Contains(fields, name)) > 0)
        status = PyDict_DelItem(fields, name);
    Py_DECREF(fields);
    return status;
}

static int set_other(PyObject *table, PyObject *key, PyObject *value)
{
    if (SLOT(table, others) == Py_None) {
        if (value == Py_None)
            return 0;
        PyObject *empty = PyDict_New();
        if (empty == NULL)
            return -1;
        if (SLOT(table, others) == Py_None) /* A collection may have run a finalizer. */
            Py_SETREF(SLOT(table, others), Py_NewRef(empty));
        Py_DECREF(empty);
    }
    if (!PyDict_CheckExact(SLOT(table, others)))
        return DECLINED;
    PyObject *others = Py_NewRef(SLOT(table, others));
    int status;
    if (value != Py_None)
        status = PyDict_SetItem(others, key, value);
    else if ((status = PyDict_Contains(others, key)) > 0)
        status = PyDict_DelItem(others, key);
    Py_DECREF(others);
    return status;
}

/* The first test of `_reaches_over_holes`, which few keys pass. */
static int may_reach_over_holes(PyObject *table, long long position)
{
    long long base = 0;
    as_int(SLOT(table, start), &base);
    long long count = position + 1 - base;
    return (count & (count - 1)) <= Py_MAX(item_count(table) - base, 0);
}

static int set_position(PyObject *table, long long position, PyObject *key, PyObject *value)
{
    Py_ssize_t size = item_count(table);
    if (0 <= position && position < size) {
        if (value == Py_None && position == size - 1) {
            while (position > 0 && ITEM(table, position - 1) == Py_None)
                position--;
            return PyList_SetSlice(SLOT(table, items), (Py_ssize_t)position, size, NULL);
        }
        PyObject *old = ITEM(table, position);
        PyList_SET_ITEM(SLOT(table, items), position, Py_NewRef(value));
        Py_DECREF(old);
        return 0;
    }
    if (position < 0 || position > size + (size == 0)) {
        int may_extend = position > 0 && value != Py_None && may_reach_over_holes(table, position);
        return PyLong_CheckExact(key) && !may_extend ? set_other(table, key, value) : DECLINED;
    }
    /* Python looks for a queue when the size is a power of two, and the front has a hole. */
    int may_be_queue = size >= 32 && (size & (size - 1)) == 0 && ITEM(table, 1) == Py_None;
    if (value == Py_None || has_others(table) || may_be_queue)
        return DECLINED;
    if (SLOT(table, items) == NO_ITEMS) {
        PyObject *items = PyList_New(0);
        if (items == NULL)
            return -1;
        Py_SETREF(SLOT(table, items), items);
    }
    if (position > size && PyList_Append(SLOT(table, items), Py_None) < 0)
        return -1;
    return PyList_Append(SLOT(table, items), value);
}

int raw_set(PyObject *table, PyObject *key, PyObject *value)
{
    long long position;
    int status = DECLINED;
    if (as_whole(key, &position))
        status = set_position(table, position, key, value);
    else if (is_string(key))
        status = set_field(table, key, value);
    else if (is_kept_as_it_is(key))
        status = set_other(table, key, value);
    if (status != DECLINED)
        return status;
    return status_of(PyObject_CallFunctionObjArgs(py_raw_set, table, key, value, NULL));
}

PyObject *inherited(PyObject *table, PyObject *key)
{
    PyObject *owner = Py_NewRef(table), *value = NULL;
    for (int step = 0; step < SHORT_CHAIN; step++) {
        PyObject *handler = metamethod(owner, s_index);
        if (handler == Py_None) {
            value = Py_NewRef(Py_None);
        }
        else if (handler != NULL && PyFunction_Check(handler)) {
            value = first_from(handler, (PyObject *[]){owner, key}, 2);
        }
        else if (handler != NULL && is_table(handler)) {
            Py_SETREF(owner, Py_NewRef(handler));
            if ((value = raw_get(owner, key)) == Py_None) {
                Py_DECREF(value);
                continue;
            }
        }
        else {
            break;
        }
        Py_DECREF(owner);
        return value;
    }
    Py_DECREF(owner);
    return PyObject_CallFunctionObjArgs(py_inherited, table, key, NULL);
}

static PyObject *incomplete(void)
{
    PyErr_SetString(PyExc_AttributeError, "the table is still being made");
    return NULL;
}

/* Where the array part holds a value for a key, or NULL. */
static inline PyObject **filled_place(PyObject *table, PyObject *key)
{
    long long position;
    if (!as_small_int(key, &position) || SLOT(table, items) == NULL || position < 0 ||
        position >= item_count(table) || ITEM(table, position) == Py_None)
        return NULL;
    return &ITEM(table, position);
}

/* Apart from `get_item`, whose common case then saves no registers. */
Py_NO_INLINE static PyObject *get_any_item(PyObject *table, PyObject *key)
{
    if (!is_complete(table))
        return incomplete();
    PyObject *value = raw_get(table, key);
    if (value != Py_None || SLOT(table, meta) == Py_None)
        return value;
    Py_DECREF(value);
    return inherited(table, key);
}

PyObject *get_item(PyObject *table, PyObject *key)
{
    PyObject **place = filled_place(table, key);
    return place ? Py_NewRef(*place) : get_any_item(table, key);
}

/* `del table[key]` gives no value. */
int set_item(PyObject *table, PyObject *key, PyObject *value)
{
    PyObject **place = value == NULL || value == Py_None ? NULL : filled_place(table, key);
    if (place != NULL) {
        Py_SETREF(*place, Py_NewRef(value));
        return 0;
    }
    if (!is_complete(table))
        return status_of(incomplete());
    if (value == NULL)
        value = Py_None;
    PyObject *handler = metamethod(table, s_newindex);
    if (handler == Py_None)
        return raw_set(table, key, value);
    if (handler == NULL || !PyFunction_Check(handler))
        return status_of(PyObject_CallFunctionObjArgs(py_assign, table, key, value, NULL));
    Py_INCREF(handler);
    PyObject *old = raw_get(table, key);
    int status = -1;
    if (old == Py_None)
        status = status_of(call_back(handler, (PyObject *[]){table, key, value}, 3));
    else if (old != NULL)
        status = raw_set(table, key, value);
    Py_XDECREF(old);
    Py_DECREF(handler);
    return status;
}

/* This makes a table a sequence to a host's C code. */
static PyObject *get_position(PyObject *table, Py_ssize_t position)
{
    PyObject *key = PyLong_FromSsize_t(position);
    PyObject *value = key ? get_item(table, key) : NULL;
    Py_XDECREF(key);
    return value;
}

static PySequenceMethods positions = {.sq_item = get_position};
static PyMappingMethods subscripts = {.mp_subscript = get_item, .mp_ass_subscript = set_item};

static PyTypeObject SubscriptsType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "killa.runtime.kia.table._Subscripts",
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_as_sequence = &positions,
    .tp_as_mapping = &subscripts,
};

TWIN(_Subscripts)
{
    return twin_class(self, &SubscriptsType, NULL, NULL);
}

int find_slot(PyObject *owner, const char *name, Py_ssize_t *offset)
{
    PyObject *slot = PyObject_GetAttrString(owner, name);
    int is_slot = slot != NULL && Py_IS_TYPE(slot, &PyMemberDescr_Type);
    if (is_slot)
        *offset = ((PyMemberDescrObject *)slot)->d_member->offset;
    else if (slot != NULL)
        PyErr_Format(PyExc_TypeError, "%s is not a slot", name);
    Py_XDECREF(slot);
    return is_slot;
}

TWIN(_find_slots)
{
    if (count != 2)
        return IN_PYTHON();
    PyObject *table = args[0], *extras = args[1];
    int found = find_slot(table, "__items__", &offsets.items) &&
                find_slot(table, "__others__", &offsets.others) &&
                find_slot(table, "__meta__", &offsets.meta) &&
                find_slot(table, "__extras__", &offsets.extras) &&
                find_slot(table, "__start__", &offsets.start) &&
                find_slot(extras, "cursor", &offsets.cursor) &&
                find_slot(extras, "watchers", &offsets.watchers) &&
                find_slot(extras, "instance_class", &offsets.instance_class) &&
                find_slot(extras, "stand_in", &offsets.stand_in);
    return found ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef table_twins[] = {TWIN_ROW(_Subscripts), TWIN_ROW(_find_slots), {NULL}};
