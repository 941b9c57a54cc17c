"""A Pygments lexer for Killa, which Pygments finds through an entry point."""

# mypy: disable-error-code="import-untyped, misc, no-untyped-call, unused-ignore"

from pygments.lexer import RegexLexer, bygroups, default, include, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Whitespace

_NAME = r"[A-Za-z_][A-Za-z0-9_]*"
_ESCAPE = r"\\(?:x[0-9A-Fa-f]{2}|[0-9]{1,3}|z\s*|[\s\S])"

_STATEMENTS = """break case catch continue default do each else finally for goto if in new return
    switch throw to try while"""
_DECLARATIONS = """class const extends function implements interface override private protected
    public static var"""
_BUILTINS = """_G _VERSION assert collectgarbage dofile error getmetatable ipairs isinstance load
    loadfile next pairs pcall print rawequal rawget rawlen rawset require select setmetatable
    tonumber tostring type xpcall bit32 coroutine debug io math os package python string table"""
# Each is a keyword only ahead of certain others, and a name elsewhere.
_INTRODUCERS = (
    r"(?:export(?=\s+(?:function|class|interface|const|macro|native)\b)"
    rf"|macro(?=[ \t]+{_NAME}\s*\()|native(?=\s+function\b))"
)


def _any_of(names: str) -> object:
    return words(names.split(), suffix=r"\b")


def _string_rules(quote: str) -> list[tuple[object, ...]]:
    # An unfinished string ends with its line, so that it does not colour the rest of the file.
    return [
        (_ESCAPE, String.Escape),
        (rf"[^{quote}\\\n]+", String),
        (rf"{quote}|\n", String, "#pop"),
    ]


class KillaLexer(RegexLexer):
    name = "Killa"
    aliases = ["killa", "kia"]
    filenames = ["*.kia"]
    mimetypes = ["text/x-killa"]

    tokens = {
        "root": [
            (r"\A#.*", Comment.Hashbang),
            (r"\s+", Whitespace),
            (r"//.*", Comment.Single),
            (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline),
            (r'"""[\s\S]*?(?:"""|\Z)', String.Heredoc),
            (r'"', String, "double-quoted"),
            (r"'", String, "single-quoted"),
            (r"`", String, "template"),
            (r"0[xX][0-9A-Fa-f_.]+(?:[pP][+-]?[0-9_]+)?", Number.Hex),
            (r"(?:[0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)(?:[eE][+-]?[0-9_]+)?", Number),
            (
                rf"(function)(\s+)({_NAME}(?:(?:\.|::){_NAME})*)",
                bygroups(Keyword.Declaration, Whitespace, Name.Function),
            ),
            (
                rf"(class|interface|extends|implements)(\s+)({_NAME})",
                bygroups(Keyword.Declaration, Whitespace, Name.Class),
            ),
            (r"import\b", Keyword.Namespace, "import"),
            (_INTRODUCERS, Keyword.Declaration),
            (_any_of(_STATEMENTS), Keyword),
            (_any_of(_DECLARATIONS), Keyword.Declaration),
            (_any_of("undefined"), Keyword.Reserved),
            (_any_of("null true false"), Keyword.Constant),
            (_any_of("this super global"), Name.Builtin.Pseudo),
            (_any_of(_BUILTINS), Name.Builtin),
            (_NAME, Name),
            (r"\.\.[.=]?|[-+*/%=!<>]=|\*\*|<<|>>|&&|\|\||[-+*/%=!<>&|^~$?]", Operator),
            (rf"(\.|::)({_NAME})", bygroups(Punctuation, Name.Attribute)),
            (r"[(){}\[\],;:.]", Punctuation),
        ],
        "import": [
            (_any_of("from as"), Keyword.Namespace),
            (_NAME, Name),
            (r"[{},]", Punctuation),
            (r"\s+", Whitespace),
            default("#pop"),
        ],
        "template": [
            (_ESCAPE, String.Escape),
            (r"\$\{", String.Interpol, "interpolation"),
            (r"[^`\\$]+|\$", String),
            (r"`", String, "#pop"),
        ],
        "interpolation": [(r"\}", String.Interpol, "#pop"), include("braced code")],
        "braces": [(r"\}", Punctuation, "#pop"), include("braced code")],
        "braced code": [(r"\{", Punctuation, "braces"), include("root")],
        "double-quoted": _string_rules('"'),
        "single-quoted": _string_rules("'"),
    }
