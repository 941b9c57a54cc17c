-- Looks at the functions of a file that does not itself name debug's.
local inspector = {}

function inspector.locals(level)
  local found = {}
  for number = 1, math.huge do
    local name, value = debug.getlocal(level + 1, number)
    if not name then break end
    if name:sub(1, 1) ~= "(" then
      found[#found + 1] = name .. "=" .. (type(value) == "number" and value or type(value))
    end
  end
  return table.concat(found, " ")
end

function inspector.upvalues(f)
  local found = {}
  for number = 1, math.huge do
    local name, value = debug.getupvalue(f, number)
    if not name then break end
    found[number] = name .. "=" .. (type(value) == "number" and value or type(value))
  end
  return table.concat(found, " ")
end

function inspector.replace(f, wanted, value)
  for number = 1, math.huge do
    local name = debug.getupvalue(f, number)
    if name == wanted or not name then return debug.setupvalue(f, number, value) end
  end
end

function inspector.span(f)
  local info = debug.getinfo(f, "Su")
  return info.linedefined, info.lastlinedefined, info.nups, info.nparams, info.isvararg
end

return inspector
