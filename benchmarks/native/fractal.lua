-- The same work as fractal.kia. It prints the total, and the seconds that `render` took.
local function escape_time(cx, cy, limit)
  local x, y, steps = 0.0, 0.0, 0
  while steps < limit and x * x + y * y < 4 do
    x, y = x * x - y * y + cx, 2 * x * y + cy
    steps = steps + 1
  end
  return steps
end

local function render(shades, width, height)
  local total = 0
  for row = 0, height - 1 do
    for column = 0, width - 1 do
      local steps = escape_time(3.5 * column / width - 2.5, 2 * row / height - 1, 250)
      shades[row * width + column + 1] = steps
      total = total + steps
    end
  end
  return total
end

local started = os.clock()
local total = render({}, 1280, 720)
print(total, os.clock() - started)
