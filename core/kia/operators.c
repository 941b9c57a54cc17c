/* The operators that are not Python's own, on plain numbers, strings and tables. */

#include "kia.h"

#define MASK 0xFFFFFFFFULL

TWIN(num)
{
    long long whole;
    if (count == 1 && (PyFloat_CheckExact(args[0]) || as_int(args[0], &whole) || is_table(args[0])))
        return Py_NewRef(args[0]);
    return IN_PYTHON();
}

#define TWO_NUMBERS(left, right) \
    (count == 2 && as_double(args[0], &left) && as_double(args[1], &right))

/* The function that a table on the left has for an operator. NULL for any other operands. */
static PyObject *overload(PyObject *event, PyObject *left, PyObject *right)
{
    int is_plain = PyLong_CheckExact(right) || PyFloat_CheckExact(right) || is_table(right);
    PyObject *handler = is_plain && is_table(left) ? metamethod(left, event) : NULL;
    return handler != NULL && PyFunction_Check(handler) ? handler : NULL;
}

TWIN(arithmetic)
{
    PyObject *handler = count == 3 ? overload(args[0], args[1], args[2]) : NULL;
    return handler ? first_from(handler, args + 1, 2) : IN_PYTHON();
}

TWIN(mul)
{
    double left, right;
    if (!TWO_NUMBERS(left, right)) {
        /* Python's operator leaves a frame, so `return mul(a, b)` looks like no tail call. */
        int is_overloaded = count == 2 && overload(s_mul, args[0], args[1]) != NULL;
        return is_overloaded ? PyNumber_Multiply(args[0], args[1]) : IN_PYTHON();
    }
    double product = left * right;
    int is_int = PyLong_CheckExact(args[0]) && PyLong_CheckExact(args[1]);
    if (is_int && fabs(product) < (double)EXACT)
        return PyLong_FromLongLong((long long)product);
    return PyFloat_FromDouble(product);
}

TWIN(div)
{
    double left, right;
    return TWO_NUMBERS(left, right) && (right != 0 || fabs(left) > 0) ? PyFloat_FromDouble(left / right)
                                                                      : IN_PYTHON();
}

TWIN(mod)
{
    double left, right, rest;
    if (!TWO_NUMBERS(left, right) || !(fabs(left) < 1e15 && 1e-15 < right && right < 1e15))
        return IN_PYTHON();
    if (PyLong_CheckExact(args[0]) && PyLong_CheckExact(args[1])) {
        long long whole = (long long)left % (long long)right;
        return PyLong_FromLongLong(whole < 0 ? whole + (long long)right : whole);
    }
    if (PyLong_CheckExact(args[1]) && left >= 0)
        rest = fmod(left, right);
    else
        rest = left - floor(left / right) * right;
    return rest == floor(rest) ? PyLong_FromDouble(rest) : PyFloat_FromDouble(rest);
}

/* Defines the twin of a function of two ints, `left` and `right`, whose result wraps. */
#define BITWISE(name, result)                                                       \
    TWIN(name)                                                                      \
    {                                                                               \
        long long first, second;                                                    \
        if (count != 2 || !as_int(args[0], &first) || !as_int(args[1], &second))    \
            return IN_PYTHON();                                                     \
        unsigned long long left = first & MASK, right = second & MASK;              \
        return PyLong_FromUnsignedLongLong((result) & MASK);                        \
    }

BITWISE(bit_and, left & right)
BITWISE(bit_or, left | right)
BITWISE(bit_xor, left ^ right)
BITWISE(shift_left, left << (right & 31))
BITWISE(shift_right, left >> (right & 31))

/* Whether it equals nothing but itself, `__eq` aside. */
static int is_unique(PyObject *value)
{
    return value == Py_None || PyBool_Check(value) || PyFunction_Check(value) || is_table(value);
}

static int is_scalar(PyObject *value)
{
    return PyLong_CheckExact(value) || PyFloat_CheckExact(value) || PyUnicode_CheckExact(value) ||
           (PyObject *)Py_TYPE(value) == Numeral;
}

TWIN(equal)
{
    if (count != 2)
        return IN_PYTHON();
    PyObject *left = args[0], *right = args[1];
    if (is_scalar(left)) {
        if (is_scalar(right))
            return PyObject_RichCompare(left, right, Py_EQ);
        return is_unique(right) ? Py_NewRef(Py_False) : IN_PYTHON();
    }
    if (!is_unique(left) || !(is_unique(right) || is_scalar(right)))
        return IN_PYTHON();
    if (left == right)
        Py_RETURN_TRUE;
    if (is_table(left) && is_table(right) && metamethod(left, s_eq) != Py_None)
        return IN_PYTHON();
    Py_RETURN_FALSE;
}

static PyObject *length_in_base(Twin *self, PyObject *const *args, Py_ssize_t count, int base)
{
    if (count == 1 && is_table(args[0]) && metamethod(args[0], s_len) == Py_None)
        return PyLong_FromSsize_t(raw_length(args[0], base));
    if (count == 1 && is_ascii(args[0]))
        return PyLong_FromSsize_t(PyUnicode_GET_LENGTH(args[0]));
    return IN_PYTHON();
}

TWIN(length)
{
    return length_in_base(self, args, count, 0);
}

TWIN(length1)
{
    return length_in_base(self, args, count, 1);
}

PyMethodDef operator_twins[] = {
    TWIN_ROW(bit_and), TWIN_ROW(bit_or), TWIN_ROW(bit_xor),    TWIN_ROW(div),
    TWIN_ROW(equal),   TWIN_ROW(length), TWIN_ROW(length1),    TWIN_ROW(mod),
    TWIN_ROW(mul),     TWIN_ROW(num),    TWIN_ROW(shift_left), TWIN_ROW(shift_right),
    TWIN_ROW(arithmetic), {NULL},
};
