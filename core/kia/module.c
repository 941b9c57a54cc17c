/* Killa's core: its twins, and what it takes from the Python runtime. */

#include "kia.h"

PyObject *Results;

PyMethodDef *twin_lists[] = {value_twins, NULL};

Named shared_objects[] = {{"Results", &Results}, {NULL}};

Named interned_strings[] = {{NULL}};

PyMODINIT_FUNC PyInit__core(void)
{
    return new_core_module();
}
