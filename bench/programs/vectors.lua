local n = ...
local function add(a, b) return { x = a.x + b.x, y = a.y + b.y } end
local function scale(a, by) return { x = a.x * by, y = a.y * by } end
local function split(a, b) return { a // b, a % b } end
local position, digits = { x = 0.0, y = 0.0 }, 0
for i = 0, n - 1 do
  position = add(scale(position, 0.5), { x = 1.0 * (i % 10), y = 2.0 })
  local parts = split(i, 10)
  digits = digits + parts[1] % 10 + parts[2]
end
return digits + math.floor(position.x * 100)
