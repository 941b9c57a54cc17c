"""Builds the nodes of annotations as the parser reduces the rules of grammar.lark."""

from lark import Token, Transformer

from killa.transpiler.kia import annotations, tree
from killa.transpiler.source import join
from killa.transpiler.syntax.grammar import Parts, between, token_span


def key_of(token: Token) -> tree.Constant:
    return tree.Constant(token_span(token), token.value)


class TypeBuilder(Transformer[Token, tree.Script]):
    """Each method handles the rule or alias of its name."""

    def annotation(self, parts: Parts) -> tree.Annotation:
        annotation: tree.Annotation = parts[1]
        return annotation

    def result(self, parts: Parts) -> tree.Annotation:
        if len(parts) == 2:
            return self.annotation(parts)
        return annotations.ResultsType(between(parts[1], parts[-1]), parts[2:-1:2])

    def named_type(self, parts: Parts) -> annotations.NamedType:
        head, *fields = parts[::2]
        span = between(head, parts[-1])
        return annotations.NamedType(span, head.value, token_span(head), [*map(key_of, fields)])

    def grouped_type(self, parts: Parts) -> tree.Annotation:
        inner: tree.Annotation = parts[1]
        inner.span = between(parts[0], parts[2])
        return inner

    def optional_type(self, parts: Parts) -> annotations.OptionalType:
        return annotations.OptionalType(join(parts[0].span, token_span(parts[-1])), parts[0])

    def array_type(self, parts: Parts) -> annotations.ArrayType:
        return annotations.ArrayType(join(parts[0].span, token_span(parts[-1])), parts[0])

    def map_type(self, parts: Parts) -> annotations.MapType:
        return annotations.MapType(between(parts[0], parts[-1]), parts[2], parts[4])

    def record_type(self, parts: Parts) -> annotations.RecordType:
        return annotations.RecordType(between(parts[0], parts[-1]), parts[1:-1:2])

    def slot(self, parts: Parts) -> annotations.Slot:
        key, annotation = parts
        return annotations.Slot(join(token_span(key), annotation.span), key_of(key), annotation)

    def unnamed_slot(self, parts: Parts) -> annotations.Slot:
        return annotations.Slot(parts[0].span, None, parts[0])

    def function_type(self, parts: Parts) -> annotations.FunctionType:
        keyword, *inside, closing, result = parts
        span = join(token_span(keyword), result.span if result else token_span(closing))
        slots = [part for part in inside if isinstance(part, annotations.Slot)]
        return annotations.FunctionType(span, slots, "..." in inside, result)
