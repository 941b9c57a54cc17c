"""Parses a Killa script into its written tree, which written.py describes."""

import re
from itertools import pairwise
from pathlib import Path
from typing import cast

from lark import Token, UnexpectedInput

from killa.runtime.errors import KillaSyntaxError
from killa.transpiler.codes import Code
from killa.transpiler.kia import tree
from killa.transpiler.kia.syntax import habits, syntax_errors, written
from killa.transpiler.kia.syntax.parsing_declarations import DeclarationBuilder
from killa.transpiler.kia.syntax.parsing_expressions import name_of
from killa.transpiler.kia.syntax.parsing_types import key_of
from killa.transpiler.kia.syntax.tokens import read_tokens
from killa.transpiler.limits import TooDeepError
from killa.transpiler.source import Comment, Source, Span, join
from killa.transpiler.syntax.grammar import Parts, between, token_span
from killa.transpiler.syntax.parsing import Parser, one_per_place

_CALLED_NAME = re.compile(r"(\w+) *\(")


class _ScriptBuilder(DeclarationBuilder):
    """Adds the statement rules of grammar.lark, and the lexer's callbacks."""

    def reset(self, source: Source) -> None:
        super().reset(source)
        self.comments: list[Comment] = []
        # A statement was misread in a way that may hide a declaration.
        self.hides_names = False
        self.goto_targets: set[str] = set()
        self.suspect_labels: list[tuple[str, KillaSyntaxError]] = []

    def keep_comment(self, token: Token) -> Token:
        text = token[2:] if token.startswith("//") else token[2:-2]
        self.comments.append(Comment(token_span(token), text.strip()))
        return token

    def start(self, parts: Parts) -> tree.Script:
        lines = self.source.lines
        span = Span(1, 0, len(lines), len(lines[-1]))
        body = tree.Block(span, self._statements(parts))
        for name, error in self.suspect_labels:
            if name not in self.goto_targets:
                self.errors.append(error)
                self.hides_names = True
        return tree.Script(tree.Function(span, [], True, body), self.comments)

    def block(self, parts: Parts) -> tree.Block:
        return tree.Block(between(parts[0], parts[-1]), self._statements(parts))

    def _statements(self, parts: Parts) -> list[tree.Statement]:
        statements = [part for part in parts if isinstance(part, tree.Statement)]
        for first, second in pairwise(statements):
            if isinstance(first, tree.Return):
                self._refuse(
                    "nothing may follow 'return' in its block", second.span, Code.MISPLACED_CODE
                )
            elif isinstance(first, tree.Label):
                self._check_label(first, second)
        return statements

    def _check_label(self, label: tree.Label, following: tree.Statement) -> None:
        """Lua's `object:method()` reads as a label and a call. Only a `goto` shows it is not."""
        line, column = label.span.end_line, label.span.end_column
        is_attached = following.span[:2] == (line, column)
        call = _CALLED_NAME.match(self.source.lines[line - 1], column)
        if call and is_attached and isinstance(following, tree.CallStatement):
            colon = Span(line, column - 1, line, column)
            error = syntax_errors.single_colon(call[1], colon, self.source)
            self.suspect_labels.append((label.name, error))

    def names(self, parts: Parts) -> list[tree.Name]:
        return parts[::2]

    def declare(self, parts: Parts) -> written.VarDeclaration:
        visibility, keyword, names, _, values = parts
        last = values[-1] if values else names[-1].annotation or names[-1]
        span, is_const = join(token_span(visibility or keyword), last.span), keyword == "const"
        if is_const and not values:
            message = f"a constant needs a value: write 'const {names[0].name} = ...'"
            self._refuse(message, names[0].span, Code.INVALID_DECLARATION)
        visibility = visibility and visibility.value
        return written.VarDeclaration(span, visibility, names, values or [], is_const)

    def declare_public(self, parts: Parts) -> written.VarDeclaration:
        node = self.declare(parts)
        names, values = node.names, node.values
        name = names[0]
        if len(names) > 1:
            self._refuse(
                "'public var' declares one name at a time", names[1].span, Code.INVALID_DECLARATION
            )
            self.hides_names = True
        elif not values:
            message = f"a public variable needs a value: write 'public var {name.name} = ...'"
            self._refuse(message, name.span, Code.INVALID_DECLARATION)
        elif len(values) > 1:
            self._refuse("'public var' takes one value", values[1].span, Code.INVALID_DECLARATION)
        return node

    def function_name(self, parts: Parts) -> tuple[list[Token], Token | None]:
        return [token for token in parts[::2] if token], parts[-1]

    def declare_function(self, parts: Parts) -> written.FunctionDeclaration:
        visibility, keyword, ((head, *fields), method), signature, body = parts
        function = signature.with_body(visibility or keyword, body)
        return written.FunctionDeclaration(
            function.span,
            visibility and visibility.value,
            name_of(head),
            [key_of(field) for field in fields],
            method is not None,
            function,
        )

    def _target(self, node: tree.Expression) -> tree.Expression:
        if not isinstance(node, tree.Name | tree.Index):
            message = "cannot assign to this; expected a variable or a field"
            self._refuse(message, node.span, Code.INVALID_TARGET)
            return tree.Index(node.span, node, tree.Constant(node.span, None))
        return node

    def assign(self, parts: Parts) -> tree.Assign:
        targets, values = [self._target(part) for part in parts[:-2:2]], parts[-1]
        return tree.Assign(join(targets[0].span, values[-1].span), targets, values)

    def compound_assign(self, parts: Parts) -> tree.CompoundAssign:
        target, sign, value = parts
        span = join(target.span, value.span)
        return tree.CompoundAssign(span, self._target(target), sign[:-1], value)

    def call_statement(self, parts: Parts) -> tree.CallStatement | None:
        (call,) = parts
        if isinstance(call, tree.Call | tree.MethodCall):
            return tree.CallStatement(call.span, call)
        span = call.span
        if not self.errors or self.errors[-1].lineno != span.line:
            value = written.without_parentheses(call)
            self.errors.append(syntax_errors.not_a_statement(value, span, self.source))
        # As in `int x = 1`.
        rest = self.source.lines[span.end_line - 1][span.end_column :]
        self.hides_names |= rest.lstrip()[:1].isalpha()
        return None

    def branch(self, parts: Parts) -> tree.Branch:
        keyword, _, condition, _, body = parts
        return tree.Branch(join(token_span(keyword), body.span), condition, body)

    def if_statement(self, parts: Parts) -> tree.If:
        branches, otherwise = parts[:-1:2], parts[-1]
        return tree.If(
            join(branches[0].span, (otherwise or branches[-1]).span), branches, otherwise
        )

    def while_loop(self, parts: Parts) -> tree.While:
        keyword, _, condition, _, body = parts
        return tree.While(join(token_span(keyword), body.span), condition, body)

    def do_loop(self, parts: Parts) -> tree.DoWhile:
        keyword, body, _, _, condition, closing = parts
        return tree.DoWhile(between(keyword, closing), body, condition)

    def for_loop(self, parts: Parts) -> tree.For:
        keyword, _, start, _, condition, _, step, _, body = parts
        span = join(token_span(keyword), body.span)
        return tree.For(span, start, condition, None if step == ";" else step, body)

    def numeric_loop(self, parts: Parts) -> tree.NumericFor:
        keyword, _, _, _, name, _, first, _, last, _, step, _, body = parts
        span = join(token_span(keyword), body.span)
        return tree.NumericFor(span, name, first, last, step, body)

    def generic_loop(self, parts: Parts) -> tree.GenericFor:
        keyword, _, _, _, names, _, values, _, body = parts
        return tree.GenericFor(join(token_span(keyword), body.span), names, values, body)

    def return_statement(self, parts: Parts) -> tree.Return:
        span, values = token_span(parts[0]), parts[1]
        return tree.Return(join(span, values[-1].span) if values else span, values or [])

    def break_statement(self, parts: Parts) -> tree.Break:
        return tree.Break(token_span(parts[0]))

    def continue_statement(self, parts: Parts) -> tree.Continue:
        return tree.Continue(token_span(parts[0]))

    def switch(self, parts: Parts) -> tree.Switch:
        keyword, _, subject, _, _, *cases, closing = parts
        for extra in [case for case in cases if not case.values][1:]:
            self._refuse("this switch already has a 'default'", extra.span, Code.MISPLACED_CODE)
        return tree.Switch(between(keyword, closing), subject, cases)

    def case(self, parts: Parts) -> tree.Case:
        keyword, *rest = parts
        values = rest.pop(0) if keyword == "case" else []
        statements = [part for part in rest if isinstance(part, tree.Statement)]
        # As in C, a `break` may follow even a `return`.
        self._statements([part for part in statements if not isinstance(part, tree.Break)])
        colon = token_span(rest[0])
        end = statements[-1].span if statements else colon
        body = tree.Block(Span(*colon[2:], *end[2:]), statements)
        return tree.Case(join(token_span(keyword), end), values, body)

    def throw(self, parts: Parts) -> tree.Throw:
        return tree.Throw(join(token_span(parts[0]), parts[1].span), parts[1])

    def try_statement(self, parts: Parts) -> tree.Try:
        keyword, body, *catches, _, finally_body = parts
        last = finally_body or (catches or [body])[-1]
        span = join(token_span(keyword), last.span)
        if last is body:
            # At the end of the text, a prompt may still be given the clause.
            rest = [self.source.lines[span.end_line - 1][span.end_column :]]
            is_last = not "".join(rest + self.source.lines[span.end_line :]).strip()
            code = Code.UNFINISHED_INPUT if is_last else Code.MISSING_PART
            self._refuse("this 'try' needs a 'catch' or a 'finally'", token_span(keyword), code)
        for clause, following in pairwise(catches):
            if not (clause.name and clause.name.annotation):
                message = f"the 'catch' of line {clause.span.line} has no type, so it must be last"
                self._refuse(message, following.span, Code.MISPLACED_CODE)
        return tree.Try(span, body, catches, finally_body)

    def catch(self, parts: Parts) -> tree.Catch:
        keyword, _, name, _, body = parts
        return tree.Catch(join(token_span(keyword), body.span), name, body)

    def goto(self, parts: Parts) -> tree.Goto:
        self.goto_targets.add(parts[1].value)
        return tree.Goto(between(*parts), parts[1].value)

    def label(self, parts: Parts) -> tree.Label:
        return tree.Label(between(*parts), parts[0].value)


_builder = _ScriptBuilder()
_parser = Parser(Path(__file__).with_name("grammar.lark"), _builder, COMMENT=_builder.keep_comment)


def parse(source: Source) -> tree.Script:
    """The script's written tree. Raises KillaSyntaxError.

    Desugaring checks the depth. Any other reader that recurses must call `check_depth` first.
    """
    script, errors = parse_tolerantly(source)
    if errors or script is None:
        # More input could cure an early end, so a prompt must hear of any other error first.
        raise min(errors, key=_is_early_end)
    return script


def tokens_of(source: Source) -> list[Token]:
    """The tokens that the parser is given, which leave out comments. Never raises."""
    with _parser.lock:
        _builder.reset(source)
        return read_tokens(_parser.lexer, source.text)


def parse_tolerantly(
    source: Source, best_effort: bool = False
) -> tuple[tree.Script | None, list[KillaSyntaxError]]:
    """Every independent syntax error in order, and the tree without its broken statements.

    There is no tree if checking its names could add false errors, unless `best_effort`.
    """
    errors: list[KillaSyntaxError] = []
    try:
        with _parser.lock:
            script = _parse_valid(source) or _recover(source, errors, best_effort)
    except TooDeepError as error:
        return None, [error.error_in(source)]
    except KillaSyntaxError as error:
        return None, [error]
    return script, one_per_place(errors)


def _is_early_end(error: KillaSyntaxError) -> bool:
    return error.code == Code.UNFINISHED_INPUT


def _parse_valid(source: Source) -> tree.Script | None:
    _builder.reset(source)
    try:
        script = cast(tree.Script, _parser.feed(read_tokens(_parser.lexer, source.text)))
    except UnexpectedInput:
        return None
    return None if _builder.errors else script


def _recover(
    source: Source, errors: list[KillaSyntaxError], best_effort: bool
) -> tree.Script | None:
    tokens = habits.translate(read_tokens(_parser.lexer, source.text), source, errors)
    is_cut_short = any(map(_is_early_end, errors))
    _builder.reset(source)
    recovery = habits.KillaRecovery(_parser.lark, source, tokens)
    script: tree.Script | None = recovery.build()
    # An unclosed comment or string swallows the closing brackets after it.
    errors += [error for error in recovery.errors if not (is_cut_short and _is_early_end(error))]
    refused_lines = {error.lineno for error in errors}
    errors += [
        error
        for error in _builder.errors
        if error.lineno not in refused_lines or error.code != Code.NOT_A_STATEMENT
    ]
    # A missing quote turns the rest of its line inside out.
    unfinished = {e.lineno: e for e in errors if e.code == Code.UNFINISHED_STRING}
    errors[:] = [error for error in errors if unfinished.get(error.lineno, error) is error]
    hides_names = _builder.hides_names or recovery.hides_names
    return None if (is_cut_short or hides_names) and not best_effort else script
