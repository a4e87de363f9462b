local n = ...
local state, hash, power = 42, 2166136261, 1
for _ = 1, n do
  state = (state * 1103515245 + 12345) % 2147483648
  hash = ((hash ~ (state >> 16 & 255)) * 16777619) & 4294967295
  power = power * (state % 1000000007 + 1) % 1000000007
end
return hash + power
