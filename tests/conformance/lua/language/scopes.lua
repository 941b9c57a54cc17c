x = "global"
do local x = x .. " hidden"; print(x) end
print(x, _G.x, _ENV.x, _ENV == _G, _VERSION)

-- Killa's own words are ordinary names here.
local global, this, var, null, each, public = 1, 2, 3, 4, 5, 6
print(global + this + var + null + each + public, x)

local count = 0
repeat local done = count > 1; count = count + 1 until done
print(count, done)

for i = 1, 2 do local i = i * 10; print(i) end
for x in ("ab"):gmatch(".") do print(x) end
print(i, x)

local function factorial(n) return n < 2 and 1 or n * factorial(n - 1) end
local shadow = function() return shadow end
print(factorial(5), shadow())

Account = {inner = {}}
function Account.inner:name(suffix) return type(self) .. suffix end
print(Account.inner:name "!", self)

local function sandboxed(_ENV) y = 1; return function() return x, y end end
print(sandboxed {x = "own"}())
print(y)

do
  local print = print
  local _ENV = setmetatable({}, {__index = function(_, name) return name:upper() end})
  print(anything)
end

local saved = _ENV
_ENV = {print = print, x = "replaced"}
print(x)
_ENV = saved

local chunk = load("a = (a or 0) + 1; return a, ...", "=chunk", "t", {})
print(chunk(), chunk("more"))
print(a)
