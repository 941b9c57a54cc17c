"""The standard library. __init__.py describes the lines."""

# ruff: noqa: E501
SIGNATURES = """
_G: table  // The table of globals.
_VERSION: string  // The language's name and version.
arg: string[]  // The arguments of the command.
assert(value: any, ...: any): any  // Gives its arguments back, or throws the second if the first is false or null.
collectgarbage(option: string?, amount: number?): any  // Runs or tunes the collector.
dofile(path: string?): any  // Runs a file, and gives its results.
error(value: any, level: int?)  // Throws a value. A string gains the position of the caller at that level.
getmetatable(value: any): any  // The value's metatable, or null.
ipairs(t: any): any  // Loops over the items of an array with their positions, up to the first null.
isinstance(value: any, kind: any): boolean  // Whether a value is of a class or an interface.
load(chunk: any, name: string?, mode: string?, environment: any): any  // Compiles text into a function, or gives null and the error.
loadfile(path: string?, mode: string?, environment: any): any  // Compiles a file into a function, or gives null and the error.
loadstring(chunk: any, name: string?, mode: string?, environment: any): any  // The older name of load.
module(name: string, ...: any): any  // Makes a module's table the globals of the calling script.
next(t: table, key: any): (any, any)  // The key after this one and its value, or null at the end.
pairs(t: any): any  // Loops over all the keys of a table with their values.
pcall(f: any, ...: any): (boolean, any)  // Calls a function, and gives true and its results, or false and its error.
print(...: any)  // Writes the values with tabs between them, and ends the line.
rawequal(a: any, b: any): boolean  // Compares two values without __eq.
rawget(t: table, key: any): any  // Reads a key without __index.
rawlen(value: any): int  // The length of a table or a string, without __len.
rawset(t: table, key: any, value: any): any  // Writes a key without __newindex, and gives the table.
require(name: string): any  // Runs a module once, and gives its result.
select(n: any, ...: any): any  // The values from the nth on, or their count for "#".
setmetatable(t: table, metatable: table?): any  // Sets or removes a table's metatable, and gives the table.
tonumber(value: any, radix: int?): number?  // The number that a value spells, or null.
tostring(value: any): string  // The value as text, through __tostring if it has one.
type(value: any): string  // The name of the value's type.
xpcall(f: any, handler: function, ...: any): (boolean, any)  // Like pcall, but the handler sees the error first and may replace it.

string: table  // Functions on strings, which are also their methods.
string.byte(s: string, first: int?, last: int?): int  // The codes of the bytes in a range; by default, of the first.
string.char(...: int): string  // The string of these byte codes.
string.dump(f: function): string  // A string that load turns back into the function, in this run.
string.find(s: string, pattern: string, start: int?, plain: any): (int?, int, any)  // The first and last position of a match and its captures, or null.
string.format(template: string, ...: any): string  // Fills in %d, %s, %.2f and the like.
string.gmatch(s: string, pattern: string): function  // Loops over the matches of a pattern.
string.gsub(s: string, pattern: string, replacement: any, limit: int?): (string, int)  // Replaces matches, and gives the new string and their count.
string.len(s: string): int  // The length in bytes.
string.lower(s: string): string  // A copy in lower case.
string.match(s: string, pattern: string, start: int?): any  // The captures of the first match, or the match, or null.
string.rep(s: string, count: int, separator: string?): string  // That many copies, joined.
string.reverse(s: string): string  // The bytes in the opposite order.
string.sub(s: string, first: int, last: int?): string  // The bytes from first to last, both included. -1 is the end.
string.upper(s: string): string  // A copy in upper case.

table: table  // Functions on arrays.
table.concat(t: table, separator: string?, first: int?, last: int?): string  // Joins an array of strings and numbers.
table.insert(t: table, value: any)  // Adds an item at the end.
table.insert(t: table, position: int, value: any)  // Adds an item at a position, and moves the later ones up.
table.pack(...: any): table  // An array of the values, with their count in n.
table.rebase(t: table, base: int?): table  // A copy of an array that starts at the other base, for crossing between Killa and Lua.
table.remove(t: table, position: int?): any  // Takes an item out and gives it; by default, the last.
table.sort(t: table, less: function?)  // Sorts an array in place.
table.unpack(t: table, first: int?, last: int?): any  // The items as separate values.

utf8: table  // Functions on the characters of a string. Positions are of bytes.
utf8.charpattern: string  // A pattern that matches one character.
utf8.char(...: int): string  // The string of these code points.
utf8.codepoint(text: string, first: int?, last: int?): any  // The code points of the characters that start between two positions.
utf8.codes(text: string): any  // Loops over the characters, with the position and code point of each.
utf8.len(text: string, first: int?, last: int?): any  // How many characters there are, or null and the position of an invalid byte.
utf8.offset(text: string, n: int, from: int?): int?  // Where the nth character starts; a negative n counts backward.

math: table  // Functions on numbers.
math.huge: number  // Infinity.
math.pi: number  // Half a turn, in radians.
math.abs(x: int): int  // The size of a whole number, without its sign.
math.abs(x: number): number  // The size of a number, without its sign.
math.acos(x: number): number  // The angle that has this cosine.
math.asin(x: number): number  // The angle that has this sine.
math.atan(x: number): number  // The angle that has this tangent.
math.atan2(y: number, x: number): number  // The angle of the point (x, y), from -pi to pi.
math.ceil(x: number): int  // Rounds up.
math.cos(angle: number): number  // The cosine of an angle in radians.
math.cosh(x: number): number  // The hyperbolic cosine.
math.deg(radians: number): number  // An angle in degrees.
math.exp(x: number): number  // e to this power.
math.floor(x: number): int  // Rounds down.
math.fmod(x: int, divisor: int): int  // The remainder of whole numbers, with the sign of x.
math.fmod(x: number, divisor: number): number  // The remainder, with the sign of x.
math.frexp(x: number): (number, int)  // The m and e for which x is m * 2 ** e.
math.ldexp(m: number, e: int): number  // m * 2 ** e.
math.log(x: number, base: number?): number  // The logarithm; by default, the natural one.
math.log10(x: number): number  // The logarithm to base 10.
math.max(x: int, ...: int): int  // The largest of the whole numbers.
math.max(x: number, ...: number): number  // The largest of the numbers.
math.min(x: int, ...: int): int  // The smallest of the whole numbers.
math.min(x: number, ...: number): number  // The smallest of the numbers.
math.modf(x: number): (int, number)  // The whole part and the fraction.
math.pow(x: number, exponent: number): number  // x ** exponent.
math.rad(degrees: number): number  // An angle in radians.
math.random(): number  // A random number from 0 to below 1.
math.random(high: int): int  // A random whole number from 1 to high.
math.random(low: int, high: int): int  // A random whole number from low to high.
math.randomseed(seed: number)  // Starts a new run of random numbers.
math.sin(angle: number): number  // The sine of an angle in radians.
math.sinh(x: number): number  // The hyperbolic sine.
math.sqrt(x: number): number  // The square root; nan below zero.
math.tan(angle: number): number  // The tangent of an angle in radians.
math.tanh(x: number): number  // The hyperbolic tangent.

buffer: table  // Arrays of a fixed length, for native functions and for pixels.
buffer.numbers(length: int): numbers  // A buffer of that many zeros.
buffer.numbers(items: any): numbers  // A buffer with a copy of these numbers.
buffer.bytes(length: int): bytes  // A buffer of that many zero bytes.
buffer.bytes(items: any): bytes  // A buffer with the low eight bits of each of these numbers.

coroutine: table  // Functions that can pause.
coroutine.create(f: function): any  // A coroutine that will run the function.
coroutine.resume(co: any, ...: any): (boolean, any)  // Runs it on, and gives true and what it yields, or false and its error.
coroutine.running(): (any, boolean)  // The current coroutine, and whether it is the main one.
coroutine.status(co: any): string  // "suspended", "running", "normal" or "dead".
coroutine.wrap(f: function): function  // A function that resumes a new coroutine at each call.
coroutine.yield(...: any): any  // Pauses, and gives the arguments of the next resume.

bit32: table  // Operations on 32 bits.
bit32.arshift(x: int, count: int): int  // Shifts right, copying the top bit.
bit32.band(...: int): int  // The bits that all have.
bit32.bnot(x: int): int  // Every bit turned over.
bit32.bor(...: int): int  // The bits that any has.
bit32.btest(...: int): boolean  // Whether all share a bit.
bit32.bxor(...: int): int  // The bits that an odd number of them have.
bit32.extract(x: int, field: int, width: int?): int  // The bits from field up.
bit32.lrotate(x: int, count: int): int  // Rotates left.
bit32.lshift(x: int, count: int): int  // Shifts left.
bit32.replace(x: int, value: int, field: int, width: int?): int  // x, with value in the bits from field up.
bit32.rrotate(x: int, count: int): int  // Rotates right.
bit32.rshift(x: int, count: int): int  // Shifts right.

io: table  // Files and the standard streams.
io.stderr: File  // The stream for errors.
io.stdin: File  // Standard input.
io.stdout: File  // Standard output.
io.close(file: File?): any  // Closes a file; by default, the output file.
io.flush(): any  // Writes out what the output file holds back.
io.input(file: any): File  // Gets or sets the file that read uses.
io.lines(path: string?, ...: any): function  // Loops over the lines of a file, and then closes it.
io.open(path: string, mode: string?): (File?, string?)  // Opens a file, or gives null and the reason.
io.output(file: any): File  // Gets or sets the file that write uses.
io.popen(command: string, mode: string?): (File?, string?)  // A pipe from or to a shell command.
io.read(...: any): any  // Reads from the input file; by default, one line.
io.tmpfile(): File  // A new file that goes when it is closed.
io.type(value: any): string?  // "file", "closed file" or null.
io.write(...: string): File  // Writes strings and numbers to the output file.
type File  // An open file.
File::close(): any  // Closes it.
File::flush(): any  // Writes out what it holds back.
File::lines(...: any): function  // Loops over its lines.
File::read(...: any): any  // Reads "*l" a line, "*n" a number, "*a" the rest, or a count of bytes.
File::seek(whence: string?, offset: int?): int  // Moves from "set", "cur" or "end", and gives the offset.
File::setvbuf(mode: string, size: int?): any  // Holds writes back by "no", "line" or "full".
File::write(...: string): File  // Writes strings and numbers.

os: table  // Time, files and the process.
os.clock(): number  // The seconds of processor time used.
os.date(format: string?, time: number?): any  // A time as text, or as a table for "*t".
os.difftime(later: number, earlier: number?): number  // The seconds between two times.
os.execute(command: string?): any  // Runs a shell command.
os.exit(status: any, close: any)  // Ends the program.
os.getenv(name: string): string?  // The value of an environment variable.
os.remove(path: string): any  // Deletes a file.
os.rename(old: string, new: string): any  // Moves a file.
os.setlocale(name: string?, category: string?): string?  // "C", which is the only locale.
os.time(date: table?): int  // The seconds since 1970, now or at a date.
os.tmpname(): string  // Makes an empty temporary file, and gives its name.

package: table  // How require finds modules.
package.config: string  // The separators and marks of the search.
package.cpath: string  // Unused, as no C library can be loaded.
package.loaded: table  // The modules that have run, by name.
package.loaders: table  // The older name of searchers.
package.path: string  // The templates of the files that require tries.
package.preload: table  // Functions that load modules, by name.
package.searchers: table  // The functions that require asks in turn.
package.loadlib(path: string, name: string): any  // Gives null and a message, as no C library can be loaded.
package.searchpath(name: string, path: string, separator: string?, replacement: string?): (string?, string?)  // The first readable file, or null and those tried.
package.seeall(module: table)  // Lets a module's code see the globals.

debug: table  // A look at running code.
debug.debug()  // Runs lines from standard input, up to "cont".
debug.gethook(...: any): any  // The current hook.
debug.getinfo(subject: any, ...: any): any  // A table about a function or a level of the stack.
debug.getlocal(...: any): any  // The name and value of a local variable.
debug.getmetatable(value: any): any  // The metatable, even a protected one.
debug.getregistry(): table  // The table of the library's own values.
debug.getupvalue(f: function, number: int): any  // The name and value of a variable that a function captured.
debug.getuservalue(value: any): any  // The table attached to a userdata.
debug.sethook(...: any)  // Sets or clears the hook.
debug.setlocal(...: any): any  // Assigns a local variable.
debug.setmetatable(value: any, metatable: table?): any  // Sets the metatable of any value.
debug.setupvalue(f: function, number: int, value: any): any  // Assigns a variable that a function captured.
debug.setuservalue(value: any, t: table?): any  // Attaches a table to a userdata.
debug.traceback(...: any): any  // A message followed by the stack as text.
debug.upvalueid(f: function, number: int): any  // A value that stands for one captured variable.
debug.upvaluejoin(f: function, number: int, other: function, otherNumber: int)  // Makes two functions share a captured variable.

python: table  // Python's ways of calling, and its values.
python.bytes(text: string): any  // A string's bytes as Python's bytes.
python.contains(container: any, item: any): boolean  // Python's `item in container`.
python.getattr(owner: any, name: string, default: any): any  // An attribute, or the default if there is none.
python.hasattr(owner: any, name: string): boolean  // Whether there is such an attribute.
python.string(data: any): string  // Python's bytes as a string.
python.truth(value: any): boolean  // Whether Python takes it as true.
python.with(manager: any, body: function): any  // Calls `body` inside Python's `with`.
python.call(f: any, keywords: table?, ...: any): any  // Calls a Python function with keyword arguments.
python.table(value: any): any  // A deep copy of Python's lists and dicts as tables.
python.tuple(t: table): any  // The items of an array as a Python tuple.
python.value(value: any): any  // A deep copy of tables as Python's lists and dicts.
"""
