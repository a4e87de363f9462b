local n = ...
local sqrt = math.sqrt
local function pull(self, other, dt)
  local dx, dy = other.x - self.x, other.y - self.y
  local squared = dx * dx + dy * dy + 0.01
  local force = dt * other.mass / (squared * sqrt(squared))
  self.vx = self.vx + dx * force
  self.vy = self.vy + dy * force
end
local function drift(self, dt)
  self.x = self.x + self.vx * dt
  self.y = self.y + self.vy * dt
end
local bodies = {}
for i = 0, 5 do
  bodies[#bodies + 1] = { x = 1.5 * i, y = 0.25 * (i * i), vx = 0.1 * i, vy = -0.2, mass = 1.0 + i, pull = pull, drift = drift }
end
for _ = 1, n do
  for i = 1, #bodies do
    local a = bodies[i]
    for j = 1, #bodies do a:pull(bodies[j], 0.001) end
  end
  for i = 1, #bodies do bodies[i]:drift(0.001) end
end
return (math.modf(bodies[1].x * 1000))
