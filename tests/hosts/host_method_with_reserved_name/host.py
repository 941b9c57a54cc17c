"""A host's method or attribute named by a reserved word (`new`, `default`) can be reached, by dot
or by brackets.
"""

import killa


class Factory:
    default = "slime"

    def new(self, kind):
        return f"a {kind}"


state = killa.State(globals={"factory": Factory()}, libraries=["interop"])
problems = []
for text in (
    'var f = global.factory; return f["new"](f["default"])',
    "var f = global.factory; return f.new(f.default)",
):
    try:
        if state.run(text) == "a slime":
            break
    except Exception as error:
        problems.append(repr(error))
else:
    raise SystemExit(f"neither spelling works: {problems}")
