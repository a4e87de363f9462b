local n = ...
local counts, most = {}, 0
for i = 0, n - 1 do
  local key = "sku-" .. i * i % 1009
  if counts[key] then counts[key] = counts[key] + 1 else counts[key] = 1 end
  if counts[key] > most then most = counts[key] end
end
return most
