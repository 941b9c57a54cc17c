-- A string's absent field is nil, so the error belongs to whatever needs more than nil.
local function try(f) print((select(2, pcall(f, "text")):gsub("^.-: ", ""))) end
try(function(s) for _ = s.first, 2 do end end)
try(function(s) for _ = 1, s.last do end end)
try(function(s) for _ = 1, 2, s.step do end end)
try(function(s) for _ in ipairs(s.items) do end end)
try(function(s) for _ in pairs(s.items) do end end)
try(function(s) table.insert(s.items, 1) end)
try(function(s) return table.concat(s.items) end)
try(function(s) return math.floor(s.x) end)
try(function(s) return math.max(s.x, 1) end)
try(function(s) return pcall(function() return (s and s.title)() end) or error("no method") end)
try(function(s) error(select(2, pcall(function() return 2 ^ (not s or s.x) end)):match("perform"), 0) end)
try(function() ("constant").x = 1 end)
