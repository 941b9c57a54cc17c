"""Writes the stub of a Killa or Lua script."""

import keyword
from collections.abc import Iterator
from textwrap import indent

from killa.runtime.kia.operator_names import PYTHON_NAMES
from killa.tools.comments import comment_on
from killa.tools.stubs.surface import Attribute, Surface
from killa.transpiler.kia import annotations, tree
from killa.transpiler.kia.analysis.scopes import resolve
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.expanding import expand
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.languages import LUA
from killa.transpiler.lua.parsing import parse as parse_lua
from killa.transpiler.python.names import is_plain
from killa.transpiler.source import Source
from killa.transpiler.switches import Switches

_BUILT_IN = {"number": "float", "int": "int", "string": "str", "boolean": "bool"}
_OPERATOR_RESULTS = {"__str__": "str", "__len__": "int", "__eq__": "bool"}
AnyClass = tree.Class | tree.Interface


def stub_of_kia(source: Source, switches: Switches) -> str:
    if source.language is LUA:
        script = parse_lua(source)
    else:
        script = parse(source)
        expand(script, source, switches)
        desugar(script, source)
    resolve(script, source)
    return _Writer(script, source).text()


class _Writer:
    def __init__(self, script: tree.Script, source: Source) -> None:
        self._script, self._source, self._surface = script, source, Surface(script)
        self._attributes = {k: each for k, each in self._surface.attributes.items() if is_plain(k)}
        self._modules: set[str] = set()
        self._imports: dict[str, set[str]] = {}
        # A class that Python cannot reach by name is in the stub under a private one.
        self._classes: dict[tree.Node, str] = {
            each.value: name
            for name, each in reversed(self._attributes.items())
            if isinstance(each.value, AnyClass)
        }
        self._hidden: list[AnyClass] = []
        statements = script.main.body.statements
        members = (each.members for each in statements if isinstance(each, AnyClass))
        self._taken = {*self._attributes, *(member.name for each in members for member in each)}

    def text(self) -> str:
        parts = [self._attribute(name, each) for name, each in self._attributes.items()]
        parts += (self._class(node) for node in self._hidden)
        if self._surface.is_open:
            parts.append(f"def __getattr__(name: {self._named('str')}) -> {self._any()}: ...")
        lines = [f"import {module}" for module in sorted(self._modules)]
        for module, names in sorted(self._imports.items()):
            lines.append(f"from {module} import {', '.join(sorted(names))}")
        return "\n\n".join(filter(None, ["\n".join(lines), *parts])) + "\n"

    # Names

    def _named(self, name: str, module: str = "builtins") -> str:
        """The spelling of an imported name, which no name of the script may hide."""
        spelling = f"_{name}" if name in self._taken else name
        if spelling != name or module != "builtins":
            alias = f" as {spelling}" * (spelling != name)
            self._imports.setdefault(module, set()).add(name + alias)
        return spelling

    def _any(self) -> str:
        return self._named("Any", "typing")

    def _class_named(self, variable: tree.Variable | None, fields: list[str]) -> str | None:
        node = variable.declaration if variable else None
        if isinstance(node, AnyClass) and not fields:
            if node not in self._classes:
                self._classes[node] = f"_{node.name.name}"
                self._hidden.append(node)
            return self._classes[node]
        if not isinstance(node, tree.Import):
            return None
        module = node.module_name.removeprefix("python:").replace("/", ".")
        keys = [str(each.key.value) for each in node.members if each.name.variable is variable]
        if not keys + fields or not all(map(is_plain, [*module.split("."), *keys, *fields])):
            return None
        alias = "_" + module.replace(".", "_")
        self._modules.add(f"{module} as {alias}")
        return ".".join([alias, *keys, *fields])

    def _base(self, node: tree.Expression) -> str:
        fields: list[str] = []
        while isinstance(node, tree.Index) and isinstance(node.key, tree.Constant):
            fields.insert(0, str(node.key.value))
            node = node.table
        variable = node.variable if isinstance(node, tree.Name) else None
        return self._class_named(variable, fields) or self._any()

    # Types

    def _type(self, node: tree.Annotation | None, is_given: bool = False) -> str:
        """Where Python gives a table, it may give a list or an object of its own too."""
        match node:
            case annotations.OptionalType():
                return _or_none(self._type(node.inner, is_given))
            case annotations.ArrayType():
                item = self._type(node.item, is_given)
                array = f"{self._named('Array', 'killa.kia')}[{item}]"
                others = f" | {self._named('list')}[{item}]" if is_given else ""
                return array + others
            case annotations.ResultsType():
                return f"{self._named('tuple')}[{', '.join(map(self._type, node.items))}]"
            case annotations.FunctionType() | annotations.NamedType(name="function"):
                result = self._type(getattr(node, "result", None))
                return f"{self._named('Callable', 'collections.abc')}[..., {result}]"
            case annotations.NamedType():
                fields = [str(key.value) for key in node.fields]
                if name := self._class_named(node.variable, fields):
                    return name
                if node.name in _BUILT_IN:
                    return self._named(_BUILT_IN[node.name])
                if node.name == "void":
                    return "None"
        return self._any()

    def _type_of_literal(self, value: tree.Node | None, is_constant: bool) -> str:
        """A variable that starts as a whole number may be given a fraction."""
        if isinstance(value, tree.Unary) and value.operator == "-":
            value = value.operand
        if not isinstance(value, tree.Constant) or value.value is None:
            return self._any()
        kind = type(value.value)
        return self._named((float if kind is int and not is_constant else kind).__name__)

    # Declarations

    def _attribute(self, name: str, attribute: Attribute) -> str:
        place, value, annotation, is_constant = attribute
        if isinstance(value, AnyClass):
            first = self._classes[value]
            return self._class(value) if first == name else f"{name} = {first}"
        if isinstance(value, tree.Function):
            return self._function(name, value, place)
        kind = self._type(annotation) if annotation else self._type_of_literal(value, is_constant)
        kind = f"{self._named('Final', 'typing')}[{kind}]" if is_constant else kind
        return f"{name}: {kind}"

    def _class(self, node: AnyClass) -> str:
        if isinstance(node, tree.Class):
            heading, bases = "", [self._base(node.base)] if node.base else []
        else:
            heading = f"@{self._named('runtime_checkable', 'typing')}\n"
            bases = [*map(self._base, node.bases), self._named("Protocol", "typing")]
        heading += f"class {self._classes[node]}" + (f"({', '.join(bases)})" if bases else "")
        body = "\n".join([*self._docstring(node), *self._members(node)])
        return f"{heading}:\n{indent(body or '...', '    ')}"

    def _members(self, node: AnyClass) -> Iterator[str]:
        for member in node.members:
            name = PYTHON_NAMES.get(member.name, member.name)
            if member.visibility == "private" or keyword.iskeyword(name):
                continue
            if isinstance(member, tree.Field):
                kind = self._type(member.annotation)
                if member.is_static:
                    kind = f"{self._named('ClassVar', 'typing')}[{kind}]"
                yield f"{name}: {kind}"
            elif isinstance(member, tree.Method):
                name = "__init__" if member.is_constructor else name
                decorator = f"@{self._named('staticmethod')}\n" if member.is_static else ""
                yield decorator + self._function(name, member.function, member)

    def _function(self, name: str, node: tree.Function, place: tree.Node) -> str:
        is_method = isinstance(place, tree.Method) and not place.is_static
        parameters = ["self"] * is_method
        names = node.parameters[is_method:]
        for position, each in enumerate(names):
            kind = self._type(each.annotation, is_given=True)
            is_optional = not any(_is_required(later, node) for later in names[position:])
            spelling = each.name if is_plain(each.name) else f"{each.name}_"
            if any(later.name == each.name for later in names[position + 1 :]):
                spelling += f"_{position}"
            parameters.append(f"{spelling}: {kind}{' = ...' * is_optional}")
        if node.has_varargs:
            rest = "args" if all(each.name != "args" for each in names) else "_args"
            parameters.append(f"*{rest}: {self._any()}")
        if name == "__init__":
            result = "None"
        elif name in _OPERATOR_RESULTS:
            result = self._named(_OPERATOR_RESULTS[name])
        else:
            result = self._type(node.result)
        body = "".join(f"\n{indent(text, '    ')}" for text in self._docstring(place))
        return f"def {name}({', '.join(parameters)}) -> {result}:{body or ' ...'}"

    def _docstring(self, node: tree.Node) -> list[str]:
        text = comment_on(node.span, self._script, self._source)
        text = text.replace("\\", "\\\\").replace('"', '\\"').replace("\0", "")
        return [f'"""{text}"""'] if text else []


def _is_required(parameter: tree.Name, function: tree.Function) -> bool:
    annotation = parameter.annotation
    takes_null = annotation is None or isinstance(annotation, annotations.OptionalType)
    is_any = isinstance(annotation, annotations.NamedType) and annotation.name == "any"
    return not (takes_null or is_any or parameter.name in function.optional)


def _or_none(kind: str) -> str:
    return kind if kind.endswith("None") else f"{kind} | None"
