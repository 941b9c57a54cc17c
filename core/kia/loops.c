/* What loops iterate over. */

#include "kia.h"

static PyObject *new_range(PyObject *start, long long stop, PyObject *step)
{
    PyObject *limit = PyLong_FromLongLong(stop);
    if (limit == NULL)
        return NULL;
    PyObject *arguments[] = {start, limit, step};
    PyObject *range = PyObject_Vectorcall((PyObject *)&PyRange_Type, arguments, step ? 3 : 2, NULL);
    Py_DECREF(limit);
    return range;
}

TWIN(upto)
{
    long long first, last, step = 1;
    if ((count != 2 && count != 3) || !as_int(args[0], &first) || !as_whole(args[1], &last) ||
        (count == 3 && !as_int(args[2], &step)) || step == 0)
        return IN_PYTHON();
    return new_range(args[0], last + (step > 0 ? 1 : -1), count == 3 ? args[2] : NULL);
}

TWIN(counting)
{
    long long limit;
    if (count != 3 || !is_ascii(args[1]) || !as_whole(args[2], &limit) ||
        PyUnicode_1BYTE_DATA(args[1])[0] != '<')
        return IN_PYTHON();
    int is_inclusive = PyUnicode_GET_LENGTH(args[1]) == 2;
    return new_range(args[0], limit + is_inclusive, NULL);
}

/* The rounds of a loop over a table, as `entries` and `array_entries` of traversal.py give them. */
typedef struct {
    PyObject_HEAD
    PyObject *table;
    /* Its list. Holding it tells `next` that a loop is under way. */
    PyObject *items;
    /* The keys that remain once the array part is done, and the dict that holds them. */
    PyObject *keys, *others;
    /* For a script's own step function, whose state is `table`. */
    PyObject *step, *control;
    /* The last round's key and value. */
    PyObject *pair;
    Py_ssize_t position;
    enum { STEPPED, VALUES, ARRAY, ITEMS, FIELDS, OTHERS, DONE } stage;
    /* Whether the loop has a variable for the value. */
    int gives_values;
} Rounds;

/* Takes both references. Either may be NULL, for an error. */
static PyObject *one_round(Rounds *self, PyObject *key, PyObject *value)
{
    PyObject *round = NULL;
    if (key == NULL || value == NULL) {
        /* The end, or an error. */
    }
    else if (!self->gives_values) {
        round = Py_NewRef(key);
    }
    else if (self->pair != NULL && Py_REFCNT(self->pair) == 1 && PyObject_GC_IsTracked(self->pair)) {
        /* The loop has unpacked the last round's tuple, so as in `enumerate` it serves again. */
        round = Py_NewRef(self->pair);
        PyObject *old_key = PyTuple_GET_ITEM(round, 0), *old_value = PyTuple_GET_ITEM(round, 1);
        PyTuple_SET_ITEM(round, 0, key);
        PyTuple_SET_ITEM(round, 1, value);
        key = old_key;
        value = old_value;
    }
    else if ((round = PyTuple_Pack(2, key, value)) != NULL) {
        Py_XSETREF(self->pair, Py_NewRef(round));
    }
    Py_XDECREF(key);
    Py_XDECREF(value);
    return round;
}

static int begin_keys(Rounds *self, PyObject *dict)
{
    self->stage++;
    self->position = 0;
    Py_XSETREF(self->keys, PyDict_Keys(dict));
    return self->keys ? 0 : -1;
}

static PyObject *next_of_array(Rounds *self)
{
    PyObject *key = PyLong_FromSsize_t(self->position++);
    PyObject *value = key ? raw_get(self->table, key) : NULL;
    if (value == Py_None) {
        self->stage = DONE;
        Py_CLEAR(value);
    }
    return one_round(self, key, value);
}

static PyObject *next_value(Rounds *self)
{
    Py_ssize_t position = self->position++;
    if (position < item_count(self->table) && ITEM(self->table, position) != Py_None)
        return Py_NewRef(ITEM(self->table, position));
    PyObject *key = PyLong_FromSsize_t(position);
    PyObject *value = key ? raw_get(self->table, key) : NULL;
    Py_XDECREF(key);
    if (value == Py_None) {
        self->stage = DONE;
        Py_CLEAR(value);
    }
    return value;
}

static PyObject *next_step(Rounds *self)
{
    PyObject *control = Py_NewRef(self->control);
    PyObject *results = call_back(self->step, (PyObject *[]){self->table, control}, 2);
    Py_DECREF(control);
    if (results == NULL) {
        /* The loop would take it for its end. Python turns it so when it leaves a generator. */
        if (PyErr_ExceptionMatches(PyExc_StopIteration))
            PyErr_SetString(PyExc_RuntimeError, "generator raised StopIteration");
        return NULL;
    }
    PyObject *key = first_of(results), *round = NULL;
    if (key != Py_None) {
        int has_value = is_results(results) && PyTuple_GET_SIZE(results) > 1;
        PyObject *value = has_value ? PyTuple_GET_ITEM(results, 1) : Py_None;
        round = one_round(self, Py_NewRef(key), Py_NewRef(value));
        Py_SETREF(self->control, Py_NewRef(key));
    }
    Py_DECREF(results);
    return round;
}

static PyObject *py_script_key;

static PyObject *next_round(Rounds *self)
{
    PyObject *table = self->table;
    if (self->stage == VALUES)
        return next_value(self);
    if (self->stage == ARRAY)
        return next_of_array(self);
    if (self->stage == STEPPED)
        return next_step(self);
    if (self->stage == ITEMS) {
        while (PyList_CheckExact(self->items) && self->position < PyList_GET_SIZE(self->items)) {
            PyObject *value = PyList_GET_ITEM(self->items, self->position++);
            if (value != Py_None)
                return one_round(self, PyLong_FromSsize_t(self->position - 1), Py_NewRef(value));
        }
        PyObject *fields = PyObject_GenericGetDict(table, NULL);
        int status = fields ? begin_keys(self, fields) : -1;
        Py_XDECREF(fields);
        if (status < 0)
            return NULL;
    }
    if (self->stage == FIELDS) {
        while (self->keys != NULL && self->position < PyList_GET_SIZE(self->keys)) {
            PyObject *name = PyList_GET_ITEM(self->keys, self->position++);
            PyObject *value = own_field(table, name);
            if (value != NULL && value != Py_None)
                return one_round(self, Py_NewRef(name), Py_NewRef(value));
        }
        if (has_others(table) && begin_keys(self, self->others = Py_NewRef(SLOT(table, others))) < 0)
            return NULL;
    }
    while (self->stage == OTHERS && self->keys && self->position < PyList_GET_SIZE(self->keys)) {
        PyObject *key = PyList_GET_ITEM(self->keys, self->position++);
        PyObject *value = Py_XNewRef(PyDict_GetItemWithError(self->others, key));
        if (value != NULL) {
            int is_plain = PyLong_CheckExact(key) || is_table(key);
            key = is_plain ? Py_NewRef(key) : PyObject_CallOneArg(py_script_key, key);
            return one_round(self, key, value);
        }
        if (PyErr_Occurred())
            return NULL;
    }
    self->stage = DONE;
    return NULL;
}

static int visit_rounds(Rounds *self, visitproc visit, void *arg)
{
    Py_VISIT(self->table);
    Py_VISIT(self->items);
    Py_VISIT(self->keys);
    Py_VISIT(self->others);
    Py_VISIT(self->step);
    Py_VISIT(self->control);
    Py_VISIT(self->pair);
    return 0;
}

static void free_rounds(Rounds *self)
{
    PyObject_GC_UnTrack(self);
    Py_XDECREF(self->table);
    Py_XDECREF(self->items);
    Py_XDECREF(self->keys);
    Py_XDECREF(self->others);
    Py_XDECREF(self->step);
    Py_XDECREF(self->control);
    Py_XDECREF(self->pair);
    Py_TYPE(self)->tp_free(self);
}

static PyTypeObject RoundsType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "killa.runtime.kia.loops.Rounds",
    .tp_basicsize = sizeof(Rounds),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
    .tp_iter = PyObject_SelfIter,
    .tp_iternext = (iternextfunc)next_round,
    .tp_traverse = (traverseproc)visit_rounds,
    .tp_dealloc = (destructor)free_rounds,
};

/* Whether it is a function that a script wrote. The library's may have a quicker way to loop. */
static int is_scripted(PyObject *function)
{
    return PyFunction_Check(function) && PyDict_GetItem(PyFunction_GET_GLOBALS(function), s_killa);
}

/* The context gives the script's form of a key of `__others__`. */
TWIN(each)
{
    long long width = 2, start = -1;
    if ((count != 1 && (count != 2 || !as_int(args[1], &width))) || width < 1 || width > 2)
        return IN_PYTHON();
    Py_ssize_t given = is_results(args[0]) ? PyTuple_GET_SIZE(args[0]) : 1;
    PyObject *step = first_of(args[0]);
    PyObject *state = given > 1 ? PyTuple_GET_ITEM(args[0], 1) : Py_None;
    PyObject *control = given > 2 ? PyTuple_GET_ITEM(args[0], 2) : Py_None;
    int is_pairs = step == next_entry && control == Py_None && is_table(state);
    int is_ipairs = step == next_item && as_int(control, &start) && -1 <= start && start < 1 &&
                    is_table(state);
    if (!is_pairs && !is_ipairs && !is_scripted(step))
        return IN_PYTHON();
    if (py_script_key == NULL) {
        if (PyType_Ready(&RoundsType) < 0)
            return NULL;
        py_script_key = Py_NewRef(self->context[0]);
    }
    Rounds *rounds = (Rounds *)PyType_GenericAlloc(&RoundsType, 0);
    if (rounds == NULL)
        return NULL;
    rounds->table = Py_NewRef(state);
    rounds->gives_values = width == 2;
    if (is_pairs || is_ipairs) {
        rounds->items = Py_NewRef(SLOT(state, items));
        rounds->position = (Py_ssize_t)start + 1;
        rounds->stage = is_pairs ? ITEMS : ARRAY;
    }
    else {
        rounds->step = Py_NewRef(step);
        rounds->control = Py_NewRef(control);
        rounds->stage = STEPPED;
    }
    return (PyObject *)rounds;
}

TWIN(_array_values)
{
    long long start;
    if (count != 2 || !is_table(args[0]) || !as_int(args[1], &start) || start < 0)
        return IN_PYTHON();
    Rounds *rounds = PyType_Ready(&RoundsType) ? NULL : (Rounds *)PyType_GenericAlloc(&RoundsType, 0);
    if (rounds != NULL) {
        rounds->table = Py_NewRef(args[0]);
        rounds->position = (Py_ssize_t)start;
        rounds->stage = VALUES;
    }
    return (PyObject *)rounds;
}

/* The context is the name of the metamethod, and for `ipairs` the position before the first. */
static PyObject *start_loop(Twin *self, PyObject *const *args, Py_ssize_t count, PyObject *step)
{
    if (count != 1 || !is_table(args[0]) || metamethod(args[0], self->context[0]) != Py_None)
        return IN_PYTHON();
    PyObject *control = self->context[1] ? self->context[1] : Py_None;
    return new_results((PyObject *[]){step, args[0], control}, 3);
}

TWIN(pairs)
{
    return start_loop(self, args, count, next_entry);
}

TWIN(ipairs)
{
    return start_loop(self, args, count, next_item);
}

/* A part of a table's `_Cursor`, which keeps it alive. NULL, with no error, if there is none. */
static PyObject *cursor_part(PyObject *table, PyObject *name)
{
    PyObject *cursor = SLOT(SLOT(table, extras), cursor);
    PyObject *part = cursor == Py_None ? NULL : PyObject_GetAttr(cursor, name);
    Py_XDECREF(part);
    if (part == NULL)
        PyErr_Clear();
    return part;
}

/* These two give NULL, with no error, when only Python can tell. */

static PyObject *item_from(PyObject *table, long long position)
{
    PyObject *reach = cursor_part(table, s_reach);
    long long longest;
    if (reach == NULL || !as_int(reach, &longest) || longest < item_count(table))
        return NULL;
    while (position < item_count(table) && ITEM(table, position) == Py_None)
        position++;
    if (position >= item_count(table))
        return NULL;
    PyObject *value = Py_NewRef(ITEM(table, position)), *key = PyLong_FromLongLong(position);
    PyObject *entry = key ? new_results((PyObject *[]){key, value}, 2) : NULL;
    Py_XDECREF(key);
    Py_DECREF(value);
    return entry;
}

static PyObject *field_after(PyObject *table, PyObject *name)
{
    PyObject *opening = cursor_part(table, s_opening);
    if (opening == NULL || (PyUnicode_Check(opening) && PyUnicode_Compare(opening, name) == 0))
        return NULL;
    PyObject *found = PyDict_GetItem(cursor_part(table, s_positions), name);
    PyObject *keys = cursor_part(table, s_keys);
    long long position;
    if (found == NULL || !as_int(found, &position) || position + 1 >= PyList_GET_SIZE(keys))
        return NULL;
    PyObject *key = Py_NewRef(PyList_GET_ITEM(keys, position + 1)), *entry = NULL;
    PyObject *value = PyUnicode_CheckExact(key) ? Py_XNewRef(own_field(table, key)) : NULL;
    if (value != NULL && value != Py_None)
        entry = new_results((PyObject *[]){key, value}, 2);
    Py_XDECREF(value);
    Py_DECREF(key);
    return entry;
}

static int is_empty(PyObject *table)
{
    if (item_count(table) > 0 || has_others(table))
        return 0;
    PyObject *fields = PyObject_GenericGetDict(table, NULL);
    int has_none = fields != NULL && PyDict_GET_SIZE(fields) == 0;
    Py_XDECREF(fields);
    return has_none;
}

TWIN(next_)
{
    if ((count != 1 && count != 2) || !is_table(args[0]))
        return IN_PYTHON();
    PyObject *table = args[0], *key = count == 2 ? args[1] : Py_None, *entry = NULL;
    long long position = -1;
    if (key == Py_None && is_empty(table))
        Py_RETURN_NONE;
    if (key == Py_None || (as_int(key, &position) && position >= 0))
        entry = item_from(table, position + 1);
    else if (PyUnicode_CheckExact(key))
        entry = field_after(table, key);
    return entry != NULL || PyErr_Occurred() ? entry : IN_PYTHON();
}

PyMethodDef loop_twins[] = {
    TWIN_ROW(counting), TWIN_ROW(each), TWIN_ROW(ipairs), TWIN_ROW(next_),
    TWIN_ROW(pairs),    TWIN_ROW(upto), TWIN_ROW(_array_values), {NULL},
};
