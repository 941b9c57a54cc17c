import random

import pytest

from killa.runtime.errors import KillaError
from killa.runtime.kia.constructors import Table, declare_fields
from killa.runtime.kia.layouts import declare_assigned
from killa.runtime.kia.metatables import Dynamic, set_metatable
from killa.runtime.kia.records import record_maker

declare_fields({"kept", "stored", "late"})
declare_assigned({"stored"})


def instance(metatable, **fields):
    table = Table(**fields)
    set_metatable(table, metatable)
    return table


def heat(table):
    for _ in range(2500):
        _ = table.kept


@pytest.fixture
def family():
    """A parent, and a child that has its metatable's layout."""
    parent = Table(kept=1, stored=2)
    child = instance(Table(("__index", parent)))
    heat(child)
    assert type(child) is not Dynamic
    return parent, child


def test_a_layout_follows_its_parent(family):
    parent, child = family
    parent["kept"] = len
    parent.stored = None
    assert (child.kept, child.stored) == (len, None)


def test_an_inherited_function_is_not_bound(family):
    parent, child = family
    parent["kept"] = lambda value: value
    assert child.kept(5) == 5


def test_null_uncovers_the_inherited_field(family):
    _, child = family
    child.stored = 3
    assert child.stored == 3
    child.stored = None
    assert child.stored == 2


def test_a_name_that_a_later_script_assigns(family):
    parent, child = family
    parent["late"] = 4
    declare_assigned({"late"})
    child.late = None
    assert child.late == 4


def test_null_in_a_constructor_hides_nothing(family):
    metatable = family[1].__meta__
    assert instance(metatable, kept=None).kept == 1
    assert record_maker(("kept",), 0, None)(kept=None, metatable=metatable).kept == 1


def test_new_handlers_retire_a_layout(family):
    _, child = family
    stores = []
    child.__meta__["__index"] = lambda _, key: key
    child.__meta__["__newindex"] = lambda _, *store: stores.append(store)
    child.stored = 5
    assert (child.kept, stores) == ("kept", [("stored", 5)])


def test_a_cycle_of_parents_is_an_error():
    ring = Table()
    set_metatable(ring, Table(("__index", ring)))
    with pytest.raises(KillaError, match="loop in gettable"):
        _ = ring.kept


@pytest.mark.parametrize("seed", range(20))
def test_attributes_agree_with_subscripts_through_any_changes(seed):
    """Subscripts never use a layout."""
    chance = random.Random(seed)
    tables = [Table() for _ in range(5)]
    metatables = [Table(("__index", table)) for table in tables]
    for step in range(80):
        number = chance.randrange(1, 5)
        table, older, value = tables[number], chance.randrange(number), chance.choice([None, step])
        match chance.randrange(6):
            case 0:
                set_metatable(table, chance.choice([metatables[older]] * 3 + [None]))
            case 1:
                metatables[number]["__index"] = chance.choice([table, tables[older], None])
            case 2:
                tables[older]["kept"] = value
            case 3:
                chance.choice(tables).stored = value
            case _:
                heat(table)
        for table in tables:
            assert (table.kept, table.stored) == (table["kept"], table["stored"])
