return "twin.lua"
