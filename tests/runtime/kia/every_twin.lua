-- Calls everything that the compiled core answers, with likely arguments and with unlikely ones.

local Class = {shared = 1}
Class.__index = Class
function Class:method(a) return self.x, a end
local Operators = {
  __add = function() return "sum", "more" end,
  __mul = function(_, b) return b or error("no factor", 2) end,
  __sub = function() error("no difference", 2) end,
  __call = function(_, a) return a end,
  __len = function() return 7 end,
  __eq = function() return true end,
}
local Asking = {__index = function(_, key) return key end}
local Guarded = {__index = Class, __newindex = function(t, k, v) rawset(t, k, v or "null") end}

local function listed(...)
  local values = table.pack(...)
  local makers = {}
  for i = 1, values.n do makers[i] = function() return values[i] end end
  return makers
end

local kinds = {
  n = listed(0, 1, 2, 3, -1, 7, 40, 0.5, -2.5, 4 / 2, 2 ^ 53, 1e15, 1 / 0, 0 / 0, 255, 123456789012345),
  i = listed(1, 1, 2, 2, 3, 4, 0, -1, -2, 6 / 2, 100),
  s = listed("", "a", "x", "keys", "12", " 0x1p4 ", "-", "one two 33", "a.b", "é1", "\255", "a\0b", "#"),
  p = listed("%a+", "(%w+) (%w+)", "%d", "^o", "t", ".", "()o", "%b()", "(", "[", "x*", "\0", ""),
  F = listed("%d", "%s|%5s", "%-4d%%", "%05.1f", "%x %X", "%g", "%.2s", "%e", "%q", "%", "12", "%03d"),
  k = listed("x", "shared", "method", "__index", "keys", "__class__", 0, 1, 2, 3, 5, 9, -1, 1.5, true, Class),
  v = listed(nil, nil, false, true, 0, "text", 2.5, Class, rawequal),
  f = listed(
    function() end,
    function(...) return ... end,
    function(a) if a then return a, 2 end end,
    function() error("thrown") end,
    function(a, b) return type(a) < type(b) end,
    math.floor
  ),
  t = {
    function() return {} end,
    function() return {3, 1, 2} end,
    function() return {"a", "1", "b"} end,
    function() return {1, nil, 3, nil} end,
    function() return {x = 1, y = nil, z = "z"} end,
    function() return {"item", x = 2, ["end"] = 3} end,
    function() return {["end"] = 1, [Class] = 2, x = 3} end,
    function() return {[-1] = 1, [1.5] = 2, [10] = 3, [true] = 4} end,
    function() return setmetatable({x = 1}, Class) end,
    function() return setmetatable({x = nil, y = 2}, {__index = Class}) end,
    function() return setmetatable({5, 6}, Operators) end,
    function() return setmetatable({x = 1, y = nil}, Asking) end,
    function() return setmetatable({x = 1}, Guarded) end,
    function() return setmetatable({}, {__metatable = "hidden"}) end,
  },
  m = listed(Class, Operators, Asking, Guarded, {}, nil),
}
local letters = "nispFkvftm"

local function keys_in(...)
  local keys = {}
  for key, value in ... do
    keys[#keys + 1] = key
    keys[#keys + 1] = value
    if #keys > 20 then break end
  end
  return keys
end

local function after(change)
  return function(t, ...) return {change(t, ...)}, t end
end

local function twice_resumed(f, v)
  local co = coroutine.create(function(a) return f(coroutine.yield(coroutine.yield(a))) end)
  coroutine.resume(co, v)
  return {coroutine.resume(co, v)}, debug.getinfo(co, 1, "l").currentline, coroutine.resume(co, v)
end

local function twice_called(f, v)
  local co = coroutine.wrap(function() coroutine.yield() coroutine.yield() return f(v) end)
  co()
  return select("#", co(v)), co()
end

-- The kinds of each operation's arguments, and the operation.
local operations = {
  {"nn", function(a, b) return a * b, a / b, a % b, a + b end},
  {"tn", function(a, b) return a * b, a + b end},
  {"tn", function(a, b) return a - b end},
  {"tv", function(a, b) return a * b end},
  {"vv", function(a, b) return a == b, a or b, a and 1 or 2, not a end},
  {"tt", function(a, b) return a == b, #a end},
  {"sn", function(a, b) return a .. b, #a, a == b end},
  {"tk", function(t, k) return t[k], t.x, t.shared, t.keys, t["end"] end},
  {"tkv", after(function(t, k, v) t[k] = v end)},
  {"tvv", after(function(t, a, b) t.x = a t.shared = b return t.x, t.shared end)},
  {"tv", after(function(t, v) t[#t + 1] = v t[#t] = nil t[#t] = nil end)},
  {"tv", function(t, v) return t:method(v) end},
  {"tv", function(t, v) return t(v) end},
  {"t", after(function(t) function t.method() end end)},
  {"tm", after(function(t, m) return getmetatable(setmetatable(t, m)), t.x, t.y end)},
  {"vm", function(v, m) local t = setmetatable({x = v}, m) return t.x, t end},
  {"t", function(t) return keys_in(pairs(t)), keys_in(ipairs(t)) end},
  {"t", function(t) return keys_in(function(_, k) return next(t, k) end) end},
  {"tk", function(t, k) return next(t), next(t, k) end},
  {"fvv", keys_in},
  {"iii", function(a, b, c) for i = a, b, c do return i end end},
  {"ffv", function(f, g, v) local a, b = f(v, g(v)) return {g(v)}, a, b, (f(v)) end},
  {"fv", function(f, v) return f(v) end},
  {"si", function(s, i) return s:sub(i), s:byte(i), s:len(), s.kind end},
  {"fv", twice_resumed},
  {"fv", twice_called},
  {"v", type}, {"vs", assert}, {"ivv", select}, {"sv", select}, {"t", getmetatable},
  {"tk", rawget}, {"tkv", rawset}, {"s", tonumber}, {"n", tostring}, {"s", tostring},
  {"tv", after(table.insert)}, {"tiv", after(table.insert)}, {"t", table.unpack},
  {"t", after(table.remove)}, {"ti", after(table.remove)}, {"ts", table.concat},
  {"t", table.concat}, {"sii", string.sub}, {"sii", string.byte}, {"n", string.char},
  {"sp", string.match}, {"spi", string.match}, {"sp", string.find}, {"spiv", string.find},
  {"sps", string.gsub}, {"spf", string.gsub}, {"Fn", string.format}, {"Fnn", string.format},
  {"Fss", string.format}, {"n", math.floor}, {"n", math.ceil}, {"n", math.abs},
  {"n", math.sqrt}, {"nnn", math.max}, {"nn", math.min}, {"ii", math.random},
  {"nn", bit32.band}, {"nn", bit32.bor}, {"nn", bit32.bxor}, {"nn", bit32.lshift},
  {"nn", bit32.rshift},
}

local seed = 1
local function draw(count)
  seed = seed * 16807 % 2147483647
  return seed % count + 1
end

local function maker_for(letter)
  if draw(8) == 1 then
    local at = draw(#letters)
    letter = letters:sub(at, at)
  end
  return kinds[letter][draw(#kinds[letter])]
end

-- `count` calls of each operation. A case makes its arguments anew each time that it runs.
function cases(count)
  local found = {}
  for _, operation in ipairs(operations) do
    for _ = 1, count do
      local run, makers = operation[2], {}
      for letter in operation[1]:gmatch(".") do makers[#makers + 1] = maker_for(letter) end
      local a, b, c, d = table.unpack(makers)
      found[#found + 1] = function()
        if d then return run(a(), b(), c(), d()) end
        if c then return run(a(), b(), c()) end
        if b then return run(a(), b()) end
        return run(a())
      end
    end
  end
  return found
end

function shown(value, depth)
  if type(value) == "string" then return (("%q"):format(value):gsub("0x%x%x%x%x+", "")) end
  if type(value) == "function" then return "function" end
  if type(value) ~= "table" then return tostring(value) end
  local parts = {}
  for key, item in next, value do
    if depth < 3 then parts[#parts + 1] = shown(key, 3) .. "=" .. shown(item, depth + 1) end
  end
  table.sort(parts)
  return "{" .. table.concat(parts, " ") .. "}"
end

function show_all(count)
  math.randomseed(1)
  for number, case in ipairs(cases(count)) do print(number, shown(table.pack(pcall(case)), 0)) end
end
