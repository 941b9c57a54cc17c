/* Calls by name, and `new`. */

#include "microscript.h"

#define MOST_ARGUMENTS 16

/* A call from C takes C stack, of which there is little, and a call from Python takes none. */
#define MOST_NESTING 50

/* How many calls of scripts are open in twins. Sleeping threads add to it, which only costs time. */
static int nesting;

/* Runs a twin's Python function. Meanwhile the module that called has Python's functions in the
 * place of its twins, so that it can recurse as deep as it likes. */
static PyObject *without_twins(Twin *self, PyObject *const *args, Py_ssize_t count)
{
    PyObject *globals = Py_XNewRef(PyEval_GetGlobals());
    PyObject *twins = PyDict_New(), *name, *value, *result = NULL;
    int failed = twins == NULL;
    for (Py_ssize_t at = 0; !failed && globals && PyDict_Next(globals, &at, &name, &value);) {
        if (is_twin(value)) {
            PyObject *function = ((Twin *)PyCFunction_GET_SELF(value))->function;
            failed = PyDict_SetItem(twins, name, value) || PyDict_SetItem(globals, name, function);
        }
    }
    if (!failed)
        result = IN_PYTHON();
    if (twins != NULL && globals != NULL) {
        PyObject *type, *error, *traceback;
        PyErr_Fetch(&type, &error, &traceback);
        PyDict_Update(globals, twins); /* If this fails, Python's functions serve on. */
        PyErr_Restore(type, error, traceback);
    }
    Py_XDECREF(twins);
    Py_XDECREF(globals);
    return result;
}

PyObject *nested(Twin *self, PyObject *callee, PyObject *const *passed, Py_ssize_t passed_count,
                 PyObject *const *args, Py_ssize_t count)
{
    if (nesting >= MOST_NESTING)
        return without_twins(self, args, count);
    nesting++;
    Py_INCREF(callee); /* The call may replace the field that holds it. */
    PyObject *result = PyObject_Vectorcall(callee, passed, passed_count, NULL);
    Py_DECREF(callee);
    nesting--;
    return result;
}

/* Calls `code` with `this` and the twin's arguments from `first` on. */
static inline PyObject *run(Twin *self, PyObject *code, PyObject *this, PyObject *const *args,
                            Py_ssize_t count, Py_ssize_t first)
{
    PyObject *passed[MOST_ARGUMENTS];
    passed[0] = this;
    for (Py_ssize_t index = first; index < count; index++)
        passed[index - first + 1] = args[index];
    return nested(self, code, passed, count - first + 1, args, count);
}

/* Calls the value of a field, for a twin whose first two arguments say which. */
static PyObject *run_field(Twin *self, PyObject *found, PyObject *this, PyObject *const *args,
                           Py_ssize_t count)
{
    if (PyMethod_Check(found))
        return run(self, PyMethod_GET_FUNCTION(found), this, args, count, 2);
    if (PyCallable_Check(found))
        return nested(self, found, args + 2, count - 2, args, count);
    return Py_NewRef(found);
}

static int is_call_by_name(PyObject *const *args, Py_ssize_t count)
{
    return count >= 2 && count <= MOST_ARGUMENTS && PyUnicode_CheckExact(args[1]);
}

/* The def that an instance's class remembers, borrowed, or NULL. */
static PyObject *remembered(PyObject *owner, PyObject *name)
{
    PyObject *methods = IS(owner, Instance) ? *slot(owner, methods_slot) : NULL;
    return methods == NULL ? NULL : item(methods, name);
}

static int has_side_fields(PyObject *list)
{
    PyObject *fields = PyObject_GenericGetDict(list, NULL);
    int has_some = fields == NULL || PyDict_GET_SIZE(fields) > 0;
    if (fields == NULL)
        PyErr_Clear();
    Py_XDECREF(fields);
    return has_some;
}

/* Context: the built-in methods of lists. */
TWIN(invoke)
{
    if (!is_call_by_name(args, count))
        return IN_PYTHON_NESTED();
    PyObject *owner = args[0], *name = args[1], *fields, *found;
    if (IS(owner, List)) {
        if ((found = item(self->context[0], name)) != NULL && !has_side_fields(owner))
            return run(self, found, owner, args, count, 2);
    }
    else if ((fields = fields_of(owner)) != NULL) {
        if ((found = item(fields, name)) != NULL)
            return run_field(self, found, owner, args, count);
        if ((found = remembered(owner, name)) != NULL)
            return run(self, found, owner, args, count, 2);
    }
    return IN_PYTHON_NESTED();
}

/* Context: the global object, and the fields of the prototype `Object`. */
TWIN(call)
{
    PyObject *fields = is_call_by_name(args, count) ? fields_of(args[0]) : NULL;
    if (fields == NULL)
        return IN_PYTHON_NESTED();
    PyObject *this = args[0], *name = args[1], *globals = self->context[0], *found;
    if ((found = item(fields, name)) != NULL)
        return run_field(self, found, this, args, count);
    if ((found = remembered(this, name)) != NULL)
        return run(self, found, this, args, count, 2);
    if ((IS(this, Instance) || IS(this, Object)) && !is_lent(name) &&
        item(self->context[1], name) == NULL && (found = item(fields_of(globals), name)) != NULL)
        return run_field(self, found, globals, args, count);
    return IN_PYTHON_NESTED();
}

/* `new`, with the twin's arguments from `first` on. `class` may be NULL. */
static PyObject *construct(Twin *self, PyObject *class, PyObject *const *args, Py_ssize_t count,
                           Py_ssize_t first)
{
    PyObject *recipe = class != NULL && is_object(class) ? *slot(class, recipe_slot) : NULL;
    if (recipe == NULL || !PyTuple_CheckExact(recipe) || count > MOST_ARGUMENTS ||
        nesting >= MOST_NESTING)
        return IN_PYTHON_NESTED();
    Py_INCREF(recipe); /* The def to run, the object's first fields, and its methods. */
    PyObject *result = NULL, *fields = PyDict_Copy(PyTuple_GET_ITEM(recipe, 1));
    PyObject *made = fields == NULL ? NULL : PyType_GenericAlloc((PyTypeObject *)Instance, 0);
    if (made != NULL && PyObject_GenericSetDict(made, fields, NULL) == 0) {
        *slot(made, fields_slot) = Py_NewRef(fields);
        *slot(made, methods_slot) = Py_NewRef(PyTuple_GET_ITEM(recipe, 2));
        result = run(self, PyTuple_GET_ITEM(recipe, 0), made, args, count, first);
    }
    Py_XDECREF(fields);
    Py_DECREF(recipe);
    if (result == NULL)
        Py_CLEAR(made);
    Py_XDECREF(result);
    return made;
}

TWIN(new)
{
    return construct(self, count >= 1 ? args[0] : NULL, args, count, 1);
}

/* Context: the globals' fields. */
TWIN(create)
{
    PyObject *fields = is_call_by_name(args, count) ? fields_of(args[0]) : NULL;
    int is_global = fields != NULL && item(fields, args[1]) == NULL && !is_lent(args[1]);
    return construct(self, is_global ? item(self->context[0], args[1]) : NULL, args, count, 2);
}

/* Context: the function to call, and the least and the most arguments that it takes. */
TWIN(built_in)
{
    Py_ssize_t most = self->context[2] == Py_None ? count : PyLong_AsSsize_t(self->context[2]);
    if (count < PyLong_AsSsize_t(self->context[1]))
        return IN_PYTHON();
    PyObject *result = PyObject_Vectorcall(self->context[0], args, Py_MIN(count, most), NULL);
    if (result == NULL) {
        if (!PyErr_ExceptionMatches(FAILURES))
            return NULL;
        PyErr_Clear();
        return ZERO();
    }
    if (result == Py_None || PyBool_Check(result) ||
        (PyFloat_CheckExact(result) && !isfinite(PyFloat_AS_DOUBLE(result))))
        Py_SETREF(result, PyLong_FromLong(result == Py_True));
    return result;
}

PyMethodDef call_twins[] = {
    TWIN_ROW(invoke), TWIN_ROW(call), TWIN_ROW(new), TWIN_ROW(create), TWIN_ROW(built_in), {NULL},
};
