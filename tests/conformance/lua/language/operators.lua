-- Precedence, grouping and coercions.
print(-2 ^ 2, 2 ^ -1, 2 ^ 3 ^ 2, 2 ^ -1 ^ 2, 2 ^ -3 * 16, - - 2)
print(1 .. 2 + 3, 1 + 2 .. 3, "a" .. "b" == "ab", not 1 == 2, not (1 == 2), #"abc" + 1, -#"abc")
print(1 < 2 == true, nil or false and 1, 1 or 2 and nil, false == nil, 1 ~= "1")
print(7 % 3, -7 % 3, 7 % -3, 5.5 % 2, 7 - 2 - 1, 12 / 2 / 3, 2 * 3 % 4)
print("10" + 5, "0x10" * 1, " 2 " ^ 2, 10 .. "", -"3", 1e15, 2 ^ 53, 0x.8p1, 3., .5e1)
print(("hello"):sub(1, 7 / 2), ("x"):rep(2.9), select(1.9, "a", "b"))
