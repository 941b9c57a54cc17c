-- Everyday Lua. everyday.py has a twin of each function, which gives the same number.

local cases = {}

function cases.library_in_a_local(count)
  local floor, max = math.floor, math.max
  local total = 0
  for i = 1, count do total = total + max(floor(i / 3), 10) end
  return total
end

function cases.array_with_a_metatable(count)
  local Stack = {}
  Stack.__index = Stack
  local stack, total = setmetatable({}, Stack), 0
  for i = 1, 100 do stack[i] = i end
  for _ = 1, count / 100 do
    for i = 2, #stack do stack[i] = stack[i - 1] + 1 end
    total = total + stack[100]
  end
  return total
end

function cases.append_and_pop(count)
  local total = 0
  for _ = 1, count / 100 do
    local items = {}
    for i = 1, 100 do items[#items + 1] = i end
    for _ = 1, 50 do items[#items] = nil end
    total = total + #items
  end
  return total
end

function cases.pairs(count)
  local stock, total = {}, 0
  for i = 1, 20 do stock["item" .. i] = i end
  for _ = 1, count / 20 do
    for _, amount in pairs(stock) do total = total + amount end
  end
  return total
end

function cases.next(count)
  local stock, total = {}, 0
  for i = 1, 20 do stock["item" .. i] = i end
  for _ = 1, count / 20 do
    local name, amount = next(stock)
    while name do
      total = total + amount
      name, amount = next(stock, name)
    end
  end
  return total
end

function cases.own_iterator(count)
  local function upto(last)
    local i = 0
    return function()
      i = i + 1
      if i <= last then return i end
    end
  end
  local total = 0
  for i in upto(count) do total = total + i end
  return total
end

function cases.varargs(count)
  local function sum(...)
    local total = 0
    for i = 1, select("#", ...) do total = total + (select(i, ...)) end
    return total
  end
  local function largest(...)
    local best = 0
    for _, value in ipairs({...}) do
      if value > best then best = value end
    end
    return best
  end
  local function both(...) return sum(...) + largest(...) end
  local total = 0
  for i = 1, count / 5 do total = total + both(i, 2, 3) end
  return total
end

function cases.several_results(count)
  local point = {}
  function point.position(i) return i, i + 1 end
  local total = 0
  for i = 1, count do
    local x, y = point.position(i)
    total = total + y - x
  end
  return total
end

function cases.tail_calls(count)
  local states = {}
  function states.even(n) if n < 1 then return 1 end return states.odd(n - 1) end
  function states.odd(n) if n < 1 then return 0 end return states.even(n - 1) end
  local total = 0
  for i = 1, count / 10 do total = total + states.even(i % 20) end
  return total
end

function cases.string_byte(count)
  local text, hash = ("the quick brown fox "):rep(5), 0
  for _ = 1, count / 100 do
    for i = 1, #text do hash = (hash * 31 + text:byte(i)) % 65521 end
  end
  return hash
end

function cases.string_sub(count)
  local text, spaces = ("the quick brown fox "):rep(5), 0
  for _ = 1, count / 100 do
    for i = 1, #text do
      if text:sub(i, i) == " " then spaces = spaces + 1 end
    end
  end
  return spaces
end

function cases.string_find(count)
  local text, total = "speed = 120", 0
  for _ = 1, count / 5 do
    local name, value = text:match("^(%a+) = (%d+)")
    total = total + text:find("=", 1, true) + #name + tonumber(value)
  end
  return total
end

function cases.string_format(count)
  local total = 0
  for i = 1, count / 5 do total = total + #string.format("%s: %d of %.1f", "score", i, 2.5) end
  return total
end

function cases.pcall(count)
  local function double(n) return n + n end
  local total = 0
  for i = 1, count / 2 do
    local _, value = pcall(double, i)
    total = total + value
  end
  return total
end

function cases.operators(count)
  local Vector = {}
  Vector.__index = Vector
  local function vector(x, y) return setmetatable({x = x, y = y}, Vector) end
  function Vector.__add(a, b) return vector(a.x + b.x, a.y + b.y) end
  function Vector.__mul(a, k) return vector(a.x * k, a.y * k) end
  local position, velocity = vector(0, 0), vector(1, 2)
  for _ = 1, count / 10 do position = position + velocity * 0.5 end
  return position.x + position.y
end

function cases.sort(count)
  local total = 0
  for _ = 1, count / 1000 do
    local items = {}
    for i = 1, 100 do items[i] = {depth = i * 37 % 101} end
    table.sort(items, function(a, b) return a.depth < b.depth end)
    total = total + items[50].depth
  end
  return total
end

function cases.coroutines(count)
  local counter = coroutine.create(function()
    for i = 1, count do coroutine.yield(i) end
  end)
  local total = 0
  for _ = 1, count / 5 do
    local _, value = coroutine.resume(counter)
    total = total + value
  end
  return total
end

local start = os.clock()
print(cases[...](300000), os.clock() - start)
