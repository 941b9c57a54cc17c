/* Truth, and lists of results. */

#include "kia.h"

static PyObject *first_of(PyObject *value)
{
    if (!is_results(value))
        return value;
    return PyTuple_GET_SIZE(value) ? PyTuple_GET_ITEM(value, 0) : Py_None;
}

TWIN(first)
{
    return count == 1 ? Py_NewRef(first_of(args[0])) : IN_PYTHON();
}

TWIN(truthy)
{
    if (count != 1)
        return IN_PYTHON();
    PyObject *value = first_of(args[0]);
    /* NumPy's class is "numpy.bool", or "numpy.bool_" before version 2. */
    const char *kind = Py_TYPE(value)->tp_name;
    if (kind[0] == 'n' && strncmp(kind, "numpy.bool", 10) == 0)
        return IN_PYTHON();
    return Py_NewRef(value == Py_None || value == Py_False ? Py_False : Py_True);
}

PyMethodDef value_twins[] = {TWIN_ROW(first), TWIN_ROW(truthy), {NULL}};
