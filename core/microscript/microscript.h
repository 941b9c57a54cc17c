/* What the files of microScript's core share. runtime/microscript/values.py describes the values. */

#pragma once

#include "twin.h"
#include <structmember.h>

/* Whole numbers from here on are floats. */
#define INT_LIMIT 4503599627370496.0

extern PyObject *Object, *Instance, *List, *Service, *GAP, *LENT, *FAILURES;
/* The descriptors of the slots of Object and Service. */
extern PyObject *fields_slot, *methods_slot, *recipe_slot, *scope_slot, *role_slot;
extern PyObject *class_key;

extern PyMethodDef arithmetic_twins[], field_twins[], call_twins[], library_twins[];

#define IS(value, type) Py_IS_TYPE(value, (PyTypeObject *)(type))
#define ZERO() PyLong_FromLong(0)

/* As IN_PYTHON, for a Python function that may call a script. */
#define IN_PYTHON_NESTED() nested(self, self->function, args, count, args, count)

/* Calls `callee` on the C stack while there is room, and else leaves the twin's work to Python. */
PyObject *nested(Twin *self, PyObject *callee, PyObject *const *passed, Py_ssize_t passed_count,
                 PyObject *const *args, Py_ssize_t count);

static inline int is_object(PyObject *value)
{
    return IS(value, Instance) || PyObject_TypeCheck(value, (PyTypeObject *)Object);
}

/* Where an object keeps a slot, which holds NULL until it is set. */
static inline PyObject **slot(PyObject *object, PyObject *descriptor)
{
    return (PyObject **)((char *)object + ((PyMemberDescrObject *)descriptor)->d_member->offset);
}

/* An object's own fields, borrowed. NULL for any other value, and for a host's object. */
static inline PyObject *fields_of(PyObject *value)
{
    PyObject *fields = is_object(value) ? *slot(value, fields_slot) : NULL;
    return fields != NULL && PyDict_CheckExact(fields) ? fields : NULL;
}

/* An item, borrowed, or NULL. Keys are exact strings, so there can be no error. */
static inline PyObject *item(PyObject *dict, PyObject *key)
{
    return PyDict_GetItemWithError(dict, key);
}

/* Whether some class has a field of this name, which is an exact string. */
static inline int is_lent(PyObject *name)
{
    return PySet_Contains(LENT, name) != 0;
}

typedef enum { OTHER, WHOLE, REAL } Kind;

/* Reads an exact float, or an exact int that a double holds. */
static inline Kind read_number(PyObject *value, double *number)
{
    if (PyFloat_CheckExact(value)) {
        *number = PyFloat_AS_DOUBLE(value);
        return REAL;
    }
    if (PyLong_CheckExact(value)) {
        int overflow;
        *number = (double)PyLong_AsLongLongAndOverflow(value, &overflow);
        return !overflow && fabs(*number) < 2 * INT_LIMIT ? WHOLE : OTHER;
    }
    return OTHER;
}
