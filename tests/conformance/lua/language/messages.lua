local function try(source)
  local chunk, problem = load(source, "=s")
  print(problem or select(2, pcall(chunk)))
end

for _, source in ipairs {
  "x = ", "x = = 1", "x", "x y", "a.b", "f() = 1", "(a) = 1", "a, b", "a, f() = 1", "f() ?",
  "if x", "if x then", "if x then\n\nelse\nelse end", "while x end", "do\nuntil x", "end",
  "while x do\nfor i = 1, 2 do end\n", "repeat\n", "for i do end", "for i = 1 do end",
  "for a, b = 1", "for a in b end", "for 1", "function", "function f", "function f(a,)",
  "function f(a\nb)", "function a:b.c() end", "local 1", "local function a.b() end", "x = a:b",
  "x = a.1", "x = (1", "x = f(1,\n2", "x = {1 2}", "x = {\n1,\n2", "x = {[1] 2}", "x = t[1\n",
  "return 1 2", "return; x = 1", "return )", "do return\n", "::a", "goto 1", "x = 1..2", "x = 0x",
  "x = 'a", "x = 'a\nb'", "x = '\\q'", "x = '\\300'", "x = '\\xg'", "x = [[a", "--[[a", "x = \1",
  "break", "goto a", "::a:: ::a::", "goto a; local x; ::a:: print(x)",
  "repeat goto a; local x; ::a:: until x",
  "function f() return ... end",
  "return x.y", "local t = {} return t.a.b", "x()", "return 1 + nil", "return {} < nil",
  "return 'a' .. nil", "return #nil", "local t = {} t[nil] = 1", "return ('x'):rep()",
  "return math.floor(nil)", "setmetatable({}, 1)", "return table.concat({1, nil, 3}, '', 1, 3)",
  "assert(false, 'a null value')", "local null; null()",
  "return type(nil) .. tostring(nil) .. ('%s'):format(nil)",
} do
  try(source)
end
