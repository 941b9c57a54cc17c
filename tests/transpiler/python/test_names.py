from killa.transpiler.python.names import LocalNames, Names


def test_a_respelled_name_avoids_the_scripts_other_names():
    names = Names(["def", "def_"])
    assert names.spelling("def_") == "def_"
    assert names.spelling("def") not in ("def", "def_")
    assert names.spelling("def") == names.spelling("def")


def test_blocks_share_a_name_unless_a_closure_holds_it():
    local = LocalNames(Names(["x"]), outer=[])
    chosen = []
    for captured in (False, False, True, False):
        local.open_block()
        chosen.append(local.declare("x", captured))
        local.close_block()
    assert chosen == ["x", "x", "x_2", "x"]
