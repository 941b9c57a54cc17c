/* Joining and cutting ASCII strings. strings.py says how other strings are held. */

#include "kia.h"

PyObject *marked(PyObject *text)
{
    if (text == NULL || PyUnicode_GET_LENGTH(text) == 0)
        return text;
    const char *characters = (const char *)PyUnicode_1BYTE_DATA(text);
    size_t size = (size_t)PyUnicode_GET_LENGTH(text);
    /* A numeral starts with no character past the digits, and has only these. */
    if (characters[0] > '9' || strspn(characters, "0123456789abcdefABCDEF+-.pPxX \t\n\v\f\r") < size)
        return text;
    if (strcspn(characters, "0123456789") == size)
        return text;
    int is_digits = size < 16 && strspn(characters, "0123456789") == size;
    Py_SETREF(text, PyObject_CallOneArg(is_digits ? Numeral : py_canonical, text));
    return text;
}

static PyObject *new_ascii(const void *characters, Py_ssize_t size)
{
    PyObject *text = PyUnicode_New(size, 127);
    if (text != NULL)
        memcpy(PyUnicode_1BYTE_DATA(text), characters, size);
    return text;
}

TWIN(canonical)
{
    return count == 1 && is_ascii(args[0]) ? marked(Py_NewRef(args[0])) : IN_PYTHON();
}

/* Room for the digits and the sign of a number that `as_digits` takes. */
#define DIGITS_SIZE 16

/* Writes a whole number that needs no exponent at the end of `buffer`, and gives its length.
 * Gives 0 for any other value, and for a float's zero, which may have a sign. */
static Py_ssize_t as_digits(PyObject *value, char buffer[DIGITS_SIZE])
{
    long long number;
    if (!as_whole(value, &number) || llabs(number) >= SHORT_WHOLE ||
        (number == 0 && PyFloat_CheckExact(value)))
        return 0;
    char *start = buffer + DIGITS_SIZE;
    long long rest = llabs(number);
    do {
        *--start = (char)('0' + rest % 10);
    } while (rest /= 10);
    if (number < 0)
        *--start = '-';
    return buffer + DIGITS_SIZE - start;
}

TWIN(concat)
{
    char digits[DIGITS_SIZE];
    Py_ssize_t total = 0;
    for (Py_ssize_t i = 0; i < count; i++) {
        Py_ssize_t size = is_ascii(args[i]) ? PyUnicode_GET_LENGTH(args[i]) : as_digits(args[i], digits);
        if ((size == 0 && !is_ascii(args[i])) || size > PY_SSIZE_T_MAX - total)
            return IN_PYTHON();
        total += size;
    }
    PyObject *text = PyUnicode_New(total, 127);
    if (text == NULL)
        return NULL;
    Py_UCS1 *end = PyUnicode_1BYTE_DATA(text);
    for (Py_ssize_t i = 0; i < count; i++) {
        int is_text = is_ascii(args[i]);
        Py_ssize_t size = is_text ? PyUnicode_GET_LENGTH(args[i]) : as_digits(args[i], digits);
        memcpy(end, is_text ? PyUnicode_DATA(args[i]) : digits + DIGITS_SIZE - size, size);
        end += size;
    }
    return marked(text);
}

/* `table.concat`. The context is the base. */
TWIN(join)
{
    Py_ssize_t base = base_of(self);
    if (count < 1 || count > 2 || !is_plain_array(args[0], base) || (count > 1 && !is_ascii(args[1])))
        return IN_PYTHON();
    PyObject *separator = count > 1 ? Py_NewRef(args[1]) : PyUnicode_New(0, 127);
    PyObject *items = item_count(args[0]) ? PyList_GetSlice(SLOT(args[0], items), base, PY_SSIZE_T_MAX)
                                          : PyList_New(0);
    Py_ssize_t checked = 0;
    while (items != NULL && checked < PyList_GET_SIZE(items) && is_ascii(PyList_GET_ITEM(items, checked)))
        checked++;
    PyObject *text = NULL;
    if (separator != NULL && items != NULL)
        text = checked < PyList_GET_SIZE(items) ? IN_PYTHON() : marked(PyUnicode_Join(separator, items));
    Py_XDECREF(items);
    Py_XDECREF(separator);
    return text;
}

static int has_shared_tostring(PyObject *metatables, PyObject *kind)
{
    PyObject *metatable = PyDict_GetItem(metatables, kind);
    return metatable != NULL && (!is_table(metatable) || own_field(metatable, s_tostring) != Py_None);
}

/* The context is the environment's shared metatables, which may hold a `__tostring`. */
TWIN(tostring)
{
    if (count == 1 && is_ascii(args[0]) && !has_shared_tostring(self->context[0], s_string))
        return Py_NewRef(args[0]);
    char digits[DIGITS_SIZE];
    Py_ssize_t size = count == 1 ? as_digits(args[0], digits) : 0;
    if (size == 0 || has_shared_tostring(self->context[0], s_number))
        return IN_PYTHON();
    PyObject *text = new_ascii(digits + DIGITS_SIZE - size, size);
    if (text != NULL)
        Py_SETREF(text, PyObject_CallOneArg(Numeral, text));
    return text;
}

/* The context of these three is the base, and the list of the strings of one byte. */

TWIN(sub)
{
    long long first, last = -1;
    if ((count != 2 && count != 3) || !is_ascii(args[0]) || !as_whole(args[1], &first) ||
        (count == 3 && !as_whole(args[2], &last)))
        return IN_PYTHON();
    long long base = base_of(self), size = PyUnicode_GET_LENGTH(args[0]);
    long long start = Py_MAX(first >= 0 ? first - base : size + first, 0);
    long long stop = Py_MIN((last >= 0 ? last - base : size + last) + 1, size);
    const Py_UCS1 *characters = PyUnicode_1BYTE_DATA(args[0]);
    if (stop <= start)
        return PyUnicode_New(0, 127);
    if (stop == start + 1)
        return Py_XNewRef(PyList_GetItem(self->context[1], characters[start]));
    return marked(new_ascii(characters + start, (Py_ssize_t)(stop - start)));
}

TWIN(byte)
{
    long long base = base_of(self), first = base, last;
    if (count < 1 || count > 3 || !is_ascii(args[0]) || (count > 1 && !as_whole(args[1], &first)) ||
        (count > 2 && (!as_whole(args[2], &last) || last != first)) || first < base ||
        first - base >= PyUnicode_GET_LENGTH(args[0]))
        return IN_PYTHON();
    return PyLong_FromLong(PyUnicode_1BYTE_DATA(args[0])[first - base]);
}

TWIN(char)
{
    long long code;
    if (count != 1 || !as_whole(args[0], &code) || code < 0 || code > 255)
        return IN_PYTHON();
    return Py_XNewRef(PyList_GetItem(self->context[1], (Py_ssize_t)code));
}

TWIN(len)
{
    return count == 1 && is_ascii(args[0]) ? PyLong_FromSsize_t(PyUnicode_GET_LENGTH(args[0]))
                                           : IN_PYTHON();
}

PyMethodDef string_twins[] = {
    TWIN_ROW(byte), TWIN_ROW(canonical), TWIN_ROW(char),     TWIN_ROW(concat),
    TWIN_ROW(len),  TWIN_ROW(sub),       TWIN_ROW(tostring), TWIN_ROW(join),
    {NULL},
};
