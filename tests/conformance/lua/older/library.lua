-- What Lua 5.1 and LuaJIT have.
print(unpack({1, 2, 3}, 2))
print(loadstring("return 1 + 1")(), table.getn({1, 2}), table.maxn({1, [7] = 2}), math.mod(-7, 3))
for word in string.gfind("a b", "%a") do print(word) end
print(table.foreachi({5, 6, 7}, function(i, v) if v == 6 then return i end end))
table.foreach({key = "value"}, print)

local menu = {goto = "field"}
function menu:goto(page) return page end
print(menu:goto(2))

local bit = require("bit")
print(bit.tobit(2 ^ 32 + 5), bit.bnot(0), bit.band(-1, 0xff, 0x0f), bit.bor(1, 2), bit.bxor(5, 1))
print(bit.lshift(1, 31), bit.lshift(1, 33), bit.rshift(-1, 28), bit.arshift(-256, 4))
print(bit.rol(0x12345678, 12), bit.ror(1, 1), bit.bswap(0x12345678))
print(bit.tohex(255), bit.tohex(-1, -4), bit.tohex(0x1234, 2))

local print = print
module("shapes", package.seeall)
sides = 4
print(_NAME, _G.shapes.sides, _G.sides)
