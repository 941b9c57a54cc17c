-- The usual way for a module to tell whether it was required.
print(debug.getinfo(1, "S").what, debug.getinfo(2, "n").name, debug.getinfo(3, "l").currentline)
print((pcall(debug.getlocal, 4, 1)), (pcall(debug.getlocal, 6, 1)))
if ... then return true end
print("never")
