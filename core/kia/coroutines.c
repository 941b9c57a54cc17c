/* The switches into and out of a coroutine that no other coroutine has resumed. */

#include "kia.h"

/* Where the slots of a Routine and of a Coroutine lie. */
static struct {
    Py_ssize_t failure, greenlet, is_dead, level, resumer, routine, waits;
} places;

#define PART(object, name) (*(PyObject **)((char *)(object) + places.name))

static PyObject *Coroutine, *current_greenlet, *nesting;

/* The first resume calls this, as it imports greenlet. Until then no coroutine waits. */
TWIN(_share_greenlet)
{
    if (count != 4)
        return IN_PYTHON();
    PyObject *routine = args[0];
    if (!(find_slot(routine, "failure", &places.failure) &&
          find_slot(routine, "greenlet", &places.greenlet) &&
          find_slot(routine, "is_dead", &places.is_dead) &&
          find_slot(routine, "level", &places.level) &&
          find_slot(routine, "resumer", &places.resumer) &&
          find_slot(routine, "waits", &places.waits) &&
          find_slot(args[1], "__routine__", &places.routine)))
        return NULL;
    Py_XSETREF(Coroutine, Py_NewRef(args[1]));
    Py_XSETREF(nesting, Py_NewRef(args[2]));
    Py_XSETREF(current_greenlet, Py_NewRef(args[3]));
    Py_RETURN_NONE;
}

/* Takes the reference. An error counts as no. */
static int equals_int(PyObject *value, long long wanted)
{
    long long number;
    int is_equal = value != NULL && as_int(value, &number) && number == wanted;
    if (value == NULL)
        PyErr_Clear();
    Py_XDECREF(value);
    return is_equal;
}

static int is_plain_switch(PyObject *routine)
{
    return equals_int(Py_NewRef(PART(routine, level)), 1) &&
           equals_int(PyObject_GetAttr(nesting, s_depth), 0);
}

static PyObject *switch_to(PyObject *greenlet, PyObject *value)
{
    Py_INCREF(greenlet);
    PyObject *result = PyObject_CallMethodOneArg(greenlet, s_switch, value);
    Py_DECREF(greenlet);
    return result;
}

/* abandoned.py cannot see what C holds, so Python yields any value that may be part of a cycle. */
TWIN(suspend)
{
    if (current_greenlet == NULL || count > 1 || (count == 1 && PyObject_IS_GC(args[0])))
        return IN_PYTHON();
    PyObject *current = PyObject_CallNoArgs(current_greenlet);
    PyObject *routine = current ? PyObject_GetAttr(current, s_killa_routine) : NULL;
    Py_XDECREF(current);
    Py_XDECREF(routine); /* The coroutine's first frame holds it. */
    if (routine == NULL)
        PyErr_Clear();
    if (routine == NULL || !is_plain_switch(routine))
        return IN_PYTHON();
    Py_SETREF(PART(routine, waits), Py_NewRef(Py_True));
    return switch_to(PART(routine, resumer), count ? args[0] : NOTHING);
}

/* The routine, if it waits and was last resumed from here. Else NULL. */
static PyObject *ready(PyObject *routine)
{
    if (routine == NULL || current_greenlet == NULL || PART(routine, waits) == Py_False ||
        !is_plain_switch(routine))
        return NULL;
    PyObject *current = PyObject_CallNoArgs(current_greenlet);
    Py_XDECREF(current);
    if (current == NULL)
        PyErr_Clear();
    return current == PART(routine, resumer) ? routine : NULL;
}

static PyObject *run(PyObject *routine, PyObject *value)
{
    PyObject *context = PyObject_GetAttr(PART(routine, resumer), s_gr_context);
    int status = context ? PyObject_SetAttr(PART(routine, greenlet), s_gr_context, context) : -1;
    Py_XDECREF(context);
    if (status < 0)
        return NULL;
    Py_SETREF(PART(routine, waits), Py_NewRef(Py_False));
    return switch_to(PART(routine, greenlet), value);
}

/* Leaves the error that ended a coroutine with it, so that the Python function meets it. */
static int keeps_failure(PyObject *routine)
{
    if (PART(routine, is_dead) != Py_True || !PyErr_ExceptionMatches(PyExc_Exception))
        return 0;
    Py_SETREF(PART(routine, failure), caught());
    return 1;
}

/* What `coroutine.wrap` gives. The context is the coroutine's Routine. */
TWIN(wrapped)
{
    PyObject *routine = count <= 1 ? ready(self->context[0]) : NULL;
    if (routine == NULL)
        return IN_PYTHON();
    PyObject *result = run(routine, count ? args[0] : NOTHING);
    if (result == NULL && keeps_failure(routine))
        return IN_PYTHON();
    if (result == NOTHING)
        Py_SETREF(result, PyObject_CallFunctionObjArgs(py_call_result, Py_None, result, NULL));
    return result;
}

/* `true`, and then the results. */
static PyObject *succeeded(PyObject *results)
{
    if (!is_results(results))
        return new_results((PyObject *[]){Py_True, results}, 2);
    if (PyTuple_GET_SIZE(results) == 0)
        Py_RETURN_TRUE;
    PyObject *head = PyTuple_Pack(1, Py_True);
    PyObject *all = head ? PySequence_Concat(head, results) : NULL;
    PyObject *made = all ? new_results(PySequence_Fast_ITEMS(all), PyTuple_GET_SIZE(all)) : NULL;
    Py_XDECREF(all);
    Py_XDECREF(head);
    return made;
}

TWIN(resume)
{
    int is_coroutine = (count == 1 || count == 2) && (PyObject *)Py_TYPE(args[0]) == Coroutine;
    PyObject *routine = is_coroutine ? ready(PART(args[0], routine)) : NULL;
    if (routine == NULL)
        return IN_PYTHON();
    PyObject *result = run(routine, count == 2 ? args[1] : NOTHING);
    if (result == NULL)
        return keeps_failure(routine) ? IN_PYTHON() : NULL;
    Py_SETREF(result, succeeded(result));
    return result;
}

PyMethodDef coroutine_twins[] = {
    TWIN_ROW(_share_greenlet), TWIN_ROW(resume), TWIN_ROW(suspend), TWIN_ROW(wrapped), {NULL},
};
