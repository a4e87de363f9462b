local n = ...
local function compose(f, g) return function(x) return g(f(x)) end end
local function map(items, f)
  local out = {}
  for i = 1, #items do out[i] = f(items[i]) end
  return out
end
local function filter(items, f)
  local out = {}
  for i = 1, #items do
    if f(items[i]) then out[#out + 1] = items[i] end
  end
  return out
end
local function fold(items, total, f)
  for i = 1, #items do total = f(total, items[i]) end
  return total
end
local numbers, total = {}, 0
for i = 0, 499 do numbers[#numbers + 1] = i end
for round = 0, n - 1 do
  local step = compose(function(x) return x * 3 end, function(x) return x + round end)
  local even = filter(map(numbers, step), function(x) return x % 2 == 0 end)
  total = total + fold(even, 0, function(sum, x) return sum + x % 1000 end)
end
return total
