-- Test runners cut a traceback at the mark of a library function.
local _, calls = pcall(function() return (debug.traceback()) end)
print(calls:match("%[C%]: in function 'pcall'"))
