local n = ...
local function size(x)
  if x < 0 then return -x end
  return x
end
local function coefficient(a, b, x, next)
  if b == 0 then return x end
  return coefficient(b, a % b, next, x - a // b * next)
end
local total = 0
for i = 1, n - 1 do
  total = total + size(coefficient(7919 * i, 104729, 1, 0)) % 100 - 50
end
return total
