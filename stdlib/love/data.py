"""`love.data`, and the objects that hold bytes."""

from __future__ import annotations

import posixpath
from typing import Annotated, Literal

from killa.runtime.kia.stack import fault
from killa.runtime.kia.strings import from_bytes, to_bytes
from killa.runtime.kia.values import Value
from killa.stdlib.kia.arguments import bad_argument, check_string
from killa.stdlib.love import packing
from killa.stdlib.love.arguments import check_option, check_whole
from killa.stdlib.love.binding import Context, internal
from killa.stdlib.love.objects import Handle, Object

Container = Literal["string", "data"]
Encoding = Literal["base64", "hex"]

# How zlib is told each format.
_WINDOW_BITS = {"zlib": 15, "gzip": 31, "deflate": -15}
# LZ4 would need a library. What is packed as LZ4 is packed with zlib, after this mark.
_STAND_IN = b"zlib"
_MOST_BYTES = 1 << 30


class Data(Object):
    left_out = "getFFIPointer getPointer"

    def __init__(self, data: bytes) -> None:
        self._data = data

    @internal
    def contents(self) -> bytes:
        return self._data

    def get_string(self) -> str:
        return from_bytes(self.contents())

    def get_size(self) -> int:
        return len(self.contents())

    def clone(self) -> Data:
        twin = object.__new__(self.__class__)
        vars(twin).update(vars(self), handle=None)
        return twin


class ByteData(Data):
    pass


class FileData(Data):
    def __init__(self, data: bytes, name: str) -> None:
        super().__init__(data)
        self._name = name

    def get_filename(self) -> str:
        return self._name

    def get_extension(self) -> str:
        return posixpath.splitext(self._name)[1][1:]


class CompressedData(Data):
    def __init__(self, data: bytes, kind: str) -> None:
        super().__init__(data)
        self._kind = kind

    def get_format(self) -> str:
        return self._kind


def check_bytes(value: Value, position: int, function: str) -> bytes:
    """A string, or a Data."""
    if isinstance(value, Handle):
        return Data.check(value, position, function).contents()
    return to_bytes(check_string(value, position, function))


Bytes = Annotated[bytes, check_bytes]


def read_source(context: Context, source: Value, function: str) -> tuple[bytes, str]:
    """The contents and the name of a file, given by its name or as a File or a FileData."""
    if not isinstance(source, Handle):
        name = check_string(source, 1, function)
    elif source.__payload__.type() == "File":
        name = source.__payload__.get_filename()
    else:
        data = Data.check(source, 1, function)
        return data.contents(), data.get_filename() if isinstance(data, FileData) else data.type()
    return context.files.read(name), name


class DataModule:
    def pack(self, container: Container, format: str, *values: Value) -> str | ByteData:
        return _contained(container, packing.pack(format, values))

    def unpack(self, format: str, data: Bytes, start: int = 1) -> tuple[Value, ...]:
        """The values, and the position after them. Positions count from 1."""
        values, end = packing.unpack(format, data, start - 1 if start > 0 else len(data) + start)
        return *values, end + 1

    def get_packed_size(self, format: str) -> int:
        return packing.packed_size(format)

    def new_byte_data(self, source: Value, offset: int = 0, size: int | None = None) -> ByteData:
        if isinstance(source, int | float):
            return ByteData(bytes(max(check_whole(source, 1, "newByteData"), 0)))
        return ByteData(check_bytes(source, 1, "newByteData")[offset:][:size])

    new_data_view = new_byte_data

    def encode(
        self, container: Container, encoding: Encoding, data: Bytes, line_length: int = 0
    ) -> str | ByteData:
        from base64 import b64encode

        text = data.hex().encode() if encoding == "hex" else b64encode(data)
        if encoding == "base64" and line_length > 0:
            starts = range(0, len(text), line_length)
            text = b"\n".join(text[start : start + line_length] for start in starts)
        return _contained(container, text)

    def decode(self, container: Container, encoding: Encoding, text: Bytes) -> str | ByteData:
        from base64 import b64decode

        try:
            if encoding == "hex":
                return _contained(container, bytes.fromhex(text.decode().removeprefix("0x")))
            return _contained(container, b64decode(text + b"=="))
        except ValueError:
            raise bad_argument(3, "decode", f"the text is not {encoding}") from None

    def hash(
        self, function: Literal["md5", "sha1", "sha224", "sha256", "sha384", "sha512"], data: Bytes
    ) -> str:
        import hashlib

        return from_bytes(hashlib.new(function, data, usedforsecurity=False).digest())

    def compress(
        self, container: Container, kind: str, data: Bytes, level: int = -1
    ) -> str | CompressedData:
        import zlib

        check_option(kind, 2, "compress", (*_WINDOW_BITS, "lz4"))
        packed = zlib.compress(data, max(-1, min(level, 9)), _WINDOW_BITS.get(kind, 15))
        packed = _STAND_IN + packed if kind == "lz4" else packed
        return from_bytes(packed) if container == "string" else CompressedData(packed, kind)

    def decompress(self, container: Container, kind: Value, source: Value) -> str | ByteData:
        import zlib

        if packed := CompressedData.inside(kind):
            kind, data = packed.get_format(), packed.contents()
        else:
            kind = check_option(kind, 2, "decompress", (*_WINDOW_BITS, "lz4"))
            data = check_bytes(source, 3, "decompress")
        if kind == "lz4" and not data.startswith(_STAND_IN):
            raise fault("love.data.decompress of LZ4 data that LÖVE packed is not supported")
        # 47 takes a zlib or a gzip header, as LÖVE does under either name.
        unpacker = zlib.decompressobj(-15 if kind == "deflate" else 47)
        try:
            plain = unpacker.decompress(data[len(_STAND_IN) * (kind == "lz4") :], _MOST_BYTES)
        except zlib.error as error:
            raise fault(f"cannot decompress the {kind} data: {error}") from None
        if not unpacker.eof:
            raise fault(f"cannot decompress the {kind} data: it is cut short, or over 1 GiB")
        return _contained(container, plain)


def _contained(container: str, data: bytes) -> str | ByteData:
    return from_bytes(data) if container == "string" else ByteData(data)
