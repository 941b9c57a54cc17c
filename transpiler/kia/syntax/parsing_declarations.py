"""Builds classes, interfaces, imports, exports and macros as the parser reduces their rules."""

from lark import Token

from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import written
from killa.transpiler.kia.syntax.parsing_expressions import ExpressionBuilder, name_of
from killa.transpiler.kia.syntax.parsing_types import key_of
from killa.transpiler.source import Span, join
from killa.transpiler.syntax.grammar import Parts, between, token_span
from killa.transpiler.walking import rewrite

_VISIBILITIES = ("public", "private", "protected")


class DeclarationBuilder(ExpressionBuilder):
    # Classes

    def declare_class(self, parts: Parts) -> tree.Class:
        keyword, name, _, base, _, interfaces, _, *members, closing = parts
        members = [member for member in members if isinstance(member, tree.Member)]
        for member in members:
            if isinstance(member, tree.Method) and not member.has_body:
                self._refuse_member(f"the method '{member.name}' needs a body", member)
        return tree.Class(between(keyword, closing), name_of(name), base, interfaces or [], members)

    def declare_interface(self, parts: Parts) -> tree.Interface:
        keyword, name, _, bases, _, *members, closing = parts
        members = [member for member in members if isinstance(member, tree.Member)]
        for member in members:
            if member.has_body if isinstance(member, tree.Method) else member.value:
                message = f"an interface only lists '{member.name}'; a class gives its code"
                self._refuse_member(message, member)
            elif words := [word for word in member.modifiers if word != "public"]:
                self._refuse_member(f"a member of an interface cannot be '{words[0]}'", member)
        return tree.Interface(between(keyword, closing), name_of(name), bases or [], members)

    def class_names(self, parts: Parts) -> list[tree.Expression]:
        return parts[::2]

    def field_member(self, parts: Parts) -> tree.Field:
        *modifiers, keyword, name, annotation, _, value = parts
        key = key_of(name)
        span = join(token_span(parts[0]), (value or annotation or key).span)
        field = tree.Field(span, self._words(modifiers), key, annotation, value, keyword == "const")
        if field.is_override:
            self._refuse_member("only a method can be 'override'", field)
        return field

    def method_member(self, parts: Parts) -> tree.Method:
        *modifiers, keyword, name, signature, body = parts
        end = body.span if body else signature.span
        function = signature.with_body(keyword, body or tree.Block(Span(*end[2:], *end[2:]), []))
        span = join(token_span(parts[0]), end)
        return tree.Method(span, self._words(modifiers), key_of(name), function, body is not None)

    def _words(self, modifiers: list[Token]) -> tuple[str, ...]:
        words: list[str] = []
        for token in modifiers:
            rivals = _VISIBILITIES if token in _VISIBILITIES else (token.value,)
            if earlier := next((word for word in words if word in rivals), None):
                message = f"this member is already '{earlier}'"
                self._refuse(message, token_span(token), Code.INVALID_DECLARATION)
            words.append(token.value)
        return tuple(words)

    def _refuse_member(self, message: str, member: tree.Member) -> None:
        self._refuse(message, member.key.span, Code.INVALID_DECLARATION)

    # Modules

    def import_module(self, parts: Parts) -> tree.Import:
        keyword, name, word, module = parts
        if word:
            self._expect("from", word)
        return tree.Import(between(keyword, module), self.string([module]), name and name_of(name))

    def import_names(self, parts: Parts) -> tree.Import:
        keyword, _, *names, _, word, module = parts
        self._expect("from", word)
        return tree.Import(between(keyword, module), self.string([module]), None, names[::2])

    def imported_name(self, parts: Parts) -> tree.ImportedName:
        key, word, alias = parts
        if word:
            self._expect("as", word)
        return tree.ImportedName(between(key, alias or key), key_of(key), name_of(alias or key))

    def _expect(self, word: str, found: Token) -> None:
        if found != word:
            message = f"expected '{word}', but found '{found}'"
            self._refuse(message, token_span(found), Code.UNEXPECTED_TOKEN)

    def export(self, parts: Parts) -> written.Export:
        keyword, declaration = parts
        message = ""
        match declaration:
            case written.VarDeclaration(is_const=False):
                message = "a variable cannot be exported; write 'const', or export a function"
            case written.FunctionDeclaration(fields=[_, *_]):
                message = "only a function with a plain name can be exported"
            case written.VarDeclaration() | written.FunctionDeclaration() if declaration.visibility:
                message = f"what is exported cannot also be '{declaration.visibility}'"
        if message:
            self._refuse(message, declaration.span, Code.INVALID_DECLARATION)
        return written.Export(join(token_span(keyword), declaration.span), declaration)

    # At compile time

    def static_if(self, parts: Parts) -> written.StaticIf:
        branches, otherwise = [part for part in parts if isinstance(part, tree.Branch)], parts[-1]
        span = join(token_span(parts[0]), (otherwise or branches[-1]).span)
        return written.StaticIf(span, branches, otherwise)

    def declare_macro(self, parts: Parts) -> written.MacroDeclaration:
        keyword, name, _, *parameters, _, body = parts
        rewrite(body, tree.Node, _macro_fact)
        names = [name_of(token) for token in parameters[::2]]
        span = join(token_span(keyword), body.span)
        return written.MacroDeclaration(span, name_of(name), names, body)

    def declare_native(self, parts: Parts) -> written.NativeDeclaration:
        native, keyword, name, signature, body = parts
        span = join(token_span(native), body.span)
        return written.NativeDeclaration(span, name_of(name), signature.with_body(keyword, body))


def _macro_fact(node: tree.Node) -> tree.Node:
    """Only inside a macro are `macro.line` and `macro.text(p)` more than a table's fields."""
    match node:
        case tree.Index(table=tree.Name(name="macro"), key=tree.Constant(value="line")):
            return written.MacroLine(node.span)
        case tree.Call(
            function=tree.Index(table=tree.Name(name="macro"), key=tree.Constant(value="text")),
            arguments=[argument],
        ):
            return written.MacroText(node.span, argument)
    return node
