-- Nothing stands between a module and `require`, or between the main script and its host.
require("returns_early")
print(debug.getinfo(1, "S").what, (pcall(debug.getlocal, 4, 1)))
if not ... then return end
print("never")
