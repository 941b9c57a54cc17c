"""The globals that a script finds ready, for `killa check`."""

from __future__ import annotations

from killa.runtime.kia.table import BaseTable
from killa.stdlib.kia.libraries import LIBRARY_MODULES, new_environment

# Listed, because opening a game host needs pygame and a window.
_LOVE = "arg love"
_COCOS = (
    "CCAction CCAnimate CCAnimation CCDirector CCLabelTTF CCLayer CCLuaLog CCMenu CCMenuItem "
    "CCMenuItemImage CCMutableArray_CCSpriteFrame__ CCNode CCObject CCPointMake CCRectMake "
    "CCRenderTexture CCRepeatForever CCScene CCScheduler CCSizeMake CCSprite CCSpriteFrame "
    "CCTOUCHBEGAN CCTOUCHCANCELLED CCTOUCHENDED CCTOUCHMOVED CCTexture2D CCTextureCache "
    "SimpleAudioEngine ccc3"
)


def library_names(language: str = "killa") -> set[str]:
    """Each global, and each member of a standard library as `math.floor`."""
    globals_ = new_environment(language=language).globals
    names = {*_fields(globals_), *_LOVE.split(), *_COCOS.split()}
    for library in (*LIBRARY_MODULES, "python"):
        if globals_[library] is not None:
            names.update(f"{library}.{member}" for member in _fields(globals_[library]))
    return names


def _fields(table: BaseTable) -> list[str]:
    return [name for name, value in table.__dict__.items() if value is not None]
