-- One class, written in each of the usual ways. A way gives the function that makes an object.

local function with_methods(Body)
  function Body:speed() return self.vx + self.vy end
  function Body:move(dt)
    self.x = self.x + self.vx * dt
    self.y = self.y + self.vy * dt
  end
  return Body
end

local ways = {}

function ways.shared_metatable()
  local Body = with_methods({})
  Body.__index = Body
  return function(vx, vy) return setmetatable({x = 0, y = 0, vx = vx, vy = vy}, Body) end
end

function ways.fields_set_later()
  local Body = with_methods({})
  Body.__index = Body
  return function(vx, vy)
    local self = setmetatable({}, Body)
    self.x, self.y, self.vx, self.vy = 0, 0, vx, vy
    return self
  end
end

function ways.metatable_for_each()
  local Body = with_methods({})
  return function(vx, vy)
    local body = {x = 0, y = 0}
    body.vx, body.vy = vx, vy
    return setmetatable(body, {__index = Body})
  end
end

function ways.prototype()
  local Body = with_methods({x = 0, y = 0})
  function Body:new(body)
    body = body or {}
    setmetatable(body, self)
    self.__index = self
    return body
  end
  return function(vx, vy) return Body:new({vx = vx, vy = vy}) end
end

function ways.five_deep()
  local Body = with_methods({})
  for _ = 1, 5 do
    Body.__index = Body
    Body = setmetatable({}, Body)
  end
  Body.__index = Body
  return function(vx, vy) return setmetatable({x = 0, y = 0, vx = vx, vy = vy}, Body) end
end

function ways.index_function()
  local Body = with_methods({})
  local meta = {__index = function(_, name) return Body[name] end}
  return function(vx, vy) return setmetatable({x = 0, y = 0, vx = vx, vy = vy}, meta) end
end

function ways.newindex_function()
  local Body = with_methods({})
  Body.__index = Body
  function Body:__newindex(name) error("a body has no field " .. name) end
  return function(vx, vy) return setmetatable({x = 0, y = 0, vx = vx, vy = vy}, Body) end
end

function ways.called_class()
  local Object = {}
  Object.__index = Object
  function Object:__call(...)
    local object = setmetatable({}, self)
    object:init(...)
    return object
  end
  local Body = with_methods(setmetatable({}, Object))
  Body.__index = Body
  function Body:init(vx, vy)
    self.x, self.y, self.vx, self.vy = 0, 0, vx, vy
  end
  return Body
end

function ways.copied_methods()
  local Body = with_methods({})
  return function(vx, vy)
    local body = {x = 0, y = 0, vx = vx, vy = vy}
    for name, method in pairs(Body) do body[name] = method end
    return body
  end
end

function ways.closures()
  return function(vx, vy)
    local self = {x = 0, y = 0}
    function self.speed() return vx + vy end
    function self.move(_, dt)
      self.x = self.x + vx * dt
      self.y = self.y + vy * dt
    end
    return self
  end
end

local new = ways[...]()
local start, total = os.clock(), 0
for i = 1, 20000 do
  local body = new(i % 3, i % 5)
  for _ = 1, 5 do
    body:move(0.5)
    total = total + body:speed()
  end
  total = total + body.x + body.y
end
print(total, os.clock() - start)
