/* `table.name` and `table(...)`, where CPython's own way is not enough. See metatables.py. */

#include "kia.h"

static PyObject *py_absent, *py_call, *py_setattr;

/* Python hears of one slow access in this many. A prime does not fall in step with a loop. */
#define SAMPLE 61

static int warm(PyObject *table)
{
    static int countdown = SAMPLE;
    if (SLOT(table, meta) == Py_None || --countdown > 0)
        return 0;
    countdown = SAMPLE;
    PyObject *handler = metamethod(table, s_index);
    if (handler != NULL && PyFunction_Check(handler))
        return 0;
    return status_of(PyObject_CallFunction(py_warm, "Oi", table, SAMPLE));
}

static PyObject *get_attribute(PyObject *table, PyObject *name)
{
    if (!PyUnicode_Check(name) || is_dunder(name) || !is_complete(table))
        return PyObject_GenericGetAttr(table, name);
    if (name == s_keys) { /* The one plain name that the class may answer, for `dict(table)`. */
        PyObject *method = PyObject_GenericGetAttr(table, name);
        if (method != NULL || !PyErr_ExceptionMatches(PyExc_AttributeError))
            return method;
        PyErr_Clear();
    }
    if (warm(table) < 0)
        return NULL;
    PyObject *value = PyUnicode_CheckExact(name) ? own_field(table, name) : NULL;
    if (value == NULL)
        return get_item(table, name);
    return value == Py_None ? inherited(table, name) : Py_NewRef(value);
}

static PyTypeObject ReadsType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "killa.runtime.kia.metatables._Reads",
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_getattro = get_attribute,
};

TWIN(_Reads)
{
    return twin_class(self, &ReadsType, NULL, NULL);
}

static int set_attribute(PyObject *table, PyObject *name, PyObject *value)
{
    if (value == NULL || !PyUnicode_Check(name) || is_dunder(name))
        return PyObject_GenericSetAttr(table, name, value);
    if (!PyUnicode_CheckExact(name) || !is_complete(table))
        return status_of(PyObject_CallFunctionObjArgs(py_setattr, table, name, value, NULL));
    if (warm(table) < 0)
        return -1;
    PyObject *old = value == Py_None ? NULL : own_field(table, name);
    if (old == value)
        return 0;
    if (old == NULL || old == Py_None)
        return set_item(table, name, value);
    if (SLOT(table, extras) != NO_EXTRAS)
        return raw_set(table, name, value);
    PyObject *fields = PyObject_GenericGetDict(table, NULL);
    int status = fields ? PyDict_SetItem(fields, name, value) : -1;
    Py_XDECREF(fields);
    return status;
}

static PyTypeObject StoresType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "killa.runtime.kia.metatables._Stores",
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_setattro = set_attribute,
};

TWIN(_Stores)
{
    return twin_class(self, &StoresType, "__setattr__", &py_setattr);
}

TWIN(set_slot)
{
    if (count != 3)
        return IN_PYTHON();
    return PyObject_GenericSetAttr(args[0], args[1], args[2]) < 0 ? NULL : Py_NewRef(Py_None);
}

static PyObject *call_table(PyObject *table, PyObject *args, PyObject *keywords)
{
    Py_ssize_t count = PyTuple_GET_SIZE(args);
    PyObject *handler = is_complete(table) ? metamethod(table, s_call) : NULL;
    if (handler == NULL || !PyFunction_Check(handler) || keywords || count >= CALLBACK_SIZE) {
        PyObject *method = PyMethod_New(py_call, table);
        PyObject *result = method ? PyObject_Call(method, args, keywords) : NULL;
        Py_XDECREF(method);
        return result;
    }
    PyObject *arguments[CALLBACK_SIZE] = {table};
    for (Py_ssize_t i = 0; i < count; i++)
        arguments[i + 1] = PyTuple_GET_ITEM(args, i);
    Py_INCREF(handler);
    PyObject *result = call_back(handler, arguments, count + 1);
    if (result == Py_None || result == NOTHING)
        Py_SETREF(result, PyObject_CallFunctionObjArgs(py_call_result, handler, result, NULL));
    Py_DECREF(handler);
    return result;
}

static PyTypeObject CallsType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "killa.runtime.kia.metatables._Calls",
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_call = call_table,
};

TWIN(_Calls)
{
    return twin_class(self, &CallsType, "__call__", &py_call);
}

static PyObject *get_absent(PyObject *table, PyObject *name)
{
    int is_field = PySet_Contains(field_names, name);
    if (is_field)
        return is_field < 0 ? NULL : Py_NewRef(Py_None);
    return PyObject_CallFunctionObjArgs(py_absent, table, name, NULL);
}

static PyMethodDef absent_methods[] = {{"__getattr__", get_absent, METH_O, NULL}, {NULL}};

static PyTypeObject AbsentFieldsType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "killa.runtime.kia.constructors._AbsentFields",
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_methods = absent_methods,
};

TWIN(_AbsentFields)
{
    return twin_class(self, &AbsentFieldsType, "__getattr__", &py_absent);
}

/* An inherited field that a table may override. Its value is the one item of a list. */
typedef struct {
    PyObject_HEAD
    PyObject *name, *cell;
} Overridable;

static PyObject *read_overridable(Overridable *self, PyObject *table, PyObject *type)
{
    if (table == NULL)
        return Py_NewRef(self);
    PyObject *value = own_field(table, self->name);
    if (value == NULL || value == Py_None)
        value = PyList_GetItem(self->cell, 0);
    return Py_XNewRef(value);
}

static int write_overridable(Overridable *self, PyObject *table, PyObject *value)
{
    PyObject *fields = PyObject_GenericGetDict(table, NULL);
    int status = fields ? PyDict_SetItem(fields, self->name, value ? value : Py_None) : -1;
    Py_XDECREF(fields);
    return status;
}

static int visit_overridable(Overridable *self, visitproc visit, void *arg)
{
    Py_VISIT(self->cell);
    return 0;
}

static void free_overridable(Overridable *self)
{
    PyObject_GC_UnTrack(self);
    Py_XDECREF(self->name);
    Py_XDECREF(self->cell);
    Py_TYPE(self)->tp_free(self);
}

static PyTypeObject OverridableType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "killa.runtime.kia.layouts.Overridable",
    .tp_basicsize = sizeof(Overridable),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
    .tp_descr_get = (descrgetfunc)read_overridable,
    .tp_descr_set = (descrsetfunc)write_overridable,
    .tp_traverse = (traverseproc)visit_overridable,
    .tp_dealloc = (destructor)free_overridable,
};

TWIN(_overridable)
{
    if (count != 2 || !PyUnicode_CheckExact(args[0]) || !PyList_CheckExact(args[1]))
        return IN_PYTHON();
    if (PyType_Ready(&OverridableType) < 0)
        return NULL;
    Overridable *field = (Overridable *)PyType_GenericAlloc(&OverridableType, 0);
    if (field != NULL) {
        field->name = Py_NewRef(args[0]);
        field->cell = Py_NewRef(args[1]);
    }
    return (PyObject *)field;
}

PyMethodDef attribute_twins[] = {
    TWIN_ROW(_AbsentFields), TWIN_ROW(_Calls),       TWIN_ROW(_Reads),
    TWIN_ROW(_Stores),       TWIN_ROW(_overridable), TWIN_ROW(set_slot),
    {NULL},
};
