x = "global"
local function read() return x end
local function sibling() return x end
local own = {x = "own"}
print(setfenv(read, own) == read, read(), sibling(), getfenv(read) == own, getfenv(sibling) == _G)

-- A closure takes the environment that its maker has at the time.
local function make() return function() return x end end
local early = make()
setfenv(make, {x = "first"})
local middle = make()
setfenv(make, {x = "second"})
print(early(), middle(), make()())

-- The library's names are looked up there too, and a field may share such a name.
local function uses_library(item) return type(item), item.type, math.floor(1.5) end
setfenv(uses_library, {type = function() return "fake" end, math = {floor = tostring}})
print(uses_library({type = "field"}))
print((pcall(setfenv(function() return os.time() end, {}))))

local count = 0
setfenv(function() count = count + 1; y = count end, own)()
print(count, own.y, y)

local setfenv = setfenv
local function switches(environment)
  local before = function() return x end
  setfenv(1, environment)
  z = "stored"
  return before, function() return x end
end
for _, name in ipairs {"one", "two"} do
  local environment = {x = name}
  local before, after = switches(environment)
  print(before(), after(), x, z, environment.z)
end

local function switch_caller() setfenv(2, own) end
local function caller() switch_caller(); return x end
print(caller(), x, getfenv(0) == _G, getfenv() == _G, getfenv(print) == _G)
print(pcall(setfenv, print, {}))

local chunk = loadstring("return x")
print(setfenv(chunk, own)(), setfenv(chunk, {x = 2})())

setfenv(1, {print = print, x = "main"})
print(x, sibling())
