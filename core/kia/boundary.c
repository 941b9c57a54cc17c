/* A script's function as a host calls it. boundary.py has the rules. */

#include "kia.h"

#include <structmember.h>

#define MOST_ARGUMENTS 12

/* It passes for the Python function `caller`, which makes every call but the plainest. */
typedef struct {
    PyObject_HEAD
    vectorcallfunc call;
    PyObject *caller, *function, *weak_references;
    Py_ssize_t parameter_count;
} Caller;

static PyTypeObject CallerType;

/* The `Room` of recursion.py that belongs to the thread that called last. */
static struct {
    uint64_t thread;
    PyObject *object;
    PyObject **is_taken;
    int *frames_left;
} room;

static PyObject *py_counted_room, *py_finish, *py_reworded, *py_to_script;
static int call_depth;

/* Whether the room is this thread's. */
static int find_room(void)
{
    uint64_t thread = PyThreadState_GetID(PyThreadState_Get());
    if (room.object != NULL && room.thread == thread)
        return 1;
    PyObject *found = PyObject_CallNoArgs(py_counted_room);
    Py_ssize_t offset;
    Py_buffer count;
    if (found == NULL || found == Py_None ||
        !find_slot((PyObject *)Py_TYPE(found), "is_taken", &offset) ||
        PyObject_GetBuffer(found, &count, PyBUF_WRITABLE) < 0) {
        Py_XDECREF(found);
        return 0;
    }
    room.thread = thread;
    room.is_taken = (PyObject **)((char *)found + offset);
    room.frames_left = count.buf;
    PyBuffer_Release(&count);
    Py_XSETREF(room.object, found);
    return 1;
}

static PyObject *call_with_room(PyObject *function, PyObject *const *args, Py_ssize_t count)
{
    /* Another thread may take `room` meanwhile. */
    PyObject *object = Py_NewRef(room.object), **is_taken = room.is_taken;
    int *frames_left = room.frames_left;
    Py_SETREF(*is_taken, Py_NewRef(Py_True));
    *frames_left += call_depth;
    PyObject *result = PyObject_Vectorcall(function, args, count, NULL);
    *frames_left -= call_depth;
    Py_SETREF(*is_taken, Py_NewRef(Py_False));
    Py_DECREF(object);
    return result;
}

static PyObject *raise_reworded(void)
{
    if (!PyErr_ExceptionMatches(PyExc_Exception))
        return NULL;
    PyObject *error = caught();
    Py_SETREF(error, PyObject_CallOneArg(py_reworded, error));
    if (error != NULL)
        PyErr_Restore(Py_NewRef(Py_TYPE(error)), error, PyException_GetTraceback(error));
    return NULL;
}

/* Whether `to_script` may change it. */
static int may_change(PyObject *value)
{
    return PyUnicode_CheckExact(value) || Py_TYPE(value)->tp_call != NULL || may_be_numpy(value);
}

static PyObject *run_script(Caller *self, PyObject *const *args, Py_ssize_t count)
{
    PyObject *result = call_with_room(self->function, args, count);
    if (result == NULL)
        return raise_reworded();
    int is_plain = result == Py_None || PyBool_Check(result) || PyLong_CheckExact(result) ||
                   (PyFloat_CheckExact(result) &&
                    PyFloat_AS_DOUBLE(result) != floor(PyFloat_AS_DOUBLE(result))) ||
                   PyUnicode_CheckExact(result) || is_table(result);
    if (!is_plain)
        Py_SETREF(result, PyObject_CallFunction(py_finish, "Oi", result, 0));
    return result;
}

static int is_room_free(void)
{
    return find_room() && *room.is_taken == Py_False;
}

static PyObject *call_script(Caller *self, PyObject *const *args, size_t flags, PyObject *names)
{
    Py_ssize_t count = PyVectorcall_NARGS(flags), ready = 0;
    if (names != NULL || count != self->parameter_count || !is_room_free())
        return PyErr_Occurred() ? NULL : PyObject_Vectorcall(self->caller, args, flags, names);
    while (ready < count && !may_change(args[ready]))
        ready++;
    if (ready == count)
        return run_script(self, args, count);
    PyObject *values[MOST_ARGUMENTS], *result = NULL;
    for (ready = 0; ready < count; ready++) {
        PyObject *value = args[ready];
        value = may_change(value) ? PyObject_CallOneArg(py_to_script, value) : Py_NewRef(value);
        if ((values[ready] = value) == NULL)
            break;
    }
    /* Python has run, and so may another thread have. */
    if (ready == count && is_room_free())
        result = run_script(self, values, count);
    else if (!PyErr_Occurred())
        result = PyObject_Vectorcall(self->caller, args, flags, NULL);
    while (ready > 0)
        Py_DECREF(values[--ready]);
    return result;
}

/* Even `__class__` is the function's, so `isinstance` and `inspect` take it for one. */
static PyObject *get_attribute(Caller *self, PyObject *name)
{
    const char *text = PyUnicode_IS_ASCII(name) ? (const char *)PyUnicode_1BYTE_DATA(name) : "";
    if (strcmp(text, "__reduce_ex__") == 0 || strcmp(text, "__get__") == 0)
        return PyObject_GenericGetAttr((PyObject *)self, name);
    return PyObject_GetAttr(self->caller, name);
}

static int set_attribute(Caller *self, PyObject *name, PyObject *value)
{
    return PyObject_SetAttr(self->caller, name, value);
}

static PyObject *bind(PyObject *self, PyObject *instance, PyObject *type)
{
    return instance == NULL || instance == Py_None ? Py_NewRef(self) : PyMethod_New(self, instance);
}

static PyObject *describe(Caller *self)
{
    return PyObject_Repr(self->caller);
}

/* As for a function, `pickle` saves its name and `copy` gives itself. */
static PyObject *reduce(Caller *self, PyObject *protocol)
{
    return PyObject_GetAttrString(self->caller, "__qualname__");
}

static int visit_caller(Caller *self, visitproc visit, void *arg)
{
    Py_VISIT(self->caller);
    Py_VISIT(self->function);
    return 0;
}

static void free_caller(Caller *self)
{
    PyObject_GC_UnTrack(self);
    if (self->weak_references != NULL)
        PyObject_ClearWeakRefs((PyObject *)self);
    Py_XDECREF(self->caller);
    Py_XDECREF(self->function);
    Py_TYPE(self)->tp_free(self);
}

static PyMethodDef caller_methods[] = {{"__reduce_ex__", (PyCFunction)reduce, METH_O, NULL}, {NULL}};

static PyTypeObject CallerType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "killa.runtime.kia.boundary.function",
    .tp_basicsize = sizeof(Caller),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC | Py_TPFLAGS_HAVE_VECTORCALL |
                Py_TPFLAGS_METHOD_DESCRIPTOR,
    .tp_vectorcall_offset = offsetof(Caller, call),
    .tp_weaklistoffset = offsetof(Caller, weak_references),
    .tp_call = PyVectorcall_Call,
    .tp_getattro = (getattrofunc)get_attribute,
    .tp_setattro = (setattrofunc)set_attribute,
    .tp_descr_get = bind,
    .tp_repr = (reprfunc)describe,
    .tp_methods = caller_methods,
    .tp_traverse = (traverseproc)visit_caller,
    .tp_dealloc = (destructor)free_caller,
};

/* The context: `counted_room`, `_finish`, `_reworded` and `to_script`. */
TWIN(_caller_class)
{
    long long depth;
    if (count != 1 || !as_int(args[0], &depth))
        return IN_PYTHON();
    call_depth = (int)depth;
    Py_XSETREF(py_counted_room, Py_NewRef(self->context[0]));
    Py_XSETREF(py_finish, Py_NewRef(self->context[1]));
    Py_XSETREF(py_reworded, Py_NewRef(self->context[2]));
    Py_XSETREF(py_to_script, Py_NewRef(self->context[3]));
    return twin_class(self, &CallerType, NULL, NULL);
}

TWIN(_quickened)
{
    long long size;
    if (count != 3 || !as_int(args[2], &size) || size > MOST_ARGUMENTS)
        return IN_PYTHON();
    Caller *made = (Caller *)PyType_GenericAlloc(&CallerType, 0);
    if (made != NULL) {
        made->call = (vectorcallfunc)call_script;
        made->caller = Py_NewRef(args[0]);
        made->function = Py_NewRef(args[1]);
        made->parameter_count = (Py_ssize_t)size;
    }
    return (PyObject *)made;
}

PyMethodDef boundary_twins[] = {TWIN_ROW(_caller_class), TWIN_ROW(_quickened), {NULL}};
