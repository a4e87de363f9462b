local n = ...
local addresses = { "ada@example.com", "no address here", "bob@example.org" }
local found = 0
for i = 0, n - 1 do
  if addresses[i % 3 + 1]:find("@example.", 1, true) then found = found + 1 end
end
return found
