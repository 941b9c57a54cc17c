/* The extension module that each language's core is: it makes twins, and takes shared objects. */

#include "twin.h"

#include <structmember.h>

static int visit_twin(Twin *self, visitproc visit, void *arg)
{
    Py_VISIT(self->function);
    for (int i = 0; i < CONTEXT_SIZE; i++)
        Py_VISIT(self->context[i]);
    return 0;
}

static void free_twin(Twin *self)
{
    PyObject_GC_UnTrack(self);
    Py_XDECREF(self->function);
    for (int i = 0; i < CONTEXT_SIZE; i++)
        Py_XDECREF(self->context[i]);
    Py_TYPE(self)->tp_free(self);
}

static PyMemberDef twin_members[] = {
    {"__killa_original__", T_OBJECT_EX, offsetof(Twin, function), READONLY, NULL},
    {NULL},
};

/* It never changes, so as with a tuple, some other object of a cycle is the one to be cleared. */
PyTypeObject TwinType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "killa.runtime.core.Twin",
    .tp_basicsize = sizeof(Twin),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
    .tp_traverse = (traverseproc)visit_twin,
    .tp_dealloc = (destructor)free_twin,
    .tp_members = twin_members,
};

static PyMethodDef *find_twin(PyObject *name)
{
    for (PyMethodDef **list = twin_lists; *list != NULL; list++) {
        for (PyMethodDef *row = *list; row->ml_name != NULL; row++) {
            if (PyUnicode_CompareWithASCIIString(name, row->ml_name) == 0)
                return row;
        }
    }
    PyErr_Format(PyExc_LookupError, "the core has no function %R", name);
    return NULL;
}

/* twin(name, function, *context) */
static PyObject *make_twin(PyObject *module, PyObject *args)
{
    PyObject *name, *function, *context[CONTEXT_SIZE] = {NULL};
    if (!PyArg_ParseTuple(args, "UO|OOOO", &name, &function, &context[0], &context[1],
                          &context[2], &context[3]))
        return NULL;
    PyMethodDef *row = find_twin(name);
    Twin *self = row ? (Twin *)PyType_GenericAlloc(&TwinType, 0) : NULL;
    if (self == NULL)
        return NULL;
    self->function = Py_NewRef(function);
    for (int i = 0; i < CONTEXT_SIZE; i++)
        self->context[i] = Py_XNewRef(context[i]);
    PyObject *twin = PyCFunction_New(row, (PyObject *)self);
    Py_DECREF(self);
    return twin;
}

/* share(name, object) */
static PyObject *share(PyObject *module, PyObject *args)
{
    const char *name;
    PyObject *object;
    if (!PyArg_ParseTuple(args, "sO", &name, &object))
        return NULL;
    for (Named *row = shared_objects; row->name != NULL; row++) {
        if (strcmp(row->name, name) == 0) {
            Py_XSETREF(*row->variable, Py_NewRef(object));
            Py_RETURN_NONE;
        }
    }
    return PyErr_Format(PyExc_LookupError, "the core takes no object '%s'", name);
}

/* The C variables can serve one copy of the runtime. Another, as in a second interpreter, is
 * refused and runs pure Python. */
static PyObject *claim(PyObject *module, PyObject *unused)
{
    static int is_claimed = 0;
    if (is_claimed)
        Py_RETURN_FALSE;
    is_claimed = 1;
    if (PyType_Ready(&TwinType) < 0)
        return NULL;
    for (Named *row = interned_strings; row->name != NULL; row++) {
        if ((*row->variable = PyUnicode_InternFromString(row->name)) == NULL)
            return NULL;
    }
    Py_RETURN_TRUE;
}

static PyMethodDef module_functions[] = {
    {"claim", claim, METH_NOARGS, NULL},
    {"share", share, METH_VARARGS, NULL},
    {"twin", make_twin, METH_VARARGS, NULL},
    {NULL},
};

static PyModuleDef module_definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "_core",
    .m_methods = module_functions,
};

PyObject *new_core_module(void)
{
    return PyModuleDef_Init(&module_definition);
}
