/* What the files of Killa's core share. */

#pragma once

#include "twin.h"

extern PyObject *Results;

extern PyMethodDef value_twins[];

static inline int is_results(PyObject *value)
{
    return (PyObject *)Py_TYPE(value) == Results;
}
