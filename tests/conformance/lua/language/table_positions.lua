local function try(operation, ...)
  local list = {"a", "b"}
  local results = table.pack(pcall(operation, list, ...))
  print(results.n, results[1], results[1] and results[2], table.concat(list, " "))
end
for position = 0, 4 do
  try(table.insert, position, "x")
  try(table.remove, position)
end
print(select("#", table.remove({})), table.remove({[0] = "zero"}, 0))
print(load("return [[a\n\rb\r\nc\rd]]")() == "a\nb\nc\nd")
