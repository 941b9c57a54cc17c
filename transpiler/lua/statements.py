"""Builds Killa's statement nodes as the parser reduces the rules of grammar.lark."""

import re

from lark import Token

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.lua import literals, syntax_errors
from killa.transpiler.lua.expressions import ExpressionBuilder, key_of, name_of
from killa.transpiler.source import Comment, Source, Span, join
from killa.transpiler.syntax.grammar import Parts, between, token_span
from killa.transpiler.syntax.parsing import MAX_ERRORS

# A block has no token of its own, so the rule around it gives it its span.
_UNPLACED = Span(1, 0, 1, 0)

_FIELD_MARK = re.compile(r"(?<!:)[.:]\Z")
_AFTER_NAME = re.compile(r"\s*[(=,.:)}\[\]]")


def _placed(block: tree.Block, opening: Token, closing: Token) -> tree.Block:
    block.span = between(opening, closing)
    return block


class ScriptBuilder(ExpressionBuilder):
    def reset(self, source: Source) -> None:
        super().reset(source)
        self.comments: list[Comment] = []

    def keep_comment(self, token: Token) -> Token:
        try:
            text = literals.comment_text(token, self.source)
        except KillaSyntaxError as error:
            self.errors.append(error)
        else:
            self.comments.append(Comment(token_span(token), text))
        return token

    def check_goto(self, token: Token) -> Token:
        """Code for Lua 5.1 may use the word as a name, and LuaJIT lets it."""
        text, start, end = self.source.text, token.start_pos or 0, token.end_pos or 0
        if _FIELD_MARK.search(text, max(start - 2, 0), start) or _AFTER_NAME.match(text, end):
            token.type = "NAME"
        return token

    def start(self, parts: Parts) -> tree.Script:
        lines, body = self.source.lines, self.block(parts)
        body.span = Span(1, 0, len(lines), len(lines[-1]))
        return tree.Script(tree.Function(body.span, [], True, body), self.comments)

    def statements(self, parts: Parts) -> list[tree.Statement]:
        return [part for part in parts if isinstance(part, tree.Statement)]

    def block(self, parts: Parts) -> tree.Block:
        """It is reduced at the block's end, where its variables go out of scope."""
        for statement in parts[0]:
            if type(statement) is tree.Declare:
                self.leave_scope(statement.names)
            elif type(statement) is tree.DeclareFunction:
                self.leave_scope([statement.name])
        return tree.Block(_UNPLACED, parts[0])

    def do_block(self, parts: Parts) -> tree.Block:
        return _placed(parts[1], parts[0], parts[2])

    def names(self, parts: Parts) -> list[tree.Name]:
        return [name_of(token) for token in parts[::2]]

    def declare(self, parts: Parts) -> tree.Declare:
        keyword, names, _, values = parts
        self.enter_scope(names)
        span = join(token_span(keyword), self.extent((values or names)[-1]))
        return tree.Declare(span, names, values or [])

    def local_function_head(self, parts: Parts) -> tuple[Token, tree.Name]:
        name = name_of(parts[2])
        self.enter_scope([name])
        return parts[0], name

    def declare_function(self, parts: Parts) -> tree.DeclareFunction:
        (keyword, name), body = parts
        function = self.function([keyword, body])
        return tree.DeclareFunction(function.span, name, function)

    def function_head(self, parts: Parts) -> tuple[Token, tree.Expression, list[tree.Name]]:
        target: tree.Expression = self.name(parts[1:2])
        for key in map(key_of, filter(None, parts[3::2])):
            target = tree.Index(join(target.span, key.span), target, key)
        receiver = [tree.Name(token_span(parts[-1]), "self")] if parts[-1] else []
        self.enter_scope(receiver)
        return parts[0], target, receiver

    def assign_function(self, parts: Parts) -> tree.Assign:
        (keyword, target, receiver), body = parts
        self.leave_scope(receiver)
        function = self.function([keyword, body])
        function.parameters[:0] = receiver
        return tree.Assign(function.span, [target], [function])

    def assign(self, parts: Parts) -> tree.Assign | None:
        targets, values = parts[:-2:2], parts[-1]
        for target in targets:
            if type(target) not in (tree.Name, tree.Index) or self.extent(target) != target.span:
                self._refuse_after(target, Code.INVALID_TARGET)
                return None
        return tree.Assign(self._across(targets[0], values[-1]), targets, values)

    def call_statement(self, parts: Parts) -> tree.CallStatement | None:
        (call,) = parts
        if isinstance(call, tree.Call | tree.MethodCall):
            return tree.CallStatement(call.span, call)
        self._refuse_after(call, Code.NOT_A_STATEMENT)
        return None

    def _refuse_after(self, node: tree.Expression, code: Code) -> None:
        if len(self.errors) < MAX_ERRORS:
            self.errors.append(syntax_errors.error_after(self.extent(node), self.source, code))

    def branch(self, parts: Parts) -> Parts:
        return parts

    def if_statement(self, parts: Parts) -> tree.If:
        *tested, otherwise_keyword, otherwise, end = parts
        keywords = [*tested[::2], otherwise_keyword or end]
        branches = [
            tree.Branch(between(keyword, following), condition, _placed(body, then, following))
            for keyword, (condition, then, body), following in zip(
                keywords, tested[1::2], keywords[1:], strict=False
            )
        ]
        otherwise = otherwise and _placed(otherwise, otherwise_keyword, end)
        return tree.If(between(parts[0], end), branches, otherwise)

    def while_loop(self, parts: Parts) -> tree.While:
        keyword, condition, do, body, end = parts
        return tree.While(between(keyword, end), condition, _placed(body, do, end))

    def repeat_loop(self, parts: Parts) -> tree.DoWhile:
        keyword, statements, until, condition = parts
        if statements and type(statements[-1]) is tree.Label:
            # The condition follows the label, so a goto may not skip a variable to reach it.
            statements.append(tree.Block(token_span(until), []))
        # Only now does the block end, since the condition sees its variables.
        body, span = _placed(self.block([statements]), keyword, until), self.extent(condition)
        return tree.DoWhile(join(body.span, span), body, tree.Unary(span, "!", condition))

    def numeric_head(self, parts: Parts) -> Parts:
        parts[1] = name_of(parts[1])
        self.enter_scope(parts[1:2])
        return parts

    def numeric_loop(self, parts: Parts) -> tree.NumericFor:
        (keyword, name, _, first, _, last, _, step, do), body, end = parts
        self.leave_scope([name])
        span = between(keyword, end)
        return tree.NumericFor(span, name, first, last, step, _placed(body, do, end))

    def generic_head(self, parts: Parts) -> Parts:
        self.enter_scope(parts[1])
        return parts

    def generic_loop(self, parts: Parts) -> tree.GenericFor:
        (keyword, names, _, values, do), body, end = parts
        self.leave_scope(names)
        return tree.GenericFor(between(keyword, end), names, values, _placed(body, do, end))

    def return_statement(self, parts: Parts) -> tree.Return:
        span, values = token_span(parts[0]), parts[1]
        return tree.Return(join(span, self.extent(values[-1])) if values else span, values or [])

    def break_statement(self, parts: Parts) -> tree.Break:
        return tree.Break(token_span(parts[0]))

    def goto(self, parts: Parts) -> tree.Goto:
        return tree.Goto(between(*parts), parts[1].value)

    def label(self, parts: Parts) -> tree.Label:
        return tree.Label(between(parts[0], parts[2]), parts[1].value)
