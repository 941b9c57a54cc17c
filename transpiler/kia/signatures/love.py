"""LÖVE. __init__.py describes the lines."""

# ruff: noqa: E501
SIGNATURES = """
love: table  // The LÖVE engine. A game puts its callbacks here.
love.handlers: table  // The function that receives each event, by the event's name.
love.getVersion(): (int, int, int, string)  // The engine's version and its name.
love.conf(settings: table)  // Callback: edits the settings before the window opens.
love.draw()  // Callback: draws a frame.
love.errhand(message: any): any  // Callback: takes an uncaught error.
love.errorhandler(message: any): any  // Callback: the newer name of errhand.
love.focus(hasFocus: boolean)  // Callback: the window gained or lost the focus.
love.keypressed(key: string, ...: any)  // Callback: a key went down.
love.keyreleased(key: string, ...: any)  // Callback: a key came up.
love.load(arguments: string[]?)  // Callback: runs once, before the first frame.
love.mousemoved(x: number, y: number, dx: number, dy: number)  // Callback: the mouse moved.
love.mousepressed(x: number, y: number, button: any, ...: any)  // Callback: a mouse button went down.
love.mousereleased(x: number, y: number, button: any, ...: any)  // Callback: a mouse button came up.
love.quit(): any  // Callback: the game is about to end. A true result stops that.
love.run(): any  // Callback: the main loop.
love.textinput(text: string)  // Callback: text was typed.
love.update(dt: number)  // Callback: moves the game on by dt seconds.
love.wheelmoved(dx: number, dy: number)  // Callback: the mouse wheel turned.

type Object  // Anything that the engine makes.
Object::type(): string  // The name of its type.
Object::typeOf(name: string): boolean  // Whether it is of that type, or inherits from it.

love.audio: table  // Sound.
love.audio.getActiveSourceCount(): int  // How many sources are playing.
love.audio.getNumSources(): int  // The older name of getActiveSourceCount.
love.audio.getVolume(): number  // The volume of all sound.
love.audio.newSource(path: any, kind: string?): Source  // Loads a sound.
love.audio.pause(...: any): any  // Pauses a source, or all of them.
love.audio.play(source: any, ...: any): any  // Plays a source.
love.audio.resume(source: Source?)  // Resumes a source, or all of them.
love.audio.rewind(source: Source?)  // Moves a source, or all of them, to the start.
love.audio.setVolume(volume: number)  // Sets the volume of all sound, from 0 to 1.
love.audio.stop(...: any)  // Stops a source, or all of them.
type Source: Object  // A sound that can be played.
Source::clone(): Source  // A stopped copy.
Source::getDuration(unit: string?): number  // Its length in seconds.
Source::getPitch(): number  // Its speed, where 1 is normal.
Source::getType(): string  // "static" or "stream".
Source::getVolume(): number  // Its own volume.
Source::isLooping(): boolean  // Whether it starts again at its end.
Source::isPaused(): boolean  // Whether it is paused.
Source::isPlaying(): boolean  // Whether it is playing.
Source::isStatic(): boolean  // Whether it was loaded as "static".
Source::isStopped(): boolean  // Whether it is neither playing nor paused.
Source::pause()  // Pauses it.
Source::play(): any  // Plays it.
Source::resume()  // Goes on after a pause.
Source::rewind()  // Moves it to the start.
Source::seek(position: number, unit: string?)  // Moves it to a time in seconds.
Source::setLooping(loops: boolean)  // Sets whether it starts again at its end.
Source::setPitch(pitch: number)  // Sets its speed, where 1 is normal.
Source::setVolume(volume: number)  // Sets its volume, from 0 to 1.
Source::stop()  // Stops it.
Source::tell(unit: string?): number  // How many seconds of it have played.

love.event: table  // The queue of events.
love.event.clear()  // Empties the queue.
love.event.poll(): function  // Loops over the waiting events.
love.event.pump()  // Brings the system's events into the queue.
love.event.push(name: string, ...: any)  // Adds an event.
love.event.quit(status: any)  // Asks the game to end.
love.event.wait(): any  // Waits for an event, and gives it.

love.filesystem: table  // The game's files and its save folder.
love.filesystem.append(path: string, data: any, size: int?): (boolean, string?)  // Adds to a saved file.
love.filesystem.createDirectory(path: string): boolean  // Makes a folder in the save folder.
love.filesystem.enumerate(path: string): string[]  // The older name of getDirectoryItems.
love.filesystem.exists(path: string): boolean  // Whether there is such a file or folder.
love.filesystem.getDirectoryItems(path: string): string[]  // The names in a folder.
love.filesystem.getIdentity(): string  // The name of the save folder.
love.filesystem.getInfo(path: string, ...: any): any  // The type, size and time of a file, or null.
love.filesystem.getLastModified(path: string): (number?, string?)  // When a file last changed.
love.filesystem.getSaveDirectory(): string  // The whole path of the save folder.
love.filesystem.getWorkingDirectory(): string  // The process's current folder.
love.filesystem.isDirectory(path: string): boolean  // Whether it is a folder.
love.filesystem.isFile(path: string): boolean  // Whether it is a file.
love.filesystem.lines(path: string): function  // Loops over the lines of a file.
love.filesystem.load(path: string): any  // Compiles a script into a function.
love.filesystem.mkdir(path: string): boolean  // The older name of createDirectory.
love.filesystem.read(path: string, ...: any): (string, int)  // The contents of a file, and their size.
love.filesystem.remove(path: string): boolean  // Deletes a saved file or an empty folder.
love.filesystem.setIdentity(name: string, ...: any)  // Names the save folder.
love.filesystem.write(path: string, data: any, size: int?): (boolean, string?)  // Saves a file, whole or not at all.

love.joystick: table  // Joysticks.
love.joystick.close(number: int?)  // Stops reading a joystick.
love.joystick.getAxes(number: int?): any  // The positions of all its axes.
love.joystick.getAxis(number: int?, axis: int?): number  // The position of one axis.
love.joystick.getBall(number: int?, ball: int?): any  // How far a trackball moved.
love.joystick.getHat(number: int?, hat: int?): string  // The direction of a hat.
love.joystick.getJoystickCount(): int  // How many are plugged in.
love.joystick.getJoysticks(): table  // Those that are plugged in.
love.joystick.getName(number: int?): string?  // A joystick's name.
love.joystick.getNumAxes(number: int?): int  // How many axes it has.
love.joystick.getNumBalls(number: int?): int  // How many trackballs it has.
love.joystick.getNumButtons(number: int?): int  // How many buttons it has.
love.joystick.getNumHats(number: int?): int  // How many hats it has.
love.joystick.getNumJoysticks(): int  // The older name of getJoystickCount.
love.joystick.isDown(number: int?, ...: int): boolean  // Whether any of these buttons is held.
love.joystick.isOpen(number: int?): boolean  // Whether it is being read.
love.joystick.open(number: int?): boolean  // Starts reading a joystick.

love.keyboard: table  // The keyboard.
love.keyboard.getKeyRepeat(): (number, number)  // The delay and the interval of repeats.
love.keyboard.hasKeyRepeat(): boolean  // Whether a held key repeats.
love.keyboard.isDown(key: any, ...: string): boolean  // Whether any of these keys is held.
love.keyboard.setKeyRepeat(repeats: boolean)  // Sets whether a held key repeats.
love.keyboard.setKeyRepeat(delay: number, interval: number?)  // Makes held keys repeat at this pace.

love.math: table  // Random numbers and noise.
love.math.getRandomSeed(): (int, int)  // The seed in use.
love.math.newRandomGenerator(seed: number?, high: number?): RandomGenerator  // A generator of its own.
love.math.noise(x: number, y: number?, z: number?, w: number?): number  // Smooth noise, from 0 to 1.
love.math.random(): number  // A random number from 0 to below 1.
love.math.random(high: int): int  // A random whole number from 1 to high.
love.math.random(low: int, high: int): int  // A random whole number from low to high.
love.math.randomNormal(deviation: number?, mean: number?): number  // A random number on a bell curve.
love.math.setRandomSeed(seed: number, high: number?)  // Starts a new run of random numbers.
type RandomGenerator: Object  // A run of random numbers.
RandomGenerator::getSeed(): (int, int)  // The seed in use.
RandomGenerator::random(): number  // A random number from 0 to below 1.
RandomGenerator::random(low: int, high: int?): int  // A random whole number from low to high, or from 1 to low.
RandomGenerator::randomNormal(deviation: number?, mean: number?): number  // A random number on a bell curve.
RandomGenerator::setSeed(seed: number, high: number?)  // Starts a new run.

love.mouse: table  // The mouse.
love.mouse.getPosition(): (number, number)  // Where the pointer is.
love.mouse.getX(): number  // The pointer's distance from the left.
love.mouse.getY(): number  // The pointer's distance from the top.
love.mouse.isDown(button: any, ...: any): boolean  // Whether any of these buttons is held.
love.mouse.isGrabbed(): boolean  // Whether the pointer is kept in the window.
love.mouse.isVisible(): boolean  // Whether the pointer shows.
love.mouse.setGrab(grabs: boolean)  // The older name of setGrabbed.
love.mouse.setGrabbed(grabs: boolean)  // Keeps the pointer in the window, or frees it.
love.mouse.setPosition(x: number, y: number)  // Moves the pointer.
love.mouse.setVisible(shows: boolean)  // Shows or hides the pointer.

love.timer: table  // The game's clock.
love.timer.getDelta(): number  // The seconds between the last two frames.
love.timer.getFPS(): int  // The frames in the last second.
love.timer.getMicroTime(): number  // The older name of getTime.
love.timer.getTime(): number  // The seconds since the game began.
love.timer.sleep(seconds: number)  // Waits.
love.timer.step(): any  // Measures the time of a frame.

love.graphics: table  // Drawing.
love.graphics.arc(mode: string, x: number, y: number, radius: number, from: number, to: number, segments: int?)  // Draws a slice of a circle.
love.graphics.arc(mode: string, kind: string, x: number, y: number, radius: number, from: number, to: number, segments: int?)  // Draws a "pie", "open" or "closed" arc.
love.graphics.circle(mode: string, x: number, y: number, radius: number, segments: int?)  // Draws a circle, by "fill" or "line".
love.graphics.clear(...: any)  // Fills the target with a colour; by default, the background's.
love.graphics.draw(drawable: Object, x: number?, y: number?, angle: number?, scaleX: number?, scaleY: number?, originX: number?, originY: number?, shearX: number?, shearY: number?)  // Draws an image, a canvas or a batch.
love.graphics.draw(image: Object, quad: Quad, x: number?, y: number?, angle: number?, scaleX: number?, scaleY: number?, originX: number?, originY: number?, shearX: number?, shearY: number?)  // Draws a part of an image.
love.graphics.drawq(image: Object, quad: Quad, x: number?, y: number?, angle: number?, scaleX: number?, scaleY: number?, originX: number?, originY: number?, shearX: number?, shearY: number?)  // The older way to draw a part of an image.
love.graphics.ellipse(mode: string, x: number, y: number, radiusX: number, radiusY: number?, segments: int?)  // Draws an ellipse.
love.graphics.getBackgroundColor(): (number, number, number, number)  // The colour that each frame starts with.
love.graphics.getBlendMode(): string  // How new pixels mix with old.
love.graphics.getCanvas(): Canvas?  // The canvas being drawn on, or null for the screen.
love.graphics.getCaption(): string  // The window's title.
love.graphics.getColor(): (number, number, number, number)  // The colour in use.
love.graphics.getColorMode(): string  // Whether the colour tints images.
love.graphics.getDefaultFilter(): (string, string)  // The filters of new images.
love.graphics.getDefaultImageFilter(): (string, string)  // The older name of getDefaultFilter.
love.graphics.getDimensions(): (int, int)  // The window's width and height.
love.graphics.getFont(): Font  // The font in use.
love.graphics.getHeight(): int  // The window's height.
love.graphics.getLineStyle(): string  // "smooth" or "rough".
love.graphics.getLineWidth(): number  // The width of lines.
love.graphics.getMode(): (int, int, any)  // The window's size and settings.
love.graphics.getPointSize(): number  // The size of points.
love.graphics.getPointStyle(): string  // "smooth" or "rough".
love.graphics.getScissor(): any  // The rectangle that drawing is kept to, if any.
love.graphics.getWidth(): int  // The window's width.
love.graphics.hasFocus(): boolean  // Whether the window gets the keys.
love.graphics.inverseTransformPoint(x: number, y: number): (number, number)  // A point of the screen in the current coordinates.
love.graphics.isCreated(): boolean  // Whether the window is open.
love.graphics.isSupported(...: string): boolean  // Whether all these features are there.
love.graphics.line(...: number)  // Draws lines through points, given as x and y in turn.
love.graphics.line(points: table)  // Draws lines through the points of an array.
love.graphics.newCanvas(width: int?, height: int?, ...: any): Canvas  // A picture to draw on.
love.graphics.newFont(size: number?, ...: any): Font  // The default font at a size.
love.graphics.newFont(path: any, size: number?, ...: any): Font  // Loads a font.
love.graphics.newImage(source: any, settings: any): Image  // An image from a file or from ImageData.
love.graphics.newImageFont(image: any, glyphs: string, spacing: number?): Font  // A font from a strip of pictures.
love.graphics.newQuad(x: number, y: number, width: number, height: number, sheetWidth: number, sheetHeight: number): Quad  // A part of a sheet of that size.
love.graphics.newQuad(x: number, y: number, width: number, height: number, image: Image): Quad  // A part of that image.
love.graphics.newScreenshot(...: any): ImageData  // The pixels of the screen.
love.graphics.newSpriteBatch(image: Image, size: int?, usage: string?): SpriteBatch  // Many pieces of one image, drawn at once.
love.graphics.origin()  // Undoes every move, turn and scale.
love.graphics.point(x: number, y: number)  // Draws a point.
love.graphics.points(...: any)  // Draws points, loose or in an array.
love.graphics.polygon(mode: string, ...: number)  // Draws a polygon, with its corners as x and y in turn.
love.graphics.polygon(mode: string, corners: table)  // Draws a polygon, with its corners in an array.
love.graphics.pop()  // Goes back to the transform of the last push.
love.graphics.present()  // Shows the frame.
love.graphics.print(text: any, x: number?, y: number?, angle: number?, scaleX: number?, scaleY: number?, originX: number?, originY: number?, shearX: number?, shearY: number?)  // Draws text.
love.graphics.printf(text: any, x: number, y: number, width: number, align: string?, ...: number)  // Draws text, wrapped to a width.
love.graphics.push(what: string?)  // Saves the transform, or "all" the settings.
love.graphics.quad(mode: string, ...: any)  // Draws a shape of four corners.
love.graphics.rectangle(mode: string, x: number, y: number, width: number, height: number, radiusX: number?, radiusY: number?, segments: int?)  // Draws a rectangle, by "fill" or "line".
love.graphics.reset()  // Puts every setting back.
love.graphics.rotate(angle: number)  // Turns what is drawn next, in radians.
love.graphics.scale(x: number, y: number?)  // Stretches what is drawn next.
love.graphics.setBackgroundColor(red: number, green: number, blue: number, alpha: number?)  // Sets the colour that each frame starts with.
love.graphics.setBackgroundColor(colour: table)  // The same, from an array.
love.graphics.setBlendMode(mode: string, alphaMode: string?)  // Sets how new pixels mix with old.
love.graphics.setCanvas(canvas: any)  // Draws on a canvas from now on, or on the screen.
love.graphics.setCaption(title: string)  // Sets the window's title.
love.graphics.setColor(red: number, green: number, blue: number, alpha: number?)  // Sets the colour to draw with.
love.graphics.setColor(colour: table)  // The same, from an array.
love.graphics.setColorMode(mode: string)  // "modulate" tints images, and "replace" does not.
love.graphics.setDefaultFilter(shrinking: string, enlarging: string?, anisotropy: number?)  // Sets the filters of new images.
love.graphics.setDefaultImageFilter(shrinking: string, enlarging: string?)  // The older name of setDefaultFilter.
love.graphics.setFont(font: Font)  // Sets the font of text.
love.graphics.setIcon(image: Object)  // Sets the window's icon.
love.graphics.setLine(width: number, style: string?)  // Sets the width and the style of lines.
love.graphics.setLineStyle(style: string)  // Makes lines "smooth" or "rough".
love.graphics.setLineWidth(width: number)  // Sets the width of lines.
love.graphics.setMode(width: int, height: int, fullscreen: any, vsync: any, fsaa: any): boolean  // Sets the window's size.
love.graphics.setNewFont(...: any): Font  // Loads a font and uses it.
love.graphics.setPoint(size: number, style: string?)  // Sets the size and the style of points.
love.graphics.setPointSize(size: number)  // Sets the size of points.
love.graphics.setPointStyle(style: string)  // Makes points "smooth" or "rough".
love.graphics.setScissor(x: number?, y: number?, width: number?, height: number?)  // Keeps drawing to a rectangle, or frees it.
love.graphics.shear(x: number, y: number)  // Slants what is drawn next.
love.graphics.toggleFullscreen(): boolean  // Goes to or from the full screen.
love.graphics.transformPoint(x: number, y: number): (number, number)  // Where a point lands on the screen.
love.graphics.translate(dx: number, dy: number)  // Moves what is drawn next.
love.graphics.triangle(mode: string, ...: any)  // Draws a shape of three corners.

type Font: Object  // A typeface at one size.
Font::getAscent(): number  // The height above the baseline.
Font::getBaseline(): number  // Where the baseline lies.
Font::getDescent(): number  // The depth below the baseline.
Font::getFilter(): (string, string)  // Its filters.
Font::getHeight(): int  // The height of a line.
Font::getLineHeight(): number  // The spacing of lines, where 1 is normal.
Font::getWidth(text: string): int  // The width of a text.
Font::getWrap(text: any, width: number): (number, any)  // The width and the lines of a wrapped text.
Font::setFilter(shrinking: string, enlarging: string?, anisotropy: number?)  // Sets its filters.
Font::setLineHeight(factor: number)  // Sets the spacing of lines.
type Image: Object  // A picture that can be drawn.
Image::getDimensions(): (int, int)  // Its width and height.
Image::getFilter(): (string, string)  // Its filters.
Image::getHeight(): int  // Its height.
Image::getWidth(): int  // Its width.
Image::getWrap(): (string, string)  // What lies past its edges.
Image::setFilter(shrinking: string, enlarging: string?, anisotropy: number?)  // Scales it by "linear" or "nearest".
Image::setWrap(horizontal: string, vertical: string?)  // Makes its edges "clamp" or "repeat".
type Canvas: Image  // A picture that can be drawn on.
Canvas::clear(...: any)  // Fills it with a colour.
Canvas::getImageData(): ImageData  // The older name of newImageData.
Canvas::newImageData(...: any): ImageData  // A copy of its pixels.
Canvas::renderTo(draw: function, ...: any)  // Calls a function, which draws on it.
type Quad: Object  // A rectangle of an image.
Quad::flip(horizontally: boolean, vertically: boolean)  // Mirrors it.
Quad::getTextureDimensions(): (number, number)  // The size of its sheet.
Quad::getViewport(): (number, number, number, number)  // Its corner and size.
Quad::setViewport(x: number, y: number, width: number, height: number, ...: number)  // Moves it on its sheet.
type SpriteBatch: Object  // Many pieces of one image.
SpriteBatch::add(...: any): int  // Adds the image, or a quad of it, at a place, and gives its id.
SpriteBatch::addq(quad: Quad, ...: number): int  // The older way to add a quad.
SpriteBatch::bind()  // Does nothing.
SpriteBatch::clear()  // Removes every piece.
SpriteBatch::flush()  // Does nothing.
SpriteBatch::getBufferSize(): int  // How many pieces it can hold.
SpriteBatch::getCount(): int  // How many pieces it holds.
SpriteBatch::getImage(): Image  // The older name of getTexture.
SpriteBatch::getTexture(): Image  // Its image.
SpriteBatch::set(id: int, ...: any)  // Changes a piece.
SpriteBatch::setColor(...: any)  // Sets the colour of the pieces that are added next.
SpriteBatch::setq(id: int, quad: Quad, ...: number)  // The older way to change a piece to a quad.
SpriteBatch::unbind()  // Does nothing.

love.image: table  // Pixels that can be read and written.
love.image.newImageData(width: int, height: int, ...: any): ImageData  // Clear pixels.
love.image.newImageData(path: any): ImageData  // The pixels of a file.
type ImageData: Object  // The pixels of a picture.
ImageData::getDimensions(): (int, int)  // Its width and height.
ImageData::getHeight(): int  // Its height.
ImageData::getPixel(x: int, y: int): (number, number, number, number)  // The colour of a pixel.
ImageData::getWidth(): int  // Its width.
ImageData::mapPixel(f: function, ...: int)  // Replaces each pixel with what a function gives for it.
ImageData::paste(source: ImageData, x: int?, y: int?, sourceX: int?, sourceY: int?, width: int?, height: int?)  // Copies pixels in.
ImageData::setPixel(x: int, y: int, red: any, green: number?, blue: number?, alpha: number?)  // Sets the colour of a pixel.

love.window: table  // The window.
love.window.getDimensions(): (int, int)  // Its width and height.
love.window.getFullscreen(): boolean  // Whether it fills the screen.
love.window.getHeight(): int  // Its height.
love.window.getMode(): (int, int, table)  // Its size and settings.
love.window.getTitle(): string  // Its title.
love.window.getWidth(): int  // Its width.
love.window.hasFocus(): boolean  // Whether it gets the keys.
love.window.isOpen(): boolean  // Whether it is open.
love.window.setFullscreen(fills: boolean, kind: string?): boolean  // Goes to or from the full screen.
love.window.setIcon(image: Object): any  // Sets its icon.
love.window.setMode(width: int, height: int, flags: table?): boolean  // Sets its size.
love.window.setTitle(title: string)  // Sets its title.
"""
