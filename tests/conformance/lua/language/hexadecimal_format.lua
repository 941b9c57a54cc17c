-- %a writes a number without loss, which serializers use.
for _, x in ipairs { 0, 1, -3, 0.1, 1.5, 2.5, 1.999, 2 ^ 53, 1e308, 5e-324, 1 / 0, -1 / 0 } do
  print(("%a %A %.0a %.2a %#.0a [%+14.1a] [%-12.1a] [%012.1a] %.15a"):format(x, x, x, x, x, x, x, x, x))
end
