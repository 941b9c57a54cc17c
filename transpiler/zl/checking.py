"""Checks a whole program, and links each name in its trees to what it stands for."""

from killa.transpiler.checks.arguments import Argument, NamedArguments, Parameter
from killa.transpiler.codes import Code
from killa.transpiler.source import Source
from killa.transpiler.zl import tree
from killa.transpiler.zl.declarations import (
    advice_to_load,
    check_agreement,
    declare_routines,
    library_routines,
)
from killa.transpiler.zl.expressions import ExpressionChecker
from killa.transpiler.zl.model import BOOLEAN, NUMBER, WRITES, Datum, Module, Routine, Type
from killa.transpiler.zl.modules import load_program
from killa.transpiler.zl.overloads import operand_types
from killa.transpiler.zl.primitives import read_python
from killa.transpiler.zl.words import fold, hint, listed


def check_program(source: Source) -> Module:
    """The main module, whose errors include those of the others."""
    modules = load_program(source)
    for module in modules:
        declare_routines(module)
    for module in modules:
        if module.library:
            continue
        check_agreement(module)
        for routine in module.routines:
            checker = _Checker(routine)
            if "primitiva" in routine.modifiers:
                read_python(routine)
            else:
                checker.block(routine.node.body)
    main, *others = modules
    for module in others:
        for error in module.errors.in_order():
            main.errors.include(error)
    return main


class _Checker(ExpressionChecker):
    def block(self, statements: list[tree.Statement]) -> None:
        for node in statements:
            match node:
                case tree.Assignment(target=tree.Variable() as target):
                    self._store(target, self.type_of(node.value), node.value)
                case tree.Assignment(target=tree.Index() as element):
                    self._store_element(element, node.value)
                case tree.Call():
                    self._call(node)
                case tree.Conditional():
                    for branch in node.branches:
                        self._condition(branch.test)
                        self.block(branch.body)
                    self.block(node.otherwise)
                case tree.While():
                    self._condition(node.test)
                    self.block(node.body)
                case tree.Repeat():
                    self._expect(node.count, NUMBER, "las veces que se repite deben ser un Numero")
                    self.block(node.body)

    def _condition(self, node: tree.Expression) -> None:
        self._expect(node, BOOLEAN, "una condición debe ser un Booleano, como 'x > 0'")

    def _expect(self, node: tree.Expression, wanted: Type, rule: str) -> None:
        if (kind := self.type_of(node)) and kind != wanted:
            self.errors.add(f"{rule}, pero esto es {kind}", node.span, Code.TYPE_MISMATCH)

    def _changed(self, node: tree.Variable, what: str) -> Datum | None:
        datum = self.datum(node)
        if datum and datum.is_input and not datum.is_output:
            advice = "cópialo en otro dato, o decláralo también 'de Salida'"
            message = f"'{node.name}' es solo de Entrada y no se puede {what}; {advice}"
            self.errors.add(message, node.span, Code.INVALID_TARGET)
        return datum

    def _store(self, target: tree.Variable, kind: Type | None, value: tree.Node) -> None:
        datum = self._changed(target, "cambiar")
        if datum is None:
            return
        datum.is_assigned = True
        if kind and datum.type and kind != datum.type:
            is_written = isinstance(value, tree.Expression)
            advice = self.advice_to_convert(kind, datum.type) if is_written else ""
            message = f"'{target.name}' es {datum.type} y no puede guardar un valor de tipo {kind}"
            self.errors.add(message + advice, value.span, Code.TYPE_MISMATCH)

    def _place(self, node: tree.Expression, what: str) -> Type | None:
        """The type of what is changed in place, which an output may be though it is not read."""
        if isinstance(node, tree.Index):
            self._place(node.owner, what)
            self.read_element(node)
        elif isinstance(node, tree.Variable) and (datum := self._changed(node, what)):
            datum.is_read = True
        return node.type

    def _store_element(self, node: tree.Index, value: tree.Expression) -> None:
        owner = self._place(node.owner, "cambiar")
        key, kind = self.type_of(node.key), self.type_of(value)
        if owner is None or key is None or kind is None:
            return
        node.writer, _ = self.overload(WRITES, [owner, key, kind])
        if node.writer:
            self._store_back(node)
        elif (wanted := operand_types(self.module, WRITES, owner)) is None:
            message = f"no se pueden cambiar los elementos de un {owner}{self.unseen(owner)}"
            self.missing(message, node.span)
        elif wanted[1] != key:
            self.wrong_key(node, wanted[1])
        elif wanted[2]:
            message = f"los elementos de {owner} son {wanted[2]}, pero esto es {kind}"
            self.errors.add(
                message + self.advice_to_convert(kind, wanted[2]), value.span, Code.TYPE_MISMATCH
            )

    def _store_back(self, node: tree.Index) -> None:
        """A script's operator gives `izquierda` out, and that goes where it came from."""
        owner = node.owner
        if node.writer is None or node.writer.module.library:
            return
        if isinstance(owner, tree.Variable):
            owner.datum.is_assigned = True
        elif isinstance(owner, tree.Index) and owner.owner.type and owner.key.type and owner.type:
            owner.writer, _ = self.overload(WRITES, [owner.owner.type, owner.key.type, owner.type])
            self._store_back(owner)

    def _call(self, node: tree.Call) -> None:
        bindings: dict[Type, Type] = {}
        routine = self._method(node, bindings) if node.receiver else self._subroutine(node.name)
        for argument in node.arguments:
            if not argument.is_output:
                self.type_of(argument.value)
        outputs = {}
        if routine and not routine.node.is_partial:
            node.routine = routine
            self._match(node, bindings, is_output=False)
            outputs = self._match(node, bindings, is_output=True)
        for argument in node.arguments:
            if argument.is_output and isinstance(argument.value, tree.Variable):
                self._store(argument.value, outputs.get(argument), argument)

    def _subroutine(self, name: tree.Word) -> Routine | None:
        key = fold(name.text)
        if routine := self.module.by_name.get(key):
            self.routine.uses.add(routine)
            return routine
        if key in library_routines():
            advice = advice_to_load("integrar", library_routines()[key])
        elif owner := next((other for other in self.module.visible if key in other.by_name), None):
            advice = f"; es de {owner.type.name}, y se llama así: unDato.{name.text} [ ]"
        else:
            advice = self._similar_routine(self.module, key)
        self.missing(
            f"no existe la subrutina '{name.text}'{advice}", name.span, Code.UNDECLARED_NAME
        )
        return None

    def _method(self, node: tree.Call, bindings: dict[Type, Type]) -> Routine | None:
        assert node.receiver is not None
        kind = self._place(node.receiver, "llamar a sus subrutinas")
        if kind is None:
            return None
        message = f"el tipo {kind} no tiene ninguna subrutina '{node.name.text}'"
        if kind.module is None:
            self.errors.add(message, node.name.span, Code.UNKNOWN_MEMBER)
            return None
        bindings.update(zip(kind.module.type.arguments, kind.arguments, strict=True))
        key = fold(node.name.text)
        routine = kind.module.by_name.get(key)
        if routine and not _is_hidden(routine):
            return routine
        if not kind.module.is_partial:
            names = [other.name for other in kind.module.routines if not _is_hidden(other)]
            others = f"; tiene {listed(names)}" if names else ""
            advice = self._similar_routine(kind.module, key) or others
            self.errors.add(message + advice, node.name.span, Code.UNKNOWN_MEMBER)
        return None

    def _similar_routine(self, module: Module, key: str) -> str:
        keys = (other for other, routine in module.by_name.items() if not _is_hidden(routine))
        similar = self.errors.suggest(key, keys)
        return hint(similar and module.by_name[similar].name)

    def _match(
        self, node: tree.Call, bindings: dict[Type, Type], is_output: bool
    ) -> dict[tree.Argument, Type | None]:
        """Checks the inputs or the outputs of a call, and gives the types of their parameters."""
        routine = node.routine
        data = {datum.name: datum for datum in (routine.outputs if is_output else routine.inputs)}
        opposite = {datum.key for datum in (routine.inputs if is_output else routine.outputs)}
        ours, theirs = ("Salida", "Entrada") if is_output else ("Entrada", "Salida")

        def unknown(callee: str, name: str, similar: str | None) -> str:
            if fold(name) in opposite:
                use = f"{name} <- valor" if is_output else f"{name} -> dato"
                return f"'{name}' es un dato de {theirs} de '{callee}'; se escribe '{use}'"
            others = f"; tiene {listed(data)}" if data else ""
            return f"'{callee}' no tiene ningún dato de {ours} '{name}'{hint(similar) or others}"

        def wrong_type(callee: str, parameter: Parameter[Type], given: Type) -> str:
            advice = self.advice_to_convert(given, parameter.type) if parameter.type else ""
            rule = f"el dato '{parameter.name}' de '{callee}' es {parameter.type}"
            return f"{rule}, pero esto es {given}{advice}"

        def repeated(callee: str, name: str) -> str:
            return f"'{name}' aparece dos veces en esta llamada a '{callee}'"

        nodes = [argument for argument in node.arguments if argument.is_output == is_output]
        matched = NamedArguments(self.errors, unknown, repeated, wrong_type, fold=fold).check(
            node.name.text,
            [Parameter(name, one.type and one.type.given(bindings)) for name, one in data.items()],
            [
                Argument(one.value.type, one.value.span, one.name.text, one.name.span)
                for one in nodes
            ],
        )
        types = {}
        for argument, parameter in zip(nodes, matched, strict=True):
            if parameter:
                argument.parameter, types[argument] = data[parameter.name], parameter.type
        return types


def _is_hidden(routine: Routine) -> bool:
    """A bundled class has only Python's special method for an operator that is `Interna`."""
    return (
        routine.module.is_bundled_class and bool(routine.roles) and "interna" in routine.modifiers
    )
