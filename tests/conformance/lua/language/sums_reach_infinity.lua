-- Whole numbers that feed each other's sums end at infinity, as doubles do.
local doubled, rounds = 1, 0
while doubled < math.huge do
  doubled = doubled + doubled
  rounds = rounds + 1
end
print(rounds, doubled * 0.5, doubled / 3, doubled .. "")

local a, b = 0, 1
for _ = 1, 1500 do a, b = b, a + b end
print(a == math.huge, a + 0.5)

local known = {1, 1}
for n = 3, 1500 do known[n] = known[n - 1] + known[n - 2] end
print(known[1470], known[1500] * 0.5)
