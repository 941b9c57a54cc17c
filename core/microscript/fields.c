/* Fields, items and bare names. */

#include "microscript.h"

/* A longer chain of classes may be a cycle. */
#define USUAL_DEPTH 16

/* Looks in `fields` and their classes. Gives 0 if only Python can tell, and else sets `*found` to
 * the borrowed value, or to NULL. */
static int search(PyObject *fields, PyObject *name, PyObject **found)
{
    if ((*found = item(fields, name)) != NULL || !is_lent(name))
        return 1;
    for (int depth = 0; depth < USUAL_DEPTH; depth++) {
        PyObject *parent = item(fields, class_key);
        if (parent == NULL || !is_object(parent))
            return 1;
        if ((fields = fields_of(parent)) == NULL)
            return 0;
        if ((*found = item(fields, name)) != NULL)
            return 1;
    }
    return 0;
}

/* As `search`, and then in the globals. */
static int search_bare(PyObject *fields, PyObject *name, PyObject *globals, PyObject **found)
{
    if (fields == NULL || !PyUnicode_CheckExact(name) || !search(fields, name, found))
        return 0;
    if (*found == NULL)
        *found = item(globals, name);
    return 1;
}

static int is_plain_object(PyObject *value)
{
    return IS(value, Instance) || IS(value, Object);
}

/* The index that a key stands for in an exact List, or -1. */
static Py_ssize_t index_in(PyObject *list, PyObject *key)
{
    double index;
    int is_inside = read_number(key, &index) != OTHER && index >= 0 && index < PyList_GET_SIZE(list);
    return is_inside && index == (Py_ssize_t)index ? (Py_ssize_t)index : -1;
}

/* For each function that gives an object or a list back as it is. */
TWIN(fields)
{
    return count == 1 && (IS(args[0], List) || is_object(args[0])) ? Py_NewRef(args[0]) : IN_PYTHON();
}

TWIN(each)
{
    return count == 1 && IS(args[0], List) ? Py_NewRef(args[0]) : IN_PYTHON();
}

TWIN(itself)
{
    return count == 1 && is_plain_object(args[0]) ? Py_NewRef(args[0]) : IN_PYTHON();
}

/* An own field or an item, borrowed, or NULL. */
static PyObject *own(PyObject *owner, PyObject *key)
{
    if (IS(owner, List)) {
        Py_ssize_t index = index_in(owner, key);
        return index < 0 ? NULL : PyList_GET_ITEM(owner, index);
    }
    PyObject *fields = PyUnicode_CheckExact(key) ? fields_of(owner) : NULL;
    return fields == NULL ? NULL : item(fields, key);
}

TWIN(get)
{
    PyObject *found = count == 2 ? own(args[0], args[1]) : NULL;
    return found != NULL && found != GAP ? Py_NewRef(found) : IN_PYTHON();
}

TWIN(link)
{
    PyObject *found = count == 2 ? own(args[0], args[1]) : NULL;
    return found != NULL && (IS(found, List) || is_object(found)) ? Py_NewRef(found) : IN_PYTHON();
}

TWIN(put)
{
    if (count != 3 || args[2] == GAP)
        return IN_PYTHON();
    PyObject *owner = args[0], *key = args[1], *value = args[2], *fields;
    Py_ssize_t index;
    int status;
    if (IS(owner, List) && (index = index_in(owner, key)) >= 0)
        status = PyList_SetItem(owner, index, Py_NewRef(value));
    else if (is_plain_object(owner) && PyUnicode_CheckExact(key) &&
             PyUnicode_Compare(key, class_key) != 0 && (fields = fields_of(owner)) != NULL)
        status = PyDict_SetItem(fields, key, value);
    else
        return IN_PYTHON();
    return status < 0 ? NULL : Py_NewRef(value);
}

/* Context: the globals' fields. */
TWIN(lookup)
{
    PyObject *found;
    if (count != 2 || !search_bare(fields_of(args[0]), args[1], self->context[0], &found))
        return IN_PYTHON();
    return found == NULL ? ZERO() : Py_NewRef(found);
}

/* Context: the globals' fields. */
TWIN(root)
{
    PyObject *found;
    if (count != 2 || !search_bare(fields_of(args[0]), args[1], self->context[0], &found))
        return IN_PYTHON();
    int is_holder = found != NULL && (IS(found, List) || is_object(found));
    return is_holder ? Py_NewRef(found) : IN_PYTHON();
}

/* Context: the class of the world's scopes. */
TWIN(scope_for)
{
    PyObject *scope = count == 1 && is_object(args[0]) ? *slot(args[0], scope_slot) : NULL;
    return scope != NULL && IS(scope, self->context[0]) ? Py_NewRef(scope) : IN_PYTHON();
}

/* As `search_bare`, for a scope and a BareName, which is a name and the globals' fields. */
static int search_scope(PyObject *scope, PyObject *name, PyObject **found)
{
    PyObject *fields = scope == Py_None ? NULL : PyObject_GenericGetDict(scope, NULL);
    if (fields == NULL) {
        PyErr_Clear();
        return 0;
    }
    int is_known = search_bare(fields, PyTuple_GET_ITEM(name, 0), PyTuple_GET_ITEM(name, 1), found);
    Py_DECREF(fields); /* The scope keeps them. */
    return is_known;
}

TWIN(read_bare_name)
{
    PyObject *found;
    if (count < 2 || !PyTuple_Check(args[0]) || !search_scope(args[1], args[0], &found))
        return IN_PYTHON();
    return found == NULL ? ZERO() : Py_NewRef(found);
}

/* Context: the service's BareName. */
TWIN(read_service)
{
    PyObject *name = self->context[0], *found;
    if (count == 1 && search_scope(args[0], name, &found) && found != NULL && IS(found, Service) &&
        *slot(found, role_slot) == PyTuple_GET_ITEM(name, 0))
        return Py_NewRef(found);
    return IN_PYTHON();
}

PyMethodDef field_twins[] = {
    TWIN_ROW(fields),    TWIN_ROW(each),           TWIN_ROW(itself),       TWIN_ROW(get),
    TWIN_ROW(link),      TWIN_ROW(put),            TWIN_ROW(lookup),       TWIN_ROW(root),
    TWIN_ROW(scope_for), TWIN_ROW(read_bare_name), TWIN_ROW(read_service), {NULL},
};
