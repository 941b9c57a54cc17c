-- Only the variables in scope show, in the order of their declarations, and each can be set.
local function show()
  local found = {}
  for number = 1, 20 do
    local name, value = debug.getlocal(2, number)
    if name and name:sub(1, 1) ~= "(" then found[#found + 1] = name .. "=" .. tostring(value) end
  end
  print(table.concat(found, " "))
end

local function blocks(a, b)
  do local gone = 1 end
  while true do local left = 2; break end
  for skipped = 1, 0 do end
  local c, d = 3
  for i = 1, 2 do
    local a = i * 10
    local keep = function() return a end
    keep = nil
    show()
  end
  if a then local inner = 4; goto out end
  ::out::
  local lambda, x_2 = 5, 6
  show()
end
blocks(1)

local function changed(count, ...)
  local total = 0
  print(debug.setlocal(1, 1, "5"), debug.setlocal(1, 2, 0.5), debug.setlocal(1, 9, 0))
  print(count + total, count .. total, count.missing)
  print(debug.getlocal(1, -2))
  debug.setlocal(1, -1, "new")
  print(debug.getlocal(1, -3), ...)
  local function read() return total end
  debug.setlocal(1, 2, 9)
  print(read())
end
changed(1, "x", "y")

print(debug.getlocal(blocks, 2), debug.getlocal(blocks, 3), debug.getlocal(print, 1))
print(pcall(function() debug.getlocal(50, 1) end))

local waiting = coroutine.create(function(seed)
  local grown = seed + 1
  coroutine.yield()
  return grown
end)
coroutine.resume(waiting, 1)
print(debug.getlocal(waiting, 1, 2))
debug.setlocal(waiting, 1, 2, "oak")
print(coroutine.resume(waiting))

local failed = coroutine.create(function(depth) local cause = "ice"; error("fell") end)
coroutine.resume(failed, 3)
print(debug.getlocal(failed, 1, 2))
