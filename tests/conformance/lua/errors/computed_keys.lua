-- A value read with a computed key is "field '?'", also when it was read from a string.
local function try(...) print((select(2, pcall(...)):gsub("^.-: ", ""))) end
try(function(t, k) return t[k].x end, {}, 1)
try(function(t, k) return t.rows[k][k] end, { rows = {} }, 1)
try(function(t) return t[1] + 1 end, {})
try(function(t, k) return t[k]() end, {}, "absent")
try(function(s, k) return s[k] * 2 end, "text", "absent")
try(function(s, k) return s[k] * 2 end, "123", 1)
try(function(s, k) return 7 % s[k] end, "123", 1)
try(function(s, k) return s[k] ^ 2 end, "123", 1)
try(function(s, k) return s[k] + 2 end, "123", 1)
try(function(s, k) return s[k] .. "x" end, "text", 1)
