"""cocos2d-x. __init__.py describes the lines. A type is also the global that makes its objects."""

# ruff: noqa: E501
SIGNATURES = """
CCLuaLog(text: string)  // Prints a line.
CCPointMake(x: number, y: number): {x: number, y: number}  // A point.
CCRectMake(x: number, y: number, width: number, height: number): {origin: {x: number, y: number}, size: {width: number, height: number}}  // A rectangle.
CCSizeMake(width: number, height: number): {width: number, height: number}  // A size.
ccc3(red: number, green: number, blue: number): {r: number, g: number, b: number}  // A colour, with channels from 0 to 255.
CCTOUCHBEGAN: int  // The event of a new touch.
CCTOUCHCANCELLED: int  // The event of a touch that the window lost.
CCTOUCHENDED: int  // The event of a lifted touch.
CCTOUCHMOVED: int  // The event of a moving touch.

type CCObject  // Anything that the engine makes.
CCObject::release()  // Does nothing.
CCObject::retain()  // Does nothing.

type CCNode: CCObject  // A part of a scene.
CCNode::node(): CCNode  // A new node.
CCNode::addChild(child: CCNode, z: int?, tag: int?)  // Adds a node below this one.
CCNode::getAnchorPoint(): {x: number, y: number}  // Its pivot, as a fraction of its size.
CCNode::getChildByTag(tag: int): any  // The child with that tag, or null.
CCNode::getContentSize(): {width: number, height: number}  // Its size before scaling.
CCNode::getIsRunning(): boolean  // Whether it is in the running scene.
CCNode::getIsVisible(): boolean  // Whether it is drawn.
CCNode::getParent(): any  // The node above it, or null.
CCNode::getPosition(): (number, number)  // Its place in its parent.
CCNode::getPositionX(): number  // Its distance from its parent's left.
CCNode::getPositionY(): number  // Its height in its parent.
CCNode::getRotation(): number  // Its turn, in degrees clockwise.
CCNode::getScale(): number  // Its scale across.
CCNode::getScaleX(): number  // Its scale across.
CCNode::getScaleY(): number  // Its scale upward.
CCNode::getTag(): int  // The number that its parent finds it by.
CCNode::getZOrder(): int  // Its place in the order of drawing.
CCNode::removeAllChildrenWithCleanup(stopsActions: boolean?)  // Removes every child.
CCNode::removeChild(child: CCNode?, stopsActions: boolean?)  // Removes a child.
CCNode::removeFromParentAndCleanup(stopsActions: boolean?)  // Removes it from its parent.
CCNode::reorderChild(child: CCNode, z: int)  // Moves a child in the order of drawing.
CCNode::runAction(action: CCAction)  // Starts an action.
CCNode::setAnchorPoint(point: {x: number, y: number})  // Sets its pivot, as a fraction of its size.
CCNode::setContentSize(size: {width: number, height: number})  // Sets its size before scaling.
CCNode::setIsVisible(shows: boolean)  // Shows or hides it.
CCNode::setPosition(x: number, y: number)  // Moves it.
CCNode::setPosition(point: {x: number, y: number})  // Moves it to a point.
CCNode::setPositionX(x: number)  // Moves it across.
CCNode::setPositionY(y: number)  // Moves it up or down.
CCNode::setRotation(degrees: number)  // Turns it clockwise.
CCNode::setScale(scale: number)  // Scales it both ways.
CCNode::setScaleX(scale: number)  // Scales it across.
CCNode::setScaleY(scale: number)  // Scales it upward.
CCNode::setTag(tag: int)  // Sets the number that its parent finds it by.
CCNode::stopAllActions()  // Stops its actions.
CCNode::visit()  // Draws it now.

type CCScene: CCNode  // The root of what is shown.
CCScene::node(): CCScene  // A new scene.
type CCDirector: CCObject  // Runs the scenes.
CCDirector::sharedDirector(): CCDirector  // The one director.
CCDirector::finish()  // Ends the game at the next frame.
CCDirector::getRunningScene(): CCScene  // The scene that is shown.
CCDirector::getWinSize(): {width: number, height: number}  // The window's size.
CCDirector::replaceScene(scene: CCScene)  // Shows another scene.
CCDirector::runWithScene(scene: CCScene)  // Shows the first scene.
CCDirector::setDisplayFPS(shows: boolean)  // Shows or hides the rate of frames.
type CCScheduler: CCObject  // Calls functions at intervals.
CCScheduler::sharedScheduler(): CCScheduler  // The one scheduler.
CCScheduler::scheduleScriptFunc(f: function, interval: number, paused: boolean?): int  // Calls f(elapsed) at an interval, and gives an id.
CCScheduler::unscheduleScriptEntry(id: int?)  // Stops those calls.

type CCLayer: CCNode  // A node that can take touches.
CCLayer::node(): CCLayer  // A new layer.
CCLayer::getIsTouchEnabled(): boolean  // Whether it takes touches.
CCLayer::registerScriptTouchHandler(f: function, multi: boolean?, priority: int?, swallows: boolean?)  // Calls f(event, x, y) for its touches.
CCLayer::setIsTouchEnabled(takes: boolean)  // Sets whether it takes touches.
CCLayer::unregisterScriptTouchHandler()  // Forgets its handler.
type CCMenu: CCLayer  // Holds buttons.
CCMenu::node(): CCMenu  // A new menu.
CCMenu::menuWithItem(item: CCMenuItem): CCMenu  // A new menu with one button.
type CCMenuItem: CCNode  // A button.
CCMenuItem::getIsEnabled(): boolean  // Whether it can be pressed.
CCMenuItem::registerScriptHandler(f: function)  // Calls f(tag) when it is released.
CCMenuItem::setIsEnabled(enabled: boolean)  // Sets whether it can be pressed.
type CCMenuItemImage: CCMenuItem  // A button made of pictures.
CCMenuItemImage::itemFromNormalImage(path: string, pressedPath: string?): CCMenuItemImage  // A new button.

type CCTexture2D: CCObject  // A loaded picture.
CCTexture2D::getContentSize(): {width: number, height: number}  // Its size.
type CCTextureCache: CCObject  // Loads each picture once.
CCTextureCache::sharedTextureCache(): CCTextureCache  // The one cache.
CCTextureCache::addImage(path: string): CCTexture2D  // The picture in a file.
type CCSpriteFrame: CCObject  // A rectangle of a picture.
CCSpriteFrame::frameWithTexture(texture: CCTexture2D, rectangle: table): CCSpriteFrame  // A new frame.
type CCSprite: CCNode  // A node that shows a picture.
CCSprite::spriteWithFile(path: string, rectangle: table?): CCSprite  // A sprite from a file.
CCSprite::spriteWithSpriteFrame(frame: CCSpriteFrame): CCSprite  // A sprite from a frame.
CCSprite::spriteWithTexture(texture: CCTexture2D, rectangle: table?): CCSprite  // A sprite from a loaded picture.
CCSprite::getColor(): {r: number, g: number, b: number}  // Its tint.
CCSprite::getOpacity(): int  // How solid it is, from 0 to 255.
CCSprite::isFlipX(): boolean  // Whether it is mirrored across.
CCSprite::isFlipY(): boolean  // Whether it is upside down.
CCSprite::setColor(colour: {r: number, g: number, b: number})  // Tints it.
CCSprite::setDisplayFrame(frame: CCSpriteFrame)  // Shows another frame.
CCSprite::setFlipX(flips: boolean)  // Mirrors it across.
CCSprite::setFlipY(flips: boolean)  // Turns it upside down.
CCSprite::setOpacity(opacity: number)  // Sets how solid it is, from 0 to 255.
type CCLabelTTF: CCSprite  // A sprite of text.
CCLabelTTF::labelWithString(text: string, font: string, size: number): CCLabelTTF  // A new label.
CCLabelTTF::getString(): string  // Its text.
CCLabelTTF::setString(text: string)  // Changes its text.

type CCMutableArray_CCSpriteFrame__: CCObject  // A list of frames.
CCMutableArray_CCSpriteFrame__::new(capacity: int?): CCMutableArray_CCSpriteFrame__  // An empty list.
CCMutableArray_CCSpriteFrame__::addObject(frame: CCSpriteFrame)  // Adds a frame at the end.
CCMutableArray_CCSpriteFrame__::count(): int  // How many frames it has.
type CCAnimation: CCObject  // Frames with their pace.
CCAnimation::animationWithFrames(frames: CCMutableArray_CCSpriteFrame__, delay: number?): CCAnimation  // An animation with that many seconds a frame.
type CCAction: CCObject  // Something that a node does over time.
type CCAnimate: CCAction  // Plays an animation once.
CCAnimate::actionWithAnimation(animation: CCAnimation, restores: boolean?): CCAnimate  // A new action.
type CCRepeatForever: CCAction  // Repeats an action.
CCRepeatForever::actionWithAction(action: CCAnimate): CCRepeatForever  // A new action.

type CCRenderTexture: CCNode  // A node that can be drawn on.
CCRenderTexture::renderTextureWithWidthAndHeight(width: int, height: int): CCRenderTexture  // A new, clear one.
CCRenderTexture::begin()  // Starts drawing on it.
CCRenderTexture::beginWithClear(red: number, green: number, blue: number, alpha: number?)  // Fills it, and starts drawing on it.
CCRenderTexture::clear(red: number, green: number, blue: number, alpha: number?)  // Fills it. Channels run from 0 to 1.
CCRenderTexture::drawPoint(x: number, y: number, red: number, green: number, blue: number, alpha: number?)  // Sets the colour, and draws a point.
CCRenderTexture::drawRectangle(x: number, y: number, width: number, height: number, fills: boolean?)  // Draws a rectangle.
CCRenderTexture::finish()  // Stops drawing on it.
CCRenderTexture::setColor(red: number, green: number, blue: number, alpha: number?)  // Sets the colour to draw with.
CCRenderTexture::setPixels(pixels: bytes)  // Replaces the picture: red, green and blue, row by row from the top.
CCRenderTexture::setPointSize(size: number)  // Sets the size of points.

type SimpleAudioEngine  // Plays sounds.
SimpleAudioEngine::sharedEngine(): SimpleAudioEngine  // The one player.
SimpleAudioEngine::isBackgroundMusicPlaying(): boolean  // Whether music is playing.
SimpleAudioEngine::playBackgroundMusic(path: string, loops: boolean?)  // Plays music, in place of any other.
SimpleAudioEngine::playEffect(path: string, loops: boolean?): int  // Plays a sound, and gives its id.
SimpleAudioEngine::preloadBackgroundMusic(path: string)  // Loads music ahead of its use.
SimpleAudioEngine::preloadEffect(path: string)  // Loads a sound ahead of its use.
SimpleAudioEngine::stopBackgroundMusic(...: any)  // Stops the music.
SimpleAudioEngine::stopEffect(id: int)  // Stops a sound.
"""
