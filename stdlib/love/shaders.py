"""Shaders can be made, set and sent values, and have no effect: nothing here runs GLSL."""

from __future__ import annotations

import re

from killa.runtime.kia.values import Value
from killa.stdlib.love.data import check_bytes
from killa.stdlib.love.objects import Object
from killa.stdlib.love.screen import Screen

WARNING = "warning: this game sets a shader; it plays on without the shader's effect"


class Shader(Object):
    def __init__(self, code: str) -> None:
        self._code = code

    def send(self, name: str) -> None:
        """There is nothing to receive it."""

    send_color = send_int = send_boolean = send_float = send_matrix = send_texture = send

    def has_uniform(self, name: str) -> bool:
        return bool(re.search(rf"\b(extern|uniform)\b[^;]*\b{re.escape(name)}\b", self._code))

    def get_extern_variable(self, name: str) -> str | None:
        return "unknown" if self.has_uniform(name) else None

    def get_warnings(self) -> str:
        return ""


class Shaders:
    def __init__(self, screen: Screen) -> None:
        self._screen = screen
        self._has_warned = False

    def new_shader(self, code: Value, more: Value = None) -> Shader:
        """Each argument is code, or a file that holds it."""
        files, texts = self._screen.context.files, []
        for position, source in enumerate((code,) if more is None else (code, more), 1):
            if isinstance(source, str) and "{" not in source and files.is_file(source):
                texts.append(files.read(source))
            elif source is not None or more is None:
                texts.append(check_bytes(source, position, "newShader"))
        return Shader(b"\n".join(texts).decode("latin-1"))

    def set_shader(self, shader: Shader | None = None) -> None:
        self._screen.shader = shader
        if shader is not None and not self._has_warned:
            self._has_warned = True
            self._screen.session.complain(WARNING)

    def get_shader(self) -> Shader | None:
        shader: Shader | None = self._screen.shader
        return shader

    def validate_shader(self) -> bool:
        return True

    new_pixel_effect, set_pixel_effect, get_pixel_effect = new_shader, set_shader, get_shader
