"""The engine's own objects, such as `screen`, on which generated code uses Python's dot.

`scope.screen.clear()` calls a built-in directly for as long as the name holds the object that the
engine made. A script may put anything there; then `scope.screen` gives a stand-in for that value.
Transpiled files rely on these lists: a name may be neither added nor removed.
"""

from killa.runtime.microscript.values import Object, Value, core

_METHODS = {
    "audio": "playSound playMusic beep cancelBeeps",
    "gamepad": "",
    "keyboard": "",
    "maps": "",
    "mouse": "",
    "random": "next nextInt seed clone",
    "screen": """
        clear fillRect drawRect fillRound drawRound fillRoundRect drawRoundRect drawLine
        fillPolygon drawPolygon drawPolyline drawQuadCurve drawBezierCurve drawArc fillArc
        drawSprite drawImage drawSpritePart drawImagePart drawMap drawText drawTextOutline
        textWidth setFont loadFont isFontReady setColor setAlpha setLineWidth setLineDash
        setLinearGradient setRadialGradient setBlending setPixelated setCursorVisible
        setDrawAnchor setDrawRotation setDrawScale setTranslation setRotation setScale
    """,
    "sprites": "",
    "storage": "get set",
    "system": "time exit",
    "touch": "",
}
# By each object's global name, its members that are called. Any other is read.
SERVICES = {name: frozenset(methods.split()) for name, methods in _METHODS.items()}
# The members that are objects themselves, so that another dot may follow.
PARTS = dict.fromkeys(("gamepad", "keyboard"), frozenset({"press", "release"}))


class Service(Object):
    """`_role` is its name in SERVICES, until a script replaces one of its methods or parts."""

    __slots__ = ("_role",)

    def __init__(self, role: str, members: Object) -> None:
        assert SERVICES[role] <= vars(members).keys()
        self._role = role
        super().__init__(vars(members))

    def __setattr__(self, name: str, value: Value) -> None:
        super().__setattr__(name, value)
        self._changed(name)

    def _changed(self, name: str) -> None:
        if name in SERVICES.get(self._role, ()) or name in PARTS.get(self._role, ()):
            self._role = ""


core.share(Service=Service, role_slot=vars(Service)["_role"])
