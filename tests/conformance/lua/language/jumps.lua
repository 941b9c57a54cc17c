for i = 1, 3 do
  for j = 1, 3 do
    if j == 2 then goto continue end
    if i == 3 then goto done end
    local pair = i .. j
    print(pair)
    ::continue::
  end
end
::done::

do
  local closures, n = {}, 1
  ::again::
  local own = n
  closures[n] = function() own = own + 10; return own end
  n = n + 1
  if n <= 2 then goto again end
  print(closures[1](), closures[1](), closures[2]())
end

while true do break; print("never") end
do return end
