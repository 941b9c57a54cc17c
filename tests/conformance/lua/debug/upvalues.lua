-- Upvalues can be read, set, told apart and joined, and _ENV is one of them.
local sun, moon = 1, 2
local function day() return sun + moon end
local function night() return moon, sun end
print(debug.getupvalue(night, 1))
print(debug.upvalueid(day, 1) == debug.upvalueid(night, 2))
print(debug.upvalueid(day, 1) == debug.upvalueid(night, 1))
print(debug.setupvalue(day, 1, "40"), day(), sun)
debug.upvaluejoin(day, 1, night, 1)
moon = 5
print(day(), night())
print(pcall(function() debug.upvaluejoin(day, 3, night, 1) end))
print(select("#", debug.getupvalue(day, 3)), select("#", debug.setupvalue(day, 0, 1)))

local rounds = {}
for i = 1, 2 do rounds[i] = function() return i end end
print(debug.upvalueid(rounds[1], 1) == debug.upvalueid(rounds[2], 1))

local function own_globals(f, globals)
  for number = 1, math.huge do
    if debug.getupvalue(f, number) == "_ENV" then
      debug.upvaluejoin(f, number, function() return globals end, 1)
      return f
    end
  end
end
place = "town"
local function where() return sun, place end
print(own_globals(where, {place = "cave"})())
print(place)

local function sail(debug)
  local running, name = debug.getinfo(1, "f").func, "_ENV"
  local before = place
  debug.upvaluejoin(running, 1, function() return name end, 1)
  debug.setupvalue(running, 1, {place = "isle"})
  return before, place
end
print(sail(debug))
print(place)

local chunk = load("return tostring(place)")
print(debug.setupvalue(chunk, 1, {tostring = string.upper, place = "sea"}), chunk())

local copy = load(string.dump(night))
print(copy())
debug.setupvalue(copy, 1, "full")
print(copy(), moon)
