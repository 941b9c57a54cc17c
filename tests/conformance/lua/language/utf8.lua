-- derived: the results are those of Lua 5.3, which has this library.
local text = "añ€" .. utf8.char(0x1F600) .. "z"
print(#text, utf8.len(text), utf8.len(text, 4), utf8.len(text, -1), utf8.len(""), utf8.len("ab", 3))
print(utf8.len("a\xffb"))
print(utf8.len(text, 3))
print(utf8.len("\xc0\x80"), utf8.len("\xe2\x82"), utf8.len("\xed\xa0\x80"), utf8.len("\xf4\x90\x80\x80"))
print(utf8.codepoint(text), utf8.codepoint(text, 1, -1))
print(select("#", utf8.codepoint(text, 2, 1)), utf8.char(), utf8.char(49, 50) + 1 == 13)
for position, code in utf8.codes(text) do io.write(position, ":", code, " ") end
for character in text:gmatch(utf8.charpattern) do io.write("<", character, ">") end
print()
for n = -7, 7 do io.write(tostring(utf8.offset(text, n)), " ") end
print(utf8.offset(text, 0, 3), utf8.offset(text, 2, 2), utf8.offset(text, -1, 4))

local function try(f, ...) print((select(2, pcall(f, ...)):gsub("'.*'", ""):gsub(".*: ", ""))) end
try(utf8.char, -1)
try(utf8.codepoint, text, 3)
try(utf8.codepoint, text, 20)
try(utf8.len, text, 20)
try(utf8.offset, text, 1, 3)
try(utf8.offset, text, 1, 20)
try(function() for _ in utf8.codes("a\xff") do end end)
