/* The busiest built-ins: maths, and two methods of lists. */

#include "microscript.h"

/* A function of `x`, whose result is a float. */
#define MATHS(name, formula)                                       \
    TWIN(name)                                                     \
    {                                                              \
        double x;                                                  \
        if (count != 1 || read_number(args[0], &x) == OTHER)       \
            return IN_PYTHON();                                    \
        double result = formula;                                   \
        return isfinite(result) ? PyFloat_FromDouble(result) : IN_PYTHON(); \
    }

MATHS(sqrt, sqrt(x))
MATHS(sin, sin(x))
MATHS(cos, cos(x))
MATHS(sind, sin(x * Py_MATH_PI / 180))
MATHS(cosd, cos(x * Py_MATH_PI / 180))

/* A function of `x`, whose result is an int. */
#define ROUNDING(name, formula)                                                      \
    TWIN(name)                                                                       \
    {                                                                                \
        double x;                                                                    \
        if (count != 1 || read_number(args[0], &x) == OTHER || !(fabs(x) < INT_LIMIT)) \
            return IN_PYTHON();                                                      \
        return PyLong_FromLongLong((long long)(formula));                            \
    }

ROUNDING(floor, floor(x))
ROUNDING(ceil, ceil(x))
ROUNDING(round, floor(x) + (x - floor(x) >= 0.5))

TWIN(abs)
{
    double x;
    int is_plain = count == 1 && read_number(args[0], &x) != OTHER && fabs(x) < INT_LIMIT;
    return is_plain ? PyNumber_Absolute(args[0]) : IN_PYTHON();
}

#define CHOICE(name, sign)                                                                   \
    TWIN(name)                                                                               \
    {                                                                                        \
        double a, b;                                                                         \
        if (count != 2 || read_number(args[0], &a) == OTHER || read_number(args[1], &b) == OTHER) \
            return IN_PYTHON();                                                              \
        return Py_NewRef(args[a sign b ? 0 : 1]);                                            \
    }

CHOICE(min, <)
CHOICE(max, >)

TWIN(push)
{
    if (count != 2 || !IS(args[0], List) || args[1] == GAP)
        return IN_PYTHON();
    return PyList_Append(args[0], args[1]) < 0 ? NULL : PyLong_FromSsize_t(PyList_GET_SIZE(args[0]));
}

TWIN(contains)
{
    double number;
    /* A gap equals 0, but does not count. */
    if (count != 2 || !IS(args[0], List) || (read_number(args[1], &number) != OTHER && number == 0))
        return IN_PYTHON();
    int is_found = PySequence_Contains(args[0], args[1]);
    return is_found < 0 ? NULL : PyLong_FromLong(is_found);
}

PyMethodDef library_twins[] = {
    TWIN_ROW(sqrt),  TWIN_ROW(sin),  TWIN_ROW(cos),      TWIN_ROW(sind), TWIN_ROW(cosd),
    TWIN_ROW(floor), TWIN_ROW(ceil), TWIN_ROW(round),    TWIN_ROW(abs),  TWIN_ROW(min),
    TWIN_ROW(max),   TWIN_ROW(push), TWIN_ROW(contains), {NULL},
};
