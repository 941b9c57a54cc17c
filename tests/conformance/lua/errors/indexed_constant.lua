-- A string constant that cannot be indexed is named.
local strings = getmetatable("")
local methods = strings.__index
strings.__index = nil
local _, message = pcall(function() return ("constant"):upper() end)
strings.__index = methods
print((message:gsub("^.-: ", "")))
