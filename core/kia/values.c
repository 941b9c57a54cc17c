/* Truth, lists of results, and the guards that let most values through as they are. */

#include "kia.h"

PyObject *new_results(PyObject *const *values, Py_ssize_t count)
{
    PyObject *results = PyType_GenericAlloc((PyTypeObject *)Results, count);
    if (results == NULL)
        return NULL;
#if PY_VERSION_HEX >= 0x030E0000
    ((PyTupleObject *)results)->ob_hash = -1;
#endif
    for (Py_ssize_t i = 0; i < count; i++)
        PyTuple_SET_ITEM(results, i, Py_NewRef(values[i]));
    return results;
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
    if (value == Py_None || value == Py_False)
        Py_RETURN_FALSE;
    return may_be_numpy(value) ? IN_PYTHON() : Py_NewRef(Py_True);
}

TWIN(either)
{
    if (count != 2 || may_be_numpy(args[0]))
        return IN_PYTHON();
    return Py_NewRef(args[args[0] == Py_None || args[0] == Py_False]);
}

TWIN(take)
{
    long long wanted;
    if (count != 2 || !as_int(args[0], &wanted) || wanted < 0 || wanted > 255)
        return IN_PYTHON();
    PyObject *const *values = args + 1;
    Py_ssize_t given = 1;
    if (is_results(args[1])) {
        values = PySequence_Fast_ITEMS(args[1]);
        given = PyTuple_GET_SIZE(args[1]);
    }
    /* Python unpacks a plain tuple faster than a Results. */
    PyObject *taken = PyTuple_New((Py_ssize_t)wanted);
    for (Py_ssize_t i = 0; taken != NULL && i < wanted; i++)
        PyTuple_SET_ITEM(taken, i, Py_NewRef(i < given ? values[i] : Py_None));
    return taken;
}

TWIN(indexable)
{
    return count == 1 && !PyUnicode_Check(args[0]) ? Py_NewRef(args[0]) : IN_PYTHON();
}

TWIN(whole)
{
    long long number;
    if (count == 1 && !PyFloat_CheckExact(args[0]))
        return Py_NewRef(args[0]);
    return count == 1 && as_whole(args[0], &number) ? PyLong_FromLongLong(number) : IN_PYTHON();
}

/* The table in which the calling script's strings find their methods, or NULL with no error. */
static PyObject *string_library(void)
{
    PyObject *globals = PyEval_GetGlobals();
    PyObject *script = globals ? PyDict_GetItemWithError(globals, s_killa) : NULL;
    PyObject *environment = script ? PyObject_GetAttr(script, s_environment) : NULL;
    PyObject *metatables = environment ? PyObject_GetAttr(environment, s_metatables) : NULL;
    PyObject *metatable = metatables ? PyObject_GetItem(metatables, s_string) : NULL;
    PyObject *library = metatable && is_table(metatable) ? own_field(metatable, s_index) : NULL;
    library = library && is_table(library) ? Py_NewRef(library) : NULL;
    Py_XDECREF(metatable);
    Py_XDECREF(metatables);
    Py_XDECREF(environment);
    if (library == NULL)
        PyErr_Clear();
    return library;
}

TWIN(methods)
{
    if (count != 1)
        return IN_PYTHON();
    PyObject *receiver = args[0];
    if (is_table(receiver))
        return Py_NewRef(receiver);
    if (PyUnicode_CheckExact(receiver) || (PyObject *)Py_TYPE(receiver) == Numeral) {
        PyObject *library = string_library();
        return library ? library : IN_PYTHON();
    }
    return PyObject_TypeCheck(receiver, (PyTypeObject *)Operand) ? Py_NewRef(receiver)
                                                                 : IN_PYTHON();
}

TWIN(fields)
{
    return count == 1 && is_table(args[0]) ? Py_NewRef(args[0]) : IN_PYTHON();
}

/* Whether a script's function needs no new name, and is not to be a global. */
static int is_only_stored(PyObject *function, PyObject *owner, PyObject *field)
{
    if (!PyFunction_Check(function))
        return 0;
    PyObject *script = PyDict_GetItem(PyFunction_GET_GLOBALS(function), s_killa);
    PyObject *globals = script ? PyObject_GetAttr(script, s_globals) : NULL;
    Py_XDECREF(globals);
    if (globals == NULL)
        PyErr_Clear();
    if (globals == NULL || globals == owner)
        return 0;
    if (PyUnicode_Compare(((PyFunctionObject *)function)->func_name, field) == 0)
        return 1;
    PyObject *path = ((PyFunctionObject *)function)->func_qualname;
    return is_ascii(path) && strstr((const char *)PyUnicode_1BYTE_DATA(path), "<locals>") != NULL;
}

/* What `member` gives. `call` holds the Python `member` and its two arguments. */
static PyObject *define(PyObject *call, PyObject *function)
{
    PyObject **parts = PySequence_Fast_ITEMS(call);
    if (is_only_stored(function, parts[1], parts[2]))
        return PyObject_SetAttr(parts[1], parts[2], function) < 0 ? NULL : Py_NewRef(function);
    PyObject *result = PyObject_Vectorcall(parts[0], parts + 1, 2, NULL);
    if (result != NULL)
        Py_SETREF(result, PyObject_CallOneArg(result, function));
    return result;
}

TWIN(member)
{
    static PyMethodDef definition = {"define", define, METH_O, NULL};
    if (count != 2 || !is_table(args[0]) || !PyUnicode_CheckExact(args[1]) || is_dunder(args[1]))
        return IN_PYTHON();
    PyObject *call = PyTuple_Pack(3, self->function, args[0], args[1]);
    PyObject *decorator = call ? PyCFunction_New(&definition, call) : NULL;
    Py_XDECREF(call);
    return decorator;
}

PyMethodDef value_twins[] = {
    TWIN_ROW(either),  TWIN_ROW(fields), TWIN_ROW(first),  TWIN_ROW(indexable),
    TWIN_ROW(methods), TWIN_ROW(take),   TWIN_ROW(truthy), TWIN_ROW(whole),
    TWIN_ROW(member),  {NULL},
};
