"""The engine's classes and functions, as the globals of a game."""

from __future__ import annotations

from killa.runtime.kia.constructors import new_array, new_table
from killa.runtime.kia.environment import Environment
from killa.runtime.kia.table import BaseTable
from killa.runtime.kia.values import MISSING, Results, Value, truthy
from killa.stdlib.cocos import actions, touches
from killa.stdlib.cocos.binding import (
    EngineClass,
    anything,
    byte,
    channel,
    checked,
    colour,
    flag,
    ignore,
    number,
    optional,
    point,
    rectangle,
    size,
    whole,
)
from killa.stdlib.cocos.director import Director
from killa.stdlib.cocos.menus import Menu, MenuItem
from killa.stdlib.cocos.nodes import Node, WindowNode
from killa.stdlib.cocos.render_texture import RenderTexture
from killa.stdlib.cocos.scheduler import Scheduler
from killa.stdlib.cocos.sound import open_sound
from killa.stdlib.cocos.sprites import Frame, Label, Resources, Sprite
from killa.stdlib.cocos.touches import Layer
from killa.stdlib.game.draw.images import Image
from killa.stdlib.game.errors import GameError
from killa.stdlib.kia.arguments import check_function, check_string

_RGBA = (channel, channel, channel, optional(channel, 255))


def open_classes(environment: Environment, director: Director) -> None:
    api = _Api(environment, director)
    api.functions()
    api.nodes()
    api.scenes()
    api.scheduler()
    api.menus(api.layers())
    api.animations(api.sprites())
    api.render_textures()
    open_sound(environment.globals, director.session)


def _shown(kind: EngineClass, node: Node) -> Value:
    node.script_object = kind.wrap(node)
    return node.script_object


def _object_of(node: Node | None) -> Value:
    return None if node is None else node.script_object


class _Api:
    def __init__(self, environment: Environment, director: Director) -> None:
        self._globals = environment.globals
        self._base = environment.base
        self._director = director
        self._resources = Resources(director.session.assets)
        self._object = self._class("CCObject")
        for name in ("retain", "release"):
            self._object.method(name, ignore)
        self._node = self._class("CCNode", self._object)

    def _class(self, name: str, parent: EngineClass | None = None) -> EngineClass:
        return EngineClass(self._globals, name, parent)

    def _point(self, x: float, y: float) -> Value:
        return new_table(self._base, x=x, y=y)

    def _size(self, width: float, height: float) -> Value:
        return new_table(self._base, width=width, height=height)

    def _colour(self, red: int, green: int, blue: int) -> Value:
        return new_table(self._base, r=red, g=green, b=blue)

    def functions(self) -> None:
        def make_rectangle(x: float, y: float, width: float, height: float) -> Value:
            return new_table(self._base, origin=self._point(x, y), size=self._size(width, height))

        show = self._globals["print"]
        for name, function, checks in (
            ("CCLuaLog", show, (check_string,)),
            ("CCPointMake", self._point, (number,) * 2),
            ("CCSizeMake", self._size, (number,) * 2),
            ("CCRectMake", make_rectangle, (number,) * 4),
            ("ccc3", self._colour, (byte,) * 3),
        ):
            self._globals[name] = checked(name, function, *checks)
        for phase in ("BEGAN", "MOVED", "ENDED", "CANCELLED"):
            self._globals[f"CCTOUCH{phase}"] = getattr(touches, phase)

    def nodes(self) -> None:
        def set_position(this: Node, x: Value, y: Value) -> None:
            if y is MISSING and isinstance(x, BaseTable):
                this.x, this.y = point(x, 2, "setPosition")
            else:
                this.x, this.y = number(x, 2, "setPosition"), number(y, 3, "setPosition")

        def set_scale(this: Node, scale: float) -> None:
            this.scale_x = this.scale_y = scale

        node = self._node
        node.static("node", lambda: _shown(node, Node()))
        node.method(
            "addChild", lambda this, *rest: this.add_child(*rest), node, *[optional(whole)] * 2
        )
        node.method("removeChild", Node.remove_child, optional(node), flag)
        node.method("removeAllChildrenWithCleanup", Node.remove_children, flag)
        node.method("removeFromParentAndCleanup", Node.remove_from_parent, flag)
        node.method("reorderChild", Node.reorder_child, node, whole)
        node.method("getChildByTag", lambda this, tag: _object_of(this.child_by_tag(tag)), whole)
        node.method("getParent", lambda this: _object_of(this.parent))
        node.getter("getZOrder", "z")
        node.getter("getIsRunning", "is_running")
        node.accessors("Tag", "tag", whole)
        node.accessors("IsVisible", "is_visible", flag)
        node.method("setPosition", set_position, anything, anything)
        node.method("getPosition", lambda this: Results((this.x, this.y)))
        node.accessors("PositionX", "x", number)
        node.accessors("PositionY", "y", number)
        node.accessors("Rotation", "rotation", number)
        node.accessors("ScaleX", "scale_x", number)
        node.accessors("ScaleY", "scale_y", number)
        node.method("setScale", set_scale, number)
        node.getter("getScale", "scale_x")
        node.setter("setAnchorPoint", "anchor", point)
        node.method("getAnchorPoint", lambda this: self._point(*this.anchor))
        node.setter("setContentSize", "size", size)
        node.method("getContentSize", lambda this: self._size(*this.size))
        node.method("stopAllActions", lambda this: this.actions.clear())
        node.method("visit", self._director.visit)

    def scenes(self) -> None:
        scene = self._class("CCScene", self._node)
        scene.static("node", lambda: _shown(scene, WindowNode(self._director.size)))
        director = self._class("CCDirector", self._object)
        director.singleton("sharedDirector", self._director)
        director.method("getWinSize", lambda this: self._size(*this.size))
        director.setter("runWithScene", "next_scene", scene)
        director.setter("replaceScene", "next_scene", scene)
        director.method("getRunningScene", lambda this: _object_of(this.scene))
        director.setter("setDisplayFPS", "shows_fps", flag)
        director.method("finish", Director.finish)

    def scheduler(self) -> None:
        def schedule(this: Scheduler, function: Value, interval: float, paused: bool) -> int:
            return this.schedule(lambda dt: self._director.call(function, dt), interval, paused)

        scheduler = self._class("CCScheduler", self._object)
        scheduler.singleton("sharedScheduler", self._director.scheduler)
        scheduler.method("scheduleScriptFunc", schedule, check_function, number, flag)
        scheduler.method("unscheduleScriptEntry", Scheduler.unschedule, optional(number, 0))

    def layers(self) -> EngineClass:
        director = self._director

        def register(
            this: Layer, function: Value, multi: bool, priority: int, swallows: bool
        ) -> None:
            def handler(event: int, x: float, y: float) -> bool:
                place = (new_array(self._base, (x, y)),) if multi else (x, y)
                answer = director.call(function, event, *place)
                return truthy(answer[0] if type(answer) is tuple else answer)

            this.handler = handler
            this.is_multi_touch, this.priority, this.swallows = multi, priority, swallows

        layer = self._class("CCLayer", self._node)
        layer.static("node", lambda: _shown(layer, Layer(director.dispatcher, director.size)))
        layer.method(
            "registerScriptTouchHandler", register, check_function, flag, optional(whole, 0), flag
        )
        layer.method("unregisterScriptTouchHandler", lambda this: setattr(this, "handler", None))
        layer.method("setIsTouchEnabled", Layer.enable_touches, flag)
        layer.getter("getIsTouchEnabled", "takes_touches")
        return layer

    def menus(self, layer: EngineClass) -> None:
        director, frame = self._director, self._resources.frame

        def new_item(normal: str, selected: str | None) -> Value:
            pressed = None if selected is None else frame(selected)
            return _shown(image_item, MenuItem(frame(normal), pressed))

        def register(this: MenuItem, function: Value) -> None:
            this.handler = lambda tag: director.call(function, tag)

        def new_menu(first: MenuItem | None = None) -> Value:
            this = Menu(director.dispatcher, director.size)
            if first is not None:
                this.add_child(first, 0)
            return _shown(menu, this)

        item = self._class("CCMenuItem", self._node)
        item.method("registerScriptHandler", register, check_function)
        item.accessors("IsEnabled", "is_enabled", flag)
        image_item = self._class("CCMenuItemImage", item)
        image_item.static("itemFromNormalImage", new_item, check_string, optional(check_string))
        menu = self._class("CCMenu", layer)
        menu.static("node", new_menu)
        menu.static("menuWithItem", new_menu, item)

    def sprites(self) -> EngineClass:
        """Gives the class of sprite frames."""
        resources = self._resources
        textures: dict[Image, Value] = {}

        def add_image(this: Resources, path: str) -> Value:
            image = this.texture(path)
            return textures.setdefault(image, texture.wrap(image))

        def new_sprite(shown: Frame) -> Value:
            return _shown(sprite, Sprite(shown))

        def new_label(text: str, font: str, font_size: float) -> Value:
            return _shown(label, Label(text, resources.font(font, font_size)))

        texture = self._class("CCTexture2D", self._object)
        texture.method("getContentSize", lambda this: self._size(this.width, this.height))
        cache = self._class("CCTextureCache", self._object)
        cache.singleton("sharedTextureCache", resources)
        cache.method("addImage", add_image, check_string)
        frame = self._class("CCSpriteFrame", self._object)
        frame.static("frameWithTexture", lambda *cut: frame.wrap(Frame(*cut)), texture, rectangle)

        sprite = self._class("CCSprite", self._node)
        part = optional(rectangle)
        sprite.static(
            "spriteWithFile", lambda *cut: new_sprite(resources.frame(*cut)), check_string, part
        )
        sprite.static("spriteWithTexture", lambda *cut: new_sprite(Frame(*cut)), texture, part)
        sprite.static("spriteWithSpriteFrame", new_sprite, frame)
        sprite.method("setDisplayFrame", Sprite.show_frame, frame)
        sprite.setter("setFlipX", "flips_x", flag)
        sprite.setter("setFlipY", "flips_y", flag)
        sprite.getter("isFlipX", "flips_x")
        sprite.getter("isFlipY", "flips_y")
        sprite.accessors("Opacity", "opacity", byte)
        sprite.setter("setColor", "colour", colour)
        sprite.method("getColor", lambda this: self._colour(*this.colour))

        label = self._class("CCLabelTTF", sprite)
        label.static("labelWithString", new_label, check_string, check_string, number)
        label.method("setString", Label.set_text, check_string)
        label.getter("getString", "text")
        return frame

    def animations(self, frame: EngineClass) -> None:
        def new_animation(shown: list[Frame], delay: float) -> Value:
            if not shown:
                raise GameError("an animation needs at least one frame")
            return animation.wrap(actions.Animation(list(shown), delay))

        def run_action(this: Node, started: actions.Animate | actions.RepeatForever) -> None:
            if not isinstance(this, Sprite):
                raise GameError("only a sprite can run an animation")
            this.actions.append(actions.start(started, this))

        frames = self._class("CCMutableArray_CCSpriteFrame__", self._object)
        frames.static("new", lambda: frames.wrap([]))
        frames.method("addObject", list.append, frame)
        frames.method("count", len)
        animation = self._class("CCAnimation", self._object)
        animation.static("animationWithFrames", new_animation, frames, optional(number, 0))
        action = self._class("CCAction", self._object)
        animate = self._class("CCAnimate", action)
        animate.static(
            "actionWithAnimation",
            lambda *settings: animate.wrap(actions.Animate(*settings)),
            animation,
            optional(flag, True),
        )
        forever = self._class("CCRepeatForever", action)
        forever.static(
            "actionWithAction", lambda inner: forever.wrap(actions.RepeatForever(inner)), animate
        )
        self._node.method("runAction", run_action, action)

    def render_textures(self) -> None:
        def new(width: int, height: int) -> Value:
            return _shown(texture, RenderTexture(self._director, width, height))

        texture = self._class("CCRenderTexture", self._node)
        texture.static("renderTextureWithWidthAndHeight", new, whole, whole)
        texture.method("begin", RenderTexture.begin)
        texture.method("beginWithClear", RenderTexture.begin_with_clear, *_RGBA)
        texture.method("clear", RenderTexture.clear, *_RGBA)
        texture.method("finish", RenderTexture.finish)
        texture.method("setColor", RenderTexture.set_colour, *_RGBA)
        texture.method("setPixels", RenderTexture.set_pixels, anything)
        texture.setter("setPointSize", "point_size", number)
        texture.method("drawPoint", RenderTexture.draw_point, number, number, *_RGBA)
        texture.method("drawRectangle", RenderTexture.draw_rectangle, *[number] * 4, flag)
