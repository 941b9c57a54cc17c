/* The busiest global functions, and those of `table`. */

#include "kia.h"

/* The context gives the names of the plain types. */
TWIN(type)
{
    if (count != 1)
        return IN_PYTHON();
    if (is_table(args[0]))
        return Py_NewRef(s_table);
    PyObject *name = PyDict_GetItem(self->context[0], (PyObject *)Py_TYPE(args[0]));
    return name ? Py_NewRef(name) : IN_PYTHON();
}

TWIN(assert_)
{
    if (count == 0 || args[0] == Py_None || args[0] == Py_False || may_be_numpy(args[0]))
        return IN_PYTHON();
    return count == 1 ? Py_NewRef(args[0]) : new_results(args, count);
}

TWIN(select)
{
    long long position;
    if (count > 0 && is_ascii(args[0]) && PyUnicode_1BYTE_DATA(args[0])[0] == '#')
        return PyLong_FromSsize_t(count - 1);
    if (count == 0 || !as_int(args[0], &position) || position < 1 || position >= count)
        return IN_PYTHON();
    return position == count - 1 ? Py_NewRef(args[position])
                                 : new_results(args + position, count - (Py_ssize_t)position);
}

TWIN(tonumber)
{
    if (count == 1 && (PyLong_CheckExact(args[0]) || PyFloat_CheckExact(args[0])))
        return Py_NewRef(args[0]);
    if (count != 1 || !is_ascii(args[0]))
        return IN_PYTHON();
    const char *digits = (const char *)PyUnicode_1BYTE_DATA(args[0]);
    size_t size = (size_t)PyUnicode_GET_LENGTH(args[0]);
    int is_whole = 0 < size && size < 16 && strspn(digits, "0123456789") == size;
    return is_whole ? PyLong_FromLongLong(strtoll(digits, NULL, 10)) : IN_PYTHON();
}

TWIN(rawget)
{
    return count == 2 && is_table(args[0]) ? raw_get(args[0], args[1]) : IN_PYTHON();
}

/* Python words the error for a key that is null or nan. */
TWIN(rawset)
{
    if (count != 3 || !is_table(args[0]) || !(is_ascii(args[1]) || PyLong_CheckExact(args[1])))
        return IN_PYTHON();
    return raw_set(args[0], args[1], args[2]) < 0 ? NULL : Py_NewRef(args[0]);
}

/* The context is the class of the metatables that a script must not be given. */
TWIN(getmetatable)
{
    if (count != 1 || !is_table(args[0]) || metamethod(args[0], s_protected) != Py_None ||
        (PyObject *)Py_TYPE(SLOT(args[0], meta)) == self->context[0])
        return IN_PYTHON();
    return Py_NewRef(SLOT(args[0], meta));
}

int is_plain_array(PyObject *table, Py_ssize_t base)
{
    if (!is_table(table) || metamethod(table, s_len) != Py_None)
        return 0;
    Py_ssize_t size = item_count(table);
    return size == 0 ||
           (size > base && ITEM(table, base) != Py_None && ITEM(table, size - 1) != Py_None);
}

/* The context of these three is the base. */

TWIN(insert)
{
    Py_ssize_t base = base_of(self);
    long long position;
    if ((count != 2 && count != 3) || args[count - 1] == Py_None || !is_plain_array(args[0], base))
        return IN_PYTHON();
    PyObject *table = args[0];
    Py_ssize_t end = base + raw_length(table, base);
    int status;
    if (count == 2) {
        PyObject *key = PyLong_FromSsize_t(end);
        status = key ? raw_set(table, key, args[1]) : -1;
        Py_XDECREF(key);
    }
    else if (as_int(args[1], &position) && base <= position && position < end && !has_others(table))
        status = PyList_Insert(SLOT(table, items), (Py_ssize_t)position, args[2]);
    else
        return IN_PYTHON();
    return status < 0 ? NULL : Py_NewRef(Py_None);
}

TWIN(remove)
{
    Py_ssize_t base = base_of(self);
    if ((count != 1 && count != 2) || !is_plain_array(args[0], base))
        return IN_PYTHON();
    PyObject *table = args[0];
    long long last = item_count(table) - 1, position = last;
    if ((count == 2 && !as_int(args[1], &position)) || position < base || position > last)
        return IN_PYTHON();
    /* The list must not be left with a hole at its end. */
    int leaves_hole = position == last && last > 0 && ITEM(table, last - 1) == Py_None;
    if (leaves_hole && last > base)
        return IN_PYTHON();
    PyObject *value = Py_NewRef(ITEM(table, position));
    Py_ssize_t start = leaves_hole ? 0 : (Py_ssize_t)position;
    if (PyList_SetSlice(SLOT(table, items), start, (Py_ssize_t)position + 1, NULL) < 0)
        Py_CLEAR(value);
    return value;
}

#define MOST_UNPACKED 255

TWIN(unpack)
{
    Py_ssize_t base = base_of(self);
    if (count != 1 || !is_plain_array(args[0], base))
        return IN_PYTHON();
    Py_ssize_t size = raw_length(args[0], base);
    if (size == 0 || size > MOST_UNPACKED)
        return IN_PYTHON();
    if (size == 1)
        return Py_NewRef(ITEM(args[0], base));
    /* A copy, as making the results may run a finalizer that changes the list. */
    PyObject *items = PyList_GetSlice(SLOT(args[0], items), base, base + size);
    PyObject *results =
        items ? new_results(PySequence_Fast_ITEMS(items), PyList_GET_SIZE(items)) : NULL;
    Py_XDECREF(items);
    return results;
}

PyMethodDef library_twins[] = {
    TWIN_ROW(assert_), TWIN_ROW(getmetatable), TWIN_ROW(insert), TWIN_ROW(rawget), TWIN_ROW(rawset),
    TWIN_ROW(remove),  TWIN_ROW(select),       TWIN_ROW(type),   TWIN_ROW(unpack), TWIN_ROW(tonumber),
    {NULL},
};
