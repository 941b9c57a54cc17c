/* Calls that spread results, tail calls, and calls of metamethods. */

#include "kia.h"

#include <opcode.h>

/* A script that C calls uses the C stack. Past this many open calls, Python makes them, and counts
 * them. Those of all threads and coroutines are counted together, which errs on the safe side. */
#define MOST_OPEN_CALLS 100

static int open_calls;

PyObject *call_back(PyObject *function, PyObject *const *args, Py_ssize_t count)
{
    PyObject *result;
    Py_INCREF(function); /* It may remove itself from its metatable. */
    if (open_calls < MOST_OPEN_CALLS) {
        open_calls++;
        result = PyObject_Vectorcall(function, args, count, NULL);
        open_calls--;
    }
    else {
        PyObject *arguments[CALLBACK_SIZE + 1] = {function};
        memcpy(arguments + 1, args, count * sizeof *args);
        result = PyObject_Vectorcall(py_invoke, arguments, count + 1, NULL);
    }
    Py_DECREF(function);
    return result;
}

PyObject *caught(void)
{
    PyObject *type, *error, *traceback;
    PyErr_Fetch(&type, &error, &traceback);
    PyErr_NormalizeException(&type, &error, &traceback);
    if (traceback != NULL)
        PyException_SetTraceback(error, traceback);
    Py_XDECREF(type);
    Py_XDECREF(traceback);
    return error;
}

/* The Python function that a value is, or that it is the twin of. NULL for any other. */
static PyObject *python_function(PyObject *value)
{
    if (!PyFunction_Check(value) && is_twin(value))
        value = ((Twin *)PyCFunction_GET_SELF(value))->function;
    return PyFunction_Check(value) ? value : NULL;
}

/* Whether a Python function is annotated `-> None`, or -1 on an error. */
static int gives_nothing(PyObject *function)
{
    PyObject *annotations = PyFunction_GetAnnotations(function), *result = NULL;
    if (annotations != NULL && PyDict_Check(annotations))
        result = PyDict_GetItemWithError(annotations, s_return);
    if (result == NULL)
        return PyErr_Occurred() ? -1 : 0;
    return result == Py_None ||
           (PyUnicode_Check(result) && PyUnicode_CompareWithASCIIString(result, "None") == 0);
}

static PyObject *call_spreading(PyObject *function, PyObject *const *args, Py_ssize_t count)
{
    if (count == 0 || !is_results(args[count - 1]))
        return PyObject_Vectorcall(function, args, count, NULL);
    PyObject *last = args[count - 1];
    Py_ssize_t fixed = count - 1, spread = PyTuple_GET_SIZE(last);
    if (fixed == 0)
        return PyObject_Vectorcall(function, PySequence_Fast_ITEMS(last), spread, NULL);
    PyObject *all = PyTuple_New(fixed + spread);
    if (all == NULL)
        return NULL;
    for (Py_ssize_t i = 0; i < fixed + spread; i++)
        PyTuple_SET_ITEM(all, i, Py_NewRef(i < fixed ? args[i] : PyTuple_GET_ITEM(last, i - fixed)));
    PyObject *result = PyObject_Call(function, all, NULL);
    Py_DECREF(all);
    return result;
}

static PyObject *exact_results(PyObject *const *args, Py_ssize_t count)
{
    PyObject *result = call_spreading(args[0], args + 1, count - 1);
    if (result != Py_None)
        return result;
    int is_nothing = gives_nothing(python_function(args[0]));
    if (is_nothing)
        Py_SETREF(result, is_nothing < 0 ? NULL : Py_NewRef(NOTHING));
    return result;
}

static PyObject *all_results(PyObject *const *args, Py_ssize_t count)
{
    PyObject *result = exact_results(args, count);
    if (result != NULL && !is_results(result))
        Py_SETREF(result, PyTuple_Pack(1, result));
    return result;
}

/* `apply` or `results`. The context is what calls the Python function when too many are open. */
static PyObject *relay(Twin *self, PyObject *const *args, Py_ssize_t count,
                       PyObject *(*call)(PyObject *const *, Py_ssize_t))
{
    PyObject *result;
    if (open_calls >= MOST_OPEN_CALLS) {
        PyObject *arguments = new_results(args, count);
        if (arguments == NULL)
            return NULL;
        result = PyObject_CallFunctionObjArgs(self->context[0], self->function, arguments, NULL);
        Py_DECREF(arguments);
        return result;
    }
    open_calls++;
    result = count > 0 && python_function(args[0]) ? call(args, count) : IN_PYTHON();
    open_calls--;
    return result;
}

TWIN(apply)
{
    return relay(self, args, count, exact_results);
}

TWIN(results)
{
    return relay(self, args, count, all_results);
}

/* One tail call in this many looks at the stack. A prime does not fall in step with a loop. */
#define TAIL_CALLS_PER_LOOK 499

TWIN(tail)
{
    static int countdown = TAIL_CALLS_PER_LOOK;
    PyObject *function = count == 1 ? python_function(args[0]) : NULL;
    int is_special = function == NULL ? 1 : gives_nothing(function);
    if (is_special)
        return is_special < 0 ? NULL : IN_PYTHON();
    if (function != args[0] || --countdown > 0)
        return Py_NewRef(args[0]);
    PyObject *callee = PyObject_CallFunctionObjArgs(self->function, function, Py_True, NULL);
    /* A run that has begun to bounce is unwound again and again, so it should stay short. */
    countdown = callee == function ? TAIL_CALLS_PER_LOOK : 97;
    return callee;
}

/* Whether a frame is a script's, and does more with the result of its call than to return it. */
static int uses_result(PyFrameObject *frame)
{
    PyObject *globals = PyFrame_GetGlobals(frame);
    PyCodeObject *code = PyFrame_GetCode(frame);
    PyObject *bytes = PyDict_Contains(globals, s_killa) > 0 ? PyCode_GetCode(code) : NULL;
    int opcode = RETURN_VALUE;
    if (bytes != NULL) {
        const unsigned char *opcodes = (const unsigned char *)PyBytes_AS_STRING(bytes);
        Py_ssize_t next = PyFrame_GetLasti(frame) + 2;
#ifdef PRECALL
        /* See `is_tail_calling`. */
        if (next >= 2 && opcodes[next - 2] == PRECALL)
            next += 4;
#endif
        while (next < PyBytes_GET_SIZE(bytes) && opcodes[next] == CACHE)
            next += 2;
        if (next < PyBytes_GET_SIZE(bytes))
            opcode = opcodes[next];
    }
    Py_XDECREF(bytes);
    Py_DECREF(code);
    Py_DECREF(globals);
    return opcode != RETURN_VALUE && opcode != SWAP && opcode != NOP;
}

TWIN(nothing)
{
    PyFrameObject *frame = count == 0 ? PyEval_GetFrame() : NULL;
    PyFrameObject *caller = frame ? PyFrame_GetBack(frame) : NULL;
    int is_used = caller != NULL && uses_result(caller);
    Py_XDECREF(caller);
    if (is_used)
        return Py_NewRef(NOTHING);
    return PyErr_Occurred() ? NULL : IN_PYTHON();
}

PyMethodDef call_twins[] = {
    TWIN_ROW(apply), TWIN_ROW(nothing), TWIN_ROW(results), TWIN_ROW(tail), {NULL},
};
