/* The busiest functions of `math` and `bit32`. */

#include "kia.h"

/* Python keeps the sign of a zero. */
static PyObject *rounded(Twin *self, PyObject *const *args, Py_ssize_t count, double (*way)(double))
{
    if (count == 1 && PyLong_CheckExact(args[0]))
        return Py_NewRef(args[0]);
    if (count != 1 || !PyFloat_CheckExact(args[0]))
        return IN_PYTHON();
    double whole = way(PyFloat_AS_DOUBLE(args[0]));
    if (!(fabs(whole) < (double)EXACT) || (whole == 0 && signbit(whole)))
        return IN_PYTHON();
    return PyLong_FromLongLong((long long)whole);
}

TWIN(floor)
{
    return rounded(self, args, count, floor);
}

TWIN(ceil)
{
    return rounded(self, args, count, ceil);
}

TWIN(abs_)
{
    if (count == 1 && (PyLong_CheckExact(args[0]) || PyFloat_CheckExact(args[0])))
        return PyNumber_Absolute(args[0]);
    return IN_PYTHON();
}

static PyObject *extreme(Twin *self, PyObject *const *args, Py_ssize_t count, int sign)
{
    double best = 0, number;
    Py_ssize_t winner = 0;
    for (Py_ssize_t i = 0; i < count; i++) {
        if (!as_double(args[i], &number))
            return IN_PYTHON();
        if (i == 0 || sign * number > best) {
            best = sign * number;
            winner = i;
        }
    }
    return count ? Py_NewRef(args[winner]) : IN_PYTHON();
}

TWIN(max_)
{
    return extreme(self, args, count, 1);
}

TWIN(min_)
{
    return extreme(self, args, count, -1);
}

/* `sin`, `sqrt` and the like. The context is Python's function, which raises outside its domain. */
TWIN(real_function)
{
    if (count != 1 || !(PyFloat_CheckExact(args[0]) || PyLong_CheckExact(args[0])))
        return IN_PYTHON();
    PyObject *result = PyObject_CallOneArg(self->context[0], args[0]);
    if (result != NULL ||
        !(PyErr_ExceptionMatches(PyExc_ValueError) || PyErr_ExceptionMatches(PyExc_OverflowError)))
        return result;
    PyErr_Clear();
    return IN_PYTHON();
}

/* The context draws a number from 0 up to 1. */
TWIN(random)
{
    long long low = 1, high = 1;
    if (count > 2 || (count == 2 && !as_int(args[0], &low)) ||
        (count > 0 && !as_int(args[count - 1], &high)) ||
        !(-EXACT / 2 < low && low <= high && high < EXACT / 2))
        return IN_PYTHON();
    PyObject *drawn = PyObject_CallNoArgs(self->context[0]);
    if (drawn != NULL && count > 0) {
        double offset = floor(PyFloat_AsDouble(drawn) * (double)(high - low + 1));
        Py_SETREF(drawn, PyLong_FromLongLong((long long)offset + low));
    }
    return drawn;
}

/* Defines the twin of a function of two whole numbers, `left` and `right`. */
#define BITS(name, condition, result)                                                   \
    TWIN(name)                                                                          \
    {                                                                                   \
        long long left, right;                                                          \
        if (count != 2 || !as_whole(args[0], &left) || !as_whole(args[1], &right) ||    \
            !(condition))                                                               \
            return IN_PYTHON();                                                         \
        return PyLong_FromUnsignedLong((uint32_t)(result));                             \
    }

BITS(band, 1, left & right)
BITS(bor, 1, left | right)
BITS(bxor, 1, left ^ right)
BITS(lshift, 0 <= right && right < 32, (uint32_t)left << right)
BITS(rshift, 0 <= right && right < 32, (uint32_t)left >> right)

PyMethodDef math_twins[] = {
    TWIN_ROW(abs_),   TWIN_ROW(band),  TWIN_ROW(bor),    TWIN_ROW(bxor),
    TWIN_ROW(ceil),   TWIN_ROW(floor), TWIN_ROW(lshift), TWIN_ROW(max_),
    TWIN_ROW(min_),   TWIN_ROW(random), TWIN_ROW(real_function), TWIN_ROW(rshift),
    {NULL},
};
