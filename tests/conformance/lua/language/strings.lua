#!/usr/bin/env lua
print("\65\x42\0673\z
       !", 'it\'s', "a\
b", #"\0\255")
print([[
first]], [==[a]]b]=]c]==], [[\n]], #[[

]])
--[==[ a long ]] comment
]==] print("after")
--[ a short one
---[[
print("runs")
--]]
print(type "x", type [[y]], type {}, ("%d"):format(3), #"é")
