-- A function goes by the name that its caller used, or by its event.
local function say()
  local info = debug.getinfo(1, "n")
  print(info.namewhat, info.name)
end
local events = {}
for event in ("index newindex add sub mul div mod pow unm len concat eq lt le"):gmatch("%a+") do
  events["__" .. event] = say
end
local a, b = setmetatable({}, events), setmetatable({}, events)
local function use(...) end
use(a.key, a[1], a + 1, 1 - a, a * 2, a / 2, a % 2, a ^ 2, -a)
use(#a, a .. "x", a == b, a < b, a >= b)
a.key = 1
local tools = {hammer = say}
shout = say
say()
tools.hammer()
tools:hammer()
shout()
pcall(say)
for _ in say do end
local function relay() return say() end
relay()
