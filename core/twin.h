/* What the compiled cores of all the languages share.
 *
 * A twin is a C function that stands in for a Python function of the same name. It answers the
 * common case, and hands any other, and every error, to the Python function. So each rule is
 * written once, in Python. runtime/core.py makes the twins.
 */

#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#define CONTEXT_SIZE 4

/* The `self` of a twin. */
typedef struct {
    PyObject_HEAD
    PyObject *function;
    /* What else was given to `Core.twin`. The rest are NULL. */
    PyObject *context[CONTEXT_SIZE];
} Twin;

extern PyTypeObject TwinType;

/* Begins the definition of a twin, which takes no keywords. */
#define TWIN(name) \
    static PyObject *twin_##name(Twin *self, PyObject *const *args, Py_ssize_t count)

/* Its row in a list of twins. The list ends with {NULL}. */
#define TWIN_ROW(name) {#name, (PyCFunction)(void (*)(void))twin_##name, METH_FASTCALL, NULL}

/* In a twin: what the Python function gives for the same arguments. */
#define IN_PYTHON() PyObject_Vectorcall(self->function, args, count, NULL)

/* A C variable that holds a Python object for good: one that `Core.share` gives under this
 * name, or the interned string of this name. A list of them ends with {NULL}. */
typedef struct {
    const char *name;
    PyObject **variable;
} Named;

/* Each language's module.c defines these three. `twin_lists` ends with NULL. */
extern PyMethodDef *twin_lists[];
extern Named shared_objects[];
extern Named interned_strings[];

/* The module for `PyInit__core` to return. */
PyObject *new_core_module(void);

/* Whether a value is a twin of this core. */
static inline int is_twin(PyObject *value)
{
    return PyCFunction_CheckExact(value) && PyCFunction_GET_SELF(value) != NULL &&
           Py_IS_TYPE(PyCFunction_GET_SELF(value), &TwinType);
}
