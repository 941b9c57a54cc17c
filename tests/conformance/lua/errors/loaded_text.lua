-- What `load` says of a bad escape in a string that never ends, and of a first line for the shell.
for _, text in ipairs { [[x = "abc\x]], [[x = "\x5]], [[x = "\q]], [[x = "\300]], [[x = "a\]], "#!lua\nx = 1" } do
  print(load(text, "=text"))
end
