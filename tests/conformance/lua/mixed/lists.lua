local lists = {counter = require("counter")}
LISTS_VERSION = _VERSION

function lists.split(text)
  local parts = {}
  for part in text:gmatch("[^,]+") do table.insert(parts, part:sub(1, 1)) end
  return parts
end

function lists.join(parts) return table.concat(parts, ",") end
function lists.describe(value) return type(value) .. " " .. tostring(value) end
function lists.fail(value) return value + 1 end
function lists.count() shared = shared + 1 end

return lists
