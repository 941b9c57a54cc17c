-- A library can look into a file that was compiled without a thought of it.
local inspector = require("inspector")
local gold, class = 10, 2
local Shop = {}
function Shop.buy(item, count)
  local price = count * 3
  local pass = gold - price
  print(inspector.locals(1))
  return pass + class

end
Shop.buy(7, 2)
print(inspector.upvalues(Shop.buy))
print(inspector.replace(Shop.buy, "gold", 50), Shop.buy(7, 1), gold)
local function counter(step)
  local total = 0
  return function(...)
    total = total + step
    return total
  end
end
local count = counter(2)
print(inspector.replace(count, "total", 40), count(), inspector.upvalues(count))
print(inspector.locals(1))
local rounds = {}
for round = 1, 2 do rounds[round] = function() return round end end
print(inspector.upvalues(rounds[2]))
print(inspector.span(Shop.buy))
print(inspector.span(count))
print(inspector.span(rounds[1]))
