/* Operators on plain numbers, where the result is a plain number too. */

#include "microscript.h"

/* Declares `left` and `right`, and `kind`, which is OTHER unless both are numbers. */
#define OPERANDS()      \
    double left = 0, right = 0; \
    Kind kind = count == 2 ? read_both(args, &left, &right) : OTHER

static inline Kind read_both(PyObject *const *values, double *left, double *right)
{
    Kind first = read_number(values[0], left), second = read_number(values[1], right);
    return first == OTHER || second == OTHER ? OTHER : first == second ? first : REAL;
}

/* Whether the result needs no second look. A whole one below INT_LIMIT is exact as a double. */
static inline int is_plain(Kind kind, double result)
{
    return kind != OTHER && fabs(result) < (kind == WHOLE ? INT_LIMIT : 1e308);
}

static inline PyObject *new_number(Kind kind, double number)
{
    return kind == WHOLE ? PyLong_FromLongLong((long long)number) : PyFloat_FromDouble(number);
}

#define OPERATOR(name, sign)                                                 \
    TWIN(name)                                                               \
    {                                                                        \
        OPERANDS();                                                          \
        double result = kind == OTHER ? 0 : left sign right;                 \
        return is_plain(kind, result) ? new_number(kind, result) : IN_PYTHON_NESTED(); \
    }

OPERATOR(add, +)
OPERATOR(sub, -)
OPERATOR(mul, *)

TWIN(div)
{
    OPERANDS();
    if (kind != OTHER && right != 0 && is_plain(REAL, left / right))
        return PyFloat_FromDouble(left / right);
    return IN_PYTHON_NESTED();
}

TWIN(mod)
{
    OPERANDS();
    if (kind == OTHER || right == 0 || !is_plain(kind, left))
        return IN_PYTHON_NESTED();
    if (kind == WHOLE)
        return PyLong_FromLongLong((long long)left % (long long)right);
    return PyFloat_FromDouble(fmod(left, right));
}

TWIN(iadd_product)
{
    double total = 0, left = 0, right = 0;
    Kind product = count == 3 ? read_both(args + 1, &left, &right) : OTHER;
    Kind sum = product == OTHER ? OTHER : read_number(args[0], &total);
    if (sum != OTHER && is_plain(product, left * right)) {
        Kind kind = sum == product ? sum : REAL;
        /* A whole product of 0 has no sign. */
        double result = total + (product == WHOLE ? left * right + 0.0 : left * right);
        if (is_plain(kind, result))
            return new_number(kind, result);
    }
    return IN_PYTHON_NESTED();
}

TWIN(neg)
{
    double number;
    Kind kind = count == 1 ? read_number(args[0], &number) : OTHER;
    return kind != OTHER ? new_number(kind, -number) : IN_PYTHON_NESTED();
}

#define COMPARISON(name, sign)                                                   \
    TWIN(name)                                                                   \
    {                                                                            \
        OPERANDS();                                                              \
        return kind != OTHER ? Py_NewRef(left sign right ? Py_True : Py_False) : IN_PYTHON(); \
    }

COMPARISON(less, <)
COMPARISON(at_most, <=)
COMPARISON(greater, >)
COMPARISON(at_least, >=)
COMPARISON(equal, ==)

/* For each function that gives a number back as it is. */
TWIN(to_number)
{
    int is_number = count == 1 && (PyFloat_CheckExact(args[0]) || PyLong_CheckExact(args[0]));
    return is_number ? Py_NewRef(args[0]) : IN_PYTHON();
}

TWIN(from_to)
{
    double first, last;
    if (count != 2 || read_both(args, &first, &last) != WHOLE)
        return IN_PYTHON();
    long long step = last > first ? 1 : -1;
    return PyObject_CallFunction((PyObject *)&PyRange_Type, "OLL", args[0], (long long)last + step,
                                 step);
}

PyMethodDef arithmetic_twins[] = {
    TWIN_ROW(add),      TWIN_ROW(sub),          TWIN_ROW(mul),     TWIN_ROW(div),
    TWIN_ROW(mod),      TWIN_ROW(iadd_product), TWIN_ROW(neg),     TWIN_ROW(less),
    TWIN_ROW(at_most),  TWIN_ROW(greater),      TWIN_ROW(at_least), TWIN_ROW(equal),
    TWIN_ROW(to_number), TWIN_ROW(from_to),    {NULL},
};
