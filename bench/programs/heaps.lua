local n = ...
local heap = { items = {} }
function heap:swap(i, j) self.items[i], self.items[j] = self.items[j], self.items[i] end
function heap:add(item)
  self.items[#self.items + 1] = item
  local at = #self.items
  while at > 1 and self.items[at // 2] > self.items[at] do
    self:swap(at, at // 2)
    at = at // 2
  end
end
function heap:take()
  self:swap(1, #self.items)
  local least, at = table.remove(self.items), 1
  while true do
    local child = at * 2
    if child + 1 <= #self.items and self.items[child + 1] < self.items[child] then child = child + 1 end
    if child > #self.items or self.items[at] <= self.items[child] then return least end
    self:swap(at, child)
    at = child
  end
end
local total = 0
for i = 0, n - 1 do
  heap:add(i * 7919 % 10007 - 5000)
  if i >= 1000 then total = total + math.min(math.abs(heap:take()), 3000) end
end
return total
