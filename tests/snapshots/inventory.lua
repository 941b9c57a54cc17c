-- A bag of items, each with a weight.
local Bag = {}
Bag.__index = Bag

function Bag.new(limit)
  return setmetatable({ items = {}, limit = limit or 10 }, Bag)
end

--- Adds an item if it fits.
function Bag:add(name, weight)
  if self:weight() + weight > self.limit then
    return nil, name .. " is too heavy"
  end
  self.items[#self.items + 1] = { name, weight = weight }
  return true
end

function Bag:weight()
  local total = 0
  for _, item in ipairs(self.items) do
    total = total + item.weight
  end
  return total
end

function describe(bag)
  local text, i = "", 0
  repeat
    i = i + 1
    text = text .. bag.items[i][1] .. "\n"
  until i >= #bag.items
  return text
end

return Bag
