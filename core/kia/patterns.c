/* Searching an ASCII string with a pattern that has been compiled, and `string.format`. */

#include "kia.h"

/* The context of the next three is the base, and the dict of the patterns for ASCII subjects. */

/* What a cached pattern finds from `start`: a match, or None. `*pattern` is then the caller's to
 * release. Gives NULL, with no error, when only Python can tell. */
static PyObject *search(Twin *self, PyObject *const *args, PyObject *start, PyObject **pattern)
{
    long long at = base_of(self);
    if (!is_ascii(args[0]) || !PyUnicode_CheckExact(args[1]) ||
        (start != NULL && !as_whole(start, &at)))
        return NULL;
    at -= base_of(self);
    *pattern = Py_XNewRef(PyDict_GetItem(self->context[1], args[1]));
    PyObject *method = *pattern ? PyObject_GetAttr(*pattern, s_sure_search) : NULL;
    PyObject *position = NULL, *found = NULL;
    if (method != NULL && method != Py_None && 0 <= at && at <= PyUnicode_GET_LENGTH(args[0]) &&
        (position = PyLong_FromLongLong(at)) != NULL)
        found = PyObject_Vectorcall(method, (PyObject *[]){args[0], position}, 2, NULL);
    Py_XDECREF(position);
    Py_XDECREF(method);
    return found;
}

TWIN(match)
{
    PyObject *pattern = NULL, *result = NULL;
    if (count == 2 || count == 3)
        result = search(self, args, count == 3 ? args[2] : NULL, &pattern);
    if (result != NULL && result != Py_None)
        Py_SETREF(result, PyObject_CallMethodOneArg(pattern, s_read, result));
    Py_XDECREF(pattern);
    return result != NULL || PyErr_Occurred() ? result : IN_PYTHON();
}

static PyObject *two_numbers(Py_ssize_t one, Py_ssize_t other)
{
    PyObject *pair[] = {PyLong_FromSsize_t(one), PyLong_FromSsize_t(other)};
    PyObject *results = pair[0] && pair[1] ? new_results(pair, 2) : NULL;
    Py_XDECREF(pair[0]);
    Py_XDECREF(pair[1]);
    return results;
}

static int has_specials(PyObject *source)
{
    for (Py_ssize_t i = 0; i < PyUnicode_GET_LENGTH(source); i++) {
        Py_UCS1 character = PyUnicode_1BYTE_DATA(source)[i];
        if (character != 0 && strchr("^$*+?.([%-", character) != NULL)
            return 1;
    }
    return 0;
}

TWIN(find)
{
    long long base = base_of(self), start = base;
    if (count < 2 || count > 4 || !is_ascii(args[0]) || !is_ascii(args[1]) ||
        (count > 2 && !as_whole(args[2], &start)) || (count > 3 && args[3] != Py_True))
        return IN_PYTHON();
    Py_ssize_t size = PyUnicode_GET_LENGTH(args[0]);
    if (start < base || start - base > size)
        return IN_PYTHON();
    if (count == 4 || !has_specials(args[1])) {
        Py_ssize_t at = PyUnicode_Find(args[0], args[1], (Py_ssize_t)(start - base), size, 1);
        if (at < 0)
            return at == -1 ? Py_NewRef(Py_None) : NULL;
        at += (Py_ssize_t)base;
        return two_numbers(at, at + PyUnicode_GET_LENGTH(args[1]) - 1);
    }
    PyObject *pattern = NULL, *result = search(self, args, count == 3 ? args[2] : NULL, &pattern);
    if (result != NULL && result != Py_None) {
        PyObject *arguments[] = {pattern, result, self->context[0]};
        Py_SETREF(result, PyObject_VectorcallMethod(s_place, arguments, 3, NULL));
    }
    Py_XDECREF(pattern);
    return result != NULL || PyErr_Occurred() ? result : IN_PYTHON();
}

/* Most calls that escape or trim a string find nothing to replace. */
TWIN(gsub)
{
    PyObject *pattern = NULL, *found = NULL;
    if (count == 3 && (is_ascii(args[2]) || PyFunction_Check(args[2]) || is_table(args[2])))
        found = search(self, args, NULL, &pattern);
    int is_unchanged = found == Py_None;
    Py_XDECREF(found);
    Py_XDECREF(pattern);
    if (!is_unchanged)
        return PyErr_Occurred() ? NULL : IN_PYTHON();
    PyObject *pair[] = {marked(Py_NewRef(args[0])), PyLong_FromLong(0)};
    PyObject *results = pair[0] && pair[1] ? new_results(pair, 2) : NULL;
    Py_XDECREF(pair[0]);
    Py_XDECREF(pair[1]);
    return results;
}

static int suits(Py_UCS1 option, PyObject *value)
{
    long long whole;
    if (option == 's')
        return is_ascii(value) || (as_int(value, &whole) && llabs(whole) < SHORT_WHOLE);
    if (option == 'f' && PyFloat_CheckExact(value))
        return isfinite(PyFloat_AS_DOUBLE(value));
    return as_int(value, &whole) && (option != 'x' || whole >= 0);
}

/* The context is the dict of the formats that Python's `%` can print, with their options. */
TWIN(format)
{
    PyObject *options = count && is_ascii(args[0]) ? PyDict_GetItem(self->context[0], args[0]) : NULL;
    if (options == NULL || PyUnicode_GET_LENGTH(options) != count - 1)
        return IN_PYTHON();
    for (Py_ssize_t i = 1; i < count; i++) {
        if (!suits(PyUnicode_1BYTE_DATA(options)[i - 1], args[i]))
            return IN_PYTHON();
    }
    PyObject *values = PyTuple_New(count - 1);
    for (Py_ssize_t i = 1; values != NULL && i < count; i++)
        PyTuple_SET_ITEM(values, i - 1, Py_NewRef(args[i]));
    PyObject *text = values ? PyUnicode_Format(args[0], values) : NULL;
    Py_XDECREF(values);
    return marked(text);
}

PyMethodDef pattern_twins[] = {
    TWIN_ROW(find), TWIN_ROW(format), TWIN_ROW(gsub), TWIN_ROW(match), {NULL},
};
