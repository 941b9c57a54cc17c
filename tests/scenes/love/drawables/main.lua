-- A cell of 40 by 40 pixels for each way to draw.
local g = love.graphics

local pixels = love.image.newImageData(8, 8)
pixels:mapPixel(function(x, y) return x < 4 and 1 or 0, y < 4 and 1 or 0, 0.5, 1 end)
local tile = g.newImage(pixels)
tile:setFilter("nearest")

local function square(r, green, b, a)
    g.setColor(r, green, b, a)
    g.rectangle("fill", 8, 8, 24, 24)
end

local function blended(mode, alpha, opacity)
    return function()
        g.setColor(0.6, 0.4, 0.2)
        g.rectangle("fill", 0, 0, 24, 40)
        g.setBlendMode(mode, alpha)
        square(0.2, 0.8, 0.5, opacity or 0.6)
    end
end

local function through_canvas(alpha, opacity)
    local canvas = g.newCanvas(40, 40)
    canvas:renderTo(function() square(1, 1, 0, opacity) end)
    g.setColor(1, 1, 1)
    return function()
        g.setBlendMode("alpha", alpha)
        g.draw(canvas)
    end
end

local shaded = g.newMesh({{2, 2, 0, 0, 1, 0, 0}, {38, 2, 0, 0, 0, 1, 0}, {20, 38, 0, 0, 0, 0, 1}})
local textured = g.newMesh({{4, 4, 0, 0}, {36, 4, 1, 0}, {36, 36, 1, 1}, {4, 36, 0, 1}})
textured:setTexture(tile)

local batch = g.newSpriteBatch(tile)
batch:add(2, 2, 0, 2)
batch:setColor(1, 0, 1)
batch:add(g.newQuad(0, 0, 4, 8, tile), 36, 20, math.pi / 2, 3)

local sparks = g.newParticleSystem(tile, 9)
sparks:setParticleLifetime(2)
sparks:setSpeed(20)
sparks:setSizes(1, 3)
sparks:setColors(1, 1, 1, 1, 1, 1, 1, 0.5)
sparks:emit(1)
sparks:update(1)

local function stencilled(comparison)
    return function()
        g.stencil(function() g.circle("fill", 20, 20, 12) end)
        g.setStencilTest(comparison, 1)
        g.rectangle("fill", 2, 2, 36, 18)
    end
end

local cells = {
    blended("add"), blended("subtract"), blended("multiply", "premultiplied"),
    blended("screen", nil, 1), blended("replace", nil, 1), blended("lighten", "premultiplied"),
    through_canvas("premultiplied", 0.5), through_canvas("alphamultiply", 1),
    function() g.draw(shaded) end,
    function() g.draw(textured) end,
    function() g.draw(batch) end,
    function() g.draw(sparks, 0, 20) end,
    stencilled("equal"), stencilled("less"), stencilled("greater"),
    function() g.setColorMask(true, false, false, true) square(1, 1, 1) end,
    function() g.draw(tile, love.math.newTransform(36, 4, 0, -4, 4)) end,
    function() tile:setWrap("repeat") g.draw(tile, g.newQuad(4, 0, 32, 32, tile), 4, 4) end,
    function() g.polygon("fill", 2, 2, 38, 6, 30, 38, 8, 30) end,
    function() g.arc("fill", 20, 20, 16, 0.5, 5) end,
    function() g.rectangle("fill", 4, 4, 32, 32, 10) end,
    function() g.setLineWidth(4) g.line(4, 6, 30, 6, 30, 36) end,
    function() g.draw(g.newText(g.getFont(), {{1, 0, 0}, "Hi ", {0, 1, 1}, "you"}), 0, 12) end,
    function() g.setPointSize(6) g.points(10, 10, 30, 30) end,
}

function love.draw()
    g.clear(0.1, 0.2, 0.3)
    for index, cell in ipairs(cells) do
        g.push("all")
        g.translate((index - 1) % 6 * 40, math.floor((index - 1) / 6) * 40)
        cell()
        g.pop()
    end
end
