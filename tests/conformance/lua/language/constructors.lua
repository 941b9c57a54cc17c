local function three() return 1, 2, 3 end
local function show(t) print(#t, t[1], t[2], t[3], t[4], t.x) end
show {three(), three()}
show {x = 1, three()}
show {three(), x = 1}
show {x = 1, (three())}
show {"a"; x = 2, "b",}
show {[1] = "key", "item"}
show {"item", [1] = "key", [2] = "two"}
local function pack(...) return {n = select("#", ...), ...} end
print(pack().n, pack(nil, nil).n, pack(nil, 5)[2])

local order = ""
local function note(name) order = order .. name return name end
local t = {note "a", k = note "b", [note "c"] = note "d", note "e", j = note "f"}
print(order, t[1], t[2], t.k, t.c, t.j)
