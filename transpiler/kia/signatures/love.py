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
love.resize(width: number, height: number)  // Callback: the window has a new size.
love.visible(shows: boolean)  // Callback: for love.event.push only.
love.mousefocus(hasFocus: boolean)  // Callback: for love.event.push only.
love.touchmoved(finger: any, x: number, y: number, ...: number)  // Callback: a finger moved.
love.touchpressed(finger: any, x: number, y: number, ...: number)  // Callback: a finger came down.
love.touchreleased(finger: any, x: number, y: number, ...: number)  // Callback: a finger was lifted.
love.joystickadded(joystick: any)  // Callback: a gamepad was plugged in.
love.joystickremoved(joystick: any)  // Callback: a gamepad was unplugged.
love.joystickpressed(joystick: any, button: int)  // Callback: a numbered button went down.
love.joystickreleased(joystick: any, button: int)  // Callback: a numbered button came up.
love.joystickaxis(joystick: any, axis: int, value: number)  // Callback: a numbered axis moved.
love.joystickhat(joystick: any, hat: int, direction: string)  // Callback: the cross moved.
love.gamepadpressed(joystick: any, button: string)  // Callback: a named button went down.
love.gamepadreleased(joystick: any, button: string)  // Callback: a named button came up.
love.gamepadaxis(joystick: any, axis: string, value: number)  // Callback: a named axis moved.
love.isVersionCompatible(major: string, minor: number?, ...: any): boolean  // Whether a game for that version suits this one.
love.hasDeprecationOutput(): boolean  // Always false.
love.setDeprecationOutput(...: any)  // Does nothing.
love.arg: table  // The command line.
love.arg.parseGameArguments(arguments: table): table  // Gives the arguments back.

type Object  // Anything that the engine makes.
Object::type(): string  // The name of its type.
Object::typeOf(name: string): boolean  // Whether it is of that type, or inherits from it.
Object::release(): boolean  // Gives true. Memory is freed when nothing holds the object.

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
love.audio.getSourceCount(): int  // The older name of getActiveSourceCount.
love.audio.setPosition(x: number, y: number, z: number?)  // Places the listener.
love.audio.getPosition(): (number, number, number)  // What setPosition set.
love.audio.setVelocity(x: number, y: number, z: number?)  // Keeps the listener's velocity, which has no effect.
love.audio.getVelocity(): (number, number, number)  // What setVelocity set.
love.audio.setDistanceModel(model: string)  // Sets how sounds fade with distance.
love.audio.getDistanceModel(): string  // What setDistanceModel set.
love.audio.setDopplerScale(scale: number)  // Keeps the strength of the Doppler effect, which is not heard.
love.audio.getDopplerScale(): number  // What setDopplerScale set.
love.audio.isEffectsSupported(): boolean  // Always false.
love.audio.setEffect(...: any): boolean  // Gives false, as there are no effects.
love.audio.setMixWithSystem(...: any): boolean  // Gives false.
love.audio.getEffect(...: any)  // Gives nothing.
love.audio.getMaxSceneEffects(): int  // Always 0.
love.audio.getActiveEffects(): string[]  // An empty array.
love.audio.getMaxSourceEffects(): int  // Always 0.
love.audio.getRecordingDevices(): string[]  // An empty array.
love.audio.setOrientation(...: number)  // Keeps the way that the listener faces, which has no effect.
love.audio.getOrientation(): any  // What setOrientation set.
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
Source::getChannelCount(): int  // 1 or 2.
Source::getChannels(): int  // The older name of getChannelCount.
Source::setVolumeLimits(least: number, most: number)  // Sets its least and greatest volume.
Source::getVolumeLimits(): (number, number)  // What setVolumeLimits set.
Source::setPosition(x: number, y: number, z: number?)  // Places it, if it has one channel.
Source::getPosition(): (number, number, number)  // What setPosition set.
Source::setVelocity(x: number, y: number, z: number?)  // Keeps its velocity, which has no effect.
Source::getVelocity(): (number, number, number)  // What setVelocity set.
Source::setRelative(isRelative: boolean)  // Sets whether its position counts from the listener.
Source::isRelative(): boolean  // What setRelative set.
Source::setAttenuationDistances(near: number, far: number)  // Sets where it starts and stops fading.
Source::getAttenuationDistances(): (number, number)  // What setAttenuationDistances set.
Source::setDistance(near: number, far: number)  // The older name of setAttenuationDistances.
Source::getDistance(): (number, number)  // The older name of getAttenuationDistances.
Source::setRolloff(rolloff: number)  // Sets how fast it fades with distance.
Source::getRolloff(): number  // What setRolloff set.
Source::setEffect(...: any): boolean  // Gives false, as there are no effects.
Source::getEffect(...: any)  // Gives nothing.
Source::getActiveEffects(): string[]  // An empty array.
Source::setFilter(...: any): boolean  // Gives false, as there are no filters.
Source::getFilter()  // Gives nothing.

love.event: table  // The queue of events.
love.event.clear()  // Empties the queue.
love.event.poll(): function  // Loops over the waiting events.
love.event.pump()  // Brings the system's events into the queue.
love.event.push(name: string, ...: any)  // Adds an event.
love.event.quit(status: any)  // Asks the game to end.
love.event.wait(): any  // Waits for an event, and gives it.

love.filesystem: table  // The game's files and its save folder.
love.filesystem.append(path: string, data: any, size: int?): (boolean, string?)  // Adds to a saved file.
love.filesystem.createDirectory(path: string): (boolean, string?)  // Makes a folder in the save folder.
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
love.filesystem.mkdir(path: string): (boolean, string?)  // The older name of createDirectory.
love.filesystem.read(path: string, ...: any): (any, any)  // The contents of a file, and their size.
love.filesystem.remove(path: string): (boolean, string?)  // Deletes a saved file or an empty folder.
love.filesystem.setIdentity(name: string, ...: any)  // Names the save folder.
love.filesystem.write(path: string, data: any, size: int?): (boolean, string?)  // Saves a file, whole or not at all.
love.filesystem.isSymlink(name: string): boolean  // Whether it is a link.
love.filesystem.getSize(name: string): int?  // A file's size in bytes.
love.filesystem.newFile(name: string, mode: string?): any  // A file object, opened if a mode is given.
love.filesystem.newFileData(source: any, name: string?): any  // The bytes of a file, or given bytes under a name.
love.filesystem.getRealDirectory(name: string): string?  // The folder or zip that holds a file.
love.filesystem.getSource(): string  // The game's folder or zip.
love.filesystem.getSourceBaseDirectory(): string  // The folder that holds the game.
love.filesystem.getUserDirectory(): string  // The user's home folder.
love.filesystem.getAppdataDirectory(): string  // The folder for programs' data.
love.filesystem.getRequirePath(): string  // What setRequirePath set.
love.filesystem.setRequirePath(templates: string)  // Sets where require looks in the game.
love.filesystem.getCRequirePath(): string  // An empty string.
love.filesystem.setCRequirePath(templates: string)  // Does nothing.
love.filesystem.isFused(): boolean  // Always false.
love.filesystem.areSymlinksEnabled(): boolean  // Always true.
love.filesystem.mount(archive: any, ...: any): boolean  // Gives false for an archive that is not there, and is an error for one that is.
love.filesystem.unmount(...: any): boolean  // Gives false.
love.filesystem.setSymlinksEnabled(...: any)  // Does nothing.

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
love.joystick.loadGamepadMappings(...: any)  // Does nothing, as SDL's own mappings are used.
love.joystick.setGamepadMapping(...: any)  // Does nothing, as SDL's own mappings are used.

love.keyboard: table  // The keyboard.
love.keyboard.getKeyRepeat(): (number, number)  // The delay and the interval of repeats.
love.keyboard.hasKeyRepeat(): boolean  // Whether a held key repeats.
love.keyboard.isDown(key: any, ...: string): boolean  // Whether any of these keys is held.
love.keyboard.setKeyRepeat(repeats: boolean)  // Sets whether a held key repeats.
love.keyboard.setKeyRepeat(delay: number, interval: number?)  // Makes held keys repeat at this pace.
love.keyboard.isScancodeDown(...: any): boolean  // Whether a key is held in any of these places of a US keyboard.
love.keyboard.getScancodeFromKey(key: string): string  // The place of a key.
love.keyboard.getKeyFromScancode(scancode: string): string  // The key in a place.
love.keyboard.setTextInput(takesText: boolean, ...: any)  // Sets whether textinput is called.
love.keyboard.hasTextInput(): boolean  // Whether textinput is called.
love.keyboard.hasScreenKeyboard(): boolean  // Always false.

love.math: table  // Random numbers and noise.
love.math.getRandomSeed(): (int, int)  // The seed in use.
love.math.newRandomGenerator(seed: number?, high: number?): RandomGenerator  // A generator of its own.
love.math.noise(x: number, y: number?, z: number?, w: number?): number  // Smooth noise, from 0 to 1.
love.math.random(): number  // A random number from 0 to below 1.
love.math.random(high: int): int  // A random whole number from 1 to high.
love.math.random(low: int, high: int): int  // A random whole number from low to high.
love.math.randomNormal(deviation: number?, mean: number?): number  // A random number on a bell curve.
love.math.setRandomSeed(seed: number, high: number?)  // Starts a new run of random numbers.
love.math.getRandomState(): string  // The state of the random numbers, as text.
love.math.setRandomState(state: string)  // Goes back to such a state.
love.math.newTransform(...: any): Transform  // A move, turn, scale and shear.
love.math.newBezierCurve(...: any): BezierCurve  // A curve from its control points.
love.math.isConvex(...: any): boolean  // Whether a polygon has no dent.
love.math.triangulate(...: any): number[][]  // Cuts a polygon into triangles.
love.math.colorFromBytes(...: any): any  // Takes channels from 0..255 to 0..1.
love.math.colorToBytes(...: any): any  // Takes channels from 0..1 to 0..255.
love.math.gammaToLinear(...: any): any  // Takes a colour from sRGB to linear.
love.math.linearToGamma(...: any): any  // Takes a colour from linear to sRGB.
love.math.compress(data: any, kind: string?, level: number?): any  // The older form of love.data.compress.
love.math.decompress(source: any, kind: any): any  // The older form of love.data.decompress.
type RandomGenerator: Object  // A run of random numbers.
RandomGenerator::getSeed(): (int, int)  // The seed in use.
RandomGenerator::random(): number  // A random number from 0 to below 1.
RandomGenerator::random(low: int, high: int?): int  // A random whole number from low to high, or from 1 to low.
RandomGenerator::randomNormal(deviation: number?, mean: number?): number  // A random number on a bell curve.
RandomGenerator::setSeed(seed: number, high: number?)  // Starts a new run.
RandomGenerator::getState(): string  // Its state, as text.
RandomGenerator::setState(state: string)  // Goes back to such a state.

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
love.mouse.setX(x: number)  // Moves the pointer sideways.
love.mouse.setY(y: number)  // Moves the pointer up or down.
love.mouse.setRelativeMode(isRelative: boolean): boolean  // Hides the pointer and reports only its motion.
love.mouse.getRelativeMode(): boolean  // What setRelativeMode set.
love.mouse.isCursorSupported(): boolean  // Always true.
love.mouse.hasCursor(): boolean  // The older name of isCursorSupported.
love.mouse.getSystemCursor(kind: string): Cursor  // A cursor of the system, such as "hand".
love.mouse.newCursor(source: any, x: number?, y: number?): Cursor  // A cursor from a picture and its hot spot.
love.mouse.setCursor(cursor: Cursor?)  // Sets the cursor, or the usual one.
love.mouse.getCursor(): Cursor?  // What setCursor set.

love.timer: table  // The game's clock.
love.timer.getDelta(): number  // The seconds between the last two frames.
love.timer.getFPS(): int  // The frames in the last second.
love.timer.getMicroTime(): number  // The older name of getTime.
love.timer.getTime(): number  // The seconds since the game began.
love.timer.sleep(seconds: number)  // Waits.
love.timer.step(): any  // Measures the time of a frame.
love.timer.getAverageDelta(): number  // The mean length of a frame in the last second.

love.graphics: table  // Drawing.
love.graphics.arc(mode: string, x: number, y: number, radius: number, from: number, to: number, segments: int?)  // Draws a slice of a circle.
love.graphics.arc(mode: string, kind: string, x: number, y: number, radius: number, from: number, to: number, segments: int?)  // Draws a "pie", "open" or "closed" arc.
love.graphics.circle(mode: string, x: number, y: number, radius: number, segments: int?)  // Draws a circle, by "fill" or "line".
love.graphics.clear(...: any)  // Fills the target with a colour.
love.graphics.draw(drawable: Object, x: number?, y: number?, angle: number?, scaleX: number?, scaleY: number?, originX: number?, originY: number?, shearX: number?, shearY: number?)  // Draws an image, a canvas, a batch, a mesh, text or particles.
love.graphics.draw(drawable: Drawable, place: Transform)  // The same, placed by a transform.
love.graphics.draw(image: Texture, quad: Quad, place: Transform)  // The same, for a part of an image.
love.graphics.draw(image: Object, quad: Quad, x: number?, y: number?, angle: number?, scaleX: number?, scaleY: number?, originX: number?, originY: number?, shearX: number?, shearY: number?)  // Draws a part of an image.
love.graphics.drawq(image: Object, quad: Quad, x: number?, y: number?, angle: number?, scaleX: number?, scaleY: number?, originX: number?, originY: number?, shearX: number?, shearY: number?)  // The older way to draw a part of an image.
love.graphics.ellipse(mode: string, x: number, y: number, radiusX: number, radiusY: number?, segments: int?)  // Draws an ellipse.
love.graphics.getBackgroundColor(): (number, number, number, number)  // The colour that each frame starts with.
love.graphics.getBlendMode(): (string, string?)  // How new pixels mix with old.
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
love.graphics.newQuad(x: number, y: number, width: number, height: number, image: Texture): Quad  // A part of that image.
love.graphics.newScreenshot(...: any): ImageData  // The pixels of the screen.
love.graphics.newSpriteBatch(image: Texture, size: int?, usage: string?): SpriteBatch  // Many pieces of one image, drawn at once.
love.graphics.origin()  // Undoes every move, turn and scale.
love.graphics.point(x: number, y: number)  // Draws a point.
love.graphics.points(...: any)  // Draws points, loose or in an array.
love.graphics.polygon(mode: string, ...: number)  // Draws a polygon, with its corners as x and y in turn.
love.graphics.polygon(mode: string, corners: table)  // Draws a polygon, with its corners in an array.
love.graphics.pop()  // Goes back to the transform of the last push.
love.graphics.present()  // Shows the frame.
love.graphics.print(text: any, x: number?, y: number?, angle: number?, scaleX: number?, scaleY: number?, originX: number?, originY: number?, shearX: number?, shearY: number?)  // Draws text.
love.graphics.print(text: any, fontOrPlace: Object, ...: any)  // The same, in a given font or placed by a transform.
love.graphics.printf(text: any, x: number, y: number, width: number, align: string?, ...: number)  // Draws text, wrapped to a width.
love.graphics.printf(text: any, fontOrPlace: Object, ...: any)  // The same, in a given font or placed by a transform.
love.graphics.push(what: string?, transform: Transform?)  // Saves the transform, or "all" the settings.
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
love.graphics.newParticleSystem(texture: Texture, size: number?): ParticleSystem  // An emitter of up to so many particles.
love.graphics.newMesh(...: any): Mesh  // Triangles, from their vertices.
love.graphics.newShader(code: any, more: any): Shader  // A shader, which has no effect.
love.graphics.setShader(shader: Shader?)  // Sets or unsets a shader, with one warning that it has no effect.
love.graphics.getShader(): Shader?  // What setShader set.
love.graphics.validateShader(...: any): boolean  // Always true.
love.graphics.newPixelEffect(code: any, more: any): Shader  // The older name of newShader.
love.graphics.setPixelEffect(shader: Shader?)  // The older name of setShader.
love.graphics.getPixelEffect(): Shader?  // The older name of getShader.
love.graphics.stencil(draw: function, action: string?, value: number?, keeps: boolean?)  // Marks the pixels that a function draws.
love.graphics.setStencilTest(comparison: string?, value: number?)  // Keeps drawing to the pixels whose marks pass a comparison.
love.graphics.getStencilTest(): (string, int)  // What setStencilTest set.
love.graphics.newStencil(draw: function): any  // Gives the function back, for setStencil.
love.graphics.setStencil(draw: function?)  // Keeps drawing to what a function draws.
love.graphics.setInvertedStencil(draw: function?)  // Keeps drawing off what a function draws.
love.graphics.setColorMask(...: any)  // Sets which channels are drawn.
love.graphics.getColorMask(): any  // What setColorMask set.
love.graphics.getStackDepth(): int  // How many pushes are open.
love.graphics.applyTransform(transform: Transform)  // Adds a transform to the current one.
love.graphics.replaceTransform(transform: Transform)  // Sets the current transform.
love.graphics.newText(font: Font, text: any): Text  // Text that is laid out once.
love.graphics.getSupported(): table  // Which optional features are there.
love.graphics.getSystemLimits(): table  // The largest sizes and counts.
love.graphics.getSystemLimit(name: string): int  // One of those limits.
love.graphics.getMaxImageSize(): int  // The longest side of an image.
love.graphics.getCanvasFormats(...: any): table  // The formats of canvases.
love.graphics.getImageFormats(): table  // The formats of images.
love.graphics.getTextureTypes(): table  // The kinds of texture.
love.graphics.getRendererInfo(): any  // The name, version, maker and device of what draws.
love.graphics.getStats(...: any): table  // Counts of a graphics card's work, all 0.
love.graphics.isGammaCorrect(): boolean  // Always false.
love.graphics.isWireframe(): boolean  // Always false.
love.graphics.discard(...: any)  // Does nothing.
love.graphics.flushBatch()  // Does nothing.
love.graphics.captureScreenshot(receiver: any)  // Hands the finished frame to a function, or saves it.
love.graphics.setLineJoin(join: string)  // Keeps a style for corners, which are always mitred.
love.graphics.getLineJoin(): string  // What setLineJoin set.
love.graphics.intersectScissor(...: any)  // Narrows the scissor to a rectangle.
love.graphics.getPixelWidth(): int  // The same as getWidth.
love.graphics.getPixelHeight(): int  // The same as getHeight.
love.graphics.getPixelDimensions(): (int, int)  // The same as getDimensions.
love.graphics.getDPIScale(): int  // Always 1.
love.graphics.isActive(): boolean  // Whether the window is open.
love.graphics.getModes(): table[]  // The sizes that the screen can take.
love.graphics.checkMode(width: number, height: number): boolean  // Whether the window can have a size.
love.graphics.setWireframe(isOn: boolean)  // Takes only false.
love.graphics.setDepthMode(comparison: string?, ...: any)  // Takes only "always".
love.graphics.getDepthMode(): (string, boolean)  // "always" and false.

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
Font::getDPIScale(): int  // Always 1.
Font::getKerning(left: any, right: any): int  // How much further apart two characters are set.
Font::hasGlyphs(...: any): boolean  // Whether it has all these characters.
Font::setFallbacks(...: Font)  // Sets the fonts for the characters that it lacks.
type Image: Texture  // A picture that can be drawn.
Image::getData(): ImageData  // The pixels that it was made from.
Image::refresh()  // Takes those pixels again.
Image::replacePixels(data: ImageData, layer: any, mipmap: any, x: number?, y: number?, ...: any)  // Copies pixels in.
Image::isCompressed(): boolean  // Always false.
Image::isFormatLinear(): boolean  // Always false.
type Canvas: Texture  // A picture that can be drawn on.
Canvas::clear(...: any)  // Fills it with a colour.
Canvas::getImageData(): ImageData  // The older name of newImageData.
Canvas::newImageData(...: any): ImageData  // A copy of its pixels.
Canvas::renderTo(draw: function, ...: any)  // Calls a function, which draws on it.
Canvas::getPixel(x: number, y: number): any  // The colour of a pixel.
Canvas::getMSAA(): int  // Always 0.
Canvas::getMipmapMode(): string  // "none".
Canvas::generateMipmaps()  // Does nothing.
type Quad: Object  // A rectangle of an image.
Quad::flip(horizontally: boolean, vertically: boolean)  // Mirrors it.
Quad::getTextureDimensions(): (number, number)  // The size of its sheet.
Quad::getViewport(): (number, number, number, number)  // Its corner and size.
Quad::setViewport(x: number, y: number, width: number, height: number, ...: number)  // Moves it on its sheet.
type SpriteBatch: Drawable  // Many pieces of one image.
SpriteBatch::add(...: any): int  // Adds the image, or a quad of it, at a place, and gives its id.
SpriteBatch::addq(quad: Quad, ...: number): int  // The older way to add a quad.
SpriteBatch::bind()  // Does nothing.
SpriteBatch::clear()  // Removes every piece.
SpriteBatch::flush()  // Does nothing.
SpriteBatch::getBufferSize(): int  // How many pieces it can hold.
SpriteBatch::getCount(): int  // How many pieces it holds.
SpriteBatch::getImage(): Texture  // The older name of getTexture.
SpriteBatch::getTexture(): Texture  // Its image.
SpriteBatch::set(id: int, ...: any)  // Changes a piece.
SpriteBatch::setColor(...: any)  // Sets the colour of the pieces that are added next.
SpriteBatch::setq(id: int, quad: Quad, ...: number)  // The older way to change a piece to a quad.
SpriteBatch::unbind()  // Does nothing.
SpriteBatch::setBufferSize(size: number)  // Sets how many pieces it can hold.
SpriteBatch::setTexture(texture: Texture)  // Sets its image.
SpriteBatch::setImage(texture: Texture)  // The older name of setTexture.
SpriteBatch::getColor(): any  // The colour of the pieces that are added next.
SpriteBatch::setDrawRange(start: number?, count: number?)  // Draws only so many pieces from one on.

love.image: table  // Pixels that can be read and written.
love.image.newImageData(width: int, height: int, ...: any): ImageData  // Clear pixels.
love.image.newImageData(path: any): ImageData  // The pixels of a file.
love.image.isCompressed(...: any): boolean  // Always false.
type ImageData: Data  // The pixels of a picture.
ImageData::getDimensions(): (int, int)  // Its width and height.
ImageData::getHeight(): int  // Its height.
ImageData::getPixel(x: int, y: int): (number, number, number, number)  // The colour of a pixel.
ImageData::getWidth(): int  // Its width.
ImageData::mapPixel(f: function, ...: int)  // Replaces each pixel with what a function gives for it.
ImageData::paste(source: ImageData, x: int?, y: int?, sourceX: int?, sourceY: int?, width: int?, height: int?)  // Copies pixels in.
ImageData::setPixel(x: int, y: int, red: any, green: number?, blue: number?, alpha: number?)  // Sets the colour of a pixel.
ImageData::getFormat(): string  // "rgba8".
ImageData::encode(first: string, second: string?): GameFileData  // Makes a file of it, such as a "png", and saves that if a name is given.

love.data: table  // Bytes: encoding, hashing and packing.
love.data.newByteData(source: any, offset: number?, size: number?): ByteData  // A copy of some bytes, or so many zeros.
love.data.newDataView(source: any, offset: number?, size: number?): ByteData  // A part of some bytes.
love.data.encode(container: string, encoding: string, data: any, lineLength: number?): any  // Writes bytes as "base64" or "hex".
love.data.decode(container: string, encoding: string, text: any): any  // Reads "base64" or "hex".
love.data.hash(function: string, data: any): string  // The digest of some bytes, such as their "sha256".
love.data.compress(container: string, kind: string, data: any, level: number?): any  // Packs bytes, as "zlib", "gzip", "deflate" or "lz4".
love.data.decompress(container: string, kind: any, source: any): any  // Unpacks bytes.
love.data.pack(container: string, format: string, ...: any): any  // Packs values by a format of Lua 5.3's string.pack.
love.data.unpack(format: string, data: any, start: number?): any  // The values that a format reads, and the position after them.
love.data.getPackedSize(format: string): int  // How many bytes a format takes.

love.physics: table  // Rigid bodies. It needs the extra `physics`.
love.physics.setMeter(pixels: number)  // Sets how many pixels make a metre.
love.physics.getMeter(): number  // What setMeter set.
love.physics.newWorld(x: number?, y: number?, maySleep: boolean?): World  // A world, with its gravity.
love.physics.newBody(world: World, x: number?, y: number?, kind: string?): Body  // A "static", "dynamic" or "kinematic" body.
love.physics.newFixture(body: Body, shape: Shape, density: number?): Fixture  // Fastens a copy of a shape to a body.
love.physics.newCircleShape(first: number, y: number?, radius: number?): CircleShape  // A circle, from a radius or a centre and a radius.
love.physics.newRectangleShape(...: number): PolygonShape  // A rectangle, from a size or a centre, a size and an angle.
love.physics.newPolygonShape(...: any): PolygonShape  // The convex polygon around some points.
love.physics.newEdgeShape(x1: number, y1: number, x2: number, y2: number): EdgeShape  // A line between two points.
love.physics.newChainShape(isLoop: boolean, ...: any): ChainShape  // Lines through points, perhaps in a loop.
love.physics.newDistanceJoint(a: Body, b: Body, x1: number, y1: number, x2: number, y2: number, collide: boolean?): DistanceJoint  // A rod or a spring between two points.
love.physics.newRopeJoint(a: Body, b: Body, x1: number, y1: number, x2: number, y2: number, length: number, collide: boolean?): RopeJoint  // Keeps two points within a distance.
love.physics.newRevoluteJoint(a: Body, b: Body, ...: any): RevoluteJoint  // A hinge at a point.
love.physics.newWeldJoint(a: Body, b: Body, ...: any): WeldJoint  // Glues two bodies at a point.
love.physics.newFrictionJoint(a: Body, b: Body, ...: any): FrictionJoint  // Brakes the motion between two bodies.
love.physics.newPrismaticJoint(a: Body, b: Body, ...: any): PrismaticJoint  // Lets a body slide along an axis of another.
love.physics.newWheelJoint(a: Body, b: Body, ...: any): WheelJoint  // A wheel on a spring along an axis.
love.physics.newMouseJoint(body: Body, x: number, y: number): MouseJoint  // Pulls a point of a body to a target.
love.physics.newMotorJoint(a: Body, b: Body, correction: number?, collide: boolean?): MotorJoint  // Drives a body to a place on another.
love.physics.newGearJoint(one: Joint, other: Joint, ratio: number?, collide: boolean?): GearJoint  // Ties the turning of two revolute joints.

love.sound: table  // Sounds, sample by sample.
love.sound.newSoundData(source: any, rate: number?, bits: number?, channels: number?): SoundData  // The samples of a file, or so many of silence.
love.sound.newDecoder(source: any, pieceBytes: number?): Decoder  // A sound file, to be read in pieces.

love.system: table  // The computer.
love.system.getOS(): string  // "Linux", "Windows" or "OS X".
love.system.getProcessorCount(): int  // How many processors there are.
love.system.getPowerInfo(): string  // "unknown".
love.system.getClipboardText(): string  // What setClipboardText set.
love.system.setClipboardText(text: string)  // Puts text on the game's own clipboard.
love.system.openURL(address: string): boolean  // Opens a web page in the browser.
love.system.hasBackgroundMusic(): boolean  // Always false.
love.system.vibrate(...: any)  // Does nothing.

love.touch: table  // The touch screen.
love.touch.getTouches(): int[]  // The fingers that are down.
love.touch.getPosition(finger: any): (int, int)  // Where a finger is.
love.touch.getPressure(finger: any): int  // 1 while a finger is down.

love.window: table  // The window.
love.window.getDimensions(): (int, int)  // Its width and height.
love.window.getFullscreen(): (boolean, string)  // Whether it fills the screen.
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
love.window.updateMode(...: any): boolean  // As setMode, but keeps what is not given.
love.window.getFullscreenModes(...: any): table[]  // The sizes that the screen can take.
love.window.getDesktopDimensions(...: any): (int, int)  // The desktop's size.
love.window.getDisplayCount(): int  // Always 1.
love.window.getDisplayName(...: any): string  // The name of the screen.
love.window.getDisplayOrientation(...: any): string  // "landscape" or "portrait".
love.window.getSafeArea(): any  // The whole window, as a rectangle.
love.window.getDPIScale(): int  // Always 1.
love.window.getPixelScale(): int  // The older name of getDPIScale.
love.window.toPixels(x: number, y: number?): any  // Gives its arguments back.
love.window.fromPixels(x: number, y: number?): any  // Gives its arguments back.
love.window.setPosition(x: number, y: number, ...: any)  // Keeps a position, without moving the window.
love.window.getPosition(): (int, int, int)  // What setPosition set.
love.window.setVSync(vsync: any)  // Keeps a setting that has no effect.
love.window.getVSync(): int  // What setVSync set.
love.window.getIcon(): ImageData?  // Its icon.
love.window.hasMouseFocus(): boolean  // Whether it gets the mouse.
love.window.isCreated(): boolean  // The older name of isOpen.
love.window.isVisible(): boolean  // Whether it is open.
love.window.isMaximized(): boolean  // Always false.
love.window.isMinimized(): boolean  // Always false.
love.window.minimize()  // Makes it an icon.
love.window.maximize()  // Does nothing.
love.window.restore()  // Does nothing.
love.window.requestAttention(...: any)  // Does nothing.
love.window.setDisplaySleepEnabled(lets: boolean)  // Keeps a setting that has no effect.
love.window.isDisplaySleepEnabled(): boolean  // What setDisplaySleepEnabled set.
love.window.showMessageBox(title: string, message: string, buttons: any, ...: any): any  // Writes a message to standard error.

type Data: Object  // Bytes.
Data::getString(): string  // Its bytes as a string.
Data::getSize(): int  // How many bytes it has.
Data::clone(): Data  // A copy.

type ByteData: Data  // Plain bytes.

type FileData: Data  // Bytes with a file's name.
FileData::getFilename(): string  // Its name.
FileData::getExtension(): string  // Its name's ending, without the dot.

type CompressedData: Data  // Packed bytes.
CompressedData::getFormat(): string  // How it is packed.

type SoundData: Data  // The samples of a sound.
SoundData::getSampleRate(): int  // Its samples in a second.
SoundData::getBitDepth(): int  // 8 or 16.
SoundData::getChannelCount(): int  // 1 or 2.
SoundData::getBits(): int  // The older name of getBitDepth.
SoundData::getChannels(): int  // The older name of getChannelCount.
SoundData::getSampleCount(): int  // Its samples in each channel.
SoundData::getDuration(): number  // Its length in seconds.
SoundData::getSample(number: number, channel: number?): number  // A level, from -1 to 1.
SoundData::setSample(number: number, first: number, second: number?)  // Sets a level, perhaps after a channel.

type Cursor: Object  // A look for the pointer.
Cursor::getType(): string  // "image", or the name of a system cursor.

type Joystick: Object  // A gamepad.
Joystick::isConnected(): boolean  // Whether it is plugged in.
Joystick::isGamepad(): boolean  // Always true.
Joystick::getID(): (int, int)  // Its number.
Joystick::getName(): string  // Its name.
Joystick::getGUID(): string  // A text that tells it from others.
Joystick::getDeviceInfo(): (int, int, int)  // Three zeros.
Joystick::getAxisCount(): int  // How many axes it has.
Joystick::getButtonCount(): int  // How many buttons it has.
Joystick::getHatCount(): int  // Always 1.
Joystick::getAxes(): any  // The positions of all its axes.
Joystick::getAxis(axis: number): number  // The position of one axis.
Joystick::getHat(...: any): string  // The direction of its cross.
Joystick::isDown(...: any): boolean  // Whether any of these numbered buttons is held.
Joystick::getGamepadAxis(axis: string): number  // The position of an axis such as "leftx".
Joystick::isGamepadDown(...: any): boolean  // Whether any of these named buttons is held.
Joystick::isVibrationSupported(): boolean  // Always false.
Joystick::setVibration(...: any): boolean  // Gives false.
Joystick::getVibration(): (int, int)  // Two zeros.

type GameFile: Object  // A file of the game or of its save folder.
GameFile::open(mode: string): any  // Opens it to read, write or append: "r", "w" or "a".
GameFile::close(): any  // Saves and closes it.
GameFile::flush(): any  // Saves what has been written.
GameFile::read(first: any, second: any): (any, any)  // So many bytes, or the rest, and their count.
GameFile::lines(): any  // Loops over its lines.
GameFile::write(data: any, size: any): any  // Writes bytes.
GameFile::seek(position: number): boolean  // Moves to a byte.
GameFile::tell(): int  // The byte that it is at.
GameFile::isEOF(): boolean  // Whether it is at its end.
GameFile::eof(): boolean  // The older name of isEOF.
GameFile::isOpen(): boolean  // Whether it is open.
GameFile::getMode(): string  // "r", "w", "a", or "c" for closed.
GameFile::getFilename(): string  // Its name.
GameFile::getSize(): int  // Its size in bytes.
GameFile::getBuffer(): (string, int)  // "full" and its size.
GameFile::setBuffer(): boolean  // Gives false.

type Drawable: Object  // Anything that love.graphics.draw takes.

type Texture: Drawable  // An image or a canvas.
Texture::getWidth(): int  // Its width.
Texture::getHeight(): int  // Its height.
Texture::getDimensions(): (int, int)  // Its width and height.
Texture::getPixelWidth(): int  // The same as getWidth.
Texture::getPixelHeight(): int  // The same as getHeight.
Texture::getPixelDimensions(): (int, int)  // The same as getDimensions.
Texture::getDPIScale(): int  // Always 1.
Texture::getDepth(): int  // Always 1.
Texture::getLayerCount(): int  // Always 1.
Texture::getMipmapCount(): int  // Always 1.
Texture::getFormat(): string  // "rgba8".
Texture::getTextureType(): string  // "2d".
Texture::isReadable(): boolean  // Always true.
Texture::setFilter(shrink: string, enlarge: string?, ...: any)  // Scales it by "linear" or "nearest".
Texture::getFilter(): (string, string)  // What setFilter set.
Texture::setMipmapFilter(mode: string?, sharpness: number?)  // Keeps a setting that has no effect.
Texture::getMipmapFilter(): (any, number)  // What setMipmapFilter set.
Texture::setWrap(across: string, down: string?, ...: any)  // Makes its edges "clamp" or "repeat".
Texture::getWrap(): (string, string)  // What setWrap set.

type Mesh: Drawable  // Triangles with colours and a texture.
Mesh::setVertex(number: number, ...: any)  // Sets x, y, u, v and the colour of a vertex.
Mesh::getVertex(number: number): any  // What setVertex set.
Mesh::setVertices(vertices: table, start: number?, ...: any)  // Sets several vertices.
Mesh::setVertexAttribute(number: number, attribute: number, ...: number)  // Sets the position (1), the u and v (2) or the colour (3) of a vertex.
Mesh::getVertexAttribute(number: number, attribute: number): any  // What setVertexAttribute set.
Mesh::getVertexCount(): int  // How many vertices it has.
Mesh::getVertexFormat(): table[]  // The attributes of its vertices.
Mesh::setVertexMap(...: any)  // Sets the order of its vertices.
Mesh::getVertexMap(): int[]?  // What setVertexMap set.
Mesh::setTexture(texture: Texture?)  // Sets or unsets its picture.
Mesh::getTexture(): Texture?  // What setTexture set.
Mesh::setImage(texture: Texture?)  // The older name of setTexture.
Mesh::getImage(): Texture?  // The older name of getTexture.
Mesh::setDrawMode(mode: string)  // Makes it a "fan", a "strip", "triangles" or "points".
Mesh::getDrawMode(): string  // What setDrawMode set.
Mesh::setDrawRange(start: number?, count: number?)  // Draws only so many vertices from one on.
Mesh::getDrawRange(): any  // What setDrawRange set.
Mesh::flush()  // Does nothing.

type ParticleSystem: Drawable  // An emitter and its particles.
ParticleSystem::setParticleLifetime(least: number, most: number?)  // Sets the range of a particle's life, in seconds.
ParticleSystem::getParticleLifetime(): (number, number)  // What setParticleLifetime set.
ParticleSystem::setSpeed(least: number, most: number?)  // Sets the range of starting speeds.
ParticleSystem::getSpeed(): (number, number)  // What setSpeed set.
ParticleSystem::setRadialAcceleration(least: number, most: number?)  // Sets the range of the push away from the emitter.
ParticleSystem::getRadialAcceleration(): (number, number)  // What setRadialAcceleration set.
ParticleSystem::setTangentialAcceleration(least: number, most: number?)  // Sets the range of the push around the emitter.
ParticleSystem::getTangentialAcceleration(): (number, number)  // What setTangentialAcceleration set.
ParticleSystem::setLinearDamping(least: number, most: number?)  // Sets the range of drag.
ParticleSystem::getLinearDamping(): (number, number)  // What setLinearDamping set.
ParticleSystem::setRotation(least: number, most: number?)  // Sets the range of starting angles.
ParticleSystem::getRotation(): (number, number)  // What setRotation set.
ParticleSystem::setSpin(least: number, most: number?)  // Sets the spin at the start and the end of a life.
ParticleSystem::getSpin(): (number, number)  // What setSpin set.
ParticleSystem::setDirection(number: number)  // Sets the angle that particles leave at.
ParticleSystem::getDirection(): number  // What setDirection set.
ParticleSystem::setSpread(number: number)  // Sets how wide they fan out.
ParticleSystem::getSpread(): number  // What setSpread set.
ParticleSystem::setEmissionRate(number: number)  // Sets how many come in a second.
ParticleSystem::getEmissionRate(): number  // What setEmissionRate set.
ParticleSystem::setSizeVariation(number: number)  // Sets how much sizes vary, from 0 to 1.
ParticleSystem::getSizeVariation(): number  // What setSizeVariation set.
ParticleSystem::setSpinVariation(number: number)  // Sets how much spins vary, from 0 to 1.
ParticleSystem::getSpinVariation(): number  // What setSpinVariation set.
ParticleSystem::update(seconds: number)  // Moves it on by so many seconds.
ParticleSystem::emit(count: number)  // Adds particles at once.
ParticleSystem::start()  // Starts the emitter.
ParticleSystem::pause()  // Pauses the emitter.
ParticleSystem::stop()  // Stops the emitter and rewinds its time.
ParticleSystem::reset()  // Removes every particle.
ParticleSystem::isActive(): boolean  // Whether it emits.
ParticleSystem::isPaused(): boolean  // Whether it is paused.
ParticleSystem::isStopped(): boolean  // Whether it is stopped.
ParticleSystem::isEmpty(): boolean  // Whether it has no particles.
ParticleSystem::isFull(): boolean  // Whether it has all that it can hold.
ParticleSystem::getCount(): int  // How many particles it has.
ParticleSystem::clone(): ParticleSystem  // A copy with no particles.
ParticleSystem::setBufferSize(size: number)  // Sets how many it can hold.
ParticleSystem::getBufferSize(): int  // What setBufferSize set.
ParticleSystem::setEmitterLifetime(seconds: number)  // Sets how long it emits, or -1 for ever.
ParticleSystem::getEmitterLifetime(): number  // What setEmitterLifetime set.
ParticleSystem::setPosition(x: number, y: number)  // Places the emitter.
ParticleSystem::moveTo(x: number, y: number)  // Moves the emitter, which emits along the way.
ParticleSystem::getPosition(): (number, number)  // What setPosition set.
ParticleSystem::getX(): number  // The emitter's x.
ParticleSystem::getY(): number  // The emitter's y.
ParticleSystem::setOffset(x: number, y: number)  // Sets the point that a particle turns about.
ParticleSystem::getOffset(): (number, number)  // What setOffset set.
ParticleSystem::setLinearAcceleration(x: number, y: number?, mostX: number?, mostY: number?)  // Sets the range of a steady push.
ParticleSystem::getLinearAcceleration(): any  // What setLinearAcceleration set.
ParticleSystem::setGravity(least: number, most: number?)  // Sets the range of a downward push.
ParticleSystem::setEmissionArea(kind: string?, width: number?, height: number?, angle: number?, isOutward: boolean?)  // Sets where particles appear.
ParticleSystem::getEmissionArea(): any  // What setEmissionArea set.
ParticleSystem::setSizes(first: number, ...: number)  // Sets the sizes that a particle goes through.
ParticleSystem::getSizes(): any  // What setSizes set.
ParticleSystem::setColors(...: any)  // Sets the colours that a particle goes through.
ParticleSystem::getColors(): any  // What setColors set.
ParticleSystem::setQuads(...: any)  // Sets the quads that a particle goes through.
ParticleSystem::getQuads(): Quad[]  // What setQuads set.
ParticleSystem::setTexture(texture: Texture)  // Sets the particles' picture.
ParticleSystem::getTexture(): Texture  // What setTexture set.
ParticleSystem::setInsertMode(mode: string)  // Puts new particles on "top", at the "bottom" or at "random".
ParticleSystem::getInsertMode(): string  // What setInsertMode set.
ParticleSystem::setRelativeRotation(followsMotion: boolean)  // Sets whether particles face their motion.
ParticleSystem::hasRelativeRotation(): boolean  // What setRelativeRotation set.
ParticleSystem::count(): int  // The older name of getCount.
ParticleSystem::setLifetime(seconds: number)  // The older name of setEmitterLifetime.
ParticleSystem::setParticleLife(least: number, most: number?)  // The older name of setParticleLifetime.
ParticleSystem::setAreaSpread(kind: string?, width: number?, height: number?, angle: number?, isOutward: boolean?)  // The older name of setEmissionArea.
ParticleSystem::getAreaSpread(): any  // The older name of getEmissionArea.
ParticleSystem::setSprite(texture: Texture)  // The older name of setTexture.
ParticleSystem::setImage(texture: Texture)  // The older name of setTexture.
ParticleSystem::getImage(): Texture  // The older name of getTexture.

type Text: Drawable  // Text that is laid out once.
Text::add(text: any, ...: any): int  // Adds text at a place, and gives its number.
Text::addf(text: any, limit: number, align: string?, ...: any): int  // Adds wrapped text at a place.
Text::set(text: any)  // Replaces its text.
Text::setf(text: any, limit: number, align: string?)  // Replaces its text with wrapped text.
Text::clear()  // Removes its text.
Text::getFont(): Font  // What setFont set.
Text::setFont(font: Font)  // Sets its font.
Text::getDimensions(number: number?): (int, int)  // The size of one part, or of the last.
Text::getWidth(number: number?): int  // The width of one part, or of the last.
Text::getHeight(number: number?): int  // The height of one part, or of the last.

type Transform: Object  // A move, turn, scale and shear.
Transform::apply(other: Transform): Transform  // Adds another transform.
Transform::translate(x: number, y: number): Transform  // Adds a move.
Transform::rotate(angle: number): Transform  // Adds a turn.
Transform::scale(x: number, y: number?): Transform  // Adds a stretch.
Transform::shear(x: number, y: number): Transform  // Adds a slant.
Transform::reset(): Transform  // Makes it do nothing.
Transform::setTransformation(...: any): Transform  // Sets it from a placement, as draw takes.
Transform::clone(): Transform  // A copy.
Transform::inverse(): Transform  // The transform that undoes it.
Transform::transformPoint(x: number, y: number): (number, number)  // Where it takes a point.
Transform::inverseTransformPoint(x: number, y: number): (number, number)  // Where a point came from.
Transform::isAffine2DTransform(): boolean  // Always true.
Transform::getMatrix(): any  // What setMatrix set.
Transform::setMatrix(...: any): Transform  // Sets its sixteen numbers.

type Shader: Object  // A shader, which has no effect.
Shader::send(name: string, ...: any)  // Does nothing.
Shader::sendColor(name: string, ...: any)  // The same as send.
Shader::sendInt(name: string, ...: any)  // The same as send.
Shader::sendBoolean(name: string, ...: any)  // The same as send.
Shader::sendFloat(name: string, ...: any)  // The same as send.
Shader::sendMatrix(name: string, ...: any)  // The same as send.
Shader::sendTexture(name: string, ...: any)  // The same as send.
Shader::hasUniform(name: string): boolean  // Whether its code declares that variable.
Shader::getExternVariable(name: string): string?  // Null unless its code declares that variable.
Shader::getWarnings(): string  // An empty string.

type BezierCurve: Object  // A curve through control points.
BezierCurve::evaluate(way: number): (number, number)  // The point at a fraction of the way.
BezierCurve::getSegment(start: number, end: number): BezierCurve  // The curve between two fractions.
BezierCurve::render(depth: number?): number[]  // Points along it.
BezierCurve::renderSegment(start: number, end: number, depth: number?): number[]  // Points along a part of it.
BezierCurve::getDegree(): int  // One less than its control points.
BezierCurve::getDerivative(): BezierCurve  // The curve of its slope.
BezierCurve::getControlPointCount(): int  // How many control points it has.
BezierCurve::getControlPoint(number: number): (number, number)  // What setControlPoint set.
BezierCurve::setControlPoint(number: number, x: number, y: number)  // Moves a control point.
BezierCurve::insertControlPoint(x: number, y: number, number: number?)  // Adds a control point.
BezierCurve::removeControlPoint(number: number)  // Removes a control point.
BezierCurve::translate(x: number, y: number)  // Moves it.
BezierCurve::rotate(angle: number, x: number?, y: number?)  // Turns it about a point.
BezierCurve::scale(factor: number, x: number?, y: number?)  // Stretches it from a point.

type Fixture: Object  // A shape on a body.
Fixture::isDestroyed(): boolean  // Whether it has been destroyed.
Fixture::setUserData(value: any)  // Keeps any value with it.
Fixture::getUserData(): any  // What setUserData set.
Fixture::destroy()  // Takes it out for good.
Fixture::getBody(): Body  // Its body.
Fixture::getShape(): Shape  // Its shape.
Fixture::getType(): string  // Its kind.
Fixture::setDensity(density: number)  // Sets its density, for the next resetMassData.
Fixture::getDensity(): number  // What setDensity set.
Fixture::setFriction(friction: number)  // Sets its friction.
Fixture::getFriction(): number  // What setFriction set.
Fixture::setRestitution(restitution: number)  // Sets its bounce, from 0 to 1.
Fixture::getRestitution(): number  // What setRestitution set.
Fixture::setSensor(senses: boolean)  // Sets whether it only reports what overlaps it.
Fixture::isSensor(): boolean  // What setSensor set.
Fixture::setFilterData(categories: number, mask: number, group: number)  // Sets the bits of its categories and of those it meets, and its group.
Fixture::getFilterData(): (int, int, int)  // What setFilterData set.
Fixture::setCategory(...: any)  // Sets its categories, from 1 to 16.
Fixture::getCategory(): any  // What setCategory set.
Fixture::setMask(...: any)  // Sets the categories that it does not collide with.
Fixture::getMask(): any  // What setMask set.
Fixture::setGroupIndex(group: number)  // Sets its group. Members always collide if that is above 0, and never if below.
Fixture::getGroupIndex(): int  // What setGroupIndex set.
Fixture::getMassData(): (number, number, number, number)  // Its centre, mass and inertia.
Fixture::getBoundingBox(child: number?): (number, number, number, number)  // The corners of the box around it.
Fixture::testPoint(x: number, y: number): boolean  // Whether a point lies in it.
Fixture::rayCast(x1: number, y1: number, x2: number, y2: number, reach: number, child: number?): any  // The normal and the fraction where a ray hits it, or nothing.

type World: Object  // Bodies and joints under one gravity.
World::isDestroyed(): boolean  // Whether it has been destroyed.
World::setUserData(value: any)  // Keeps any value with it.
World::getUserData(): any  // What setUserData set.
World::update(seconds: number, iterations: number?, ...: any)  // Moves it on by so many seconds.
World::queryBoundingBox(x1: number, y1: number, x2: number, y2: number, receive: function)  // Calls a function for each fixture near a box, while it gives true.
World::rayCast(x1: number, y1: number, x2: number, y2: number, receive: function)  // Calls a function for each fixture on a ray, nearest first.
World::setCallbacks(onBegin: function?, onEnd: function?, beforeSolving: function?, afterSolving: function?)  // Sets what to call as contacts begin, end, and before and after they are solved.
World::getCallbacks(): any  // What setCallbacks set.
World::setContactFilter(allows: function?)  // Sets a function that tells whether two fixtures collide.
World::getContactFilter(): any  // What setContactFilter set.
World::setGravity(x: number, y: number)  // Sets its gravity.
World::getGravity(): (number, number)  // What setGravity set.
World::setSleepingAllowed(maySleep: boolean)  // Sets whether what lies still may sleep.
World::isSleepingAllowed(): boolean  // What setSleepingAllowed set.
World::isLocked(): boolean  // Whether it is in a step.
World::translateOrigin(x: number, y: number)  // Moves every body back by so much.
World::getBodies(): Body[]  // Its bodies.
World::getJoints(): Joint[]  // Its joints.
World::getContacts(): Contact[]  // Its contacts.
World::getBodyCount(): int  // How many bodies it has.
World::getJointCount(): int  // How many joints it has.
World::getContactCount(): int  // How many contacts it has.
World::destroy()  // Takes it out for good.
World::getBodyList(): Body[]  // The older name of getBodies.
World::getJointList(): Joint[]  // The older name of getJoints.
World::getContactList(): Contact[]  // The older name of getContacts.
World::setAllowSleeping(maySleep: boolean)  // The older name of setSleepingAllowed.
World::getAllowSleeping(): boolean  // The older name of isSleepingAllowed.

type Body: Object  // A thing that has a place and may move.
Body::isDestroyed(): boolean  // Whether it has been destroyed.
Body::setUserData(value: any)  // Keeps any value with it.
Body::getUserData(): any  // What setUserData set.
Body::getX(): number  // Its x.
Body::getY(): number  // Its y.
Body::getPosition(): (number, number)  // Its x and y.
Body::getAngle(): number  // Its angle.
Body::getTransform(): (number, number, number)  // Its x, y and angle.
Body::setTransform(x: number, y: number, angle: number)  // Places and turns it.
Body::setPosition(x: number, y: number)  // Places it.
Body::setX(x: number)  // Sets its x.
Body::setY(y: number)  // Sets its y.
Body::setAngle(angle: number)  // Turns it.
Body::getWorldPoints(...: number): any  // Takes its own points to the world.
Body::getWorldPoint(x: number, y: number): (number, number)  // Takes its own point to the world.
Body::getLocalPoints(...: number): any  // Takes points of the world to its own.
Body::getLocalPoint(x: number, y: number): (number, number)  // Takes a point of the world to its own.
Body::getWorldVector(x: number, y: number): (number, number)  // Takes its own direction to the world.
Body::getLocalVector(x: number, y: number): (number, number)  // Takes a direction of the world to its own.
Body::getLocalCenter(): (number, number)  // Its centre of mass.
Body::getWorldCenter(): (number, number)  // Its centre of mass in the world.
Body::getLinearVelocity(): (number, number)  // Its velocity.
Body::setLinearVelocity(x: number, y: number)  // Sets its velocity.
Body::getAngularVelocity(): number  // Its spin.
Body::setAngularVelocity(speed: number)  // Sets its spin.
Body::getLinearVelocityFromWorldPoint(x: number, y: number): (number, number)  // Its velocity at a point of the world.
Body::getLinearVelocityFromLocalPoint(x: number, y: number): (number, number)  // Its velocity at its own point.
Body::applyForce(x: number, y: number, atX: any, atY: any)  // Pushes it during the next step, at a point or at its centre.
Body::applyLinearImpulse(x: number, y: number, atX: any, atY: any)  // Kicks it, at a point or at its centre.
Body::applyTorque(torque: number)  // Twists it during the next step.
Body::applyAngularImpulse(impulse: number)  // Changes its spin at once.
Body::setLinearDamping(damping: number)  // Sets the drag on its motion.
Body::getLinearDamping(): number  // What setLinearDamping set.
Body::setAngularDamping(damping: number)  // Sets the drag on its spin.
Body::getAngularDamping(): number  // What setAngularDamping set.
Body::setGravityScale(scale: number)  // Sets its share of gravity.
Body::getGravityScale(): number  // What setGravityScale set.
Body::resetMassData()  // Weighs it again from its fixtures.
Body::setMassData(x: number, y: number, mass: number, inertia: number)  // Sets its centre, mass and inertia.
Body::getMassData(): (number, number, number, number)  // Its centre, mass and inertia.
Body::setMass(mass: number)  // Sets its mass.
Body::getMass(): number  // Its mass.
Body::setInertia(inertia: number)  // Sets its inertia.
Body::getInertia(): number  // Its inertia.
Body::setFixedRotation(isUpright: boolean)  // Sets whether it keeps from turning.
Body::isFixedRotation(): boolean  // What setFixedRotation set.
Body::setType(kind: string)  // Makes it "static", "dynamic" or "kinematic".
Body::getType(): string  // Its kind.
Body::setActive(isActive: boolean)  // Sets whether it takes part in the world.
Body::isActive(): boolean  // What setActive set.
Body::setAwake(isAwake: boolean)  // Wakes it, or stops it.
Body::isAwake(): boolean  // Whether it is awake.
Body::setSleepingAllowed(maySleep: boolean)  // Sets whether what lies still may sleep.
Body::isSleepingAllowed(): boolean  // What setSleepingAllowed set.
Body::setBullet(isBullet: boolean)  // Sets whether it never passes through moving bodies either.
Body::isBullet(): boolean  // What setBullet set.
Body::isTouching(other: Body): boolean  // Whether it touches another body.
Body::getWorld(): World  // Its world.
Body::getFixtures(): Fixture[]  // Its fixtures.
Body::getJoints(): Joint[]  // Its joints.
Body::getContacts(): Contact[]  // Its contacts.
Body::destroy()  // Takes it out for good.
Body::getFixtureList(): Fixture[]  // The older name of getFixtures.
Body::getJointList(): Joint[]  // The older name of getJoints.
Body::getContactList(): Contact[]  // The older name of getContacts.

type Joint: Object  // A tie between two bodies.
Joint::isDestroyed(): boolean  // Whether it has been destroyed.
Joint::setUserData(value: any)  // Keeps any value with it.
Joint::getUserData(): any  // What setUserData set.
Joint::destroy()  // Takes it out for good.
Joint::getType(): string  // Its kind.
Joint::getBodies(): (Body, Body?)  // Its bodies.
Joint::getAnchors(): (number, number, number, number)  // Its two points in the world.
Joint::getCollideConnected(): boolean  // Whether its bodies collide.
Joint::getReactionForce(stepsASecond: number): (number, number)  // The force that it bears, given the steps in a second.
Joint::getReactionTorque(stepsASecond: number): number  // The torque that it bears, given the steps in a second.

type DistanceJoint: Joint  // A rod or a spring.
DistanceJoint::setFrequency(value: number)  // Sets how often it swings in a second, or 0 for rigid.
DistanceJoint::getFrequency(): number  // What setFrequency set.
DistanceJoint::setDampingRatio(value: number)  // Sets how soon it stops swinging, from 0 to 1.
DistanceJoint::getDampingRatio(): number  // What setDampingRatio set.
DistanceJoint::setLength(value: number)  // Sets its length.
DistanceJoint::getLength(): number  // What setLength set.

type WeldJoint: Joint  // Glue.
WeldJoint::setFrequency(value: number)  // Sets how often it swings in a second, or 0 for rigid.
WeldJoint::getFrequency(): number  // What setFrequency set.
WeldJoint::setDampingRatio(value: number)  // Sets how soon it stops swinging, from 0 to 1.
WeldJoint::getDampingRatio(): number  // What setDampingRatio set.
WeldJoint::getReferenceAngle(): number  // The angle between its bodies that counts as 0.

type WheelJoint: Joint  // A wheel on a spring.
WheelJoint::setFrequency(value: number)  // Sets how often it swings in a second, or 0 for rigid.
WheelJoint::getFrequency(): number  // What setFrequency set.
WheelJoint::setDampingRatio(value: number)  // Sets how soon it stops swinging, from 0 to 1.
WheelJoint::getDampingRatio(): number  // What setDampingRatio set.
WheelJoint::setMotorSpeed(value: number)  // Sets the speed that its motor aims at.
WheelJoint::getMotorSpeed(): number  // What setMotorSpeed set.
WheelJoint::setMotorEnabled(hasMotor: boolean)  // Turns its motor on or off.
WheelJoint::isMotorEnabled(): boolean  // What setMotorEnabled set.
WheelJoint::enableMotor(hasMotor: boolean)  // The older name of setMotorEnabled.
WheelJoint::getAxis(): (number, number)  // Its axis in the world.
WheelJoint::getJointTranslation(): number  // How far it has slid.
WheelJoint::setSpringFrequency(value: number)  // The same as setFrequency.
WheelJoint::getSpringFrequency(): number  // What setSpringFrequency set.
WheelJoint::setSpringDampingRatio(value: number)  // The same as setDampingRatio.
WheelJoint::getSpringDampingRatio(): number  // What setSpringDampingRatio set.
WheelJoint::setMaxMotorTorque(value: number)  // Sets the strength of its motor.
WheelJoint::getMaxMotorTorque(): number  // What setMaxMotorTorque set.
WheelJoint::getJointSpeed(): number  // How fast it moves.
WheelJoint::getMotorTorque(stepsASecond: number): number  // How hard its motor works.

type MouseJoint: Joint  // A pull towards a target.
MouseJoint::setFrequency(value: number)  // Sets how often it swings in a second, or 0 for rigid.
MouseJoint::getFrequency(): number  // What setFrequency set.
MouseJoint::setDampingRatio(value: number)  // Sets how soon it stops swinging, from 0 to 1.
MouseJoint::getDampingRatio(): number  // What setDampingRatio set.
MouseJoint::setMaxForce(value: number)  // Sets its greatest force.
MouseJoint::getMaxForce(): number  // What setMaxForce set.
MouseJoint::setTarget(x: number, y: number)  // Moves its target.
MouseJoint::getTarget(): (number, number)  // What setTarget set.

type RopeJoint: Joint  // A rope.
RopeJoint::setMaxLength(value: number)  // Sets its length.
RopeJoint::getMaxLength(): number  // What setMaxLength set.

type RevoluteJoint: Joint  // A hinge.
RevoluteJoint::setLowerLimit(value: number)  // Sets its lower limit.
RevoluteJoint::getLowerLimit(): number  // What setLowerLimit set.
RevoluteJoint::setUpperLimit(value: number)  // Sets its upper limit.
RevoluteJoint::getUpperLimit(): number  // What setUpperLimit set.
RevoluteJoint::setLimits(lower: number, upper: number)  // Sets both limits.
RevoluteJoint::getLimits(): (number, number)  // What setLimits set.
RevoluteJoint::setLimitsEnabled(hasLimits: boolean)  // Turns its limits on or off.
RevoluteJoint::areLimitsEnabled(): boolean  // Whether its limits are on.
RevoluteJoint::getReferenceAngle(): number  // The angle between its bodies that counts as 0.
RevoluteJoint::enableLimit(hasLimits: boolean)  // The older name of setLimitsEnabled.
RevoluteJoint::hasLimitsEnabled(): boolean  // The older name of areLimitsEnabled.
RevoluteJoint::setMotorSpeed(value: number)  // Sets the speed that its motor aims at.
RevoluteJoint::getMotorSpeed(): number  // What setMotorSpeed set.
RevoluteJoint::setMotorEnabled(hasMotor: boolean)  // Turns its motor on or off.
RevoluteJoint::isMotorEnabled(): boolean  // What setMotorEnabled set.
RevoluteJoint::enableMotor(hasMotor: boolean)  // The older name of setMotorEnabled.
RevoluteJoint::setMaxMotorTorque(value: number)  // Sets the strength of its motor.
RevoluteJoint::getMaxMotorTorque(): number  // What setMaxMotorTorque set.
RevoluteJoint::getJointAngle(): number  // How far it has turned.
RevoluteJoint::getJointSpeed(): number  // How fast it moves.
RevoluteJoint::getMotorTorque(stepsASecond: number): number  // How hard its motor works.

type PrismaticJoint: Joint  // A slider.
PrismaticJoint::setLowerLimit(value: number)  // Sets its lower limit.
PrismaticJoint::getLowerLimit(): number  // What setLowerLimit set.
PrismaticJoint::setUpperLimit(value: number)  // Sets its upper limit.
PrismaticJoint::getUpperLimit(): number  // What setUpperLimit set.
PrismaticJoint::setLimits(lower: number, upper: number)  // Sets both limits.
PrismaticJoint::getLimits(): (number, number)  // What setLimits set.
PrismaticJoint::setLimitsEnabled(hasLimits: boolean)  // Turns its limits on or off.
PrismaticJoint::areLimitsEnabled(): boolean  // Whether its limits are on.
PrismaticJoint::getReferenceAngle(): number  // The angle between its bodies that counts as 0.
PrismaticJoint::enableLimit(hasLimits: boolean)  // The older name of setLimitsEnabled.
PrismaticJoint::hasLimitsEnabled(): boolean  // The older name of areLimitsEnabled.
PrismaticJoint::setMotorSpeed(value: number)  // Sets the speed that its motor aims at.
PrismaticJoint::getMotorSpeed(): number  // What setMotorSpeed set.
PrismaticJoint::setMotorEnabled(hasMotor: boolean)  // Turns its motor on or off.
PrismaticJoint::isMotorEnabled(): boolean  // What setMotorEnabled set.
PrismaticJoint::enableMotor(hasMotor: boolean)  // The older name of setMotorEnabled.
PrismaticJoint::getAxis(): (number, number)  // Its axis in the world.
PrismaticJoint::getJointTranslation(): number  // How far it has slid.
PrismaticJoint::setMaxMotorForce(value: number)  // Sets the strength of its motor.
PrismaticJoint::getMaxMotorForce(): number  // What setMaxMotorForce set.
PrismaticJoint::getJointSpeed(): number  // How fast it moves.
PrismaticJoint::getMotorForce(stepsASecond: number): number  // How hard its motor works.

type FrictionJoint: Joint  // A brake.
FrictionJoint::setMaxForce(value: number)  // Sets its greatest force.
FrictionJoint::getMaxForce(): number  // What setMaxForce set.
FrictionJoint::setMaxTorque(value: number)  // Sets its greatest torque.
FrictionJoint::getMaxTorque(): number  // What setMaxTorque set.

type MotorJoint: Joint  // A drive towards an offset.
MotorJoint::setMaxForce(value: number)  // Sets its greatest force.
MotorJoint::getMaxForce(): number  // What setMaxForce set.
MotorJoint::setMaxTorque(value: number)  // Sets its greatest torque.
MotorJoint::getMaxTorque(): number  // What setMaxTorque set.
MotorJoint::setCorrectionFactor(value: number)  // Sets the share of its error that a step corrects.
MotorJoint::getCorrectionFactor(): number  // What setCorrectionFactor set.
MotorJoint::setAngularOffset(value: number)  // Sets the angle that it aims at.
MotorJoint::getAngularOffset(): number  // What setAngularOffset set.
MotorJoint::setLinearOffset(x: number, y: number)  // Sets the place that it aims at.
MotorJoint::getLinearOffset(): (number, number)  // What setLinearOffset set.

type GearJoint: Joint  // A pair of gears.
GearJoint::setRatio(value: number)  // Sets the ratio of its gears.
GearJoint::getRatio(): number  // What setRatio set.
GearJoint::getJoints(): (Joint, Joint)  // Its joints.

type Shape: Object  // An outline in a body's coordinates.
Shape::getType(): string  // Its kind.
Shape::getRadius(): number  // Its radius, or the width of its skin.
Shape::getChildCount(): int  // How many edges a chain has, or 1.
Shape::testPoint(x: number, y: number, angle: number, px: number, py: number): boolean  // Whether a point lies in it.
Shape::rayCast(x1: number, y1: number, x2: number, y2: number, reach: number, x: number, y: number, angle: number, child: number?): any  // The normal and the fraction where a ray hits it, or nothing.
Shape::computeAABB(x: number, y: number, angle: number, child: number?): (number, number, number, number)  // The corners of the box around it, at a place and an angle.
Shape::computeMass(density: number): (number, number, number, number)  // Its centre, mass and inertia at a density.

type CircleShape: Shape  // A circle.
CircleShape::setRadius(radius: number)  // Sets its radius.
CircleShape::getPoint(): (number, number)  // What setPoint set.
CircleShape::setPoint(x: number, y: number)  // Sets its centre.

type PolygonShape: Shape  // A convex polygon.
PolygonShape::getPoints(): any  // Its points, as x and y in turn.

type EdgeShape: Shape  // A line.
EdgeShape::getPoints(): any  // Its points, as x and y in turn.
EdgeShape::setPreviousVertex(x: number?, y: number?)  // Sets the point before it, for smooth sliding.
EdgeShape::getPreviousVertex(): any  // What setPreviousVertex set.
EdgeShape::setNextVertex(x: number?, y: number?)  // Sets the point after it, for smooth sliding.
EdgeShape::getNextVertex(): any  // What setNextVertex set.

type ChainShape: Shape  // Lines end to end.
ChainShape::getPoints(): any  // Its points, as x and y in turn.
ChainShape::setPreviousVertex(x: number?, y: number?)  // Sets the point before it, for smooth sliding.
ChainShape::getPreviousVertex(): any  // What setPreviousVertex set.
ChainShape::setNextVertex(x: number?, y: number?)  // Sets the point after it, for smooth sliding.
ChainShape::getNextVertex(): any  // What setNextVertex set.
ChainShape::getVertexCount(): int  // How many points it has.
ChainShape::getPoint(number: number): (number, number)  // One of its points.
ChainShape::getChildEdge(number: number): EdgeShape  // One of its edges.

type Contact: Object  // Two fixtures that touch.
Contact::getFixtures(): (Fixture, Fixture)  // Its fixtures.
Contact::getChildren(): (int, int)  // Which edge of each shape touches.
Contact::getNormal(): (number, number)  // The direction from the first fixture to the second.
Contact::getPositions(): any  // Up to two points where they touch.
Contact::isTouching(): boolean  // Whether they still touch.
Contact::isDestroyed(): boolean  // Whether it has been destroyed.
Contact::setEnabled(enabled: boolean)  // Sets whether they collide in this step.
Contact::isEnabled(): boolean  // What setEnabled set.
Contact::setFriction(friction: number)  // Sets its friction.
Contact::getFriction(): number  // What setFriction set.
Contact::resetFriction()  // Takes the friction from the fixtures again.
Contact::setRestitution(restitution: number)  // Sets its bounce, from 0 to 1.
Contact::getRestitution(): number  // What setRestitution set.
Contact::resetRestitution()  // Takes the bounce from the fixtures again.
Contact::setTangentSpeed(speed: number)  // Makes it a conveyor, in metres a second.
Contact::getTangentSpeed(): number  // What setTangentSpeed set.

type Decoder: Object  // A sound file that is read in pieces.
Decoder::decode(): SoundData?  // The next piece, or null.
Decoder::seek(seconds: number)  // Moves to a time in seconds.
Decoder::clone(): Decoder  // A copy, at the start.
Decoder::getSampleRate(): int  // Its samples in a second.
Decoder::getBitDepth(): int  // 8 or 16.
Decoder::getChannelCount(): int  // 1 or 2.
Decoder::getChannels(): int  // The older name of getChannelCount.
Decoder::getDuration(): number  // Its length in seconds.
"""
