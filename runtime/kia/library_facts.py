"""What the compiler assumes of library functions. `linking` keeps it true when one is replaced."""

# A list of names reads best as words.
# ruff: noqa: SIM905

GLOBAL_FUNCTIONS = frozenset(
    "assert collectgarbage dofile error getmetatable ipairs load loadfile loadstring next pairs "
    "pcall print rawequal rawget rawlen rawset require select setmetatable tonumber tostring type "
    "xpcall isinstance".split()
)

LIBRARIES = frozenset("bit32 coroutine debug io math os string table".split())

STRING_FUNCTIONS = frozenset(
    "byte char dump find format gmatch gsub len lower match rep reverse sub upper".split()
)

_NAMES_BY_RESULT = {
    "nothing": "print error table.insert table.sort math.randomseed",
    "any": "getmetatable rawget tostring",
    "boolean": "isinstance rawequal bit32.btest",
    "table": "setmetatable rawset table.pack",
    "function": "string.gmatch coroutine.wrap",
    "string": "type string.char string.format string.lower string.rep string.reverse string.sub "
    "string.upper table.concat coroutine.status",
    "count": "rawlen string.len bit32.arshift bit32.band bit32.bnot bit32.bor bit32.bxor "
    "bit32.extract bit32.lrotate bit32.lshift bit32.replace bit32.rrotate bit32.rshift",
    "float": "math.acos math.asin math.atan math.atan2 math.cos math.cosh math.deg math.exp "
    "math.log math.log10 math.rad math.sin math.sinh math.sqrt math.tan math.tanh os.clock",
    "number": "math.abs math.ceil math.floor math.fmod math.ldexp math.max math.min math.pow "
    "math.random",
    "number or null": "tonumber",
}

# The functions that always give one result, or none, and of what kind. A count is an int from
# 0 to 2**32, and a float is a Python float.
RESULTS = {name: kind for kind, names in _NAMES_BY_RESULT.items() for name in names.split()}

# Other much used functions, of which only this is assumed: none is annotated `-> None`.
VARIADIC = frozenset(
    "coroutine.create coroutine.resume coroutine.running coroutine.yield io.lines io.open io.read "
    "io.write math.frexp math.modf os.date os.time string.byte string.find string.gsub "
    "string.match table.remove table.unpack".split()
)

# Library names that Python reserves, and how generated code spells them.
KEYWORD_NAMES = {"assert": "assert_", "coroutine.yield": "yield_"}


def linked_name(name: str) -> str:
    """The Python global that holds a library name in generated code."""
    return KEYWORD_NAMES.get(name) or name.rpartition(".")[2]
