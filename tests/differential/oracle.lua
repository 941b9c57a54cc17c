-- Killa's operators in Lua 5.2. They also note each use of something that Killa leaves open,
-- as an excuse for any difference from that point on.
local type, select, error, pcall, tonumber, rawget = type, select, error, pcall, tonumber, rawget
local getmetatable, next, text_of = debug.getmetatable, next, tostring
local abs, concat, format = math.abs, table.concat, string.format
local is_lua, trace, excuses, has_negative_zero, is_too_long

local function excuse(reason) excuses[reason] = excuses[reason] or #trace end

local function handler(value, event)
  local metatable = getmetatable(value)
  return metatable and rawget(metatable, event)
end

local function no_booleans(a, b)
  if type(a) == "boolean" or type(b) == "boolean" then excuse("boolean operand") end
end

local function noted(value)
  if value == 0 and 1 / value < 0 then has_negative_zero = true end
  return value
end

local function sign_matters(value)
  if has_negative_zero and tonumber(value) == 0 then excuse("sign of zero") end
end

local function sum(result, a, b)
  if type(result) == "number" and abs(result) >= 2 ^ 53 and abs(result) < 2 ^ 64 then
    a, b = tonumber(a), tonumber(b)
    if a and b and a % 1 == 0 and b % 1 == 0 then excuse("long sum") end
  end
  return noted(result)
end

local function printable(value)
  sign_matters(value)
  if type(value) == "string" and #value > 3000 then is_too_long = true error("too long") end
  return value
end

local function bitwise(event, operation)
  return function(a, b)
    local x, y = tonumber(a), tonumber(b)
    if x and y then
      if not (abs(x) < 2 ^ 51 and abs(y) < 2 ^ 51) then excuse("huge bit operand") end
      return operation(x, y)
    end
    no_booleans(a, b)
    local method = handler(a, event) or handler(b, event)
    if not method then error("attempt to perform") end
    return (method(a, b))
  end
end

local function no_holes(value)
  if type(value) ~= "table" then return end
  for key in next, value do
    if type(key) == "number" and key > 1 and key % 1 == 0 and rawget(value, key - 1) == nil then
      excuse("holes")
    end
  end
end

local function is_text(value) return type(value) == "string" or type(value) == "number" end

local band, lshift, rshift = bit32.band, bit32.lshift, bit32.rshift
BINARY = {
  ["+"] = function(a, b) no_booleans(a, b) return sum(a + b, a, b) end,
  ["-"] = function(a, b) no_booleans(a, b) return sum(a - b, a, b) end,
  ["*"] = function(a, b) no_booleans(a, b) return noted(a * b) end,
  ["/"] = function(a, b) no_booleans(a, b) sign_matters(b) return noted(a / b) end,
  ["%"] = function(a, b) no_booleans(a, b) return noted(a % b) end,
  ["**"] = function(a, b) no_booleans(a, b) sign_matters(a) return noted(a ^ b) end,
  ["<"] = function(a, b) no_booleans(a, b) return a < b end,
  ["<="] = function(a, b) no_booleans(a, b) return a <= b end,
  [">"] = function(a, b) no_booleans(a, b) return a > b end,
  [">="] = function(a, b) no_booleans(a, b) return a >= b end,
  ["=="] = function(a, b)
    if type(a) == "function" and type(b) == "function" then excuse("equal closures") end
    return a == b
  end,
  ["!="] = function(a, b) return not BINARY["=="](a, b) end,
  [".."] = function(a, b)
    if is_text(a) and is_text(b) then a, b = a ~= a and "nan" or a, b ~= b and "nan" or b end
    return printable(a) .. printable(b)
  end,
  ["&"] = bitwise("__bit_and", band),
  ["|"] = bitwise("__bit_or", bit32.bor),
  ["^"] = bitwise("__bit_xor", bit32.bxor),
  ["<<"] = bitwise("__bit_lsh", function(a, b) return lshift(a, band(b, 31)) end),
  [">>"] = bitwise("__bit_rsh", function(a, b) return rshift(a, band(b, 31)) end),
}
local bit_not = bitwise("__bit_not", bit32.bnot)
UNARY = {
  ["-"] = function(a) no_booleans(a) return noted(-a) end,
  ["!"] = function(a) return not a end,
  ["$"] = function(a) no_holes(a) return #a end,
  ["~"] = function(a) return bit_not(a, a) end,
}

local compound = {["+"] = "__cadd", ["-"] = "__csub", ["*"] = "__cmul", ["/"] = "__cdiv"}
function UPDATE(operator, a, b)
  return ((not is_lua and handler(a, compound[operator]) or BINARY[operator])(a, b))
end

function ONE(value) return value end

local function null() return is_lua and "nil" or "null" end

function _G.type(...) return type(...) == "nil" and null() or type(...) end

function tostring(...)
  local value, kind = ..., type(...)
  if kind == "table" or kind == "function" then excuse("address") end
  return value == nil and null() or value ~= value and "nan" or text_of(printable(value))
end

for _, name in ipairs({"insert", "remove", "unpack"}) do
  local original = table[name]
  table[name] = function(list, ...) no_holes(list) return original(list, ...) end
end
for _, name in ipairs({"ceil", "fmod"}) do
  local original = math[name]
  math[name] = function(...) return noted(original(...)) end
end

local strings
getmetatable("").__index = function(_, key) return strings[key] end
local function index_function()
  excuse("indexed function")
  error("attempt to index")
end
debug.setmetatable(print, {__index = index_function, __newindex = index_function})

local function hexadecimal(character) return format("\\x%02x", string.byte(character)) end

local function describe(value)
  if type(value) == "string" then return '"' .. string.gsub(value, "[^ -~]", hexadecimal) end
  if type(value) == "number" then
    return value ~= value and "nan" or value == 0 and "0" or format("%.17g", value)
  end
  return value == nil and "null" or type(value) == "boolean" and text_of(value) or type(value)
end

function emit(...)
  local texts = {}
  for i = 1, select("#", ...) do texts[i] = describe((select(i, ...))) end
  trace[#trace + 1] = concat(texts, "\t")
  if string.find(trace[#trace], "stack overflow") then is_too_long = true end
end

local function copy(original)
  local copied = {}
  for key, value in next, original do copied[key] = value end
  return copied
end

-- Gives the trace and the excuses, or nothing for a program that is invalid or runs too long.
return function(source, as_lua)
  is_lua, trace, excuses, has_negative_zero, is_too_long = as_lua, {}, {}, false, false
  local globals = copy(_G)
  strings = copy(string)
  globals._G, globals.math, globals.string = globals, copy(math), strings
  local program = load(source, "=program", "t", globals)
  if not program then return end
  local thread = coroutine.create(program)
  debug.sethook(thread, function()
    is_too_long = true
    debug.sethook(error, "", 1)
  end, "", 300000)
  emit(coroutine.resume(thread))
  if not is_too_long then return concat(trace, "\n"), excuses end
end
