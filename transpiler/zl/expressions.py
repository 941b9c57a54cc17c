"""Finds the type of each expression of one subroutine. None stands for a reported error."""

from killa.transpiler.checks.symbols import NameWording, SymbolTable
from killa.transpiler.codes import Code
from killa.transpiler.source import Span
from killa.transpiler.zl import tree
from killa.transpiler.zl.declarations import advice_to_load, resolve_type
from killa.transpiler.zl.model import (
    BOOLEAN,
    CONVERTS,
    LETTER,
    NUMBER,
    READS,
    TEXT,
    Datum,
    Routine,
    Type,
)
from killa.transpiler.zl.overloads import find_overload, operand_types
from killa.transpiler.zl.words import fold, hint

_BUILT_IN = {
    **{(sign, NUMBER, NUMBER): NUMBER for sign in "+-*/%"},
    **{(sign, NUMBER, NUMBER): BOOLEAN for sign in ("=", "<>", "<", ">", "<=", ">=")},
    **{(sign, BOOLEAN, BOOLEAN): BOOLEAN for sign in ("y", "o", "=")},
    ("+", TEXT, TEXT): TEXT,
}
_LITERALS = {tree.Number: NUMBER, tree.Text: TEXT, tree.Letter: LETTER, tree.Boolean: BOOLEAN}
_WORDING = NameWording(
    undeclared=lambda name, similar: (
        f"el dato '{name}' no está declarado"
        + (hint(similar) or "; decláralo en los Datos de esta subrutina")
    ),
    redeclared=lambda name, first: f"el dato '{name}' ya está declarado en la línea {first.line}",
)


class ExpressionChecker:
    def __init__(self, routine: Routine) -> None:
        self.routine = routine
        self.module = routine.module
        self.errors = routine.module.errors
        self.data = SymbolTable[Datum](self.errors, _WORDING, fold)
        for datum, node in zip(routine.data, routine.node.data, strict=True):
            self.data.declare(datum.name, node.name.span, datum)

    def missing(self, message: str, span: Span, code: Code = Code.TYPE_MISMATCH) -> None:
        """Reports the lack of something, unless an earlier error may have hidden it."""
        if not self.module.is_partial:
            self.errors.add(message, span, code)

    def advice_to_convert(self, given: Type, wanted: Type) -> str:
        is_usual = {given, wanted} == {NUMBER, TEXT}
        if is_usual or find_overload(self.module, CONVERTS, [given], wanted):
            return f"; conviértelo con 'como {wanted}'"
        return ""

    def datum(self, node: tree.Variable) -> Datum | None:
        if not self.data.find(node.name):
            if self.routine.node.is_partial:
                return None
            if other := self.module.all_globals().get(fold(node.name)):
                advice = f"añade a sus Datos: {other.name} es {other.type or '...'} Global"
                message = f"esta subrutina no ha declarado el dato global '{node.name}'; {advice}"
                self.errors.add(message, node.span, Code.UNDECLARED_NAME)
                return None
        if datum := self.data.resolve(node.name, node.span):
            node.datum, node.type = datum, datum.type
        return datum

    def type_of(self, node: tree.Expression) -> Type | None:
        match node:
            case tree.Variable():
                self._read(node)
            case tree.ListLiteral():
                node.type = self._list(node)
            case tree.Unary():
                node.type = self._unary(node)
            case tree.Binary():
                node.type = self._binary(node)
            case tree.Conversion():
                node.type = self._conversion(node)
            case tree.Index():
                self.type_of(node.owner)
                self.read_element(node)
            case _:
                node.type = _LITERALS[type(node)]
        return node.type

    def _read(self, node: tree.Variable) -> None:
        if datum := self.datum(node):
            datum.is_read = True
            if datum.is_output and not datum.is_input:
                advice = "calcula con otro dato, o declara este también 'de Entrada'"
                message = f"'{node.name}' es solo de Salida y no se puede leer; {advice}"
                self.errors.add(message, node.span, Code.UNREADABLE_VARIABLE)

    def _list(self, node: tree.ListLiteral) -> Type | None:
        first, *others = [self.type_of(item) for item in node.items]
        for item, kind in zip(node.items[1:], others, strict=True):
            if first and kind and kind != first:
                message = f"el primer elemento de la lista es {first}, pero este es {kind}"
                self.errors.add(
                    f"{message}; todos deben ser del mismo tipo", item.span, Code.TYPE_MISMATCH
                )
                return None
        lista = next((other for other in self.module.visible if other.library == "lista"), None)
        if lista is None:
            advice = advice_to_load("importar", "lista")
            self.missing(
                f"para escribir una lista hace falta el tipo Lista{advice}",
                node.span,
                Code.UNDECLARED_NAME,
            )
            return None
        return first and Type(lista.type.name, lista, (first,))

    def _unary(self, node: tree.Unary) -> Type | None:
        kind, wanted = self.type_of(node.operand), BOOLEAN if node.operator == "no" else NUMBER
        if kind is None or kind == wanted:
            return kind
        message = f"'{node.operator}' va delante de un {wanted}, pero esto es {kind}"
        advice = "; para negar una comparación, ponla entre paréntesis" if wanted == BOOLEAN else ""
        self.errors.add(message + advice, node.operand.span, Code.TYPE_MISMATCH)
        return None

    def _binary(self, node: tree.Binary) -> Type | None:
        sign, left, right = node.operator.text, self.type_of(node.left), self.type_of(node.right)
        if left is None or right is None:
            return None
        if (sign, left, right) in _BUILT_IN:
            return _BUILT_IN[sign, left, right]
        node.overload, result = self.overload(sign, [left, right])
        if node.overload is None:
            advice = self._advice_on_operator(sign, left, right)
            message = f"no se puede usar '{sign}' entre {left} y {right}{advice}"
            self.missing(message, node.operator.span)
        return result

    def _advice_on_operator(self, sign: str, left: Type, right: Type) -> str:
        if sign == "+" and TEXT in (left, right):
            other = right if left == TEXT else left
            if self.advice_to_convert(other, TEXT):
                return f"; convierte el {other} con 'como Texto'"
        if sign in ("<", ">", "<=", ">=") and (left, right) == (BOOLEAN, NUMBER):
            return "; escribe las dos comparaciones y únelas con 'y'"
        if sign in ("y", "o"):
            return "; a cada lado debe haber una condición completa"
        if sign in ("=", "<>", "<", ">", "<=", ">=") and left == right:
            return "; solo se comparan números, y booleanos con '='"
        return ""

    def _conversion(self, node: tree.Conversion) -> Type | None:
        kind, target = self.type_of(node.operand), resolve_type(self.module, node.target)
        if kind is None or target is None:
            return target
        node.converter, _ = self.overload(CONVERTS, [kind], target)
        if node.converter is None and kind != target:
            is_usual = {kind, target} == {NUMBER, TEXT}
            advice = advice_to_load("integrar", "basico") if is_usual else ""
            advice = advice or "; haría falta una Subrutina Conversora"
            self.missing(f"no se puede convertir {kind} en {target}{advice}", node.span)
        return target

    def read_element(self, node: tree.Index) -> None:
        """The owner has its type already."""
        owner, key = node.owner.type, self.type_of(node.key)
        if owner is None or key is None:
            return
        node.reader, node.type = self.overload(READS, [owner, key])
        if node.reader:
            return
        if wanted := operand_types(self.module, READS, owner):
            self.wrong_key(node, wanted[1])
        else:
            advice = advice_to_load("integrar", "basico") if owner == TEXT else self.unseen(owner)
            self.missing(f"un {owner} no tiene elementos que leer con '( )'{advice}", node.span)

    def wrong_key(self, node: tree.Index, wanted: Type | None) -> None:
        message = f"el índice de {node.owner.type} debe ser {wanted}, pero esto es {node.key.type}"
        self.errors.add(message, node.key.span, Code.TYPE_MISMATCH)

    def unseen(self, kind: Type) -> str:
        """Advice for a value whose module, and so whose operators, this one has not imported."""
        if kind.module is None or kind.module in (self.module, *self.module.visible):
            return ""
        return f"; importa aquí el módulo que define {kind.name}"

    def overload(
        self, role: str, operands: list[Type], result: Type | None = None
    ) -> tuple[Routine | None, Type | None]:
        found = find_overload(self.module, role, operands, result)
        if found is None:
            return None, None
        self.routine.uses.add(found[0])
        return found
