local n = ...
local function matrix(size)
  local cells = {}
  for i = 1, size * size do cells[i] = 0.0 end
  return { size = size, cells = cells }
end
local function multiply(a, b)
  local product = matrix(a.size)
  for i = 0, a.size - 1 do
    for j = 1, a.size do
      for k = 0, a.size - 1 do
        local at = i * a.size + j
        product.cells[at] = product.cells[at] + a.cells[i * a.size + k + 1] * b.cells[k * b.size + j]
      end
    end
  end
  return product
end
local m = matrix(n)
for i = 0, n * n - 1 do m.cells[i + 1] = 0.25 * (i % 13) - 1.25 end
local square, trace = multiply(m, m), 0.0
for i = 0, n - 1 do trace = trace + square.cells[i * n + i + 1] end
return (math.modf(trace * 16))
