"""The interactive prompt."""

from types import CodeType

from killa.cli.terminal import LineReader
from killa.loader import compile_script, read_source
from killa.report import complain, describe, report_compile_failure
from killa.runtime.errors import KillaSyntaxError
from killa.runtime.kia.calls import invoke
from killa.runtime.kia.constructors import new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.operators import text_of
from killa.runtime.kia.script import Script
from killa.runtime.kia.table import raw_get
from killa.runtime.kia.values import Results, Value
from killa.transpiler.codes import Code
from killa.transpiler.kia.analysis.session import declared_names
from killa.transpiler.kia.syntax.desugaring import desugar
from killa.transpiler.kia.syntax.parsing import parse
from killa.transpiler.languages import LUA
from killa.transpiler.lua import parsing as lua_parsing
from killa.transpiler.source import Source
from killa.transpiler.unit import PromptNames

_NAME = "stdin"
_RETURN = "return "

# Names, and whether each is a constant.
Declared = dict[str, bool]


def interact(environment: Environment) -> None:
    """Reads and runs entries until the input ends."""
    prompt = (_LuaPrompt if environment.is_lua else _Prompt)(environment)
    while True:
        try:
            if not prompt.take_entry():
                print()
                return
        except KeyboardInterrupt:
            complain("\ninterrupted")


class _Prompt:
    def __init__(self, environment: Environment) -> None:
        self.environment = environment
        self.reader = LineReader()
        self.variables = new_table(environment.base)
        # The table alone would forget a variable that holds null.
        self.names: Declared = {}

    def take_entry(self) -> bool:
        """False at the end of the input."""
        lines: list[bytes] = []
        unfinished = None
        while True:
            try:
                lines.append(self.reader.read(self._prompt_text(is_first=not lines)))
            except EOFError:
                if unfinished:
                    report_compile_failure(_NAME, unfinished)
                return False
            except UnicodeError as error:
                complain(f"cannot read this line: {error}")
                return True
            try:
                chunk, declared = self._compile(read_source(b"\n".join(lines), _NAME).text)
            except Exception as error:
                if _is_unfinished(error):
                    unfinished = error
                    continue
                report_compile_failure(_NAME, error)
            else:
                self._run(chunk, declared)
            return True

    def _prompt_text(self, is_first: bool) -> str:
        name, default = ("_PROMPT", "> ") if is_first else ("_PROMPT2", ">> ")
        text = text_of(raw_get(self.environment.globals, name))
        return default if text is None else text

    def _compile(self, text: str) -> tuple[Value, Declared]:
        """The entry as a function, and the names that it declares."""
        if text.startswith("="):
            return self._expression_chunk(" " + text[1:], text), {}
        try:
            return self._expression_chunk(text, text), {}
        except KillaSyntaxError as error:
            as_expression = error
        source = Source(text, _NAME)
        try:
            declared = self._declared(source)
        except KillaSyntaxError as as_statements:
            if self._parses(_RETURN + text):
                raise as_expression from None
            raise max(as_statements, as_expression, key=_progress) from None
        return self._chunk(source), declared

    def _declared(self, source: Source) -> Declared:
        """The variables that outlast an entry. Raises KillaSyntaxError if it does not parse."""
        script = parse(source)
        desugar(script, source)
        return {name.name: is_const for name, is_const in declared_names(script).items()}

    def _parses(self, text: str) -> bool:
        try:
            self._declared(Source(text, _NAME))
        except KillaSyntaxError:
            return False
        return True

    def _expression_chunk(self, expression: str, typed: str) -> Value:
        try:
            return self._chunk(Source(_RETURN + expression, _NAME))
        except KillaSyntaxError as error:
            # The error must show the line as it was typed.
            if error.lineno == 1 and error.offset:
                error.text = typed.partition("\n")[0]
                error.offset = max(error.offset - len(_RETURN), 1)
            if error.end_lineno == 1 and error.end_offset:
                error.end_offset -= len(_RETURN)
            raise

    def _chunk(self, source: Source) -> Value:
        environment = self.environment
        public = (name for name, value in vars(environment.globals).items() if value is not None)
        constants = (name for name, is_const in self.names.items() if is_const)
        known = PromptNames(frozenset(self.names), frozenset(public), frozenset(constants))
        code = compile_script(source.text, _NAME, environment.base, "chunk", prompt=known)
        return self._function_of(code)

    def _function_of(self, code: CodeType) -> Value:
        namespace = Script(self.environment, {"__name__": "chunk"}).namespace
        exec(code, namespace)
        return namespace["chunk"]

    def _arguments(self) -> tuple[Value, ...]:
        return (self.variables,)

    def _run(self, chunk: Value, declared: Declared) -> None:
        try:
            result = invoke(chunk, *self._arguments())
            self.names |= declared
            values = result if type(result) is Results else (result,)
            if values:
                invoke(self.environment.globals["print"], *values)
        except BrokenPipeError:
            raise
        except Exception as error:
            complain(describe(error))
        finally:
            # An entry that was cut short keeps the declarations that it reached.
            self.names |= {
                name: declared[name] for name in declared if self.variables[name] is not None
            }


class _LuaPrompt(_Prompt):
    """As in Lua, a local variable ends with its entry, and globals need no declaration."""

    def _declared(self, source: Source) -> Declared:
        lua_parsing.parse(Source(source.text, _NAME, language=LUA))
        return {}

    def _chunk(self, source: Source) -> Value:
        return self._function_of(compile_script(source.text, _NAME, mode="chunk", language=LUA))

    def _arguments(self) -> tuple[Value, ...]:
        return ()


def _is_unfinished(error: Exception) -> bool:
    return isinstance(error, KillaSyntaxError) and error.code == Code.UNFINISHED_INPUT


def _progress(error: KillaSyntaxError) -> tuple[bool, int, int]:
    """Of two readings of an entry, the one that got further is likelier to be the one meant."""
    return _is_unfinished(error), error.lineno or 0, error.offset or 0
