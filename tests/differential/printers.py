"""Prints one program as Killa or as Lua, and as the Lua that the oracle runs.

A node is a tuple: the name of a form, then its parts. A part is text, a node, a list of
expressions, or a Block of statements.
"""


class Block(list):
    pass


# Each form in Killa, then for the oracle, whose Lua calls the functions of oracle.lua.
EXPRESSIONS = {
    "atom": ("{0}", "{0}"),
    "null": ("null", "nil"),
    "global": ("global.{0}", "_G.{0}"),
    "globals": ("global", "_G"),
    "group": ("({0})", "({0})"),
    "unary": ("({0}{1})", "UNARY['{0}'](({1}))"),
    "binary": ("({1} {0} {2})", "BINARY['{0}']({1}, ({2}))"),
    "chain": ("({0} .. {1} .. {2})", "BINARY['..']({0}, BINARY['..']({1}, ({2})))"),
    "and": ("({0} && {1})", "({0} and {1})"),
    "or": ("({0} || {1})", "({0} or {1})"),
    "and_or": ("({0} && {1} || {2})", "({0} and {1} or {2})"),
    "ternary": ("(({0})? {1} : {2})", "({0} and {{({1})}} or {{({2})}})[1]"),
    "field": ("{0}.{1}", "ONE({0}).{1}"),
    "index": ("{0}[{1}]", "ONE({0})[{1}]"),
    "call": ("{0}({1})", "{0}({1})"),
    "library": ("{0}({1})", "{0}({1})"),
    "method": ("{0}::{1}({2})", "{0}:{1}({2})"),
    "function": ("function({0}) {{{1}}}", "function({0}) {1} end"),
    "array": ("[{0}]", "{{{0}}}"),
    "record": ("{{{0}}}", "{{{0}}}"),
    "mixed": (None, "{{{0}}}"),
    "sugared_call": (None, "{0} {1}"),
}
PARTS = {
    "named": ("{0}: {1}", "{0} = {1}"),
    "keyed": ("[{0}]: {1}", "[ONE({0})] = {1}"),
    "name_target": ("{0}", "{0}"),
    "field_target": ("{0}.{1}", "{0}.{1}"),
    "index_target": ("{0}[{1}]", "{0}[ONE({1})]"),
}
STATEMENTS = {
    "var": ("var {0} = {1};", "local {0} = {1};"),
    "empty_var": ("var {0};", "local {0};"),
    "assign": ("{0} = {1};", "{0} = {1};"),
    "update": ("{1} {0}= {2};", "{1} = UPDATE('{0}', {1}, ({2}));"),
    "update_field": (
        "{1}.{2} {0}= {3};",
        "do local T = {1}; T.{2} = UPDATE('{0}', T.{2}, ({3})) end",
    ),
    "update_index": (
        "{1}[{2}] {0}= {3};",
        "do local T, K = {1}, {2}; T[K] = UPDATE('{0}', T[K], ({3})) end",
    ),
    "run": ("{0};", "{0};"),
    "define": ("function {0}({1}) {{{2}}}", "local function {0}({1}) {2} end"),
    "member": ("function {0}::{1}({2}) {{{3}}}", "function {0}.{1}(this, {2}) {3} end"),
    "block": ("{{{0}}}", "do {0} end"),
    "if": ("if ({0}) {{{1}}}", "if {0} then {1} end"),
    "if_else": ("if ({0}) {{{1}}} else {{{2}}}", "if {0} then {1} else {2} end"),
    "while": ("while ({0}) {{{1}}}", "while {0} do {1} end"),
    "do": ("do {{{0}}} while ({1});", "repeat {0} until not ({1});"),
    "for": (
        "for (var {0} = {1}; {0} {2} {3}; {0} += {4}) {{{5}}}",
        "do local {0} = {1}; while BINARY['{2}']({0}, ({3})) do do {5} end "
        "{0} = UPDATE('+', {0}, {4}) end end",
    ),
    "numeric": ("for each (var {0} = {1} to {2}) {{{3}}}", "for {0} = {1}, {2} do {3} end"),
    "generic": ("for each (var {0} in {1}) {{{2}}}", "for {0} in {1} do {2} end"),
    "return": ("return {0};", "return {0};"),
    "break": ("break;", "break;"),
    "goto": ("goto {0};", "goto {0};"),
    "label": ("{0}:", "::{0}::"),
}
# The forms that only Killa has. The parts that they do not show are for plain_forms.py.
EXTENSIONS = {
    "import": 'import {{ {0} as {1} }} from "{2}";',
    "bare": "{0}.{1}",
    "const": "const {0} = {1};",
    "round": "{1}",
    "continue": "continue;",
    "switch": "switch ({1}) {{{2}}}",
    "case": "case {0}: {1}",
    "default": "default: {1}",
    "leave_switch": "break;",
    "throw": "throw {0};",
    "try": "try {{{2}}} {3} {4}",
    "catch": "catch ({0}{1}) {{{2}}}",
    "finally": "finally {{{0}}}",
    "values": "for each (var {0} in {1}) {{{2}}}",
    "template": "`{0}{1}{2}`",
    "hole": "${{{0}}}",
    "define_optional": "function {0}({1}) {{{2}}}",
    "parameter": "{0}",
    "optional": "{0} = {1}",
    "keyword_call": "{0}({1})",
    "keyword": "{0}: {2}",
    "class": "class {0} {{{1}}}",
    "subclass": "class {0} extends {2} {{{1}}}",
    "static_field": "static var {0} = {1};",
    "field_member": "var {0} = {1};",
    "empty_field": "var {0};",
    "constructor": "function new({0}) {{{1}}}",
    "method_member": "{0}function {1}({2}) {{{3}}}",
    "new": "new {0}({1})",
    "bound_call": "{0}.{1}({2})",
    "super_new": "super({1});",
    "super_call": "super.{1}({2})",
}
# Where a program that is run as Lua is written otherwise than for the oracle.
PLAIN_LUA = {
    "global": "{0}",
    "unary": "({0} {1})",
    "binary": "({1} {0} {2})",
    "chain": "({0} .. {1} .. {2})",
    "field": "{0}.{1}",
    "index": "{0}[{1}]",
    "keyed": "[{0}] = {1}",
    "index_target": "{0}[{1}]",
    "update": "{1} = {1} {0} ({2});",
    "update_field": "do local T = {1}; T.{2} = T.{2} {0} ({3}) end",
    "update_index": "do local T, K = {1}, {2}; T[K] = T[K] {0} ({3}) end",
    "member": "function {0}:{1}({2}) local this = self; {3} end",
    "for": "do local {0} = {1}; while {0} {2} {3} do do {5} end {0} = {0} + {4} end end",
}
_LUA_OPERATORS = {"!": "not", "$": "#", "**": "^", "!=": "~="}

_PAIRS = EXPRESSIONS | PARTS | STATEMENTS
_ORACLE = {name: forms[1] for name, forms in _PAIRS.items()}
_FORMS = {
    "killa": {name: forms[0] for name, forms in _PAIRS.items()} | EXTENSIONS,
    "oracle": _ORACLE,
    "lua": _ORACLE | PLAIN_LUA,
}


def program_text(program, language="killa"):
    return _text(program, language).replace("\n  ", "\n").lstrip()


def oracle_text(program):
    return _text(program, "oracle")


def _text(part, language):
    if isinstance(part, str):
        return part
    if isinstance(part, Block):
        lines = "".join("\n" + _text(statement, language) for statement in part)
        return lines.replace("\n", "\n  ") + "\n"
    if isinstance(part, list):
        return ", ".join(_text(item, language) for item in part)
    form, *parts = part
    if language == "lua" and form in ("unary", "binary"):
        parts[0] = _LUA_OPERATORS.get(parts[0], parts[0])
    return _FORMS[language][form].format(*(_text(each, language) for each in parts))
