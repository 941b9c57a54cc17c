-- Numbers and bytes that must be LÖVE's own, since games store them or build worlds from them.
local function show(label, ...)
    local values = {...}
    for i, value in ipairs(values) do
        if type(value) == "number" then values[i] = string.format("%.3f", value) end
    end
    print(label, unpack(values))
end
local m, data = love.math, love.data

show("noise", m.noise(0.3), m.noise(-7.6), m.noise(200.25))
show("plane", m.noise(0.3, 0.7), m.noise(1, 2), m.noise(-31.5, 12.2), m.noise(90, -77))
local generator = m.newRandomGenerator(5)
show("random", generator:random(), generator:random(100), generator:randomNormal())
show("triangles", #m.triangulate(0, 0, 9, 0, 4, 2, 9, 9, 0, 9), m.isConvex(0, 0, 9, 0, 0, 9))
show("curve", m.newBezierCurve(0, 0, 10, 20, 30, 0):evaluate(0.25))
show("transform", m.newTransform(1, 2, 0.5, 2):inverse():transformPoint(3, 4))

local format = "<i2>I3fs1zc3d"
local packed = data.pack("string", format, -2, 70000, 1.5, "ab", "c", "de", 0.1)
show("packed", data.encode("string", "base64", packed), data.getPackedSize("i4xd"))
show("unpacked", data.unpack("<i2>I3fs1z", packed))
show("from", data.unpack(">d", packed, -8))
show("digest", data.encode("string", "hex", data.hash("sha1", "abc")))
show("zlib", data.decompress("string", "zlib", data.compress("string", "zlib", "aaaa")))

local decoder = love.sound.newDecoder("tone.wav", 400)
show("decoder", decoder:getChannelCount(), decoder:decode():getSampleCount())
show("source", love.audio.newSource(decoder, "stream"):getType())
show("bits", bit.band(12, 10), table.remove({1}, 5) == nil, love.filesystem.mount("no.zip", "m"))
show("escapes", (("a b"):gsub("%s", "%-%%%0")), string.gsub("ab", "(b)", "%.%1"))
