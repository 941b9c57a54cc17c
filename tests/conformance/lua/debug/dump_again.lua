-- A loaded copy gives the same image, whatever its globals are.
local image = string.dump(function() return answer end)
local copy = load(image, "copy", "b", { answer = 42 })
print(copy(), string.dump(copy) == image)
