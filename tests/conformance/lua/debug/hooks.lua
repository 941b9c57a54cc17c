-- Hooks hear of lines, calls and returns, each coroutine has its own, and one outlives its error.
local heard = {}
local function listen(event, line) heard[#heard + 1] = line or event end
local function report()
  print(table.concat(heard, ","))
  heard = {}
end

local function climb(steps)
  local height = 0
  for _ = 1, steps do
    height = height + 1
  end
end
debug.sethook(listen, "l")
climb(2)
debug.sethook()
report()

local function leap() return climb(0) end
debug.sethook(listen, "rc")
leap()
debug.sethook()
report()

debug.sethook(listen, "lc", 1000000)
local hook, mask, count = debug.gethook()
debug.sethook()
print(hook == listen, mask, count, debug.gethook())
heard = {}

local walker = coroutine.create(function()
  coroutine.yield()
  climb(0)
end)
coroutine.resume(walker)
debug.sethook(walker, listen, "l")
climb(1)
coroutine.resume(walker)
report()
print(debug.gethook(walker) == listen, (debug.gethook()))

local is_limited = false
debug.sethook(function() if is_limited then is_limited = false; error("too slow", 0) end end, "", 100)
for _, text in ipairs({"while true do end", "repeat until false", "::top:: goto top"}) do
  local spin = load(text)
  print(pcall(function() is_limited = true; spin() end))
end
debug.sethook()

local names = {}
debug.sethook(function() names[#names + 1] = debug.getinfo(2, "n").name end, "c")
climb(0)
debug.sethook()
print(names[1])
